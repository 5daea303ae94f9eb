//! The polynomial of least degree that stays within a tolerance of exp at some points of [0, 1].

use exact_minmax::{Error, Fit, MOST_UNKNOWNS, round_up};

/// The least degree whose exact optimum is within the tolerance, or None if no degree up to the limit is.
fn least_degree(x: &[f64], y: &[f64], tolerance: f64) -> Result<Option<usize>, Error> {
    for degree in 0..MOST_UNKNOWNS {
        let outcome = Fit::new(x, y).degree(degree).solve()?;
        let best = outcome.optimum().expect("a fit with no constraints always has an optimum");
        println!("degree {degree}: no polynomial does better than {:.3e}", best.value());
        // Rounding up makes the comparison exact, so each lower degree is proven to be too low.
        if round_up(&best.exact_value()) <= tolerance {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

fn main() -> Result<(), Error> {
    let x: Vec<f64> = (0..=256).map(|step| f64::from(step) / 256.0).collect();
    let y: Vec<f64> = x.iter().map(|x| x.exp()).collect();
    let tolerance = 1e-9;
    let degree = least_degree(&x, &y, tolerance)?.expect("exp is smooth");

    // Rounding the coefficients adds to the error, so check the floats too.
    let fit = Fit::new(&x, &y).degree(degree);
    let curve = fit.best()?.expect("a fit with no constraints always has an optimum");
    println!("highest power first: {:?}", curve.coefficients());
    assert!(curve.error_bound() <= tolerance);
    assert_eq!(degree, 8);
    Ok(())
}
