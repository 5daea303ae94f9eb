//! The constraints that fix a vertex: while it is being solved, and once it is an answer.

pub(super) mod frame;
mod rounding;
pub(super) mod vertex;

use alloc::vec::Vec;
use core::array::from_fn;

use num_rational::BigRational;

use self::frame::{Frame, Plane};
use super::input::Input;
use crate::arithmetic::{Exact, Ring, array_of};
use crate::certificate::{Constraint, Term};
use crate::number::{Numbers, Values};
use crate::scan::{Block, Role};

/// Which constraint a member is. Rows and half-spaces are numbered as in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    Row(usize),
    NegatedRow(usize),
    HalfSpace(usize),
    /// t ≥ −M. If it is in the last basis, the problem is unbounded.
    Floor,
    /// This coordinate is zero, where the tie rule wants it.
    Axis(usize),
}

impl Name {
    #[inline(always)]
    pub(super) fn of(block: &Block<'_>, row: usize, negated: bool) -> Self {
        match (block.table.role, negated) {
            (Role::HalfSpace, _) => Self::HalfSpace(block.origin(row)),
            (_, false) => Self::Row(block.origin(row)),
            (_, true) => Self::NegatedRow(block.origin(row)),
        }
    }

    /// The table and the row, for what is in the input.
    #[inline(always)]
    pub(super) fn place(self) -> Option<(usize, usize)> {
        match self {
            Self::Row(row) | Self::NegatedRow(row) => Some((0, row)),
            Self::HalfSpace(row) => Some((1, row)),
            Self::Floor | Self::Axis(_) => None,
        }
    }

    #[inline(always)]
    pub(super) fn is_row(self) -> bool {
        matches!(self, Self::Row(_) | Self::NegatedRow(_))
    }

    /// The coefficient of t: −1 for what bounds it, else 0.
    #[inline(always)]
    fn lift(self) -> f64 {
        if matches!(self, Self::HalfSpace(_) | Self::Axis(_)) { 0.0 } else { -1.0 }
    }

    pub(super) fn constraint(self) -> Option<Constraint> {
        match self {
            Self::Row(row) => Some(Constraint::Row(row)),
            Self::NegatedRow(row) => Some(Constraint::NegatedRow(row)),
            Self::HalfSpace(row) => Some(Constraint::HalfPlane(row)),
            Self::Floor | Self::Axis(_) => None,
        }
    }
}

/// A constraint, with its coefficients (a, b, c) as floats.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member<const K: usize> {
    pub(super) name: Name,
    pub(super) floats: [f64; K],
    /// Whether the floats equal the input.
    pub(super) exact: bool,
}

impl<const K: usize> Member<K> {
    pub(super) fn axis(axis: usize) -> Self {
        Self { name: Name::Axis(axis), floats: array_of(|column| f64::from(column == axis)), exact: true }
    }

    #[inline(always)]
    pub(super) fn plane<R: Ring + Copy>(&self, convert: impl Fn(f64) -> R) -> Plane<R, K> {
        let mut normal = self.floats;
        normal[K - 1] = self.name.lift();
        Plane { normal: array_of(|column| convert(normal[column])), constant: convert(self.floats[K - 1]) }
    }

    fn save(&self, input: &Input<'_>, numbers: &mut Numbers) {
        if self.exact {
            numbers.extend(Values::F64(&self.floats));
        } else {
            input.push_coefficients::<K>(self.name, numbers);
        }
    }

    pub(super) fn exact_plane(&self, input: &Input<'_>) -> Plane<Exact, K> {
        let mut numbers = Numbers::default();
        self.save(input, &mut numbers);
        exact_plane(self.name, numbers.view(), 0)
    }
}

fn exact_plane<const K: usize>(name: Name, values: Values<'_>, first: usize) -> Plane<Exact, K> {
    let mut normal: [Exact; K] = from_fn(|column| Exact::from_entry(values, first + column));
    let constant = core::mem::replace(&mut normal[K - 1], Exact::from_float(name.lift()));
    Plane { normal, constant }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Basis<const K: usize> {
    pub(super) members: [Member<K>; K],
    /// For each coordinate that no axis member holds at zero, whether it is taken to be negative.
    pub(super) negative: [bool; K],
}

impl<const K: usize> Basis<K> {
    /// The optimum of no constraints: the origin, on the floor.
    pub(super) fn start() -> Self {
        let mut members = array_of(Member::axis);
        members[K - 1] = Member { name: Name::Floor, floats: [0.0; K], exact: true };
        Self { members, negative: [false; K] }
    }

    #[inline(always)]
    pub(super) fn position(&self, name: Name) -> Option<usize> {
        self.members.iter().position(|member| member.name == name)
    }

    #[inline(always)]
    pub(super) fn save(&self, input: &Input<'_>) -> SavedBasis {
        let mut names = [Name::Floor; 3];
        let mut floats = [0.0; 12];
        for (index, member) in self.members.iter().enumerate() {
            names[index] = member.name;
            floats[index * K..][..K].copy_from_slice(&member.floats);
        }
        if self.members.iter().all(|member| member.exact) {
            return SavedBasis { names, len: K, coefficients: Numbers::from_floats(floats, K * K) };
        }
        let mut coefficients = Numbers::default();
        self.members.iter().for_each(|member| member.save(input, &mut coefficients));
        SavedBasis { names, len: K, coefficients }
    }
}

/// A basis that no longer needs the input. Big numbers are made from it only when asked for.
#[derive(Clone, Debug)]
pub(crate) struct SavedBasis {
    names: [Name; 3],
    len: usize,
    coefficients: Numbers,
}

macro_rules! with_frame {
    ($basis:expr, $frame:ident => $body:expr) => {
        if $basis.len == 2 {
            let $frame = $basis.frame::<2>();
            $body
        } else {
            let $frame = $basis.frame::<3>();
            $body
        }
    };
}

impl SavedBasis {
    #[inline]
    pub(crate) fn names(&self) -> &[Name] {
        &self.names[..self.len]
    }

    pub(super) fn frame<const K: usize>(&self) -> Frame<Exact, K> {
        Frame::new(from_fn(|member| exact_plane(self.names[member], self.coefficients.view(), member * K)))
    }

    /// A coordinate of the vertex, or of its direction if the floor is a member. The last is the height.
    pub(crate) fn coordinate(&self, column: usize) -> BigRational {
        let floor = self.names().iter().position(|&name| name == Name::Floor);
        with_frame!(self, frame => frame.leading(floor)[column].over(&frame.determinant))
    }

    /// The members from the input that have a positive multiplier.
    pub(crate) fn support(&self) -> Vec<Term> {
        with_frame!(self, frame => {
            let weights = frame.edges.iter().map(|edge| edge[self.len - 1].negated());
            terms(self.names().iter().copied().zip(weights), &frame.determinant)
        })
    }
}

/// The nonzero weights of input constraints, divided by `total`, in the order of the input.
pub(super) fn terms(weights: impl Iterator<Item = (Name, Exact)>, total: &Exact) -> Vec<Term> {
    let mut terms: Vec<Term> = weights
        .filter(|(_, weight)| weight.sign().is_ne())
        .filter_map(|(name, weight)| {
            Some(Term { constraint: name.constraint()?, weight: weight.over(total) })
        })
        .collect();
    terms.sort_by_key(|term| term.constraint);
    terms
}
