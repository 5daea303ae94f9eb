//! The boundary of a region, as a graph that depends on its set of points alone.
//!
//! Its vertices are where it turns or meets itself, and its edges meet only there.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::error::Error;
use crate::geometry::exact::{Operand, Position};
use crate::geometry::location::Location;
use crate::geometry::plane::arrangement::{Arrangement, Event, Piece, Segment};
use crate::geometry::plane::vertices::{NONE, Sorted, Vertices};

/// Which winding numbers are inside. Zero never is.
pub(super) type Rule = fn(i32) -> bool;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The lesser vertex and the greater.
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) is_inside_above: bool,
    /// The edge that follows it round the part of the inside that is on its left.
    pub(super) next: u32,
    /// An earlier edge that has above it the part of the plane that this one has below it, if there is one.
    pub(super) below: u32,
}

impl Edge {
    /// Its ends in the order that has the inside on the left.
    #[inline]
    pub(super) fn directed(&self) -> [u32; 2] {
        if self.is_inside_above { [self.start, self.end] } else { [self.end, self.start] }
    }
}

#[derive(Clone, Default)]
pub(super) struct Boundary {
    /// By x and then by y.
    pub(super) vertices: Vertices,
    /// In the order of their starts, and then from the bottom up.
    pub(super) edges: Vec<Edge>,
}

/// Closed paths, as edges that each add a weight to the winding number on their left.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) points: Vertices,
    pub(super) edges: Vec<([u32; 2], i32)>,
}

impl Outline {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { points: Vertices::with_capacity(capacity), edges: Vec::with_capacity(capacity) }
    }

    /// Makes a ring of the points from this one on.
    pub(super) fn close_ring(&mut self, first: u32) {
        let end = self.points.len();
        self.edges
            .extend((first..end).map(|point| ([point, if point + 1 == end { first } else { point + 1 }], 1)));
    }

    pub(super) fn add(&mut self, boundary: &Boundary, weight: i32) {
        let first = self.points.len();
        for vertex in 0..boundary.vertices.len() {
            self.points.push(boundary.vertices.operand(vertex));
        }
        self.edges
            .extend(boundary.edges.iter().map(|edge| (edge.directed().map(|vertex| first + vertex), weight)));
    }

    /// The boundary of what a rule takes to be inside.
    pub(super) fn filled(self, rule: Rule) -> Result<Boundary, Error> {
        let Sorted { vertices, ranks, .. } = self.points.sorted();
        let mut segments = Vec::with_capacity(self.edges.len());
        for ([from, to], weight) in self.edges {
            segments.extend(Segment::directed(ranks[from as usize], ranks[to as usize], weight));
        }
        Ok(Tracing::boundary_of(&Arrangement::new(vertices, &segments)?, rule))
    }
}

/// Picks the boundary out of an arrangement, vertex by vertex.
struct Tracing<'a> {
    arrangement: &'a Arrangement,
    rule: Rule,
    boundary: Boundary,
    /// For each piece so far: its edge, or if it is not on the boundary, what `below` would be.
    edges_of: Vec<u32>,
    /// The pieces of the boundary that arrive at the vertex, from the bottom up.
    arriving: Vec<u32>,
}

impl Tracing<'_> {
    fn boundary_of(arrangement: &Arrangement, rule: Rule) -> Boundary {
        let vertices = Vertices::with_capacity(arrangement.events.len());
        let boundary = Boundary { vertices, edges: Vec::with_capacity(arrangement.pieces.len()) };
        let edges_of = Vec::with_capacity(arrangement.pieces.len());
        let mut tracing = Tracing { arrangement, rule, boundary, edges_of, arriving: Vec::new() };
        let mut previous = Event::default();
        for &event in &arrangement.events {
            let arrivals = &arrangement.arrivals[previous.arrivals_end as usize..event.arrivals_end as usize];
            let departures =
                &arrangement.pieces[previous.departures_end as usize..event.departures_end as usize];
            tracing.visit(event.vertex, arrivals, departures);
            previous = event;
        }
        tracing.boundary
    }

    #[inline]
    fn visit(&mut self, vertex: u32, arrivals: &[u32], departures: &[Piece]) {
        let (rule, pieces) = (self.rule, &self.arrangement.pieces);
        let is_boundary = |piece: &Piece| rule(piece.winding_below) != rule(piece.winding_above);
        self.arriving.clear();
        self.arriving.extend(arrivals.iter().filter(|&&piece| is_boundary(&pieces[piece as usize])));
        let mut leaving = departures.iter().filter(|piece| is_boundary(piece));
        let straight_on = match (&self.arriving[..], leaving.next(), leaving.next()) {
            (&[from], Some(to), None) if self.is_straight(&pieces[from as usize], to) => {
                Some(self.edges_of[from as usize])
            }
            _ => None,
        };

        let corner = self.boundary.vertices.len();
        let first_edge = self.boundary.edges.len() as u32;
        for piece in departures {
            let below = self.edges_of.get(piece.below as usize).copied().unwrap_or(NONE);
            let edge = if is_boundary(piece) {
                straight_on.unwrap_or_else(|| {
                    let is_inside_above = rule(piece.winding_above);
                    self.boundary.edges.push(Edge {
                        start: corner,
                        end: NONE,
                        is_inside_above,
                        next: NONE,
                        below,
                    });
                    self.boundary.edges.len() as u32 - 1
                })
            } else {
                below
            };
            self.edges_of.push(edge);
        }
        let has_edges = !self.arriving.is_empty() || self.boundary.edges.len() as u32 > first_edge;
        if has_edges && straight_on.is_none() {
            self.boundary.vertices.push(self.arrangement.vertices.operand(vertex));
            self.link(corner, first_edge);
        }
    }

    #[inline]
    fn is_straight(&self, from: &Piece, to: &Piece) -> bool {
        // Two strands that meet at a new crossing are not in line.
        let is_given = to.start < self.arrangement.given;
        from.strand == to.strand
            || (is_given && self.arrangement.vertices.turn(from.start, to.start, to.end).is_eq())
    }

    /// Ends the edges that arrive at a corner. Each edge that is directed to it is followed by the next one clockwise.
    #[inline]
    fn link(&mut self, corner: u32, first_edge: u32) {
        let edges = &mut self.boundary.edges;
        let arriving = self.arriving.iter().rev().map(|&piece| self.edges_of[piece as usize]);
        let round = (first_edge..edges.len() as u32).chain(arriving);
        let mut previous = round.clone().next_back().unwrap_or(NONE);
        for number in round {
            let edge = &mut edges[number as usize];
            if number < first_edge {
                edge.end = corner;
            }
            if edge.directed()[1] == corner {
                edge.next = previous;
            }
            previous = number;
        }
    }
}

impl Boundary {
    /// Counts the edges below a finite point.
    pub(super) fn locate(&self, point: Operand<'_, 2>) -> Location {
        let (mut before, mut after) = (0, self.vertices.len());
        while before < after {
            let middle = before.midpoint(after);
            match self.vertices.operand(middle).compare(&point) {
                Ordering::Less => before = middle + 1,
                Ordering::Equal => return Location::Boundary,
                Ordering::Greater => after = middle,
            }
        }
        let mut is_inside = false;
        for edge in self.edges.iter().take_while(|edge| edge.start < before).filter(|edge| edge.end >= before)
        {
            let side = self.vertices.turn_to(edge.start, edge.end, point);
            if side.is_eq() {
                return Location::Boundary;
            }
            is_inside ^= side.is_gt();
        }
        Location::of(false, is_inside)
    }
}

impl PartialEq for Boundary {
    fn eq(&self, other: &Self) -> bool {
        let is_shared =
            |vertex: u32| self.vertices.compare_with(vertex, other.vertices.operand(vertex)).is_eq();
        self.vertices.all_rounded() == other.vertices.all_rounded()
            && self.edges.iter().map(Edge::directed).eq(other.edges.iter().map(Edge::directed))
            && (0..self.vertices.len()).all(is_shared)
    }
}
