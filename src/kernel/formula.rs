//! Each formula, written once for every kind of arithmetic.

use crate::arithmetic::{Ring, cross, minor};

/// A polynomial in `D`-dimensional points: a function of their offsets from the last point.
pub(crate) trait Formula<const D: usize> {
    const DEGREE: i32;
    /// Whether it is a determinant with a row for each point. It then changes sign when two points change places,
    /// and is zero if all share a coordinate.
    const IS_DETERMINANT: bool = true;

    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; D]) -> R;
}

pub(crate) struct Orient2d;
pub(crate) struct Orient3d;
pub(crate) struct Incircle;
pub(crate) struct Insphere;
/// |p − origin|² − |q − origin|², for the points origin, p and q.
pub(crate) struct Distances;
/// [`Incircle`] on points (x, y, weight), with each squared length less its weight.
pub(crate) struct Weighted;
/// [`Weighted`] with a fourth coordinate whose offsets are 1. Multiplying the weights by it makes every term
/// of degree four, so that all coordinates may be scaled alike.
pub(crate) struct HomogeneousWeighted;

impl Formula<2> for Orient2d {
    const DEGREE: i32 = 2;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 2]) -> R {
        minor(&offset(0), &offset(1), 0, 1)
    }
}

impl Formula<3> for Orient3d {
    const DEGREE: i32 = 3;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 3]) -> R {
        let (a, b, c) = (offset(0), offset(1), offset(2));
        dot(&a, &cross(&b, &c))
    }
}

impl Formula<2> for Incircle {
    const DEGREE: i32 = 4;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 2]) -> R {
        let (a, b, c) = (offset(0), offset(1), offset(2));
        lifted([&a, &b, &c], [square(&a), square(&b), square(&c)])
    }
}

impl Formula<3> for Weighted {
    const DEGREE: i32 = 4;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 3]) -> R {
        let (a, b, c) = (offset(0), offset(1), offset(2));
        lifted([&a, &b, &c], [square(&a).minus(&a[2]), square(&b).minus(&b[2]), square(&c).minus(&c[2])])
    }
}

impl Formula<4> for HomogeneousWeighted {
    const DEGREE: i32 = 4;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 4]) -> R {
        Weighted::evaluate(|point| {
            let [x, y, weight, unit] = offset(point);
            [x, y, weight.times(&unit)]
        })
    }
}

/// A sum of two or three products. It has no loop, so that the lengths of `Graded` integers stay constants.
#[inline(always)]
fn dot<R: Ring>(left: &[R], right: &[R]) -> R {
    let sum = left[0].times(&right[0]).plus(&left[1].times(&right[1]));
    if left.len() == 2 { sum } else { sum.plus(&left[2].times(&right[2])) }
}

/// The squared length in the plane of the first two coordinates.
#[inline(always)]
pub(crate) fn square<R: Ring>(offset: &[R]) -> R {
    dot(&offset[..2], &offset[..2])
}

/// The determinant of three offsets in the plane, each lifted to a height.
#[inline(always)]
fn lifted<R: Ring>([a, b, c]: [&[R]; 3], heights: [R; 3]) -> R {
    dot(&heights, &[minor(b, c, 0, 1), minor(c, a, 0, 1), minor(a, b, 0, 1)])
}

impl<const D: usize> Formula<D> for Distances {
    const DEGREE: i32 = 2;
    const IS_DETERMINANT: bool = false;

    /// With q at zero, the difference is p·(p − 2·origin).
    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; D]) -> R {
        let origin = offset(0);
        let p = offset(1);
        dot(&p, &core::array::from_fn::<R, D, _>(|axis| p[axis].minus(&origin[axis]).minus(&origin[axis])))
    }
}

impl Formula<3> for Insphere {
    const DEGREE: i32 = 5;

    #[inline(always)]
    fn evaluate<R: Ring>(offset: impl Fn(usize) -> [R; 3]) -> R {
        let (a, b, c, d) = (offset(0), offset(1), offset(2), offset(3));
        let ab = minor(&a, &b, 0, 1);
        let bc = minor(&b, &c, 0, 1);
        let cd = minor(&c, &d, 0, 1);
        let da = minor(&d, &a, 0, 1);
        let ac = minor(&a, &c, 0, 1);
        let bd = minor(&b, &d, 0, 1);
        let abc = a[2].times(&bc).minus(&b[2].times(&ac)).plus(&c[2].times(&ab));
        let bcd = b[2].times(&cd).minus(&c[2].times(&bd)).plus(&d[2].times(&bc));
        let cda = c[2].times(&da).plus(&d[2].times(&ac)).plus(&a[2].times(&cd));
        let dab = d[2].times(&ab).plus(&a[2].times(&bd)).plus(&b[2].times(&da));
        let first = dot(&d, &d).times(&abc).minus(&dot(&c, &c).times(&dab));
        let second = dot(&b, &b).times(&cda).minus(&dot(&a, &a).times(&bcd));
        first.plus(&second)
    }
}
