//! The largest ball in a polytope, as a linear program in its centre and its radius.

use exact_minmax::{Error, LinearProgram, ProgramOutcome, Relation};

/// The polytope is the points with normal·x ≤ offset for each face.
fn largest_ball(faces: &[([f64; 3], f64)]) -> Result<Option<([f64; 3], f64)>, Error> {
    // The ball is inside a face if normal·centre + |normal|·radius ≤ offset. The lengths are rounded, and all
    // after that is exact.
    let mut program = LinearProgram::maximize([0, 0, 0, 1]).constraint([0, 0, 0, 1], Relation::AtLeast, 0);
    for &([a, b, c], offset) in faces {
        program = program.constraint([a, b, c, a.hypot(b).hypot(c)], Relation::AtMost, offset);
    }
    Ok(match program.solve()? {
        ProgramOutcome::Optimal(best) => {
            let [x, y, z, radius] = best.point();
            Some(([x, y, z], radius))
        }
        // The polytope is empty, or holds balls of any size.
        ProgramOutcome::Infeasible(_) | ProgramOutcome::Unbounded(_) => None,
    })
}

fn main() -> Result<(), Error> {
    let corner = [([-1.0, 0.0, 0.0], 0.0), ([0.0, -1.0, 0.0], 0.0), ([0.0, 0.0, -1.0], 0.0)];
    let tetrahedron = [&corner[..], &[([1.0, 2.0, 2.0], 8.0)]].concat();
    let ball = largest_ball(&tetrahedron)?;
    println!("centre and radius: {ball:?}");
    assert_eq!(ball, Some(([1.0; 3], 1.0)));
    assert_eq!(largest_ball(&corner)?, None);
    Ok(())
}
