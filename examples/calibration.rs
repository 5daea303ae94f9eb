//! A calibration curve with an error bound that holds for the floats a device will store.

use exact_minmax::{Error, Fit, Format};

/// Made-up readings: converter counts, and the reference weight in grams.
const COUNTS: [u16; 8] = [812, 4_921, 9_047, 13_191, 17_352, 21_531, 25_726, 29_940];
const GRAMS: [f64; 8] = [0.0, 500.0, 1000.0, 1500.0, 2000.0, 2500.0, 3000.0, 3500.0];

/// Fits a polynomial, highest power first, and returns how far off the stored one is at the readings.
fn calibrate(degree: usize) -> Result<f64, Error> {
    let fit = Fit::new(&COUNTS, &GRAMS).degree(degree);
    let best = fit.solve()?.into_optimum().expect("a fit with no constraints always has an optimum");
    // The device holds single precision, so the bound must be for those very numbers.
    let curve = fit.stored(Format::F32)?.expect("the fit has no constraints");
    let stored: Vec<f32> = curve.coefficients().iter().map(|&coefficient| coefficient as f32).collect();
    let bound = curve.error_bound();
    println!("degree {degree}: {stored:?} is within {bound:.4} g");
    println!("  no curve of that degree does better than {:.4} g", best.value());
    assert!(bound >= best.value());
    Ok(bound)
}

fn main() -> Result<(), Error> {
    let line = calibrate(1)?;
    let parabola = calibrate(2)?;
    assert!(parabola < line / 10.0);
    Ok(())
}
