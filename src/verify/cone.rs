//! A small linear program in integers: whether a cone holds the first axis.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// Whether (1, 0, 0, …) is a sum of the `count` vectors with weights that are not negative.
///
/// This is the first phase of the simplex method. It starts from the unit vectors, and swaps in given ones
/// until those that are left have no weight. Each time it takes the first that helps.
///
/// `inverse / determinant` is the inverse of the current basis, so
/// its first column holds the weights. Taking the lexicographically least ratio keeps it from cycling.
pub(super) fn holds_first_axis(size: usize, count: usize, vector: impl Fn(usize) -> Vec<BigInt>) -> bool {
    let unit = |row| (0..size).map(|column| BigInt::from(u8::from(row == column))).collect();
    let mut inverse: Vec<Vec<BigInt>> = (0..size).map(unit).collect();
    let (mut determinant, mut units_left) = (BigInt::from(1), (0..size).collect::<Vec<_>>());
    let mut candidates = 0..count;
    while units_left.iter().any(|&row| !inverse[row][0].is_zero()) {
        let Some(entering) = candidates.next().map(&vector) else { return false };
        let rates: Vec<BigInt> = inverse
            .iter()
            .map(|row| row.iter().zip(&entering).map(|(left, right)| left * right).sum())
            .collect();
        let helps = units_left.iter().map(|&row| &rates[row]).sum::<BigInt>().is_positive();
        let ratios = |row: usize, other: usize| {
            inverse[row].iter().map(|entry| entry * &rates[other]).collect::<Vec<_>>()
        };
        let leaving = (0..size)
            .filter(|&row| helps && rates[row].is_positive())
            .min_by(|&left, &right| ratios(left, right).cmp(&ratios(right, left)));
        let Some(leaving) = leaving else { continue };
        let pivot = inverse[leaving].clone();
        for row in (0..size).filter(|&row| row != leaving) {
            for (entry, along) in inverse[row].iter_mut().zip(&pivot) {
                *entry = (&*entry * &rates[leaving] - along * &rates[row]) / &determinant;
            }
        }
        units_left.retain(|&row| row != leaving);
        (determinant, candidates) = (rates[leaving].clone(), 0..count);
    }
    true
}
