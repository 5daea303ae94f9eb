//! The linear algebra of a wide basis in floats: an approximate inverse, and a bound on its error.
//!
//! Cofactors do not scale past three members. Here u = 2⁻⁵³, and a basis has n ≤ 13 members.

use super::frame::{Frame, Plane};
use crate::arithmetic::{Sum, array_of, is_moderate};
use crate::number::power_of_two;

/// A difference that keeps less than this of its terms is taken for zero, as the tie rule needs to know.
const CANCELLED: f64 = power_of_two(-44);

impl<const K: usize> Frame<f64, K> {
    /// How fast a plane rises along each edge, and the size of the terms of each of those rates.
    #[inline(always)]
    pub(crate) fn rates(&self, size: usize, normal: &[f64; K]) -> ([f64; K], [f64; K]) {
        let (mut rates, mut sizes) = ([0.0; K], [0.0; K]);
        for member in 0..size {
            let terms = (0..size).map(|column| normal[column] * self.edges[member][column]);
            (rates[member], sizes[member]) =
                terms.fold((-0.0, -0.0), |(sum, size), term| (sum + term, size + term.abs()));
        }
        (rates, sizes)
    }

    /// Updates the edges for a plane with these rates taking a member's place.
    pub(crate) fn exchange(&mut self, size: usize, leaving: usize, rates: &[f64; K]) {
        let inverse = 1.0 / rates[leaving];
        let pivot = self.edges[leaving].map(|entry| entry * inverse);
        for (edge, rate) in self.edges[..size].iter_mut().zip(rates) {
            for (entry, along) in edge[..size].iter_mut().zip(&pivot) {
                let changed = *entry - rate * along;
                *entry = if changed.abs() <= CANCELLED * entry.abs() { 0.0 } else { changed };
            }
        }
        self.edges[leaving] = pivot;
    }

    /// The move that takes the planes from these values to zero.
    pub(crate) fn step(&self, values: &[f64]) -> [f64; K] {
        let mut step = [0.0; K];
        for (edge, value) in self.edges.iter().zip(values) {
            step[..values.len()].iter_mut().zip(edge).for_each(|(sum, entry)| *sum -= value * entry);
        }
        step
    }

    /// By Gauss–Jordan elimination. It is only a guess, so any rounding will do.
    /// Returns each plane's place among the edges too.
    fn by_elimination(planes: &[Plane<f64, K>]) -> Option<(Self, [usize; K])> {
        let (size, mut frame, mut places) =
            (planes.len(), Self { edges: [[0.0; K]; K], determinant: 1.0, point: [0.0; K] }, [0; K]);
        (0..size).for_each(|column| frame.edges[column][column] = 1.0);
        // A column's pivot is judged beside the column's own size, whatever the unit of its unknown.
        let sizes: [f64; K] = planes
            .iter()
            .fold([0.0; K], |sizes, plane| array_of(|column| sizes[column] + plane.normal[column].abs()));
        let mut free = (1_u32 << size) - 1;
        for (plane, place) in planes.iter().zip(&mut places) {
            let rates = frame.rates(size, &plane.normal).0;
            let merit = |column: &usize| (rates[*column] / sizes[*column]).abs().to_bits();
            *place = (0..size).filter(|column| free >> column & 1 == 1).max_by_key(merit)?;
            free ^= 1 << *place;
            frame.exchange(size, *place, &rates);
        }
        Some((frame, places))
    }
}

/// The vertex of the planes rounded to nearest, if floats prove that, and that letting go of any of the
/// `members` (a bit each) worsens one `column` of the objective: the height, or else the size of an unknown.
///
/// Let the normals be the rows of A, and the approximate edges the columns of E. With H = I − A·E and
/// ‖H‖∞ ≤ α ≤ 1/4, A is regular, and A⁻¹ = E·(I − H)⁻¹. So for any vector r, coordinate c of A⁻¹·r is within
/// 2α·wᶜ·‖r‖∞ of that of E·r, where wᶜ is the sum of the magnitudes in row c of E; the true factor, 4α/3,
/// leaves room for the roundings in α, w and these products.
///
/// - An entry of H is computed with an error of at most 14u of its terms' sizes, and α allows 32u for that
///   and for its own sum. As 1 is one of the terms, α ≥ 32u.
/// - With a unit vector for r, this bounds that column of each exact edge.
/// - The vertex is p − A⁻¹·r, where r holds the planes' values at a float point p. They are summed at twice
///   the precision, and known to within u·|r| + λ. The step E·r is computed to 14u·wᶜ·‖r‖∞. The radius
///   4·wᶜ·(α·‖r‖∞ + λ) covers all three, and the rounding of step ± radius. Rounding is monotonic, so if
///   both ends of the interval round to one float, the vertex does too.
///
/// Range: the coefficients, E and p are moderate: zero, or from 2⁻¹⁹⁰ to 2¹⁹⁰. So the sums are error-free
/// multiples of 2⁻⁴⁸⁴, and no product of three such numbers and α overflows or underflows.
pub(super) fn vertex<const K: usize>(
    planes: &[Plane<f64, K>],
    members: u32,
    column: usize,
) -> Option<[f64; K]> {
    let (size, (frame, places), mut values) = (planes.len(), &Frame::by_elimination(planes)?, [0.0; K]);
    planes.iter().zip(places).for_each(|(plane, &member)| values[member] = plane.constant);
    let start = frame.step(&values[..size]);
    let all_moderate =
        |numbers: &[f64; K]| numbers[..size].iter().fold(true, |all, &number| all & is_moderate(number));
    let mut proven = all_moderate(&start) & frame.edges[..size].iter().all(all_moderate);
    let (mut alpha, mut largest, mut lost) = (0.0_f64, 0.0_f64, 0.0_f64);
    for (plane, &member) in planes.iter().zip(places) {
        proven &= all_moderate(&plane.normal) & is_moderate(plane.constant);
        let (mut rates, sizes) = frame.rates(size, &plane.normal);
        rates[member] -= 1.0;
        let terms = 1.0 + sizes[..size].iter().sum::<f64>();
        alpha =
            alpha.max(rates[..size].iter().map(|rate| rate.abs()).sum::<f64>() + power_of_two(-48) * terms);
        let mut sum = Sum::new(plane.constant, 0.0);
        (0..size).for_each(|column| sum.add_product(plane.normal[column], start[column]));
        let (value, error) = sum.total();
        (values[member], largest, lost) = (value, largest.max(value.abs()), lost.max(error));
    }
    let weight = |column: usize| frame.edges[..size].iter().map(|edge| edge[column].abs()).sum::<f64>();
    let (step, mut rounded) = (frame.step(&values[..size]), [0.0; K]);
    for column in 0..size {
        let radius = 4.0 * weight(column) * (alpha * largest + lost);
        let [low, high] = [-radius, radius].map(|end| start[column] + (step[column] + end));
        // Adding zero turns −0.0 into 0.0.
        rounded[column] = if low == high { low + 0.0 } else { at_bound(planes, column)? };
    }
    let (doubt, side) =
        (2.0 * alpha * weight(column), if column + 1 < size && rounded[column] < 0.0 { -1.0 } else { 1.0 });
    let worsens =
        |member: usize| members >> member & 1 == 0 || -side * frame.edges[places[member]][column] > doubt;
    (proven && alpha <= 0.25 && (column + 1 == size || rounded[column] != 0.0) && (0..size).all(worsens))
        .then_some(rounded)
}

/// A coordinate that one plane fixes alone, as a bound on an unknown does. No interval proves that it is zero.
fn at_bound<const K: usize>(planes: &[Plane<f64, K>], column: usize) -> Option<f64> {
    let is_bound = |plane: &&Plane<f64, K>| {
        (0..planes.len()).all(|other| (plane.normal[other] != 0.0) == (other == column))
    };
    planes.iter().find(is_bound).map(|plane| -plane.constant / plane.normal[column] + 0.0)
}
