//! A calibration curve with an error bound that holds for the floats a device will store.

use exact_minmax::{Error, Problem};

/// Made-up readings: converter counts, and the reference weight in grams.
const COUNTS: [u16; 8] = [812, 4_921, 9_047, 13_191, 17_352, 21_531, 25_726, 29_940];
const GRAMS: [f64; 8] = [0.0, 500.0, 1000.0, 1500.0, 2000.0, 2500.0, 3000.0, 3500.0];

/// Fits `N` coefficients, highest power first, and returns how far off the stored ones can be.
fn calibrate<const N: usize>() -> Result<f64, Error> {
    let problem = Problem::<N>::polynomial_fit_xy(&COUNTS, &GRAMS);
    let best = problem.solve()?.into_optimum().expect("a fit with no constraints always has an optimum");
    // The device holds single precision, so the bound must be for those very numbers.
    let stored = best.point().map(|coefficient| coefficient as f32);
    let bound = problem.upper_bound_at(stored)?;
    println!(
        "degree {}: {stored:?} is within {bound:.4} g; no curve does better than {:.4} g",
        N - 1,
        best.value()
    );
    assert!(bound >= best.value());
    Ok(bound)
}

fn main() -> Result<(), Error> {
    let (line, parabola) = (calibrate::<2>()?, calibrate::<3>()?);
    assert!(parabola < line / 10.0);
    Ok(())
}
