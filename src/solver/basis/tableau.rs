//! The edges and the vertex of a basis of any size, exactly or in balls.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::precision::Precision;
use super::sparsity::{Sets, members_of_columns};
use crate::arithmetic::{cofactor, sum_of_products};
use crate::rows::Row;
use crate::solver::constraint_id::ConstraintId;
use crate::solver::point::Point;
use crate::vector::{set_bits, set_of};
use crate::work::Work;

/// Planes, and the inverse of their normals times a positive determinant. Edge i raises plane i by one and
/// stays on the others. Its drop in t is plane i's multiplier.
///
/// The columns may have been multiplied by positive units, and the planes by positive factors. Neither
/// changes a sign, or the outcome of a ratio test.
#[derive(Clone, Debug)]
pub(super) struct Tableau<R> {
    size: usize,
    /// Each has its normal, and then its constant.
    planes: SmallVec<[R; 12]>,
    edges: SmallVec<[R; 9]>,
    determinant: R,
    /// One for each column of a plane, or none.
    units: Vec<R>,
    /// The members that were given a factor, with that factor.
    factors: Vec<(usize, R)>,
    /// Two members whose slopes are known to cancel.
    pub(super) twins: Option<[usize; 2]>,
}

/// A constraint in the columns of a tableau.
pub(super) struct Entering<R> {
    plane: Row<R>,
    factor: Option<R>,
    /// How fast it rises along each edge.
    pub(super) rates: Row<R>,
}

/// Adds the plane of a `Row` to a list: its normal, which ends with minus its weight, and then its constant.
#[inline]
pub(super) fn push_plane<R: Precision>(id: ConstraintId, row: &[R], mut push: impl FnMut(R)) {
    let [slopes @ .., constant, weight] = row else { return };
    slopes.iter().for_each(|slope| push(slope.clone()));
    push(if id.bounds_height() { weight.negated() } else { R::ZERO });
    push(constant.clone());
}

impl<R: Precision> Tableau<R> {
    /// A tableau to be given `size` planes by [`push`](Self::push), and then to be [solved](Self::solve).
    #[inline]
    pub(super) fn empty(size: usize) -> Self {
        Self {
            size,
            planes: SmallVec::new(),
            edges: SmallVec::new(),
            determinant: R::ZERO,
            units: Vec::new(),
            factors: Vec::new(),
            twins: None,
        }
    }

    pub(super) fn push(&mut self, id: ConstraintId, row: &[R]) {
        self.planes.reserve(self.size * (self.size + 1) - self.planes.len());
        push_plane(id, row, |entry| self.planes.push(entry));
    }

    fn normal(&self, member: usize) -> &[R] {
        &self.planes[member * (self.size + 1)..][..self.size]
    }

    pub(super) fn edge(&self, member: usize) -> &[R] {
        &self.edges[member * self.size..][..self.size]
    }

    /// Finds the edges, and tells whether the planes meet in one point.
    pub(super) fn solve(&mut self) -> Option<bool> {
        self.units = R::column_units(&self.planes, self.size + 1);
        if !self.units.is_empty() {
            let planes = self.planes.chunks_mut(self.size + 1).enumerate();
            self.factors =
                planes.filter_map(|(member, plane)| Some((member, R::clear(plane, &self.units)?))).collect();
        }
        self.invert()
    }

    fn invert(&mut self) -> Option<bool> {
        self.edges.clear();
        match self.size {
            2 if R::IS_EXACT => self.by_cofactors::<2>(),
            3 if R::IS_EXACT => self.by_cofactors::<3>(),
            _ => return self.by_elimination(),
        }
        self.make_positive();
        Some(!self.determinant.is_zero())
    }

    /// Cofactors need no division, and their terms are short enough to stay in fixed width.
    fn by_cofactors<const K: usize>(&mut self) {
        let normals: [&[R]; K] = core::array::from_fn(|member| &self.planes[member * (K + 1)..][..K]);
        for entry in 0..K * K {
            self.edges.push(cofactor(&normals, entry / K, entry % K));
        }
        // Along the column of t, whose entries are the shortest.
        self.determinant =
            sum_of_products((0..K).map(|row| (&normals[row][K - 1], &self.edges[row * K + K - 1])));
    }

    /// Starts from the coordinate planes, and swaps in one plane after another.
    fn by_elimination(&mut self) -> Option<bool> {
        if R::IS_EXACT { Work::ExactElimination } else { Work::BallElimination }.count();
        let size = self.size;
        let Some(pattern) = self.pattern() else { return Some(false) };
        self.edges.resize(size * size, R::ZERO);
        self.determinant = R::from_float(1.0);
        self.edges.iter_mut().step_by(size + 1).for_each(|entry| *entry = self.determinant.clone());
        let column_size = |column: usize| {
            (0..size).map(|member| self.normal(member)[column].log_size()).fold(f64::MIN, f64::max)
        };
        let column_sizes: SmallVec<[f64; 9]> = (0..size).map(column_size).collect();
        // The member whose edge is in each place.
        let mut owners: SmallVec<[usize; 9]> = smallvec::smallvec![0; size];
        let mut free = u64::MAX >> (64 - size);
        // For each edge, the rates of the members that are yet to enter. Computed afresh each time, balls
        // would widen by the condition of the matrix at every pivot. Exact numbers would only pay more
        // divisions for this.
        let mut pending: Vec<R> = Vec::new();
        if !R::IS_EXACT {
            pending.extend((0..size * size).map(|entry| self.normal(entry % size)[entry / size].clone()));
        }
        for member in 0..size {
            let rates = match R::IS_EXACT {
                true => self.rates(self.normal(member)),
                false => pending[member..]
                    .iter_mut()
                    .step_by(size)
                    .map(|rate| core::mem::replace(rate, R::ZERO))
                    .collect(),
            };
            let usable =
                set_bits(free).filter(|&place| rates[place].certain_sign().is_some_and(|sign| sign.is_ne()));
            // The last columns have the shortest exact entries. A ball loses least to the largest pivot.
            let merit =
                |place: usize| if R::IS_EXACT { 0.0 } else { rates[place].log_size() - column_sizes[place] };
            let Some(place) = usable.max_by(|&left, &right| merit(left).total_cmp(&merit(right))) else {
                return set_bits(free).all(|place| rates[place].is_zero()).then_some(false);
            };
            owners[place] = member;
            free ^= 1 << place;
            R::pivot(&mut self.edges, &mut self.determinant, place, &rates)?;
            if !R::IS_EXACT {
                R::pivot(&mut pending, &mut self.determinant, place, &rates)?;
            }
        }
        for place in 0..size {
            while owners[place] != place {
                let owner = owners[place];
                let (before, after) = self.edges.split_at_mut(owner * size);
                before[place * size..][..size].swap_with_slice(&mut after[..size]);
                owners.swap(place, owner);
            }
        }
        self.tidy(&pattern);
        Some(true)
    }

    /// The sum of twins has no slopes, and may stand for the second. The edge of the first is then the sum of
    /// two.
    fn pattern(&self) -> Option<Sets> {
        let mut normals: Sets =
            (0..self.size).map(|member| set_of(self.normal(member), |entry| !entry.is_zero())).collect();
        let Some([first, second]) = self.twins else { return members_of_columns(&normals) };
        normals[second] = 1 << (self.size - 1);
        let with_first = |members: u64| members | (members >> second & 1) << first;
        Some(members_of_columns(&normals)?.into_iter().map(with_first).collect())
    }

    /// Makes the determinant positive, and the entries that the pattern proves to be zero exactly so.
    fn tidy(&mut self, pattern: &[u64]) {
        self.make_positive();
        for (column, members) in pattern.iter().enumerate() {
            for member in set_bits(!members & u64::MAX >> (64 - self.size)) {
                self.edges[member * self.size + column] = R::ZERO;
            }
        }
    }

    fn make_positive(&mut self) {
        if self.determinant.certain_sign().is_some_and(|sign| sign.is_lt()) {
            let numbers = self.edges.iter_mut().chain([&mut self.determinant]);
            numbers.for_each(|number| *number = number.negated());
        }
    }

    fn rates(&self, normal: &[R]) -> Row<R> {
        let rate =
            |edge: &[R]| sum_of_products(normal.iter().zip(edge).filter(|(_, entry)| !entry.is_zero()));
        self.edges.chunks(self.size).map(rate).collect()
    }

    pub(super) fn entering(&self, id: ConstraintId, row: &[R]) -> Entering<R> {
        let mut plane = Row::with_capacity(row.len());
        push_plane(id, row, |entry| plane.push(entry));
        let factor = R::clear(&mut plane, &self.units);
        Entering { rates: self.rates(&plane[..self.size]), plane, factor }
    }

    /// Replaces a member whose rate is not zero. After a doubt the tableau is of no more use.
    pub(super) fn exchange(&mut self, leaving: usize, entering: Entering<R>) -> Option<()> {
        if R::IS_EXACT { Work::ExactPivot } else { Work::BallPivot }.count();
        let Entering { plane, factor, rates } = entering;
        self.planes[leaving * (self.size + 1)..][..=self.size].clone_from_slice(&plane);
        self.twins = self.twins.filter(|twins| !twins.contains(&leaving));
        self.factors.retain(|&(member, _)| member != leaving);
        self.factors.extend(factor.map(|factor| (leaving, factor)));
        if R::IS_EXACT && self.size <= 3 {
            return self.invert().map(drop);
        }
        R::pivot(&mut self.edges, &mut self.determinant, leaving, &rates)?;
        self.tidy(&self.pattern()?);
        Some(())
    }

    #[inline]
    fn in_units(&self, column: usize, number: R) -> R {
        match self.units.get(column) {
            Some(unit) => number.times(unit),
            None => number,
        }
    }

    /// The vertex. With the floor at this position it is infinitely far along that edge, which is given.
    pub(super) fn write_point(&self, floor: Option<usize>, point: &mut Point<R>) {
        point.is_direction = floor.is_some();
        point.denominator = self.denominator(floor);
        point.coordinates.clear();
        point.coordinates.reserve(self.size);
        (0..self.size).for_each(|column| point.coordinates.push(self.coordinate(column, floor)));
    }

    /// One step of refinement, which shrinks the balls of a finite vertex. Its denominator must be 1.
    ///
    /// From any point, the vertex is back along each edge by that plane's value there. From a point nearby
    /// those values are tiny, and so is what the radii of the edges add.
    pub(super) fn refine(&self, vertex: &mut [R]) {
        debug_assert!(!R::IS_EXACT);
        let start: Row<R> = vertex.iter().map(R::nearby).collect();
        let value = |plane: &[R]| sum_of_products(plane.iter().zip(&start)).plus(&plane[self.size]);
        let values: Row<R> = self.planes.chunks(self.size + 1).map(value).collect();
        for (column, coordinate) in vertex.iter_mut().enumerate().filter(|(_, known)| !known.is_zero()) {
            let entries = self.edges[column..].iter().step_by(self.size);
            *coordinate = start[column].minus(&sum_of_products(values.iter().zip(entries)));
        }
    }

    /// The numerator of one coordinate of the vertex.
    pub(super) fn coordinate(&self, column: usize, floor: Option<usize>) -> R {
        let constants = self.planes[self.size..].iter().step_by(self.size + 1);
        let entries = self.edges[column..].iter().step_by(self.size);
        let scaled = match floor {
            Some(floor) => self.edge(floor)[column].clone(),
            None => sum_of_products(constants.zip(entries)).negated(),
        };
        self.in_units(column, scaled)
    }

    /// The denominator of the vertex.
    pub(super) fn denominator(&self, floor: Option<usize>) -> R {
        if floor.is_some() {
            self.determinant.clone()
        } else {
            self.in_units(self.size, self.determinant.clone())
        }
    }

    /// From a weight for each plane as it is held, to one for each row as it was given.
    fn unscaled(&self, mut weights: Row<R>) -> Row<R> {
        for (member, factor) in &self.factors {
            weights[*member] = weights[*member].times(factor);
        }
        weights
    }

    /// The multiplier of each member, and their common denominator.
    pub(super) fn multipliers(&self) -> (Row<R>, R) {
        let height = self.size - 1;
        let drop = |member: usize| self.in_units(height, self.edge(member)[height].negated());
        (self.unscaled((0..self.size).map(drop).collect()), self.determinant.clone())
    }

    /// Weights for the members, and then a positive one for the entering plane, with which the normals
    /// cancel.
    pub(super) fn dependence(&self, entering: &Entering<R>) -> Row<R> {
        let mut weights = self.unscaled(entering.rates.iter().map(R::negated).collect());
        let own = entering.factor.as_ref().map(|factor| self.determinant.times(factor));
        weights.push(own.unwrap_or_else(|| self.determinant.clone()));
        weights
    }

    pub(super) fn is_fixed(&self) -> bool {
        self.edges.iter().all(R::is_fixed)
    }
}
