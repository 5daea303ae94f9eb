//! Cuts a series into the fewest straight pieces that stay within a tolerance, as compression and learned
//! indexes do. Neighbouring pieces need not meet.
//!
//! A part of a run that fits also fits. So making each piece as long as possible gives the fewest, and its
//! length can be found by doubling and then bisecting.

use std::ops::Range;

use exact_minmax::{Error, Fit, round_up};

struct Piece {
    points: Range<usize>,
    /// The slope and the intercept.
    line: [f64; 2],
    /// A bound on the error of `line`. Rounding the line to floats can take it past the tolerance, by an
    /// amount that grows with the distance of the points from the origin.
    error: f64,
}

fn line_fit(points: &[[f64; 2]]) -> Fit<'_> {
    Fit::flat_points(points.as_flattened(), 1)
}

/// Whether the exact error of the best line through these points is within the tolerance.
fn fits(points: &[[f64; 2]], tolerance: f64) -> Result<bool, Error> {
    let outcome = line_fit(points).solve()?;
    let best = outcome.optimum().expect("a fit with no constraints always has an optimum");
    Ok(round_up(&best.exact_value()) <= tolerance)
}

/// How many points from the start fit one line. A single point always counts as fitting.
fn longest_run(points: &[[f64; 2]], tolerance: f64) -> Result<usize, Error> {
    let mut fitting = 1;
    let mut too_long = points.len() + 1;
    while too_long - fitting > 1 {
        let len = (2 * fitting).min(fitting.midpoint(too_long));
        if fits(&points[..len], tolerance)? {
            fitting = len;
        } else {
            too_long = len;
        }
    }
    Ok(fitting)
}

fn fewest_pieces(series: &[[f64; 2]], tolerance: f64) -> Result<Vec<Piece>, Error> {
    let mut pieces = Vec::new();
    let mut start = 0;
    while start < series.len() {
        let points = start..start + longest_run(&series[start..], tolerance)?;
        let fit = line_fit(&series[points.clone()]);
        let best = fit.best()?.expect("a fit with no constraints always has an optimum");
        let line = [best.coefficients()[0], best.coefficients()[1]];
        start = points.end;
        pieces.push(Piece { points, line, error: best.error_bound() });
    }
    Ok(pieces)
}

fn main() -> Result<(), Error> {
    // A made-up series that rises, stays level and falls, with a ripple of exactly 0.25 on it.
    let reading = |time: u32| {
        let x = f64::from(time);
        let ripple = if time.is_multiple_of(2) { 0.25 } else { -0.25 };
        [x, (0.5 * x).min(50.0).min(350.0 - x) + ripple]
    };
    let series: Vec<[f64; 2]> = (0..400).map(reading).collect();

    let pieces = fewest_pieces(&series, 0.25)?;
    for Piece { points, line: [slope, intercept], error } in &pieces {
        println!("points {points:?}: y = {slope}·x + {intercept}, within {error}");
    }
    assert_eq!(pieces.len(), 3);
    // The comparison is exact: one float less, and the ripple no longer fits.
    assert!(fewest_pieces(&series, 0.25_f64.next_down())?.len() > 100);
    assert!(fewest_pieces(&[], 0.25)?.is_empty());
    Ok(())
}
