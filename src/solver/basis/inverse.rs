//! An approximate inverse of a wide basis in floats, and a bound on its error.
//!
//! Cofactors do not scale past three members. Here u = 2⁻⁵³, and a basis has n members, from 2 to 33.

use core::cmp::Ordering;

use super::float_tableau::Plane;
use crate::arithmetic::{UNIT_ROUNDOFF, is_moderate, sign_beyond};
use crate::number::power_of_two;

/// The least size of a moderate float that is not zero.
pub(super) const LEAST_ENTRY: f64 = power_of_two(-190);

/// Let the normals be the rows of A, and the approximate edges the columns of Z. With H = I − A·Z and
/// ‖H‖∞ ≤ α ≤ 1/4, A is regular, and A⁻¹ = Z·(I − H)⁻¹. So for any vector r, coordinate c of A⁻¹·r is within
/// 2α·wᶜ·‖r‖∞ of that of Z·r, where wᶜ is the sum of the magnitudes in row c of Z; the true factor, 4α/3,
/// leaves room for the roundings in α, w and these products.
///
/// Range: the floats of A and Z are moderate: zero, or from 2⁻¹⁹⁰ to 2¹⁹⁰. So no product of three such
/// numbers and α overflows or underflows.
pub(super) struct Inverse<const K: usize> {
    size: usize,
    /// Z, row by row.
    entries: [[f64; K]; K],
    alpha: f64,
    /// Each wᶜ.
    weights: [f64; K],
}

pub(super) fn are_moderate(numbers: &[f64]) -> bool {
    numbers.iter().fold(true, |all, &number| all & is_moderate(number))
}

impl<const K: usize> Inverse<K> {
    /// None unless α ≤ 1/4. That is a norm, so the planes should be of like sizes. Each entry of their
    /// normals must be within 4u of itself, and twice [`LEAST_ENTRY`], of the true one.
    ///
    /// An entry of H is computed with an error of at most (n + 1)u of its terms' sizes, and the errors of A
    /// add 4u of them. α allows (4n + 8)u for that and for its own sum, and four times the least entry for
    /// each unit of the weights. As 1 is one of the terms, α ≥ (4n + 8)u.
    pub(super) fn new(planes: &[Plane<f64, K>]) -> Option<Self> {
        let size = planes.len();
        planes.iter().all(|plane| are_moderate(&plane.normal[..size])).then_some(())?;
        let mut inverse = Self {
            size,
            entries: invert(planes.iter().map(|plane| &plane.normal)),
            alpha: 0.0,
            weights: [0.0; K],
        };
        for (weight, row) in inverse.weights.iter_mut().zip(&inverse.entries[..size]) {
            are_moderate(&row[..size]).then_some(())?;
            *weight = norm(&row[..size]);
        }
        for (member, plane) in planes.iter().enumerate() {
            let mut residuals = [0.0; K];
            residuals[member] = 1.0;
            let mut terms = 1.0;
            for column in 0..size {
                subtract_multiple(&mut residuals[..size], plane.normal[column], &inverse.entries[column]);
                terms += plane.normal[column].abs() * inverse.weights[column];
            }
            let bound = norm(&residuals[..size]) + (4 * size + 8) as f64 * UNIT_ROUNDOFF * terms;
            inverse.alpha = inverse.alpha.max(bound);
        }
        inverse.alpha += 4.0 * LEAST_ENTRY * norm(&inverse.weights[..size]);
        (inverse.alpha <= 0.25).then_some(inverse)
    }

    /// The sign of one column of a member's exact edge, which is A⁻¹·r for a unit vector r.
    pub(super) fn sign(&self, member: usize, column: usize) -> Option<Ordering> {
        sign_beyond(self.entries[column][member], 2.0 * self.alpha * self.weights[column])
    }

    /// The move −A⁻¹·r that takes the members from the values r to zero, and a radius for each of its
    /// coordinates. The floats for r must be from 2⁻⁴⁸⁴ to 2⁴⁰⁰ in size, or zero, and within u of themselves
    /// and `error` of the truth.
    ///
    /// The product with Z is computed to (n + 1)u·wᶜ·‖r‖∞. The radius 4·wᶜ·(α·‖r‖∞ + error) covers that, the
    /// errors of r and of Z, and twice the rounding of move ± radius.
    pub(super) fn correction(&self, values: &[f64; K], error: f64) -> ([f64; K], [f64; K]) {
        let values = &values[..self.size];
        let largest = values.iter().fold(0.0_f64, |largest, value| largest.max(value.abs()));
        let doubt = 4.0 * (self.alpha * largest + error);
        let mut moves = [0.0; K];
        for (total, row) in moves.iter_mut().zip(&self.entries[..self.size]) {
            *total = -row.iter().zip(values).map(|(entry, value)| entry * value).sum::<f64>();
        }
        (moves, self.weights.map(|weight| weight * doubt))
    }

    /// The same for −rᵀ·A⁻¹, which corrects a row of the inverse. Each row of A⁻¹ is within 2α·wᶜ of that of
    /// Z.
    pub(super) fn transposed_correction(&self, values: &[f64; K], error: f64) -> ([f64; K], [f64; K]) {
        let mut moves = [0.0; K];
        let mut radius = 0.0;
        for (column, &value) in values[..self.size].iter().enumerate() {
            subtract_multiple(&mut moves[..self.size], value, &self.entries[column]);
            radius += 4.0 * self.weights[column] * (self.alpha * value.abs() + error);
        }
        (moves, [radius; K])
    }
}

/// Z, by Gauss's elimination with partial pivoting, and then back substitution, which keeps H small even
/// where Z is inaccurate. It is only a guess, so any rounding will do.
pub(crate) fn invert<'a, const K: usize>(
    normals: impl ExactSizeIterator<Item = &'a [f64; K]>,
) -> [[f64; K]; K] {
    let size = normals.len();
    let mut inverse = [[0.0; K]; K];
    let mut upper = [[0.0; K]; K];
    for (member, normal) in normals.enumerate() {
        upper[member] = *normal;
        inverse[member][member] = 1.0;
    }
    for column in 0..size {
        let largest = (column..size).max_by_key(|&row| upper[row][column].abs().to_bits()).unwrap_or(column);
        upper.swap(column, largest);
        inverse.swap(column, largest);
        let (pivot, below) = upper[..size].split_at_mut(column + 1);
        let (pivot_entries, entries_below) = inverse.split_at_mut(column + 1);
        let reciprocal = 1.0 / pivot[column][column];
        for (row, entries) in below.iter_mut().zip(entries_below) {
            let factor = row[column] * reciprocal;
            subtract_multiple(&mut row[column..size], factor, &pivot[column][column..]);
            subtract_multiple(&mut entries[..size], factor, &pivot_entries[column]);
        }
    }
    for column in (0..size).rev() {
        let (row, below) = inverse.split_at_mut(column + 1);
        let row = &mut row[column][..size];
        for (&factor, later) in upper[column][column + 1..size].iter().zip(&*below) {
            subtract_multiple(row, factor, later);
        }
        let reciprocal = 1.0 / upper[column][column];
        row.iter_mut().for_each(|entry| *entry *= reciprocal);
    }
    inverse
}

fn norm(numbers: &[f64]) -> f64 {
    numbers.iter().map(|number| number.abs()).sum()
}

#[inline(always)]
fn subtract_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(entry, along)| *entry -= factor * along);
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use num_traits::Signed;

    use super::*;
    use crate::tests::support::generate::scaled;
    use crate::tests::support::lift::Lifted;
    use crate::tests::support::oracle::{nearest, whole};

    const SIZE: usize = 3;

    fn inverse_of(normals: [[f64; SIZE]; SIZE]) -> Option<Inverse<SIZE>> {
        Inverse::new(&normals.map(|normal| Plane { normal, constant: 0.0 }))
    }

    /// The true matrix and the true values are as far from their floats as is allowed, and the columns may be
    /// nearly dependent.
    #[test]
    fn both_corrections_enclose_the_exact_move() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut inverted = 0;
        for turn in 0..400 {
            let closeness = scaled(1.0, -random.i32(0..56));
            let size = scaled(1.0, [0, 0, 40, -40, -170][turn % 5]);
            let normals = [(); SIZE].map(|()| {
                let [a, b, c] = [(); SIZE].map(|()| (random.f64() - 0.5) * size);
                [a, b, a + b + closeness * c]
            });
            let Some(inverse) = inverse_of(normals) else { continue };
            inverted += 1;
            let mut either = |number: f64| if random.bool() { number.exact() } else { -number.exact() };
            let mut moved =
                |entry: f64| entry.exact() + either(scaled(entry, -51)) + either(2.0 * LEAST_ENTRY);
            let matrix = normals.map(|normal| normal.map(&mut moved));
            let solution =
                [1.0, 1.0, -1.0].map(|number| number.exact() + either(scaled(1.0, -(turn as i32 % 60))));
            for is_transposed in [false, true] {
                let entry = |row: usize, column: usize| {
                    if is_transposed { &matrix[column][row] } else { &matrix[row][column] }
                };
                let value = |row| {
                    (0..SIZE).fold(whole(0), |sum, column| sum - entry(row, column) * &solution[column])
                };
                let error = size * [0.0, 1e-9][turn % 2];
                let exact: [BigRational; SIZE] = core::array::from_fn(value);
                let values = exact.map(|value| nearest(&(value + either(error))));
                let (moves, radii) = if is_transposed {
                    inverse.transposed_correction(&values, error)
                } else {
                    inverse.correction(&values, error)
                };
                for column in 0..SIZE {
                    assert!(
                        (moves[column].exact() - &solution[column]).abs() <= radii[column].exact(),
                        "{turn}"
                    );
                }
            }
        }
        assert!(inverted > 200, "{inverted}");
    }

    #[test]
    fn even_an_exact_inverse_allows_for_the_errors_of_its_matrix() {
        let identity = inverse_of([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]).unwrap();
        assert!(identity.alpha >= (4 * SIZE + 8) as f64 * UNIT_ROUNDOFF);
        // One entry of this inverse is large, and is the difference of two that may be equal.
        let normals = [[1.0, 1.0, 1.0], [0.0, 1.0, 1.0_f64.next_up()], [0.0, 0.0, 1.0]];
        let inverse = inverse_of(normals.map(|normal| normal.map(|entry| scaled(entry, -30)))).unwrap();
        assert_eq!([inverse.sign(2, 0), inverse.sign(0, 0)], [None, Some(Ordering::Greater)]);
    }

    #[test]
    fn a_matrix_that_may_be_singular_or_is_out_of_range_has_no_inverse() {
        let diagonal = |last: f64| [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, last]];
        assert!(inverse_of(diagonal(1e-9)).is_some());
        for last in [0.0, 2.0 * LEAST_ENTRY, 1e60, f64::NAN] {
            assert!(inverse_of(diagonal(last)).is_none(), "{last}");
        }
        // An entry may be two units in the last place off, and two rows are then equal.
        assert!(
            inverse_of([[1.0, 1.0, 0.0], [1.0, 1.0 + 2.0 * f64::EPSILON, 0.0], [0.0, 0.0, 1.0]]).is_none()
        );
    }
}
