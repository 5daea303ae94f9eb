//! Two questions about some vectors of integers: whether their cone holds the first axis, and whether they
//! span all.

use alloc::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

fn dot(left: &[BigInt], right: &[BigInt]) -> BigInt {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// Whether (1, 0, 0, …) is a sum of the `count` vectors with weights that are not negative.
///
/// This is the first phase of the simplex method. It starts from the unit vectors, and swaps in given ones
/// until those that are left have no weight. It goes round the vectors, and takes up the next only when none
/// that has entered before helps. In a random order, few enter and few rounds are needed, so the work is
/// linear.
///
/// `inverse / determinant` is the inverse of the current basis, so its first column holds the weights. Taking
/// the lexicographically least ratio keeps it from cycling.
pub(super) fn holds_first_axis(size: usize, count: usize, vector: impl Fn(usize) -> Vec<BigInt>) -> bool {
    let unit = |row| (0..size).map(|column| BigInt::from(u8::from(row == column))).collect();
    let mut inverse: Vec<Vec<BigInt>> = (0..size).map(unit).collect();
    let mut determinant = BigInt::from(1);
    let mut units_left: Vec<usize> = (0..size).collect();
    let mut entered: Vec<Vec<BigInt>> = Vec::new();
    let mut candidates = (0..count).cycle();
    while units_left.iter().any(|&row| !inverse[row][0].is_zero()) {
        let prices: Vec<BigInt> =
            (0..size).map(|column| units_left.iter().map(|&row| &inverse[row][column]).sum()).collect();
        let helps = |vector: &Vec<BigInt>| dot(&prices, vector).is_positive();
        let Some(entering) = entered.iter().find(|known| helps(known)) else {
            let Some(new) = candidates.by_ref().take(count).map(&vector).find(helps) else { return false };
            entered.push(new);
            continue;
        };
        let rates: Vec<BigInt> = inverse.iter().map(|row| dot(row, entering)).collect();
        let ratios = |row: usize, other: usize| {
            let rate = &rates[other];
            inverse[row].iter().map(move |entry| entry * rate)
        };
        let rising = (0..size).filter(|&row| rates[row].is_positive());
        let Some(leaving) = rising.min_by(|&left, &right| ratios(left, right).cmp(ratios(right, left)))
        else {
            return false;
        };
        let pivot = inverse[leaving].clone();
        for row in (0..size).filter(|&row| row != leaving) {
            for (entry, along) in inverse[row].iter_mut().zip(&pivot) {
                *entry = (&*entry * &rates[leaving] - along * &rates[row]) / &determinant;
            }
        }
        units_left.retain(|&row| row != leaving);
        determinant = rates[leaving].clone();
    }
    true
}

/// True only if the vectors, each of this size, span the whole space. They do if their remainders modulo a
/// prime do.
pub(super) fn surely_span(size: usize, vectors: impl Iterator<Item = Vec<BigInt>>) -> bool {
    /// The largest below 2³², so that a product of remainders fits a word.
    const PRIME: u64 = 4_294_967_291;
    let remainder = |entry: BigInt| entry.mod_floor(&PRIME.into()).to_u64().unwrap_or(0);
    let mut rows: Vec<Vec<u64>> = vectors.map(|vector| vector.into_iter().map(remainder).collect()).collect();
    (0..size).all(|column| {
        let Some(place) = rows.iter().position(|row| row[column] != 0) else { return false };
        let pivot = rows.swap_remove(place);
        for row in &mut rows {
            let opposite = PRIME - row[column];
            for (entry, along) in row.iter_mut().zip(&pivot) {
                *entry = (*entry * pivot[column] % PRIME + along * opposite % PRIME) % PRIME;
            }
        }
        true
    })
}

/// Fisher and Yates's shuffle, from Knuth's linear congruential generator. The seed is fixed, so that a check
/// is repeatable.
pub(super) fn shuffle<T>(items: &mut [T]) {
    let mut state = 0_u64;
    for last in 1..items.len() {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        items.swap(last, ((u128::from(state) * (last as u128 + 1)) >> 64) as usize);
    }
}
