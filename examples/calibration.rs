//! A calibration line with an error bound that holds for the floats a device will store.

use exact_minmax::{Error, Problem};

fn main() -> Result<(), Error> {
    // Made-up readings: converter counts, and the reference weight in grams.
    let readings =
        [[812, 0], [4_921, 500], [9_047, 1_000], [13_151, 1_500], [17_282, 2_000], [21_390, 2_500]];
    let problem = Problem::line_fit(&readings);
    let outcome = problem.solve()?;
    let best = outcome.optimum().expect("a fit with no constraints always has an optimum");
    println!("no line errs by less than {} g", best.exact_value());

    // The device holds single precision, so the bound must be for those very numbers.
    let [gain, offset] = best.point().map(|coefficient| coefficient as f32);
    let bound = problem.upper_bound_at([gain, offset])?;
    println!("grams = {gain} × counts + {offset}, within {bound} g of every reading");
    assert!(bound >= best.value());
    Ok(())
}
