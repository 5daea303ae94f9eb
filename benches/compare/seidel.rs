//! Seidel's incremental solver in plain floats: the inexact baseline.
//!
//! It takes the rows in the order given, so it pays for no shuffle, and it allocates nothing.

/// Stands in for infinity, as in every such solver.
const FAR: f64 = 1e13;

/// The least value, or none if the problem seems unbounded.
pub fn solve<const K: usize>(rows: &[[f64; K]]) -> Option<f64> {
    let (point, value) = if K == 2 {
        let (x, value) = lines(rows.as_flattened().as_chunks().0);
        ([x, 0.0], value)
    } else {
        planes(rows.as_flattened().as_chunks().0)
    };
    point.iter().all(|coordinate| coordinate.abs() < 0.999 * FAR).then_some(value)
}

/// The x in the box with the least cost·x, where a·x + b ≤ 0 for each constraint.
#[inline(always)]
fn on_line(cost: f64, constraints: impl Iterator<Item = [f64; 2]>) -> f64 {
    // Only the end that the cost pushes toward can bind.
    let sign = 1.0_f64.copysign(cost);
    sign * constraints.fold(-FAR, |end, [a, b]| {
        let limit = if a * sign < 0.0 { -b / (a * sign) } else { -FAR };
        if limit > end { limit } else { end }
    })
}

fn lines(rows: &[[f64; 2]]) -> (f64, f64) {
    let (mut x, mut value) = (0.0, f64::NEG_INFINITY);
    for (index, &[a, b]) in rows.iter().enumerate() {
        if a * x + b > value {
            x = on_line(a, rows[..index].iter().map(|row| [row[0] - a, row[1] - b]));
            value = a * x + b;
        }
    }
    (x, value)
}

fn planes(rows: &[[f64; 3]]) -> ([f64; 2], f64) {
    let (mut point, mut value) = ([0.0; 2], f64::NEG_INFINITY);
    let at = |row: [f64; 3], point: [f64; 2]| row[0] * point[0] + row[1] * point[1] + row[2];
    for (index, &top) in rows.iter().enumerate() {
        if at(top, point) <= value {
            continue;
        }
        // Minimise this row where it is on top of the earlier ones.
        let gap = |row: &[f64; 3]| [row[0] - top[0], row[1] - top[1], row[2] - top[2]];
        point = [-FAR.copysign(top[0]), -FAR.copysign(top[1])];
        for (earlier, wall) in rows[..index].iter().map(gap).enumerate() {
            if at(wall, point) > 0.0 {
                // Along the wall, its steeper coordinate is slope·s + offset, and the other is s.
                let (free, tied) = if wall[0].abs() < wall[1].abs() { (0, 1) } else { (1, 0) };
                let (slope, offset) = (-wall[free] / wall[tied], -wall[2] / wall[tied]);
                let along = |row: [f64; 3]| [row[free] + row[tied] * slope, row[2] + row[tied] * offset];
                point[free] = on_line(along(top)[0], rows[..earlier].iter().map(gap).map(along));
                point[tied] = slope * point[free] + offset;
            }
        }
        value = at(top, point);
    }
    (point, value)
}
