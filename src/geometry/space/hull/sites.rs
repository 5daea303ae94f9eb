//! The sites of a hull, and the exact signs that are asked of them.

use core::cmp::Ordering;

use super::plane::Plane;
use crate::arithmetic::{Certified, Exact, Filtered, array_of, minor};
use crate::exact_sign;
use crate::geometry::cloud::{Cloud, Indices, certified_point};
use crate::geometry::space::across;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::{decide, decide_finite};
use crate::number::{Numbers, Values};

/// Finite points in space if `D` is 3, and finite half-spaces if it is 4.
pub(crate) struct Sites<'a, const D: usize> {
    pub(crate) cloud: &'a dyn Cloud,
    /// Whether every site equals its floats.
    pub(crate) are_exact: bool,
}

/// A site's floats, and its index among the sites.
#[derive(Clone, Copy)]
pub(crate) struct Site<const D: usize> {
    pub(super) floats: [f64; D],
    pub(super) index: u32,
}

impl<const D: usize> Sites<'_, D> {
    pub(crate) fn site(&self, index: usize) -> Site<D> {
        let mut floats = [0.0; D];
        self.cloud.approximate(Indices::Run { start: index, len: 1 }, &mut floats);
        Site { floats, index: index as u32 }
    }

    #[inline]
    pub(super) fn plane(&self, corners: [&Site<D>; 3]) -> Plane<Filtered, D> {
        // In each branch the counts of roundings are constants.
        if self.are_exact { plane(corners, Filtered::exact) } else { plane(corners, Filtered::approximate) }
    }

    /// Whether a site is above the plane of three others, if floats can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn filtered_side(&self, corners: [&Site<D>; 3], site: &Site<D>) -> Option<Ordering> {
        if self.are_exact {
            return plane(corners, Filtered::exact)
                .height(&array_of(|axis| Filtered::exact(site.floats[axis])))
                .sign();
        }
        self.plane(corners).height(&site.floats.map(Filtered::approximate)).sign()
    }

    /// Whether a site is above the plane of three others.
    #[inline]
    pub(crate) fn side(&self, corners: [&Site<D>; 3], site: &Site<D>) -> Ordering {
        self.filtered_side(corners, site).unwrap_or_else(|| self.exact_side(corners, site))
    }

    #[inline(never)]
    pub(super) fn exact_side(&self, [a, b, c]: [&Site<D>; 3], site: &Site<D>) -> Ordering {
        if !self.are_exact {
            let numbers = self.numbers([b, a, c, site]);
            if D == 3 {
                return decide_finite::<Orient3d, 3, 4>(numbers.view());
            }
            let [b, a, c, site] =
                core::array::from_fn(|site| certified_point::<Exact, D>(numbers.view(), D, site));
            return Plane::through(&[a, b, c]).height(&site).sign();
        }
        if D == 4 {
            let (corners, site) = ([a.floats, b.floats, c.floats], site.floats);
            let sign = exact_sign!(corners, site => Plane::through(&corners).height(&site));
            return sign.map_or(Ordering::Equal, Ordering::from);
        }
        let points = [b, a, c, site].map(|site| array_of(|axis| site.floats[axis]));
        // Floors and walls are the commonest ties.
        if (0..3).any(|axis| points.iter().all(|point| point[axis] == points[0][axis])) {
            return Ordering::Equal;
        }
        decide::<Orient3d, f64, 3, 4>(&points).map_or(Ordering::Equal, |(sign, _)| sign)
    }

    /// Whether two sites are one point, or one half-space.
    #[inline]
    pub(super) fn coincide(&self, left: &Site<D>, right: &Site<D>) -> bool {
        if self.are_exact && left.floats == right.floats {
            return true;
        }
        if D == 3 {
            return !self.are_exact && self.cloud.compare(left.index as usize, right.index as usize).is_eq();
        }
        self.are_proportional(left, right)
    }

    /// Half-spaces with an inner point in common are never opposite, so the factor is positive.
    fn are_proportional(&self, left: &Site<D>, right: &Site<D>) -> bool {
        let mut pairs = (0..D).flat_map(|second| (0..second).map(move |first| (first, second)));
        let rough = [left, right].map(|site| site.floats.map(Filtered::approximate));
        if pairs.clone().any(|(first, second)| minor(&rough[0], &rough[1], first, second).sign().is_some()) {
            return false;
        }
        let numbers = self.numbers([left, right]);
        let exact = [0, 1].map(|site| certified_point::<Exact, D>(numbers.view(), D, site));
        pairs.all(|(first, second)| minor(&exact[0], &exact[1], first, second).is_zero())
    }

    fn numbers<const C: usize>(&self, sites: [&Site<D>; C]) -> Numbers {
        self.cloud.numbers(&sites.map(|site| site.index as usize)).unwrap_or_default()
    }
}

impl Sites<'_, 3> {
    /// An axis along which three points are not seen in line, unless they are collinear.
    pub(crate) fn view_of(&self, points: [&Site<3>; 3]) -> Option<usize> {
        (0..3).find(|&axis| {
            let seen = points.map(|point| across(axis).map(|other| point.floats[other]));
            if self.are_exact {
                return decide_finite::<Orient2d, 2, 3>(Values::F64(seen.as_flattened())).is_ne();
            }
            let all = self.numbers(points);
            let mut seen = Numbers::default();
            for index in (0..3).flat_map(|point| across(axis).map(|other| 3 * point + other)) {
                seen.push_from(all.view(), index, false);
            }
            decide_finite::<Orient2d, 2, 3>(seen.view()).is_ne()
        })
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plane<const D: usize>(corners: [&Site<D>; 3], input: impl Fn(f64) -> Filtered) -> Plane<Filtered, D> {
    Plane::through(&array_of(
        #[inline(always)]
        |corner| {
            array_of(
                #[inline(always)]
                |axis| input(corners[corner].floats[axis]),
            )
        },
    ))
}
