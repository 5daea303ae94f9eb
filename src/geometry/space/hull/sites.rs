//! The sites of a hull, and the exact signs that are asked of them.

use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use core::cmp::Ordering;

use super::plane::Plane;
use crate::arithmetic::{Filtered, Parts, array_of, minor, sign_beyond};
use crate::geometry::cloud::{Cloud, Indices};
use crate::geometry::exact::signs::{self, between};
use crate::geometry::space::across;
use crate::kernel::Tier;
use crate::kernel::formula::{Orient2d, Orient3d};
use crate::kernel::ladder::{decide, decide_finite, decide_listed};
use crate::kernel::open::{Listed, certain, found, own_sign};
use crate::number::{Numbers, Values};

/// Finite points in space if `D` is 3, and finite half-spaces if it is 4.
pub(crate) struct Sites<'a, const D: usize> {
    pub(crate) cloud: &'a dyn Cloud,
    /// Whether every site equals its floats.
    pub(crate) are_exact: bool,
    len: usize,
    /// Points that floats do not hold, at twice the precision. Their offsets are then known as well as those of
    /// floats are, however far they are from the origin. They are read once the slow steps have cost about as much.
    parts: OnceCell<Vec<[Parts; 3]>>,
    /// What the signs that the filter left open have cost, in steps of the hull.
    pub(super) slow_steps: Cell<usize>,
}

/// About how many signs of the filter take as long as one of this tier.
fn steps_of(tier: Tier) -> usize {
    match tier {
        Tier::Filter => 1,
        Tier::ContinuedFraction | Tier::FixedWidth => 4,
        Tier::Expansion => 16,
        Tier::BigRational => 128,
    }
}

/// A site's floats, and its index among the sites.
#[derive(Clone, Copy)]
pub(crate) struct Site<const D: usize> {
    pub(super) floats: [f64; D],
    pub(super) index: u32,
}

impl<'a, const D: usize> Sites<'a, D> {
    pub(crate) fn new(cloud: &'a dyn Cloud, len: usize, are_exact: bool) -> Self {
        Self { cloud, are_exact, len, parts: OnceCell::new(), slow_steps: Cell::new(0) }
    }

    #[inline]
    pub(super) fn parts(&self) -> Option<&[[Parts; 3]]> {
        self.parts.get().map(Vec::as_slice)
    }

    pub(crate) fn site(&self, index: usize) -> Site<D> {
        let mut floats = [0.0; D];
        if let Some(parts) = self.parts() {
            floats = array_of(|axis| parts[index][axis].high);
        } else {
            self.cloud.approximate(Indices::Run { start: index, len: 1 }, &mut floats);
        }
        Site { floats, index: index as u32 }
    }

    #[inline]
    pub(super) fn plane(&self, corners: [&Site<D>; 3]) -> Plane<Filtered, D> {
        // In each branch the counts of roundings are constants.
        if self.are_exact { plane(corners, Filtered::exact) } else { self.inexact_plane(corners) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inexact_plane(&self, corners: [&Site<D>; 3]) -> Plane<Filtered, D> {
        let Some(parts) = self.parts() else { return plane(corners, Filtered::approximate) };
        let [start, second, third] = corners.map(|corner| &parts[corner.index as usize]);
        let origin = array_of(|axis| Filtered::approximate(start[axis].high));
        Plane::spanned(origin, &between(start, second), &between(start, third))
    }

    /// How far a site is above the plane of three others, in floats, and the bound on its error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn height(&self, corners: [&Site<D>; 3], site: &Site<D>) -> (f64, f64) {
        if self.are_exact {
            let site = array_of(|axis| Filtered::exact(site.floats[axis]));
            return plane(corners, Filtered::exact).height(&site).bounded();
        }
        self.inexact_height(corners, site)
    }

    #[inline(never)]
    fn inexact_height(&self, corners: [&Site<D>; 3], site: &Site<D>) -> (f64, f64) {
        let Some(parts) = self.parts() else {
            let site = site.floats.map(Filtered::approximate);
            return plane(corners, Filtered::approximate).height(&site).bounded();
        };
        let offset = between(&parts[corners[0].index as usize], &parts[site.index as usize]);
        self.inexact_plane(corners).rise(&offset).bounded()
    }

    /// Whether a site is above the plane of three others, if floats can tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn filtered_side(&self, corners: [&Site<D>; 3], site: &Site<D>) -> Option<Ordering> {
        let (height, bound) = self.height(corners, site);
        sign_beyond(height, bound)
    }

    /// Whether a site is above the plane of three others.
    #[inline]
    pub(crate) fn side(&self, corners: [&Site<D>; 3], site: &Site<D>) -> Ordering {
        self.filtered_side(corners, site).unwrap_or_else(|| self.exact_side(corners, site))
    }

    #[inline(never)]
    pub(super) fn exact_side(&self, [a, b, c]: [&Site<D>; 3], site: &Site<D>) -> Ordering {
        let (side, tier) = match (D, self.are_exact) {
            (3, true) => found(decide::<Orient3d, f64, 3, 4>(
                &[b, a, c, site].map(|site| array_of(|axis| site.floats[axis])),
            )),
            (3, false) => match self.cloud.operands([b, a, c, site].map(|site| site.index as usize)) {
                Some(points) => found(signs::orient3d(&points)),
                None => found(decide_listed::<Orient3d, 3, 4>(self.numbers([b, a, c, site]).view())),
            },
            (_, true) => {
                let rows = [a.floats, b.floats, c.floats, site.floats];
                found(own_sign!(rows => Plane::height_of_last(&rows)))
            }
            (_, false) => {
                let rows = Listed::<D, 4>(self.numbers([a, b, c, site]));
                found(own_sign!(rows => Plane::height_of_last(&rows)))
            }
        };
        self.slow_steps.set(self.slow_steps.get().saturating_add(steps_of(tier)));
        if D == 3 && !self.are_exact && self.slow_steps.get() > self.len {
            self.parts.get_or_init(|| (0..self.len).map(|index| self.cloud.precise(index)).collect());
        }
        side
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
        let rows = Listed::<D, 2>(self.numbers([left, right]));
        pairs.all(|(first, second)| {
            certain(own_sign!(rows => minor(&rows[0], &rows[1], first, second))).is_eq()
        })
    }

    fn numbers<const C: usize>(&self, sites: [&Site<D>; C]) -> Numbers {
        self.cloud.finite_numbers(&sites.map(|site| site.index as usize))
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
            if let Some(points) = self.cloud.operands(points.map(|point| point.index as usize)) {
                return signs::turn(&points, across(axis)).is_ne();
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
