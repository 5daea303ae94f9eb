//! Nearest points and slabs, by trying every set that could fix them. Nothing here comes from the library.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Integers, Row, dot, homogeneous, order};

/// The unknowns, and last their positive denominator, of equations that each end with their right side. None if they
/// are singular.
fn solution(mut equations: Vec<Integers>) -> Option<Integers> {
    let size = equations.len();
    let mut divisor = BigInt::one();
    for step in 0..size {
        let regular = (step..size).find(|&row| !equations[row][step].is_zero())?;
        equations.swap(step, regular);
        let pivot = equations[step].clone();
        for (_, row) in equations.iter_mut().enumerate().filter(|&(row, _)| row != step) {
            let factor = row[step].clone();
            *row = row
                .iter()
                .zip(&pivot)
                .map(|(entry, along)| (entry * &pivot[step] - &factor * along) / &divisor)
                .collect();
        }
        divisor = pivot[step].clone();
    }
    Some(
        equations
            .iter()
            .map(|row| &row[size])
            .chain([&divisor])
            .map(|number| number * divisor.signum())
            .collect(),
    )
}

fn subsets<T: Clone>(items: &[T], most: usize) -> impl Iterator<Item = Vec<T>> {
    let chosen = |set: u32| {
        (0..items.len()).filter(|place| set >> place & 1 == 1).map(|place| items[place].clone()).collect()
    };
    (0..1_u32 << items.len()).filter(move |set| set.count_ones() as usize <= most).map(chosen)
}

/// Rows of one length, and their common denominator.
fn cleared(rows: &[Row]) -> (Vec<Integers>, BigInt) {
    let mut numbers = homogeneous(&rows.concat());
    let common = numbers.pop().unwrap();
    (numbers.chunks(rows[0].len()).map(<[BigInt]>::to_vec).collect(), common)
}

fn difference(left: &[BigInt], right: &[BigInt]) -> Integers {
    left.iter().zip(right).map(|(left, right)| left - right).collect()
}

/// The point with the least ½·xᵀHx + cᵀx in some half-spaces, and that value. Each row of the cost is one of H, and then
/// an entry of c.
pub fn least_quadratic(cost: &[Row], half_spaces: &[Row]) -> Option<(Row, BigRational)> {
    let unknowns = cost.len();
    let (cost, common) = cleared(cost);
    let half_spaces: Vec<Integers> =
        half_spaces.iter().map(|row| homogeneous(row)[..=unknowns].to_vec()).collect();
    let on_planes = |planes: Vec<Integers>| {
        let equation =
            |row: &Integers, middle: Integers| [&row[..unknowns], &middle, &[-&row[unknowns]]].concat();
        let gradient = (0..unknowns)
            .map(|axis| equation(&cost[axis], planes.iter().map(|row| row[axis].clone()).collect()));
        let tight = planes.iter().map(|row| equation(row, vec![BigInt::ZERO; planes.len()]));
        let mut point = solution(gradient.chain(tight).collect())?;
        point.drain(unknowns..unknowns + planes.len());
        half_spaces.iter().all(|row| !dot(row, &point).is_positive()).then_some(())?;
        let below = &point[unknowns];
        let doubled =
            cost.iter().zip(&point).map(|(row, x)| x * (dot(row, &point) + &row[unknowns] * below)).sum();
        let value = BigRational::new_raw(doubled, 2 * &common * below * below);
        Some((
            point[..unknowns].iter().map(|x| BigRational::new_raw(x.clone(), below.clone())).collect(),
            value,
        ))
    };
    subsets(&half_spaces, unknowns)
        .filter_map(on_planes)
        .min_by(|left: &(Row, _), right| order(&left.1, &right.1))
}

/// The squared distance of two hulls: the least of any two faces whose nearest points are within them.
pub fn distance_squared(first: &[Row], second: &[Row]) -> BigRational {
    let (points, common) = cleared(&[first, second].concat());
    let (first, second) = points.split_at(first.len());
    let dimension = first[0].len();
    let of_faces = |a: &[Integers], b: &[Integers]| {
        let start = difference(a.first()?, b.first()?);
        let in_first = a[1..].iter().map(|point| difference(point, &a[0]));
        let edges: Vec<Integers> =
            in_first.chain(b[1..].iter().map(|point| difference(&b[0], point))).collect();
        let equation = |edge: &Integers| {
            edges.iter().map(|other| dot(edge, other)).chain([-dot(edge, &start)]).collect()
        };
        let mut weights = solution(edges.iter().map(equation).collect())?;
        let below = weights.pop()?;
        let is_within = |weights: &[BigInt]| {
            !weights.iter().any(BigInt::is_negative) && weights.iter().sum::<BigInt>() <= below
        };
        (is_within(&weights[..a.len() - 1]) && is_within(&weights[a.len() - 1..])).then_some(())?;
        let coordinate = |axis: usize| {
            &start[axis] * &below
                + edges.iter().zip(&weights).map(|(edge, weight)| &edge[axis] * weight).sum::<BigInt>()
        };
        let gap: Integers = (0..dimension).map(coordinate).collect();
        Some(BigRational::new_raw(dot(&gap, &gap), (&below * &common).pow(2)))
    };
    let with = |a: Vec<Integers>| {
        subsets(second, dimension + 2 - a.len()).filter_map(|b| of_faces(&a, &b)).min_by(order)
    };
    subsets(first, dimension + 1).filter_map(with).min_by(order).expect("two points are two faces")
}

/// The squared width of points in space: the least across any two differences.
pub fn width_squared(points: &[Row]) -> BigRational {
    let (points, common) = cleared(points);
    let pairs = |len: usize| (0..len).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    let steps: Vec<Integers> =
        pairs(points.len()).map(|(from, to)| difference(&points[to], &points[from])).collect();
    let across = |(first, second): (usize, usize)| {
        let [u, v] = [&steps[first], &steps[second]];
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &u[i] * &v[j] - &u[j] * &v[i]);
        let heights: Integers = points.iter().map(|point| dot(&normal, point)).collect();
        let gap = heights.iter().max()? - heights.iter().min()?;
        let below = dot(&normal, &normal) * &common * &common;
        (!below.is_zero()).then(|| BigRational::new_raw(&gap * &gap, below))
    };
    pairs(steps.len()).filter_map(across).min_by(order).unwrap_or_default()
}
