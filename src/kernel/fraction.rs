//! The middle tier in 2D: comparing two fractions by their continued fractions.

use core::cmp::Ordering;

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
    let (left, right) = (a.signum() as i8 * d.signum() as i8, c.signum() as i8 * b.signum() as i8);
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
    let ((left, left_zeros), (right, right_zeros)) = (product(a, d), product(c, b));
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

/// The turn of three points with integer coordinates below 2¹²⁶, given axis by axis.
#[inline]
pub(super) fn orient2d_integers(x: [i128; 3], y: [i128; 3]) -> Ordering {
    cross_sign((x[0] - x[2], x[1] - x[2]), (y[0] - y[2], y[1] - y[2]))
}

/// The turn of three points, as the order of Δx₁/Δx₂ and Δy₁/Δy₂.
///
/// Each axis is scaled to integers by its own power of two, which cancels in its ratio, so the
/// differences are exact at any scale. Gives up on what is not finite, and where the set bits of one
/// axis span more than 126 places.
#[inline]
pub(super) fn orient2d([a, b, c]: &[[f64; 2]; 3]) -> Option<Ordering> {
    let (x, y) = (Axis::new([a[0], b[0], c[0]]), Axis::new([a[1], b[1], c[1]]));
    if x.top == 0x7ff || y.top == 0x7ff {
        return None;
    }
    if let (Some(x), Some(y)) = (x.narrow(), y.narrow()) {
        let product = |left: i64, right: i64| i128::from(left) * i128::from(right);
        return Some(product(x[0] - x[2], y[1] - y[2]).cmp(&product(y[0] - y[2], x[1] - x[2])));
    }
    Some(orient2d_integers(x.wide()?, y.wide()?))
}

/// Three coordinates, each `mantissa · 2^exponent` up to a common factor.
struct Axis {
    mantissas: [i64; 3],
    exponents: [u32; 3],
    top: u32,
}

/// Aligns an axis in an integer type, with the largest number just under the two top bits.
macro_rules! aligned {
    ($name:ident, $integer:ty) => {
        #[inline(always)]
        fn $name(&self) -> Option<[$integer; 3]> {
            let mut aligned = [0; 3];
            let mut exact = true;
            for index in 0..3 {
                let raised = <$integer>::from(self.mantissas[index]) << (<$integer>::BITS - 55);
                let shift = (self.top - self.exponents[index]).min(<$integer>::BITS - 1);
                aligned[index] = raised >> shift;
                exact &= aligned[index] << shift == raised;
            }
            exact.then_some(aligned)
        }
    };
}

impl Axis {
    #[inline(always)]
    fn new(coordinates: [f64; 3]) -> Self {
        let (mut mantissas, mut exponents) = ([0; 3], [0; 3]);
        for index in 0..3 {
            let bits = coordinates[index].to_bits();
            let exponent = ((bits >> 52) as u32 & 0x7ff).max(1);
            // Taking all but one off the exponent field leaves the hidden bit of a normal number.
            let magnitude = ((bits << 1 >> 1) - (u64::from(exponent - 1) << 52)) as i64;
            let sign = bits as i64 >> 63;
            (mantissas[index], exponents[index]) = ((magnitude ^ sign) - sign, exponent);
        }
        Self { mantissas, exponents, top: exponents[0].max(exponents[1]).max(exponents[2]) }
    }

    aligned!(narrow, i64);
    aligned!(wide, i128);
}
