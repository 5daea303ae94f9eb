//! The straightness of a measured edge: the narrowest strip, at any angle, that holds every probed point.

use exact_minmax::{Error, Fit, narrowest_strip};

fn main() -> Result<(), Error> {
    // Made-up readings in micrometres. The part lies askew on the machine.
    let x = [0, 30_002, 59_997, 90_001, 120_004, 149_998, 180_000];
    let y = [0, 39_998, 80_003, 119_999, 159_996, 200_002, 240_001];
    let points: Vec<(i32, i32)> = x.into_iter().zip(y).collect();

    let strip = narrowest_strip(&points)?.expect("there are points");
    let [start, end, opposite] = strip.support();
    println!("straightness {:.3} µm", strip.width());
    println!("  points {start} and {end} touch one side, and point {opposite} the other");
    // The bound is rounded up, so a part that passes here is truly within its tolerance.
    println!("  within 10 µm: {}", strip.width_bound() <= 10.0);

    // A line fit measures along y, which overstates the deviation of an edge that is not level.
    let fit = Fit::new(&x, &y).degree(1);
    let line = fit.best()?.expect("a plain fit has an optimum");
    println!("measured along y, it would seem to be {:.3} µm", 2.0 * line.error_bound());
    assert!(strip.width_bound() <= 10.0 && 2.0 * line.error_bound() > 10.0);
    Ok(())
}
