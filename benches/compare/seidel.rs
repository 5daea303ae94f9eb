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
    let mut x = 0.0;
    let mut value = f64::NEG_INFINITY;
    for (index, &[a, b]) in rows.iter().enumerate() {
        if a * x + b > value {
            x = on_line(a, rows[..index].iter().map(|row| [row[0] - a, row[1] - b]));
            value = a * x + b;
        }
    }
    (x, value)
}

fn planes(rows: &[[f64; 3]]) -> ([f64; 2], f64) {
    let mut point = [0.0; 2];
    let mut value = f64::NEG_INFINITY;
    let at = |row: [f64; 3], point: [f64; 2]| row[0] * point[0] + row[1] * point[1] + row[2];
    for (index, &top) in rows.iter().enumerate() {
        if at(top, point) <= value {
            continue;
        }
        // Minimise this row where it is on top of the earlier ones.
        let gap = |row: &[f64; 3]| [row[0] - top[0], row[1] - top[1], row[2] - top[2]];
        point = [-FAR.copysign(top[0]), -FAR.copysign(top[1])];
        for (earlier, half_space) in rows[..index].iter().map(gap).enumerate() {
            if at(half_space, point) > 0.0 {
                // Along the half-space, its steeper coordinate is slope·s + offset, and the other is s.
                let (free, tied) = if half_space[0].abs() < half_space[1].abs() { (0, 1) } else { (1, 0) };
                let slope = -half_space[free] / half_space[tied];
                let offset = -half_space[2] / half_space[tied];
                let along = |row: [f64; 3]| [row[free] + row[tied] * slope, row[2] + row[tied] * offset];
                point[free] = on_line(along(top)[0], rows[..earlier].iter().map(gap).map(along));
                point[tied] = slope * point[free] + offset;
            }
        }
        value = at(top, point);
    }
    (point, value)
}

/// The same method for more unknowns, with the move-to-front rule. It keeps its buffers between calls.
#[derive(Default)]
pub struct Wide {
    /// The constraints at each depth, each normal·p + constant ≤ 0.
    levels: [Vec<f64>; 10],
}

impl Wide {
    pub fn solve<const K: usize>(&mut self, rows: &[[f64; K]]) -> Option<f64>
    where
        [f64; K]: Recursion,
    {
        self.levels[0].clear();
        for row in rows {
            self.levels[0].extend(row[..K - 1].iter().chain([&-1.0, &row[K - 1]]));
        }
        let point =
            <[f64; K]>::lowest(std::array::from_fn(|axis| f64::from(axis + 1 == K)), &mut self.levels);
        point.iter().all(|coordinate| coordinate.abs() < 0.01 * BOX).then_some(point[K - 1])
    }
}

/// Smaller than `FAR`, since each elimination loses digits.
const BOX: f64 = 1e7;

/// A point with this many coordinates, for which there is code with all lengths constant.
pub trait Recursion {
    /// The point of the box with the least product with `cost`, under the constraints of the first level.
    fn lowest(cost: Self, levels: &mut [Vec<f64>]) -> Self;
}

impl Recursion for [f64; 1] {
    fn lowest([cost]: Self, levels: &mut [Vec<f64>]) -> Self {
        [on_line(cost, levels[0].as_chunks().0.iter().copied()).clamp(-BOX, BOX)]
    }
}

macro_rules! recursion {
    ($($size:literal)*) => {$(
        impl Recursion for [f64; $size] {
            fn lowest(cost: Self, levels: &mut [Vec<f64>]) -> Self {
                let (here, deeper) = levels.split_at_mut(1);
                let constraints = here[0].as_chunks_mut::<{ $size + 1 }>().0;
                let mut point = cost.map(|slope| -BOX.copysign(slope));
                for index in 0..constraints.len() {
                    let half_space = constraints[index];
                    if point.iter().zip(half_space).map(|(x, slope)| x * slope).sum::<f64>() + half_space[$size] <= 0.0 {
                        continue;
                    }
                    // The optimum is on this half-space, which gives its steepest coordinate in terms of the
                    // others.
                    let tied = (0..$size).fold(0, |best, axis| if half_space[axis].abs() > half_space[best].abs() { axis } else { best });
                    let skip = |column: usize| column + usize::from(column >= tied);
                    let shares: [f64; $size] = std::array::from_fn(|column| half_space[skip(column)] / half_space[tied]);
                    deeper[0].clear();
                    for row in &constraints[..index] {
                        deeper[0].extend((0..$size).map(|column| row[skip(column)] - row[tied] * shares[column]));
                    }
                    let reduced = std::array::from_fn(|column| cost[skip(column)] - cost[tied] * shares[column]);
                    let free = <[f64; $size - 1]>::lowest(reduced, deeper);
                    (0..$size - 1).for_each(|column| point[skip(column)] = free[column]);
                    point[tied] = -free.iter().zip(shares).map(|(x, share)| x * share).sum::<f64>() - shares[$size - 1];
                    constraints[..=index].rotate_right(1);
                }
                point
            }
        }
    )*};
}

recursion!(2 3 4 5 6 7 8 9);
