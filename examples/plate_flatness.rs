//! The flatness of a surface plate: the thinnest slab, measured vertically, that holds every probed height.

use exact_minmax::{Constraint, Error, Fit};

fn main() -> Result<(), Error> {
    // Made-up readings on a grid with a pitch of 100 mm, in tenths of a micrometre. The plate is not level.
    let heights = [[0, 31, 58, 92], [22, 49, 84, 113], [41, 77, 99, 135], [66, 94, 126, 153]];
    let points: Vec<[i32; 3]> = (0..)
        .zip(heights)
        .flat_map(|(row, line)| {
            (0..).zip(line).map(move |(column, height)| [100 * column, 100 * row, height])
        })
        .collect();

    let fit = Fit::flat_points(points.as_flattened(), 2);
    let outcome = fit.solve()?;
    fit.verify(&outcome)?;
    let plane = outcome.optimum().expect("a fit with no constraints always has an optimum");
    let [along_x, along_y, level] = plane.point()[..] else { unreachable!("a plane has three coefficients") };
    println!("height = {along_x:.4}·x + {along_y:.4}·y + {level:.2}");
    // The slab reaches the largest error above the plane, and as far below it.
    println!("flatness {:.3} µm", 2.0 * plane.value() / 10.0);
    for constraint in plane.deciding() {
        match constraint {
            Constraint::Row(index) => println!("  lowest at {:?}", &points[index][..2]),
            Constraint::NegatedRow(index) => println!("  highest at {:?}", &points[index][..2]),
            Constraint::HalfPlane(_) => {}
        }
    }
    assert!(plane.value() > 0.0 && plane.value() < 5.0);
    Ok(())
}
