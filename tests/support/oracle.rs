//! Slow and plain answers in big integers. Nothing here comes from the library.

pub mod brute_force;
pub mod simplex;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub type Row = Vec<BigRational>;
type Integers = Vec<BigInt>;

pub fn order(left: &BigRational, right: &BigRational) -> Ordering {
    (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
}

pub fn whole(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

/// The numbers times a positive common denominator, followed by that denominator.
pub fn homogeneous(row: &[BigRational]) -> Integers {
    let mut common = BigInt::one();
    for value in row {
        if !(&common % value.denom()).is_zero() {
            common = if (value.denom() % &common).is_zero() {
                value.denom().clone()
            } else {
                common * value.denom()
            };
        }
    }
    row.iter().map(|value| value.numer() * (&common / value.denom())).chain([common.clone()]).collect()
}

/// Laplace's expansion, over the columns given.
fn determinant(rows: &[&Integers], columns: &[usize]) -> BigInt {
    let Some((first, rest)) = rows.split_first() else { return BigInt::one() };
    let term = |(place, &column): (usize, &usize)| {
        let others: Vec<usize> = columns.iter().copied().filter(|&other| other != column).collect();
        let product = &first[column] * determinant(rest, &others);
        if place.is_multiple_of(2) { product } else { -product }
    };
    columns.iter().enumerate().filter(|(_, column)| !first[**column].is_zero()).map(term).sum()
}

fn dot(left: &[BigInt], right: &[BigInt]) -> BigInt {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// The sign of the determinant with rows (p, 1), or (p, |p|², 1) when there is one more point.
pub fn predicate(points: &[Row]) -> Ordering {
    let lift = |point: &Row| {
        let mut row = homogeneous(point);
        if points.len() > row.len() {
            let scale = row.pop().unwrap();
            let square = dot(&row, &row);
            row = row.iter().map(|value| value * &scale).chain([square, &scale * &scale]).collect();
        }
        row
    };
    let rows: Vec<Integers> = points.iter().map(lift).collect();
    determinant(&rows.iter().collect::<Vec<_>>(), &(0..rows.len()).collect::<Vec<_>>()).cmp(&BigInt::ZERO)
}

/// A row's value at a point.
pub fn value_at(row: &[BigRational], point: &[BigRational]) -> BigRational {
    let mut row = homogeneous(row);
    let point = homogeneous(point);
    let scale = row.pop().unwrap() * point.last().unwrap();
    BigRational::new_raw(dot(&row, &point), scale)
}

#[derive(Clone, Debug)]
pub enum Answer {
    /// The point, and then the value.
    Optimal(Row),
    Unbounded,
    Infeasible,
}

/// The least of the largest row where no half-space is positive, with the tie rule.
pub fn solve(rows: &[Row], half_spaces: &[Row]) -> Answer {
    if rows[0].len() <= 3 { by_every_vertex(rows, half_spaces) } else { simplex::solve(rows, half_spaces) }
}

/// The same by brute force, which only suits a few unknowns.
pub fn by_every_vertex(rows: &[Row], half_spaces: &[Row]) -> Answer {
    let unknowns = rows[0].len() - 1;
    // A constraint is (a, b, −w, c), and asks for a product of at most zero with (x, y, t, 1).
    let constraint = |row: &Row, weight: i32| {
        let mut integers = homogeneous(row);
        integers[unknowns + 1] *= -weight;
        integers.swap(unknowns, unknowns + 1);
        integers
    };
    let rows = rows.iter().map(|row| constraint(row, 1));
    let all: Vec<Integers> =
        rows.chain(half_spaces.iter().map(|half_space| constraint(half_space, 0))).collect();
    let floor: Integers =
        (0..unknowns + 2).map(|column| BigInt::from(-i32::from(column >= unknowns))).collect();
    let mut directions = all.clone();
    directions.iter_mut().for_each(|row| row[unknowns + 1] = BigInt::ZERO);
    let (steepest, bounding) = lowest(&directions, &[], Some(&floor)).expect("standing still is feasible");
    if steepest[unknowns].is_negative() {
        let half_spaces = &all[all.len() - half_spaces.len()..];
        return lowest(half_spaces, &[], Some(&floor)).map_or(Answer::Infeasible, |_| Answer::Unbounded);
    }
    lowest(&all, &bounding, None).map_or(Answer::Infeasible, |(mut point, _)| {
        let scale = point.pop().unwrap();
        Answer::Optimal(point.into_iter().map(|value| BigRational::new(value, scale.clone())).collect())
    })
}

/// Brute force on a growing subset, until its best vertex satisfies all. The floor or the first subset
/// must bound t. Returns that vertex and the subset.
fn lowest(all: &[Integers], first: &[usize], floor: Option<&Integers>) -> Option<(Integers, Vec<usize>)> {
    let mut subset = first.to_vec();
    loop {
        let best = brute_force(subset.iter().map(|&index| &all[index]).chain(floor).collect())?;
        let excess = |index: usize| {
            BigRational::new_raw(dot(&all[index], &best), all[index].iter().map(BigInt::abs).sum())
        };
        let violated = (0..all.len()).filter(|&index| dot(&all[index], &best).is_positive());
        match violated.max_by(|&left, &right| order(&excess(left), &excess(right))) {
            Some(index) => subset.push(index),
            None => return Some((best, subset)),
        }
    }
}

/// Tries every meeting point of constraints and coordinate planes, for the least (t, |x|, |y|).
fn brute_force(constraints: Vec<&Integers>) -> Option<Integers> {
    let width = constraints[0].len();
    let unit = |axis| (0..width).map(|column| BigInt::from(i32::from(column == axis))).collect();
    let axes: Vec<Integers> = (0..width - 2).map(unit).collect();
    let planes: Vec<&Integers> = constraints.iter().copied().chain(&axes).collect();
    let mut choices: Vec<Vec<usize>> = vec![vec![]];
    for _ in 1..width {
        let longer = |choice: Vec<usize>| {
            (choice.last().map_or(0, |last| last + 1)..planes.len())
                .map(move |next| [&choice[..], &[next]].concat())
        };
        choices = choices.into_iter().flat_map(longer).collect();
    }
    let meet = |choice: Vec<usize>| {
        let rows: Vec<&Integers> = choice.iter().map(|&index| planes[index]).collect();
        let minor = |skipped: usize| -> BigInt {
            let columns: Vec<usize> = (0..width).filter(|&column| column != skipped).collect();
            determinant(&rows, &columns) * if skipped.is_multiple_of(2) { 1 } else { -1 }
        };
        let sign = minor(width - 1).signum();
        (!sign.is_zero()).then(|| (0..width).map(|column| minor(column) * &sign).collect::<Integers>())
    };
    let key = |point: &Integers, other: &Integers| -> Integers {
        let distances = point[..width - 2].iter().map(BigInt::abs);
        [point[width - 2].clone()]
            .into_iter()
            .chain(distances)
            .map(|value| value * &other[width - 1])
            .collect()
    };
    let feasible = |point: &Integers| constraints.iter().all(|row| !dot(row, point).is_positive());
    choices
        .into_iter()
        .filter_map(meet)
        .filter(feasible)
        .min_by(|left, right| key(left, right).cmp(&key(right, left)))
}

/// Rounds to nearest-even by bisection on the bits of the float.
pub fn nearest(value: &BigRational) -> f64 {
    // In units of 2⁻¹⁰⁷⁴, and times the denominator. The bits of infinity come out as 2¹⁰²⁴.
    let place = |bits: u64| {
        let exponent = bits >> 52;
        let fraction = bits & ((1 << 52) - 1);
        (value.denom() * (fraction + (exponent.min(1) << 52))) << exponent.saturating_sub(1)
    };
    let target = value.numer().abs() << 1074;
    let mut low = 0;
    let mut high = f64::INFINITY.to_bits();
    while high - low > 1 {
        let middle = low + (high - low) / 2;
        *(if place(middle) <= target { &mut low } else { &mut high }) = middle;
    }
    let side = (&target + &target).cmp(&(place(low) + place(high)));
    let bits = if side.is_lt() || (side.is_eq() && low % 2 == 0) { low } else { high };
    if value.is_negative() { -f64::from_bits(bits) } else { f64::from_bits(bits) }
}
