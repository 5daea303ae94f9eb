//! The edges and the vertex of a basis of any size, exactly.

use smallvec::SmallVec;

use crate::arithmetic::{Exact, Ring, cofactor};
use crate::scan::WIDE;
use crate::solver::name::Name;
use crate::solver::point::{ExactVector, Point, sum_of_products};

/// As `Frame`, with a positive determinant. All numbers are dyadic.
#[derive(Clone, Debug)]
pub(super) struct ExactFrame {
    size: usize,
    /// Plane after plane. A row that was scaled to be dyadic has minus its factor as the coefficient of t.
    normals: SmallVec<[Exact; 9]>,
    constants: ExactVector,
    edges: SmallVec<[Exact; 9]>,
    pub(super) determinant: Exact,
}

/// The coefficient of t in a constraint.
fn lift(name: Name, row: &[Exact]) -> Exact {
    if name.bounds_height() { row[row.len() - 1].negated() } else { Exact::ZERO }
}

impl ExactFrame {
    /// A frame to be given `size` planes by [`push`](Self::push), and then to be solved.
    #[inline(always)]
    pub(super) fn empty(size: usize) -> Self {
        Self {
            size,
            normals: SmallVec::new(),
            constants: SmallVec::new(),
            edges: SmallVec::new(),
            determinant: Exact::ZERO,
        }
    }

    /// Adds a plane, given as an `ExactRow`.
    pub(super) fn push(&mut self, name: Name, row: &[Exact]) {
        row[..self.size - 1].iter().for_each(|slope| self.normals.push(slope.clone()));
        self.normals.push(lift(name, row));
        self.constants.push(row[self.size - 1].clone());
    }

    /// Finds the edges. False if the planes do not meet in one point.
    pub(super) fn solve(&mut self) -> bool {
        self.edges.clear();
        match self.size {
            2 => self.by_cofactors::<2>(),
            3 => self.by_cofactors::<3>(),
            _ => return self.by_elimination(),
        }
        self.make_positive();
        !self.determinant.is_zero()
    }

    fn by_cofactors<const K: usize>(&mut self) {
        let Some(normals) = self.normals.as_chunks::<K>().0.first_chunk::<K>() else { return };
        (0..K * K).for_each(|entry| self.edges.push(cofactor(normals, entry / K, entry % K)));
        // Along the column of t, whose entries are the shortest.
        self.determinant =
            sum_of_products((0..K).map(|row| (&normals[row][K - 1], &self.edges[row * K + K - 1])));
    }

    /// Starts from the coordinate planes, and swaps in one plane after another.
    fn by_elimination(&mut self) -> bool {
        let (size, mut places) = (self.size, [usize::MAX; WIDE]);
        self.edges
            .extend((0..size * size).map(|entry| Exact::from_integer((entry % (size + 1) == 0).into())));
        self.determinant = Exact::from_integer(1);
        for member in 0..size {
            let normal = &self.normals[member * size..][..size];
            let rates: ExactVector =
                self.edges.chunks(size).map(|edge| sum_of_products(normal.iter().zip(edge))).collect();
            let Some(place) =
                (0..size).rev().find(|place| !places.contains(place) && !rates[*place].is_zero())
            else {
                return false;
            };
            places[member] = place;
            self.eliminate(place, &rates);
        }
        self.edges = places[..size].iter().flat_map(|&place| self.edge(place)).cloned().collect();
        self.make_positive();
        true
    }

    /// Edmonds's fraction-free pivot. The edges are cofactors before and after, so the division is exact.
    fn eliminate(&mut self, leaving: usize, rates: &[Exact]) {
        let pivot: ExactVector = self.edge(leaving).iter().cloned().collect();
        for (member, edge) in
            self.edges.chunks_mut(self.size).enumerate().filter(|&(member, _)| member != leaving)
        {
            for (entry, along) in
                edge.iter_mut().zip(&pivot).filter(|(entry, along)| !entry.is_zero() || !along.is_zero())
            {
                *entry = entry
                    .times(&rates[leaving])
                    .minus(&along.times(&rates[member]))
                    .divided_by(&self.determinant);
            }
        }
        self.determinant = rates[leaving].clone();
    }

    fn make_positive(&mut self) {
        if self.determinant.sign().is_lt() {
            self.edges
                .iter_mut()
                .chain([&mut self.determinant])
                .for_each(|number| *number = number.negated());
        }
    }

    /// Replaces a member by a plane with these [`rates`](Self::rates), of which that member's is not zero.
    pub(super) fn exchange(&mut self, leaving: usize, name: Name, row: &[Exact], rates: &[Exact]) {
        let size = self.size;
        self.normals[leaving * size..][..size - 1].clone_from_slice(&row[..size - 1]);
        (self.normals[leaving * size + size - 1], self.constants[leaving]) =
            (lift(name, row), row[size - 1].clone());
        // Cofactors need no division, and their terms are short enough to stay in fixed width.
        if size <= 3 {
            self.solve();
        } else {
            self.eliminate(leaving, rates);
            self.make_positive();
        }
    }

    pub(super) fn edge(&self, member: usize) -> &[Exact] {
        &self.edges[member * self.size..][..self.size]
    }

    /// How fast a constraint rises along each edge.
    pub(super) fn rates(&self, name: Name, row: &[Exact]) -> ExactVector {
        let lift = lift(name, row);
        let rate = |edge| sum_of_products(row[..self.size - 1].iter().chain([&lift]).zip(edge));
        self.edges.chunks(self.size).map(rate).collect()
    }

    /// One coordinate of [`point`](Self::point), times the determinant.
    pub(super) fn coordinate(&self, column: usize, floor: Option<usize>) -> Exact {
        match floor {
            Some(floor) => self.edge(floor)[column].clone(),
            None => sum_of_products(
                self.constants
                    .iter()
                    .zip(self.edges.chunks_exact(self.size))
                    .map(|(constant, edge)| (constant, &edge[column])),
            )
            .negated(),
        }
    }

    /// The vertex. With the floor at this position it is infinitely far along that edge, which is given.
    pub(super) fn write_point(&self, floor: Option<usize>, point: &mut Point) {
        (point.denominator, point.is_direction) = (self.determinant.clone(), floor.is_some());
        point.coordinates.clear();
        (0..self.size).for_each(|column| point.coordinates.push(self.coordinate(column, floor)));
    }

    pub(super) fn is_fixed(&self) -> bool {
        self.edges.iter().all(Exact::is_fixed)
    }
}
