//! The middle tier of `orient2d`: comparing two fractions by their continued fractions.

use core::cmp::Ordering;

use crate::arithmetic::grid::{Fraction, Scale, cleared_fractions, narrow_integers, wide_integers};
use crate::error::Error;

/// Orders two fractions, each given as `(numerator, denominator)`, exactly and without allocating.
///
/// ```
/// use core::cmp::Ordering;
/// use exact_minmax::compare_fractions;
///
/// let big = i128::MAX;
/// assert_eq!(compare_fractions((big - 1, big), (big - 2, big - 1))?, Ordering::Greater);
/// assert_eq!(compare_fractions((1, -2), (-3, 6))?, Ordering::Equal);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::ZeroDenominator`].
pub fn compare_fractions(left: (i128, i128), right: (i128, i128)) -> Result<Ordering, Error> {
    if let Some(fraction) = [left.1, right.1].iter().position(|&denominator| denominator == 0) {
        return Err(Error::ZeroDenominator { fraction });
    }
    let order = cross_sign(left, right);
    Ok(if (left.1 < 0) == (right.1 < 0) { order } else { order.reverse() })
}

/// The sign of a·d − c·b, for any integers.
#[inline]
fn cross_sign((a, b): (i128, i128), (c, d): (i128, i128)) -> Ordering {
    let left = a.signum() as i8 * d.signum() as i8;
    let right = c.signum() as i8 * b.signum() as i8;
    if left != right || left == 0 {
        return left.cmp(&right);
    }
    let terms = [a, b, c, d].map(i128::unsigned_abs);
    let order = compare_leading_words(terms).unwrap_or_else(|| compare_expansions(terms));
    if left > 0 { order } else { order.reverse() }
}

/// Orders a/b and c/d, all positive, if the leading 62 bits of the terms suffice. This skips the
/// partial quotients that the two fractions share, about 30 of them after the filter has failed.
///
/// Each term is (w + f)·2ᵉ with 2⁶¹ ≤ w < 2⁶² and 0 ≤ f < 1. So a cross product is, at its own
/// scale, in [p, p + 2⁶³) with 2¹²² ≤ p, and below 2¹²⁴. Scales four times apart decide at once.
#[inline]
fn compare_leading_words(terms: [u128; 4]) -> Option<Ordering> {
    let product = |left: u128, right: u128| {
        let word = |term: u128| u128::from((term << term.leading_zeros() >> 66) as u64);
        (word(left) * word(right), left.leading_zeros() + right.leading_zeros())
    };
    let [a, b, c, d] = terms;
    let (left, left_zeros) = product(a, d);
    let (right, right_zeros) = product(c, b);
    if left_zeros.abs_diff(right_zeros) > 1 {
        return Some(right_zeros.cmp(&left_zeros));
    }
    let left = left << u32::from(left_zeros < right_zeros);
    let right = right << u32::from(right_zeros < left_zeros);
    (left.abs_diff(right) >> 64 != 0).then(|| left.cmp(&right))
}

/// Orders a/b and c/d, with b and d positive, by Euclid's steps on both at once.
///
/// Equal whole parts leave the remainders to decide, and a/b < c/d exactly when d/c < b/a. Two steps
/// halve every term, so within 130 they fit 64 bits, where one multiplication ends it.
fn compare_expansions([mut a, mut b, mut c, mut d]: [u128; 4]) -> Ordering {
    while (a | b | c | d) >> 64 != 0 {
        let (left, right) = (a / b, c / d);
        if left != right {
            return left.cmp(&right);
        }
        (a, c) = (a - left * b, c - right * d);
        if a == 0 || c == 0 {
            return a.cmp(&c);
        }
        (a, b, c, d) = (d, c, b, a);
    }
    (a * d).cmp(&(c * b))
}

/// The turn of three points with integer coordinates below 2¹²⁶.
#[inline]
fn orient2d_integers([a, b, c]: [[i128; 2]; 3]) -> Ordering {
    cross_sign((a[0] - c[0], b[0] - c[0]), (a[1] - c[1], b[1] - c[1]))
}

/// The turn of three points, as the order of Δx₁/Δx₂ and Δy₁/Δy₂.
///
/// Each axis is scaled to integers by its own power of two, which cancels in its ratio, so the
/// differences are exact at any scale. Gives up on what is not finite, and where the set bits of one
/// axis span more than 126 places.
#[inline(always)]
pub(super) fn orient2d(points: &[[f64; 2]; 3]) -> Option<Ordering> {
    let Some(([a, b, c], _)) = narrow_integers::<62, 2, 3>(points, Scale::EachAxis) else {
        return orient2d_wide(*points);
    };
    let product = |left: i64, right: i64| i128::from(left) * i128::from(right);
    Some(product(a[0] - c[0], b[1] - c[1]).cmp(&product(a[1] - c[1], b[0] - c[0])))
}

#[inline(never)]
fn orient2d_wide(points: [[f64; 2]; 3]) -> Option<Ordering> {
    wide_integers::<126, 2, 3>(&points, Scale::EachAxis).map(orient2d_integers)
}

/// The turn of three points whose coordinates are short fractions.
pub(super) fn orient2d_fractions(points: &[[Fraction; 2]; 3]) -> Option<Ordering> {
    cleared_fractions(points, Scale::EachAxis).map(orient2d_integers)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::number::power_of_two;
    use crate::tests::support::fractions::Fractions;
    use crate::tests::support::property::{Hard, holds};

    #[test]
    fn each_comparison_is_right_on_its_own() {
        fn property(Hard(Fractions((a, b), (c, d))): Hard<Fractions>) {
            let terms @ [a, b, c, d] = [a, b, c, d].map(|term| term.unsigned_abs().max(1));
            let (left, right) = (BigUint::from(a) * d, BigUint::from(c) * b);
            assert_eq!(compare_expansions(terms), left.cmp(&right));
            let gap = (&left).max(&right) - (&left).min(&right);
            // The leading words may give up only on fractions that agree to 56 bits.
            assert!(compare_leading_words(terms).map_or(gap << 56 < left, |order| order == left.cmp(&right)));
        }
        holds(10_000, property as fn(_));
        let long = 1 << 100;
        for terms in [
            [1, long, long, 1],
            [1, long, 1 << 60, long],
            [1 << 60, long, 1, long],
            [long, 1, long, 1 << 60],
            [long, 1 << 60, 1, 1 << 60],
            [1, 1 << 60, long, 1 << 60],
            [1 << 60, 1 << 60, 1, long],
            [1, long, 1 << 60, 1 << 60],
        ] {
            let [a, b, c, d] = terms.map(BigUint::from);
            assert_eq!(compare_expansions(terms), (a * d).cmp(&(c * b)));
        }
    }

    #[test]
    fn the_narrow_path_takes_62_places_at_any_ordinary_scale() {
        for scale in [-900, 0, 900].map(power_of_two) {
            let narrow = |last: f64| {
                narrow_integers::<62, 1, 3>(&[-1.75, last, 1.0].map(|x| [x * scale]), Scale::EachAxis)
                    .map(|found| found.0)
            };
            assert_eq!(narrow(power_of_two(-61)), Some([[-7 << 59], [1], [1 << 61]]));
            assert_eq!(narrow(power_of_two(-62)), None);
        }
    }
}
