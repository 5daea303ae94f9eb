//! Each determinant, written once for every kind of arithmetic.

use crate::arithmetic::{Ring, dot, minor};

/// A polynomial in `D`-dimensional points: a determinant of their offsets from the last point.
pub(crate) trait Formula<const D: usize> {
    const DEGREE: i32;
    /// The count of `filter::Estimate` for the result, when each offset counts one.
    const ROUNDINGS: u32;

    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; D]) -> R;
}

pub(crate) struct Orient2d;
pub(crate) struct Orient3d;
pub(crate) struct Incircle;
pub(crate) struct Insphere;

impl Formula<2> for Orient2d {
    const DEGREE: i32 = 2;
    /// A product of offsets counts 1 + 1 + 1, and a minor 4.
    const ROUNDINGS: u32 = 4;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 2]) -> R {
        minor(&offset(0), &offset(1), 0, 1)
    }
}

impl Formula<3> for Orient3d {
    const DEGREE: i32 = 3;
    /// A minor times an offset counts 4 + 1 + 1; two additions follow.
    const ROUNDINGS: u32 = 8;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 3]) -> R {
        let (a, b, c) = (offset(0), offset(1), offset(2));
        let minors = [minor(&b, &c, 1, 2), minor(&b, &c, 2, 0), minor(&b, &c, 0, 1)];
        dot(&a, &minors)
    }
}

impl Formula<2> for Incircle {
    const DEGREE: i32 = 4;
    /// A minor times a squared length counts 4 + 4 + 1; two additions follow.
    const ROUNDINGS: u32 = 11;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 2]) -> R {
        let (a, b, c) = (offset(0), offset(1), offset(2));
        let minors = [minor(&b, &c, 0, 1), minor(&c, &a, 0, 1), minor(&a, &b, 0, 1)];
        dot(&[dot(&a, &a), dot(&b, &b), dot(&c, &c)], &minors)
    }
}

impl Formula<3> for Insphere {
    const DEGREE: i32 = 5;
    /// A 3 × 3 determinant times a squared length counts 8 + 5 + 1; two levels of additions follow.
    const ROUNDINGS: u32 = 16;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 3]) -> R {
        let (a, b, c, d) = (offset(0), offset(1), offset(2), offset(3));
        let (ab, bc, cd) = (minor(&a, &b, 0, 1), minor(&b, &c, 0, 1), minor(&c, &d, 0, 1));
        let (da, ac, bd) = (minor(&d, &a, 0, 1), minor(&a, &c, 0, 1), minor(&b, &d, 0, 1));
        let abc = a[2].times(&bc).minus(&b[2].times(&ac)).plus(&c[2].times(&ab));
        let bcd = b[2].times(&cd).minus(&c[2].times(&bd)).plus(&d[2].times(&bc));
        let cda = c[2].times(&da).plus(&d[2].times(&ac)).plus(&a[2].times(&cd));
        let dab = d[2].times(&ab).plus(&a[2].times(&bd)).plus(&b[2].times(&da));
        let first = dot(&d, &d).times(&abc).minus(&dot(&c, &c).times(&dab));
        let second = dot(&b, &b).times(&cda).minus(&dot(&a, &a).times(&bcd));
        first.plus(&second)
    }
}
