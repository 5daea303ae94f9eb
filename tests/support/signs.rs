//! A quick oracle for the predicates, in plain integers. Nothing here comes from the library.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;

use super::plane::from_rationals;

/// What is asked of some points.
#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    /// The sign of the determinant with rows (p, 1), or (p, |p|², 1) when there is one more point.
    Determinant,
    /// The order of the distances of the second and the third point from the first.
    Distances,
    /// The sign of the determinant with rows (x, y, x² + y² − weight, 1), for points (x, y, weight).
    Weighted,
}

impl Question {
    /// `dyadic` gives each coordinate as an integer times 2 to an exponent.
    pub fn of_dyadics(self, points: &[Vec<f64>], dyadic: &dyn Fn(f64) -> (i64, i32)) -> Ordering {
        let count = points.len();
        let dimension = points[0].len();
        // Only weights need the 1, and it would lengthen the integers at other scales.
        let mut numbers = [(i64::from(self == Self::Weighted), 0); 16];
        for index in 0..count * dimension {
            numbers[index] = dyadic(points[index / dimension][index % dimension]);
        }
        let mut lowest = 2000;
        let mut highest = -2000;
        for &(integer, exponent) in numbers.iter().filter(|number| number.0 != 0) {
            lowest = lowest.min(exponent);
            highest = highest.max(exponent + 64 - integer.unsigned_abs().leading_zeros() as i32);
        }
        let places = |index: usize| if numbers[index].0 == 0 { 0 } else { numbers[index].1.abs_diff(lowest) };
        if highest - lowest <= Short::LONGEST {
            self.of_integers(count, dimension, &|index| Short::new(numbers[index].0, places(index)))
        } else {
            self.of_integers(count, dimension, &|index| BigInt::from(numbers[index].0) << places(index))
        }
    }

    pub fn of_rationals(self, coordinates: impl Iterator<Item = BigRational>, dimension: usize) -> Ordering {
        let (mut integers, one) = from_rationals(coordinates);
        let count = integers.len() / dimension;
        integers.push(one);
        self.of_integers(count, dimension, &|index| integers[index].clone())
    }

    /// `integer` gives each coordinate in turn, and then the number 1, all at one scale.
    ///
    /// With the first row taken from the others, a column of ones has one entry left. Its minor is expanded
    /// along the first two rows.
    fn of_integers<N: Integer>(
        self,
        count: usize,
        dimension: usize,
        integer: &dyn Fn(usize) -> N,
    ) -> Ordering {
        let mut rows = [const { [N::ZERO; 4] }; 4];
        for axis in 0..dimension {
            let first = integer(axis);
            for point in 1..count {
                let row = &mut rows[point - 1];
                let offset = integer(point * dimension + axis).minus(&first);
                if self == Self::Weighted && axis == 2 {
                    row[2] = row[2].minus(&offset.times(&integer(count * dimension)));
                    continue;
                }
                // The squared length goes into the last column, if there is a column for it.
                match self {
                    Self::Determinant if count == dimension + 1 => {}
                    Self::Distances => row[3] = row[3].plus(&offset.times(&offset)),
                    _ => row[count - 2] = row[count - 2].plus(&offset.times(&offset)),
                }
                row[axis] = offset;
            }
        }
        let minor = |row: usize, left: usize, right: usize| {
            rows[row][left].times(&rows[row + 1][right]).minus(&rows[row][right].times(&rows[row + 1][left]))
        };
        let mut sum = N::ZERO;
        match (self, count) {
            (Self::Distances, _) => sum = rows[0][3].minus(&rows[1][3]),
            (_, 3) => sum = minor(0, 0, 1),
            (_, 4) => {
                for &[a, b, c] in &[[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
                    sum = sum.minus(&minor(0, a, b).times(&rows[2][c]));
                }
            }
            _ => {
                for &[a, b, c, d] in
                    &[[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]]
                {
                    sum = sum.plus(&minor(0, a, b).times(&minor(2, c, d)));
                }
            }
        }
        sum.sign()
    }
}

/// A finite float as an integer, odd unless it is zero, and the exponent of a power of two.
pub fn dyadic(float: f64) -> (i64, i32) {
    let (mantissa, exponent, sign) = float.integer_decode();
    let zeros = mantissa.trailing_zeros() % 64;
    ((mantissa >> zeros) as i64 * i64::from(sign), i32::from(exponent) + zeros as i32)
}

trait Integer {
    const ZERO: Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn sign(&self) -> Ordering;
}

impl Integer for BigInt {
    const ZERO: Self = Self::ZERO;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn sign(&self) -> Ordering {
        self.cmp(&Self::ZERO)
    }
}

const DIGITS: usize = 12;

/// An integer modulo 2⁷⁶⁸, which gives a fuzzer far fewer branches to track than a `BigInt` does.
struct Short([u64; DIGITS]);

impl Short {
    /// Coordinates of this many bits have offsets below 2¹⁵¹. The largest result has 72 products of five
    /// offsets, so it is below 2⁷⁶², and its top bit is its sign.
    const LONGEST: i32 = 150;

    /// `integer` times 2 to the power `places`.
    fn new(integer: i64, places: u32) -> Self {
        let mut columns = [0; DIGITS];
        columns[places as usize / 64] = i128::from(integer) << (places % 64);
        Self::carried(|place| columns[place])
    }

    /// The sum of some columns, each worth 2⁶⁴ times the one before.
    fn carried(column: impl Fn(usize) -> i128) -> Self {
        let mut digits = [0; DIGITS];
        let mut sum = 0_i128;
        for (place, digit) in digits.iter_mut().enumerate() {
            sum = (sum >> 64).wrapping_add(column(place));
            *digit = sum as u64;
        }
        Self(digits)
    }
}

impl Integer for Short {
    const ZERO: Self = Self([0; DIGITS]);

    fn plus(&self, other: &Self) -> Self {
        Self::carried(|place| i128::from(self.0[place]) + i128::from(other.0[place]))
    }

    fn minus(&self, other: &Self) -> Self {
        Self::carried(|place| i128::from(self.0[place]) - i128::from(other.0[place]))
    }

    /// A column sums fewer than 2⁵ halves of products, each below 2⁶⁴, so nothing wraps.
    fn times(&self, other: &Self) -> Self {
        let mut columns = [0_i128; DIGITS + 1];
        for left in 0..DIGITS {
            for right in 0..DIGITS - left {
                let product = u128::from(self.0[left]) * u128::from(other.0[right]);
                columns[left + right] = columns[left + right].wrapping_add((product as u64).into());
                columns[left + right + 1] = columns[left + right + 1].wrapping_add((product >> 64) as i128);
            }
        }
        Self::carried(|place| columns[place])
    }

    fn sign(&self) -> Ordering {
        (self.0[DIGITS - 1] as i64).cmp(&0).then(self.0.iter().fold(0, |any, digit| any | digit).cmp(&0))
    }
}
