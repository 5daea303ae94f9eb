//! The flatness of a surface plate: the width of the narrowest slab that holds every probed point.

use exact_minmax::{Error, narrowest_slab};

/// The unit is a tenth of a micrometre, and the readings are 100 mm apart.
const PITCH: i64 = 1_000_000;

fn main() -> Result<(), Error> {
    // Made-up readings. The plate is not level.
    let heights = [[0, 31, 58, 92], [22, 49, 84, 113], [41, 77, 99, 135], [66, 94, 126, 153]];
    let reading = |index: usize| {
        [PITCH * (index % 4) as i64, PITCH * (index / 4) as i64, heights[index / 4][index % 4]]
    };
    let points: Vec<[i64; 3]> = (0..16).map(reading).collect();

    let slab = narrowest_slab(&points)?.expect("there are points");
    println!("flatness {:.3} µm", slab.width() / 10.0);
    for index in slab.support() {
        println!("  touches at column {}, row {}", index % 4, index / 4);
    }

    // Flatness is measured at right angles to the plate, so it stays the same if the plate stands upright.
    let upright: Vec<[i64; 3]> = points.iter().map(|&[x, y, z]| [z, x, y]).collect();
    let standing = narrowest_slab(&upright)?.expect("there are points");
    assert_eq!(standing.exact_width_squared(), slab.exact_width_squared());
    Ok(())
}
