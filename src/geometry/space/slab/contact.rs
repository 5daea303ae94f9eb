//! Two parallel planes that touch a hull, and exact comparisons of such pairs.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::arithmetic::{Certified, Exact, Filtered, Ring, array_of, certify, cross, dot, longest, offset};
use crate::geometry::cloud::certified_point;
use crate::kernel::open::{Listed, certain, own_sign};
use crate::number::{Numbers, Values};

/// Corners [a, b, c, d, e] for the planes through a and through e that are parallel to b − a and to d − c.
pub(super) type Contact<T = u32> = [T; 5];

/// The normal of a contact's planes, and their distance times its length.
#[inline]
pub(super) fn normal_and_gap<R: Ring>([a, b, c, d, e]: &Contact<[R; 3]>) -> ([R; 3], R) {
    let normal = cross(&offset(b, a), &offset(d, c));
    let gap = dot(&normal, &offset(e, a));
    (normal, gap)
}

/// The square of the distance, as a quotient.
pub(super) fn width_squared<R: Ring>(corners: &Contact<[R; 3]>) -> [R; 2] {
    let (normal, gap) = normal_and_gap(corners);
    [gap.times(&gap), dot(&normal, &normal)]
}

fn excess<R: Ring>([above, below]: &[R; 2], [other_above, other_below]: &[R; 2]) -> R {
    above.times(other_below).minus(&other_above.times(below))
}

/// The multiple of a normal whose last coordinate that is not zero is positive, and the size of its longest one.
pub(super) fn upwards(normal: [Exact; 3]) -> ([Exact; 3], Exact) {
    let is_down =
        normal.iter().rfind(|coordinate| !coordinate.is_zero()).is_some_and(|last| last.sign().is_lt());
    let size = longest(&normal);
    (if is_down { normal.each_ref().map(Exact::negated) } else { normal }, size)
}

/// The determinant of three offsets, each from a corner to the next.
#[inline]
fn volume<R: Ring>([a, b, c, d, e, f]: &[[R; 3]; 6]) -> R {
    dot(&cross(&offset(b, a), &offset(d, c)), &offset(f, e))
}

/// The corners of a hull.
pub(super) struct Corners<'a> {
    coordinates: Values<'a>,
    floats: Vec<[f64; 3]>,
    are_floats: bool,
}

impl<'a> Corners<'a> {
    pub(super) fn new(coordinates: Values<'a>) -> Self {
        let mut floats = vec![[0.0; 3]; coordinates.len() / 3];
        let are_floats = coordinates.approximate_into(0, floats.as_flattened_mut());
        Self { coordinates, floats, are_floats }
    }

    pub(super) fn numbers(&self, corners: &[u32]) -> Numbers {
        let mut numbers = Numbers::default();
        corners.iter().for_each(|&corner| numbers.extend(self.coordinates.part(3 * corner as usize, 3)));
        numbers
    }

    fn certified<R: Certified>(&self, contact: Contact) -> Contact<[R; 3]> {
        contact.map(|corner| certified_point(self.coordinates, 3, corner as usize))
    }

    /// The sign of the determinant of three offsets, each from a corner to the next.
    pub(super) fn turn(&self, ends: [u32; 6]) -> Ordering {
        let corners = ends.map(|corner| self.floats[corner as usize]);
        if self.are_floats {
            return certain(own_sign!(corners => volume(&corners)));
        }
        volume(&corners.map(|corner| corner.map(Filtered::approximate))).sign().unwrap_or_else(|| {
            let corners = Listed::<3, 6>(self.numbers(&ends));
            certain(own_sign!(corners => volume(&corners)))
        })
    }

    /// [`width_squared`], for the filter.
    pub(super) fn estimate(&self, contact: Contact) -> [Filtered; 2] {
        let floats = |place: usize| self.floats[contact[place] as usize];
        let (normal, gap) = if self.are_floats {
            normal_and_gap(&array_of(|place| floats(place).map(Filtered::exact)))
        } else {
            normal_and_gap(&array_of(|place| floats(place).map(Filtered::approximate)))
        };
        // A thin slab's gap is far smaller than its terms, and its square would keep their magnitude.
        let tightened = |number: Filtered| Filtered::within(number.value(), number.bound());
        let (normal, gap) = (normal.map(tightened), tightened(gap));
        [gap.times(&gap), dot(&normal, &normal)]
    }

    /// Compares the widths of two contacts, of which the second comes with its estimate.
    pub(super) fn compare(&self, contact: Contact, (other, estimate): &(Contact, [Filtered; 2])) -> Ordering {
        if contact == *other {
            return Ordering::Equal;
        }
        excess(&self.estimate(contact), estimate).sign().unwrap_or_else(|| {
            certify!(R => excess(&width_squared(&self.certified::<R>(contact)), &width_squared(&self.certified(*other))).certain_sign())
        })
    }

    /// Compares the normals by z, then by y and then by x, once they point upwards and their longest coordinates are equal.
    pub(super) fn compare_normals(&self, contact: Contact, other: Contact) -> Ordering {
        let [(left, left_size), (right, right_size)] =
            [contact, other].map(|contact| upwards(normal_and_gap(&self.certified(contact)).0));
        let order = |axis: usize| left[axis].times(&right_size).minus(&right[axis].times(&left_size)).sign();
        order(2).then_with(|| order(1)).then_with(|| order(0))
    }
}
