//! The numbered points of an arrangement, a triangulation or a region, and the signs that are asked of them.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::error::Error;
use crate::geometry::exact::{Constructed, ExactPoint, Held, Operand, Position, signs};
use crate::kernel::formula::{Incircle, Orient2d};
use crate::kernel::ladder::{Ladder, decide};
use crate::kernel::open::{RationalPoint, certain};

/// No vertex, edge or other numbered thing.
pub(super) const NONE: u32 = u32::MAX;

/// With its crossings, a triangulation then has under 2³⁰ triangles, whose sides can be numbered in 32 bits.
const MOST_POINTS: usize = 1 << 28;

pub(super) fn check_len(len: usize) -> Result<(), Error> {
    if len <= MOST_POINTS { Ok(()) } else { Err(Error::TooManyPoints { len }) }
}

/// Finite points. Most are floats, and take no more room than those.
#[derive(Clone, Default)]
pub(super) struct Vertices {
    rounded: Vec<[f64; 2]>,
    /// Where each is in `exact`, or [`NONE`] if its floats are exact. The list ends with the last that is there.
    places: Vec<u32>,
    exact: Vec<Constructed<2>>,
}

impl Vertices {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { rounded: Vec::with_capacity(capacity), ..Self::default() }
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.rounded.len() as u32
    }

    /// Adds a finite point, and returns its number.
    #[inline]
    pub(super) fn push(&mut self, point: Operand<'_, 2>) -> u32 {
        if let Operand::Exact(point) = point
            && point.floats().is_none()
        {
            self.push_exact(point);
        }
        // Adding zero turns −0 into 0.
        let [x, y] = point.rounded();
        self.rounded.push([x + 0.0, y + 0.0]);
        self.len() - 1
    }

    #[inline(never)]
    fn push_exact(&mut self, point: &Constructed<2>) {
        self.places.resize(self.rounded.len(), NONE);
        self.places.push(self.exact.len() as u32);
        self.exact.push(point.clone());
    }

    /// Adds a caller's point, or else names its first coordinate that is not finite.
    #[inline]
    pub(super) fn push_checked(&mut self, point: &Held<'_, 2>) -> Result<u32, usize> {
        match point {
            Held::Floats([x, _]) if !x.is_finite() => Err(0),
            Held::Floats([_, y]) if !y.is_finite() => Err(1),
            _ => Ok(self.push(point.operand())),
        }
    }

    /// Some of the vertices, numbered in this order.
    pub(super) fn select(self, order: &[u32]) -> Self {
        let rounded = order.iter().map(|&vertex| self.rounded(vertex)).collect();
        let places = if self.are_floats() {
            Vec::new()
        } else {
            order.iter().map(|&vertex| self.place(vertex)).collect()
        };
        Self { rounded, places, exact: self.exact }
    }

    #[inline]
    pub(super) fn rounded(&self, vertex: u32) -> [f64; 2] {
        self.rounded[vertex as usize]
    }

    pub(super) fn all_rounded(&self) -> &[[f64; 2]] {
        &self.rounded
    }

    #[inline]
    fn place(&self, vertex: u32) -> u32 {
        self.places.get(vertex as usize).copied().unwrap_or(NONE)
    }

    /// Whether all are known to equal their floats.
    #[inline]
    pub(super) fn are_floats(&self) -> bool {
        self.exact.is_empty()
    }

    #[inline]
    pub(super) fn is_float(&self, vertex: u32) -> bool {
        self.place(vertex) == NONE
    }

    #[inline]
    pub(super) fn operand(&self, vertex: u32) -> Operand<'_, 2> {
        match self.exact.get(self.place(vertex) as usize) {
            Some(point) => Operand::Exact(point),
            None => Operand::Floats(self.rounded(vertex)),
        }
    }

    pub(super) fn point(&self, vertex: u32) -> ExactPoint {
        ExactPoint(self.operand(vertex).to_constructed())
    }

    /// By x, and then by y.
    #[inline]
    pub(super) fn compare(&self, left: u32, right: u32) -> Ordering {
        if !(self.is_float(left) && self.is_float(right)) {
            return self.compare_with(left, self.operand(right));
        }
        let ([x, y], [other_x, other_y]) = (self.rounded(left), self.rounded(right));
        (x > other_x).cmp(&(x < other_x)).then((y > other_y).cmp(&(y < other_y)))
    }

    #[inline(never)]
    pub(super) fn compare_with(&self, vertex: u32, point: Operand<'_, 2>) -> Ordering {
        self.operand(vertex).compare(&point)
    }

    #[inline]
    pub(super) fn are_equal(&self, left: u32, right: u32) -> bool {
        self.rounded(left) == self.rounded(right) && self.compare(left, right).is_eq()
    }

    /// `orient2d`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn turn(&self, a: u32, b: u32, c: u32) -> Ordering {
        let floats = [self.rounded(a), self.rounded(b), self.rounded(c)];
        let are_floats = self.are_floats() || self.place(a) & self.place(b) & self.place(c) == NONE;
        let filtered = if are_floats { Orient2d::filter(&floats) } else { None };
        filtered.unwrap_or_else(|| self.turn_to(a, b, self.operand(c)))
    }

    /// The same, with any finite point last.
    #[inline(never)]
    pub(super) fn turn_to(&self, a: u32, b: u32, point: Operand<'_, 2>) -> Ordering {
        turn([self.operand(a), self.operand(b), point])
    }

    /// `incircle`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn incircle(&self, a: u32, b: u32, c: u32, d: u32) -> Ordering {
        let floats = [self.rounded(a), self.rounded(b), self.rounded(c), self.rounded(d)];
        let are_floats =
            self.are_floats() || self.place(a) & self.place(b) & self.place(c) & self.place(d) == NONE;
        if !are_floats {
            return self.exact_incircle([a, b, c, d]);
        }
        Incircle::filter(&floats).unwrap_or_else(|| self.tied_incircle([a, b, c, d]))
    }

    #[inline(never)]
    fn exact_incircle(&self, vertices: [u32; 4]) -> Ordering {
        certain(signs::incircle(&vertices.map(|vertex| self.operand(vertex))))
    }

    /// For floats that the filter has left open. The corners of a grid's cell are the commonest tie.
    #[inline(never)]
    fn tied_incircle(&self, vertices: [u32; 4]) -> Ordering {
        let floats @ [a, b, c, d] = vertices.map(|vertex| self.rounded(vertex));
        let has_two_values = |axis: usize| {
            let other = if a[axis] == b[axis] { c[axis] } else { b[axis] };
            let is_either = |value: f64| (value == a[axis]) | (value == other);
            is_either(c[axis]) & is_either(d[axis])
        };
        if has_two_values(0) & has_two_values(1) {
            Ordering::Equal
        } else {
            certain(decide::<Incircle, f64, 2, 4>(&floats))
        }
    }

    /// The distinct vertices in order. Of equal ones the first stays.
    pub(super) fn sorted(self) -> Sorted {
        // A key has the leading bits of x, in a form that sorts as an integer, above the vertex's number.
        let number_mask = u64::from(self.len()).next_power_of_two() - 1;
        let key = |(vertex, [x, _]): (u64, &[f64; 2])| {
            let bits = x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63);
            bits & !number_mask | vertex
        };
        let mut keys: Vec<u64> = (0..).zip(&self.rounded).map(key).collect();
        keys.sort_unstable();

        let number = |key: &u64| (key & number_mask) as u32;
        let mut firsts = Vec::with_capacity(keys.len());
        let mut ranks = vec![0; keys.len()];
        for run in keys.chunk_by_mut(|left, right| left ^ right <= number_mask) {
            if run.len() > 1 {
                run.sort_unstable_by(|left, right| {
                    self.compare(number(left), number(right)).then(left.cmp(right))
                });
            }
            let mut first = NONE;
            for vertex in run.iter().map(number) {
                if first == NONE || !self.are_equal(first, vertex) {
                    first = vertex;
                    firsts.push(first);
                }
                ranks[vertex as usize] = firsts.len() as u32 - 1;
            }
        }
        Sorted { vertices: self.select(&firsts), firsts, ranks }
    }
}

/// Distinct vertices, by x and then by y.
pub(super) struct Sorted {
    pub(super) vertices: Vertices,
    /// The number that each had before, and the number that each of those has now.
    pub(super) firsts: Vec<u32>,
    pub(super) ranks: Vec<u32>,
}

/// `orient2d` of finite points.
#[inline(never)]
pub(super) fn turn(points: [Operand<'_, 2>; 3]) -> Ordering {
    match points {
        [Operand::Floats(a), Operand::Floats(b), Operand::Floats(c)] => {
            certain(decide::<Orient2d, f64, 2, 3>(&[a, b, c]))
        }
        _ => certain(signs::orient2d(&points)),
    }
}
