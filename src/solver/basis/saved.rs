//! A basis that no longer needs the input. Exact numbers are made from it only when they are asked for.

use alloc::boxed::Box;
use alloc::vec::Vec;

use num_rational::BigRational;
use num_traits::Zero;
use once_cell::race::OnceBox;

use super::float_tableau::Plane;
use super::members::{has_both_signs, signed, symbolic_row};
use super::tableau::Tableau;
use super::wide::rounded_solution;
use crate::arithmetic::{Certified, Exact, Ring, array_of, sum_of_products};
use crate::certificate::{Constraint, Term};
use crate::number::Part;
use crate::rows::{Model, Powers, Row, expand_row, float_row, is_narrow};
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::point::Point;
use crate::vector::{set_bits, set_of};

/// The members of a basis with their coefficients, and after them the entering constraint of a conflict.
#[derive(Clone, Debug)]
pub(crate) struct SavedBasis {
    rows: Rows,
    /// Elimination is slow, and a certificate asks for its result three times. Two unknowns need no heap for
    /// it.
    tableau: OnceBox<Tableau<Exact>>,
}

/// The most members of a basis that stays off the heap. Each outcome has room for them.
const SMALL: usize = 7;

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would put every small solve on the heap")]
enum Rows {
    Small(Small),
    General(Box<General>),
}

/// Rows of weight 1 and half-spaces. Each coefficient is the sum of its nearest float and a remainder, which
/// is at most 1,024, and is zero unless the basis has two or three members.
#[derive(Clone, Debug)]
struct Small {
    size: u8,
    ids: [ConstraintId; SMALL + 1],
    nearest: [[f64; SMALL]; SMALL + 1],
    remainders: [[i16; 3]; 4],
}

#[derive(Clone, Debug)]
struct General {
    size: usize,
    ids: Vec<ConstraintId>,
    /// A row for each id, without its sign. For a polynomial it is the stored point, whose powers are costly.
    rows: Vec<Row<Exact>>,
    /// Empty for other models.
    powers: Vec<u8>,
    /// A bit for each row that is narrow, and so has for its weight the factor that it was multiplied by.
    cleared: u64,
}

impl SavedBasis {
    /// Room for a basis. It is large, so it is [saved](Self::save) in place.
    #[inline]
    pub(crate) fn new() -> Self {
        let small = Small {
            size: 0,
            ids: [ConstraintId::FLOOR; _],
            nearest: [[0.0; SMALL]; _],
            remainders: [[0; 3]; 4],
        };
        Self { rows: Rows::Small(small), tableau: OnceBox::new() }
    }

    /// Fills a new basis. The constraints must be finite.
    pub(crate) fn save(
        &mut self,
        members: &[ConstraintId],
        entering: Option<ConstraintId>,
        tables: &Tables<'_>,
    ) {
        let rows = tables[0].source;
        let is_saved = match rows.narrow_length() {
            Some(2) => self.save_small::<2>(members, entering, tables),
            Some(_) => self.save_small::<3>(members, entering, tables),
            None if members.len() <= SMALL && !rows.has_tolerance() => {
                self.save_small::<{ SMALL + 1 }>(members, entering, tables)
            }
            None => false,
        };
        if !is_saved {
            *self = Self::general(members, entering, tables);
        }
    }

    /// False if floats, and for narrow rows their remainders, do not hold the rows.
    fn save_small<const K: usize>(
        &mut self,
        members: &[ConstraintId],
        entering: Option<ConstraintId>,
        tables: &Tables<'_>,
    ) -> bool {
        let Rows::Small(Small { size, ids, nearest, remainders }) = &mut self.rows else { return false };
        let len = if is_narrow::<K>() { K } else { members.len() };
        ids[..len].copy_from_slice(&members[..len]);
        ids[len] = entering.unwrap_or(ConstraintId::FLOOR);
        *size = len as u8;
        for (index, id) in ids[..=len].iter().enumerate() {
            let Some((table, row)) = id.location(tables) else { continue };
            let source = tables[table].source;
            let level = tables[table].level;
            let (floats, exact) = float_row::<K>(source, level, row);
            nearest[index][..len].copy_from_slice(&floats[..len]);
            if !exact {
                if !is_narrow::<K>() || source.has_rationals() {
                    return false;
                }
                let mut rest = [0.0; K];
                source.convert(level, Part::Remainder, row..row + 1, &mut rest[..source.width]);
                if source.model == Model::Linear {
                    rest[K - 1] = -rest[K - 2];
                    rest[K - 2] = 0.0;
                }
                remainders[index][..len].copy_from_slice(&rest.map(|remainder| remainder as i16));
            }
        }
        true
    }

    pub(crate) fn general(
        members: &[ConstraintId],
        entering: Option<ConstraintId>,
        tables: &Tables<'_>,
    ) -> Self {
        let source = tables[0].source;
        let powers =
            if let Model::Polynomial(Powers(columns)) = source.model { columns.to_vec() } else { Vec::new() };
        let read = |id: &ConstraintId| match id.location(tables) {
            Some((0, row)) if !powers.is_empty() => source.stored(row),
            Some((table, row)) => tables[table].source.exact_row(row),
            None => None,
        };
        let ids: Vec<ConstraintId> = members.iter().copied().chain(entering).collect();
        let is_narrow = |id: &ConstraintId| {
            id.location(tables).is_some_and(|(table, _)| tables[table].source.narrow_length().is_some())
        };
        let general = General {
            cleared: set_of(&ids, is_narrow),
            size: members.len(),
            rows: ids.iter().map(|id| read(id).unwrap_or_default()).collect(),
            ids,
            powers,
        };
        Self { rows: Rows::General(Box::new(general)), tableau: OnceBox::new() }
    }

    /// The names, and how many of them are members.
    fn ids(&self) -> (&[ConstraintId], usize) {
        match &self.rows {
            Rows::Small(small) => (&small.ids[..=small.size.into()], small.size.into()),
            Rows::General(general) => (&general.ids, general.size),
        }
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.ids().1 - 1
    }

    pub(crate) fn floor(&self) -> Option<usize> {
        let (ids, size) = self.ids();
        ids[..size].iter().position(|&id| id == ConstraintId::FLOOR)
    }

    /// The members that are from the input, and then the entering half-space of a conflict.
    pub(crate) fn constraints(&self) -> impl Iterator<Item = Constraint> {
        self.ids().0.iter().filter_map(|id| id.constraint())
    }

    fn row(&self, index: usize) -> Row<Exact> {
        let (ids, size) = self.ids();
        let id = ids[index];
        let mut row = match &self.rows {
            _ if id.constraint().is_none() => symbolic_row(id, size - 1),
            Rows::General(general) => {
                let mut row = general.rows[index].clone();
                if id.is_row() && !general.powers.is_empty() {
                    let model = Model::Polynomial(Powers(&general.powers));
                    expand_row(model, size - 1, &mut row, Exact::from_integer(1));
                }
                row
            }
            Rows::Small(small) => {
                let whole = |column: usize| {
                    let rest = small.remainders.get(index).and_then(|remainders| remainders.get(column));
                    Exact::from_float(small.nearest[index][column])
                        .plus(&Exact::from_integer(rest.map_or(0, |&rest| rest.into())))
                };
                (0..size).map(whole).chain([Exact::from_integer(1)]).collect()
            }
        };
        signed(id, &mut row);
        row
    }

    fn with_tableau<T>(&self, read: impl FnOnce(&Tableau<Exact>) -> T) -> T {
        let solved = || {
            let (ids, size) = self.ids();
            let mut tableau = Tableau::empty(size);
            (0..size).for_each(|member| tableau.push(ids[member], &self.row(member)));
            tableau.solve();
            tableau
        };
        if self.unknowns() <= 2 {
            read(&solved())
        } else {
            read(self.tableau.get_or_init(|| Box::new(solved())))
        }
    }

    /// The multiplier of a constraint from the input rounded to nearest, if floats prove that. It is zero for
    /// one that is no member.
    pub(crate) fn rounded_multiplier(&self, constraint: Constraint) -> Option<f64> {
        let Rows::Small(small) = &self.rows else { return None };
        let (ids, size) = self.ids();
        (small.remainders == [[0; 3]; 4]).then_some(())?;
        let normal = |member: usize, column: usize| match ids[member] {
            id if column + 1 == size => -f64::from(id.bounds_height()),
            id if id.constraint().is_none() => f64::from(id.axis() == Some(column)),
            id if id.is_negated() => -small.nearest[member][column],
            _ => small.nearest[member][column],
        };
        let Some(member) = ids[..size].iter().position(|id| id.constraint() == Some(constraint)) else {
            return Some(0.0);
        };
        // The multipliers weigh the normals so that the slopes cancel, and the height is left.
        let equation = |column: usize| Plane::<f64, SMALL> {
            normal: array_of(
                |member| if member < size && column < size { normal(member, column) } else { 0.0 },
            ),
            constant: f64::from(column + 1 == size),
        };
        Some(rounded_solution(&array_of::<_, SMALL>(equation)[..size])?.nearest[member])
    }

    /// The vertex, or its direction if the floor is a member.
    pub(crate) fn point(&self) -> Point {
        let mut point = Point::default();
        self.with_tableau(|tableau| tableau.write_point(self.floor(), &mut point));
        point
    }

    /// Whether the members alone show that the height is zero.
    pub(crate) fn has_zero_height(&self) -> bool {
        has_both_signs(self.ids().0)
    }

    /// The height of the vertex, in lowest terms.
    pub(crate) fn height(&self) -> BigRational {
        let floor = self.floor();
        if self.has_zero_height() {
            return BigRational::zero();
        }
        self.with_tableau(|tableau| {
            tableau.coordinate(self.unknowns(), floor).over(&tableau.denominator(floor))
        })
    }

    /// The members from the input that have a positive multiplier.
    pub(crate) fn support(&self) -> Vec<Term> {
        let (multipliers, denominator) = self.with_tableau(Tableau::multipliers);
        self.terms(&self.uncleared(multipliers), &denominator)
    }

    /// The entering constraint and some members, which add up to 0 < constant ≤ 0.
    pub(crate) fn conflict(&self) -> Vec<Term> {
        let (ids, size) = self.ids();
        let weights =
            self.with_tableau(|tableau| tableau.dependence(&tableau.entering(ids[size], &self.row(size))));
        let weights = self.uncleared(weights);
        let one = Exact::from_integer(1);
        self.terms(&weights, &sum_of_products(weights.iter().map(|weight| (weight, &one))))
    }

    /// From a weight for each saved row to one for each constraint of the input.
    fn uncleared(&self, mut weights: Row<Exact>) -> Row<Exact> {
        if let Rows::General(general) = &self.rows {
            for index in set_bits(general.cleared) {
                if let Some(weight) = weights.get_mut(index) {
                    *weight = weight.times(&general.rows[index][general.size]);
                }
            }
        }
        weights
    }

    /// The input's constraints that have a weight, in its order.
    fn terms(&self, weights: &[Exact], total: &Exact) -> Vec<Term> {
        let term = |(id, weight): (&ConstraintId, &Exact)| {
            let constraint = id.constraint().filter(|_| !weight.is_zero())?;
            Some(Term { constraint, weight: weight.over(total) })
        };
        let mut terms: Vec<Term> = self.ids().0.iter().zip(weights).filter_map(term).collect();
        terms.sort_by_key(|term| term.constraint);
        terms
    }
}
