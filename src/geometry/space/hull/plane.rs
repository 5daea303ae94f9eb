//! The plane through three sites, in any arithmetic.

use core::array::from_fn;

use crate::arithmetic::{Filtered, Lanes, Ring, array_of, cross, dot, minor, offset};

/// Points have 3 coordinates, and their plane passes through `origin`.
///
/// A half-space a·x + c ≤ 0 is the vector (a, c), which has 4. Three such span a hyperplane through zero, and
/// its normal is the point that their planes share, in homogeneous coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Plane<R, const D: usize> {
    origin: [R; 3],
    pub(crate) normal: [R; D],
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn first_three<R: Clone, const D: usize>(site: &[R; D]) -> [R; 3] {
    [site[0].clone(), site[1].clone(), site[2].clone()]
}

impl<R: Ring, const D: usize> Plane<R, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn through([a, b, c]: &[[R; D]; 3]) -> Self {
        let origin = first_three(a);
        if D == 3 {
            let edges = [offset(&first_three(b), &origin), offset(&first_three(c), &origin)];
            return Self::spanned(origin, &edges[0], &edges[1]);
        }
        let [xy, xz, xw] = [minor(a, b, 0, 1), minor(a, b, 0, 2), minor(a, b, 0, 3)];
        let [yz, yw, zw] = [minor(a, b, 1, 2), minor(a, b, 1, 3), minor(a, b, 2, 3)];
        let (x, y, z, w) = (&c[0], &c[1], &c[2], &c[D - 1]);
        let cofactors = [
            z.times(&yw).minus(&y.times(&zw)).minus(&w.times(&yz)),
            x.times(&zw).minus(&z.times(&xw)).plus(&w.times(&xz)),
            y.times(&xw).minus(&x.times(&yw)).minus(&w.times(&xy)),
            x.times(&yz).minus(&y.times(&xz)).plus(&z.times(&xy)),
        ];
        Self {
            origin,
            normal: from_fn(
                #[inline(always)]
                |axis| cofactors[axis].clone(),
            ),
        }
    }

    /// For points: the plane of the first, and of those that these offsets lead to from there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn spanned(origin: [R; 3], second: &[R; 3], third: &[R; 3]) -> Self {
        let normal = cross(second, third);
        let normal = from_fn(
            #[inline(always)]
            |axis| normal[axis].clone(),
        );
        Self { origin, normal }
    }

    /// For points: the height of the one at this offset from the first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rise(&self, offset: &[R; 3]) -> R {
        dot(&first_three(&self.normal), offset)
    }

    /// The height of the last site over the plane of the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn height_of_last([corners @ .., site]: &[[R; D]; 4]) -> R {
        Self::through(corners).height(site)
    }

    /// Positive if the site is *above*: for points, on the side from which the three turn counter-clockwise.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn height(&self, site: &[R; D]) -> R {
        if D == 3 {
            return self.rise(&offset(&first_three(site), &self.origin));
        }
        dot(&self.normal, site)
    }
}

impl<const D: usize> Plane<Filtered, D> {
    /// The plane in every lane. Its corners must have been read as those of `like` were.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn splat<V: Lanes>(&self, like: &Plane<Filtered<V>, D>) -> Plane<Filtered<V>, D> {
        Plane {
            origin: array_of(
                #[inline(always)]
                |axis| self.origin[axis].splat_counted(like.origin[axis]),
            ),
            normal: array_of(
                #[inline(always)]
                |axis| self.normal[axis].splat_counted(like.normal[axis]),
            ),
        }
    }
}
