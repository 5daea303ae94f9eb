//! A polynomial that gives 2ˣ correctly rounded to seven binary places, for each such x in [0, 1).
//!
//! It need not be near 2ˣ itself. It need only pass through the interval of values that round as 2ˣ does.

use exact_minmax::{Error, Fit, Format, MOST_UNKNOWNS};

/// The inputs and the results are multiples of this.
const STEP: f64 = 1.0 / 128.0;
/// Each interval is narrowed by this at both ends, to avoid ties and leave room for evaluating in `f32`.
const MARGIN: f64 = 1.0 / 1_048_576.0;

fn rounded(value: f64) -> f64 {
    (value / STEP).round() * STEP
}

/// The `f32` coefficients, highest power first, of the first degree that is found to meet every interval.
fn through_intervals(x: &[f64], low: &[f64], high: &[f64]) -> Result<Option<Vec<f32>>, Error> {
    for degree in 0..MOST_UNKNOWNS {
        let fit = Fit::new(x, low).up_to(high).degree(degree);
        let Some(curve) = fit.stored(Format::F32)? else { continue };
        println!("degree {degree}: at most {:.4} half-widths from the middles", curve.error_bound());
        if curve.error_bound() <= 1.0 {
            return Ok(Some(curve.coefficients().iter().map(|&value| value as f32).collect()));
        }
    }
    Ok(None)
}

fn main() -> Result<(), Error> {
    let x: Vec<f64> = (0..128).map(|step| f64::from(step) * STEP).collect();
    let wanted: Vec<f64> = x.iter().map(|x| rounded(x.exp2())).collect();
    let low: Vec<f64> = wanted.iter().map(|y| y - STEP / 2.0 + MARGIN).collect();
    let high: Vec<f64> = wanted.iter().map(|y| y + STEP / 2.0 - MARGIN).collect();

    let coefficients = through_intervals(&x, &low, &high)?.expect("2ˣ is smooth");
    println!("highest power first: {coefficients:?}");

    // The bound is for exact arithmetic, so try the code that will run on every input.
    for (&x, &wanted) in x.iter().zip(&wanted) {
        let value = coefficients.iter().fold(0.0, |sum, coefficient| sum * x as f32 + coefficient);
        assert_eq!(rounded(value.into()), wanted);
    }
    println!("all {} results are correctly rounded", x.len());
    Ok(())
}
