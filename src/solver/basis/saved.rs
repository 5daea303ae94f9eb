//! A basis that no longer needs the input. Exact numbers are made from it only when they are asked for.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_rational::BigRational;

use super::exact_frame::ExactFrame;
use super::members::{exact_row, symbolic_row};
use crate::arithmetic::{Exact, Ring};
use crate::certificate::{Constraint, Term};
use crate::number::Part;
use crate::scan::{ExactRow, Model, float_row};
use crate::solver::name::{Name, Tables};
use crate::solver::point::{Point, sum_of_products};

/// The members of a basis with their coefficients, and after them the entering half-space of a conflict.
#[derive(Clone, Debug)]
pub(crate) struct SavedBasis(Rows);

#[derive(Clone, Debug)]
enum Rows {
    /// Floats or integers in one or two unknowns, off the heap. Each coefficient is the sum of its nearest
    /// float and a remainder, which is at most 1,024.
    Narrow { size: u8, names: [Name; 4], nearest: [[f64; 3]; 4], remainders: [[i16; 3]; 4] },
    /// Each name has an `ExactRow` among the numbers.
    General { size: u8, names: Box<[Name]>, numbers: Box<[Exact]> },
}

impl SavedBasis {
    /// Room for a basis. It is large, so it is [saved](Self::save) in place.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(Rows::Narrow {
            size: 0,
            names: [Name::FLOOR; 4],
            nearest: [[0.0; 3]; 4],
            remainders: [[0; 3]; 4],
        })
    }

    /// Fills a new basis. The constraints must be finite.
    pub(crate) fn save(&mut self, members: &[Name], entering: Option<Name>, tables: &Tables<'_>) {
        let is_saved = match tables[0].source.narrow_length() {
            Some(2) => self.save_narrow::<2>(members, entering, tables),
            Some(_) => self.save_narrow::<3>(members, entering, tables),
            None => false,
        };
        if !is_saved {
            *self = Self::general(members, entering, tables);
        }
    }

    fn save_narrow<const K: usize>(
        &mut self,
        members: &[Name],
        entering: Option<Name>,
        tables: &Tables<'_>,
    ) -> bool {
        let Rows::Narrow { size, names, nearest, remainders } = &mut self.0 else { return false };
        names[..K].copy_from_slice(&members[..K]);
        (*size, names[K]) = (K as u8, entering.unwrap_or(Name::FLOOR));
        for (index, name) in names[..=K].iter().enumerate() {
            let Some((table, row)) = name.place(tables) else { continue };
            let (source, level) = (tables[table].source, tables[table].level);
            let (floats, exact) = float_row::<K>(source, level, row);
            nearest[index][..K].copy_from_slice(&floats);
            if !exact {
                if source.has_rationals() {
                    return false;
                }
                let mut rest = [0.0; K];
                source.convert(level, Part::Remainder, row..row + 1, &mut rest[..source.width]);
                if source.model == Model::Linear {
                    (rest[K - 2], rest[K - 1]) = (0.0, -rest[K - 2]);
                }
                remainders[index][..K].copy_from_slice(&rest.map(|remainder| remainder as i16));
            }
        }
        true
    }

    pub(crate) fn general(members: &[Name], entering: Option<Name>, tables: &Tables<'_>) -> Self {
        let names: Box<[Name]> = members.iter().copied().chain(entering).collect();
        let mut numbers = Vec::with_capacity(names.len() * (members.len() + 1));
        names.iter().filter_map(|&name| exact_row(name, tables)).for_each(|row| numbers.extend(row));
        Self(Rows::General { size: members.len() as u8, names, numbers: numbers.into() })
    }

    fn names(&self) -> (&[Name], usize) {
        match &self.0 {
            Rows::Narrow { size, names, .. } => (names, (*size).into()),
            Rows::General { size, names, .. } => (names, (*size).into()),
        }
    }

    pub(crate) fn floor(&self) -> Option<usize> {
        let (names, size) = self.names();
        names[..size].iter().position(|&name| name == Name::FLOOR)
    }

    /// The members that are from the input, and then the entering half-space of a conflict.
    pub(crate) fn constraints(&self) -> impl Iterator<Item = Constraint> {
        self.names().0.iter().filter_map(|name| name.constraint())
    }

    fn row(&self, index: usize) -> ExactRow {
        let (names, size) = self.names();
        match &self.0 {
            Rows::General { numbers, .. } => numbers[index * (size + 1)..][..=size].iter().cloned().collect(),
            Rows::Narrow { .. } if names[index].constraint().is_none() => {
                symbolic_row(names[index], size - 1)
            }
            Rows::Narrow { nearest, remainders, .. } => {
                let sign = if names[index].is_negated() { -1.0 } else { 1.0 };
                let mut row = ExactRow::new();
                for (&float, &rest) in nearest[index][..size].iter().zip(&remainders[index]) {
                    row.push(
                        Exact::from_float(sign * float).plus(&Exact::from_float(sign * f64::from(rest))),
                    );
                }
                row.push(Exact::from_integer(1));
                row
            }
        }
    }

    fn frame(&self) -> ExactFrame {
        let (names, size) = self.names();
        let mut frame = ExactFrame::empty(size);
        (0..size).for_each(|member| frame.push(names[member], &self.row(member)));
        frame.solve();
        frame
    }

    /// The vertex, or its direction if the floor is a member.
    pub(crate) fn point(&self) -> Point {
        let mut point = Point::default();
        self.frame().write_point(self.floor(), &mut point);
        point
    }

    /// The height of the vertex, in lowest terms.
    pub(crate) fn height(&self) -> BigRational {
        let frame = self.frame();
        frame.coordinate(self.names().1 - 1, self.floor()).over(&frame.determinant)
    }

    /// The members from the input that have a positive multiplier.
    pub(crate) fn support(&self) -> Vec<Term> {
        let (frame, size) = (self.frame(), self.names().1);
        let weights: Vec<Exact> = (0..size).map(|member| frame.edge(member)[size - 1].negated()).collect();
        self.terms(&weights, &frame.determinant)
    }

    /// The entering half-space and some members, which add up to 0 < constant ≤ 0.
    pub(crate) fn conflict(&self) -> Vec<Term> {
        let (frame, (names, size)) = (self.frame(), self.names());
        let rates = frame.rates(names[size], &self.row(size));
        let weights: Vec<Exact> = rates.iter().map(Ring::negated).chain([frame.determinant]).collect();
        let factors: Vec<Exact> = (0..=size).map(|index| self.row(index)[size].clone()).collect();
        self.terms(&weights, &sum_of_products(weights.iter().zip(&factors)))
    }

    /// The input's constraints that have a weight, in its order. The weights are those of the scaled rows.
    fn terms(&self, weights: &[Exact], total: &Exact) -> Vec<Term> {
        let (names, size) = self.names();
        let term = |(index, weight): (usize, &Exact)| {
            let constraint = names[index].constraint().filter(|_| !weight.is_zero())?;
            Some(Term { constraint, weight: weight.times(&self.row(index)[size]).over(total) })
        };
        let mut terms: Vec<Term> = weights.iter().enumerate().filter_map(term).collect();
        terms.sort_by_key(|term| term.constraint);
        terms
    }
}
