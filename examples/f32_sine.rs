//! A polynomial for sin on [0, π/4] with a small relative error, as `f32` constants that are ready to paste.

use std::f64::consts::FRAC_PI_4;

use exact_minmax::{Error, Fit, Format};

const POWERS: [usize; 5] = [1, 3, 5, 7, 9];

fn main() -> Result<(), Error> {
    let x: Vec<f64> = (0..=500).map(|step| FRAC_PI_4 * f64::from(step) / 500.0).collect();
    let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
    // A relative fit must meet y = 0 exactly, and odd powers do so at x = 0. Fixing the first coefficient at
    // 1 makes the polynomial right for tiny x.
    let fit = Fit::new(&x, &y).powers(&POWERS).relative().fix(0, 1);

    let best = fit.best()?.expect("odd powers pass through zero");
    let nearest: Vec<f64> = best.coefficients().iter().map(|&value| f64::from(value as f32)).collect();
    let rounded = fit.curve(&nearest)?;
    let stored = fit.stored(Format::F32)?.expect("1 is an f32");

    for (power, &coefficient) in POWERS.iter().zip(stored.coefficients()) {
        let single = coefficient as f32;
        println!("const SIN_{power}: f32 = {single:?};");
        assert_eq!(f64::from(single), coefficient);
    }
    // These leave out the error between the points, and that of evaluating the polynomial in floats.
    println!("// The largest relative error at {} points, in exact arithmetic:", x.len());
    println!("//   {:.2e} with these constants", stored.error_bound());
    println!("//   {:.2e} with the best coefficients all rounded to f32 at once", rounded.error_bound());
    println!("//   {:.2e} with the best coefficients in f64", best.error_bound());
    assert_eq!(stored.coefficients()[0], 1.0);
    assert!(stored.error_bound() < rounded.error_bound());
    Ok(())
}
