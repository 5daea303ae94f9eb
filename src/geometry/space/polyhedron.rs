//! The intersection of some half-spaces, as points, directions and faces.

use alloc::vec;
use alloc::vec::Vec;

use crate::geometry::exact::ExactPoint3;

/// A [`Domain`](crate::Domain) in three unknowns, as its corners and rays: the result of
/// [`Domain::polyhedron`](crate::Domain::polyhedron).
///
/// It is the set of all weighted averages of the [`points`](Self::points), each moved by any multiples of the
/// [`directions`](Self::directions) that are not negative.
///
/// ```
/// use exact_minmax::Domain;
///
/// // x, y, z ≥ 0 and x + 2y + 3z ≥ 1.
/// let region = Domain::<3>::half_spaces(&[[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [-1, -2, -3, 1]]).polyhedron()?;
/// assert_eq!(region.vertices()[0].to_string(), "(0, 0, 1/3)");
/// assert_eq!(region.directions(), [[0, 0, 1], [0, 1, 0], [1, 0, 0]]);
/// assert_eq!(region.face(3).map(|face| face.points().len()), Some(3));
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polyhedron {
    dimension: usize,
    holds_a_line: bool,
    points: Vec<ExactPoint3>,
    directions: Vec<ExactPoint3>,
    /// For each half-space, where its face is in `generators`.
    faces: Vec<Span>,
    /// The indices of each face's points and then of its directions.
    generators: Vec<usize>,
}

/// Where a face's points start, where its directions start, and where they end.
type Span = [usize; 3];

/// The part of a [`Polyhedron`] that is in the plane of one half-space.
///
/// Like the whole, it is spanned by some points and directions, which it names by their indices in the
/// polyhedron's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Face<'a> {
    points: &'a [usize],
    directions: &'a [usize],
}

impl<'a> Face<'a> {
    /// Its corners, counter-clockwise from outside the half-space. A bounded face starts from the least
    /// index.
    pub fn points(&self) -> &'a [usize] {
        self.points
    }

    /// Empty if it is bounded. Otherwise the direction of the ray from its first corner, and then that of the
    /// ray from its last unless they are the same. If the polyhedron holds a line, there may be more, in any
    /// order.
    pub fn directions(&self) -> &'a [usize] {
        self.directions
    }
}

impl Polyhedron {
    /// Whether no point is in all the half-spaces.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Whether it has no directions, as an empty one has not.
    pub fn is_bounded(&self) -> bool {
        self.directions.is_empty()
    }

    /// 3 if it has volume, 2 if it has only area, 1 if it has only length, and 0 for a point. `None` if it is
    /// empty.
    pub fn dimension(&self) -> Option<usize> {
        (!self.is_empty()).then_some(self.dimension)
    }

    /// The corners, each once, ordered by x, then by y and then by z. There are none if it holds a whole
    /// line.
    pub fn vertices(&self) -> &[ExactPoint3] {
        if self.holds_a_line { &[] } else { &self.points }
    }

    /// The [`vertices`](Self::vertices), or if it holds a whole line, the corners of a cross-section. They
    /// are in the same order.
    pub fn points(&self) -> &[ExactPoint3] {
        &self.points
    }

    /// Directions that span all in which it is unbounded, in that order too, and scaled so that the longest
    /// coordinate is 1 or −1. None can be spared. A line gives both of its directions.
    pub fn directions(&self) -> &[ExactPoint3] {
        &self.directions
    }

    /// The face of the half-space with this index. `None` if the polyhedron has no area in its plane, or if
    /// there is no such half-space. Half-spaces that are the same have the same face.
    pub fn face(&self, half_space: usize) -> Option<Face<'_>> {
        let &[start, middle, end] = self.faces.get(half_space)?;
        let face =
            Face { points: &self.generators[start..middle], directions: &self.generators[middle..end] };
        (start < end).then_some(face)
    }
}

/// A point or a direction, by its index among those that a builder was given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Generator {
    Point(usize),
    Direction(usize),
}

/// Puts a polyhedron's parts in their documented order.
pub(super) struct Builder {
    polyhedron: Polyhedron,
    /// Where each point and each direction has gone.
    point_places: Vec<usize>,
    direction_places: Vec<usize>,
}

impl Builder {
    pub(super) fn new(
        dimension: usize,
        holds_a_line: bool,
        [points, directions]: [Vec<ExactPoint3>; 2],
        half_spaces: usize,
    ) -> Self {
        let (points, point_places) = sorted(&points);
        let (directions, direction_places) = sorted(&directions);
        let faces = vec![Span::default(); half_spaces];
        let polyhedron =
            Polyhedron { dimension, holds_a_line, points, directions, faces, generators: Vec::new() };
        Self { polyhedron, point_places, direction_places }
    }

    /// Gives a half-space the face that these go round, counter-clockwise from outside. Any directions must
    /// follow each other in the cycle.
    pub(super) fn add_face(&mut self, half_space: usize, cycle: &[Generator]) {
        let point = |place: usize| match cycle[place % cycle.len()] {
            Generator::Point(point) => Some(self.point_places[point]),
            Generator::Direction(_) => None,
        };
        let direction = |place: usize| match cycle[place % cycle.len()] {
            Generator::Direction(direction) => Some(self.direction_places[direction]),
            Generator::Point(_) => None,
        };
        let after_the_rays =
            (1..=cycle.len()).find(|&place| point(place - 1).is_none() && point(place).is_some());
        let first =
            after_the_rays.or_else(|| (0..cycle.len()).min_by_key(|&place| point(place))).unwrap_or(0);
        let places = first..first + cycle.len();
        let generators = &mut self.polyhedron.generators;
        let start = generators.len();
        generators.extend(places.clone().filter_map(point));
        let middle = generators.len();
        for direction in places.rev().filter_map(direction) {
            if !generators[middle..].contains(&direction) {
                generators.push(direction);
            }
        }
        self.polyhedron.faces[half_space] = [start, middle, generators.len()];
    }

    /// Gives a half-space the face that another has.
    pub(super) fn share_face(&mut self, half_space: usize, other: usize) {
        self.polyhedron.faces[half_space] = self.polyhedron.faces[other];
    }

    pub(super) fn finish(self) -> Polyhedron {
        self.polyhedron
    }
}

/// The distinct points in order, and where each of the given ones is among those.
fn sorted(points: &[ExactPoint3]) -> (Vec<ExactPoint3>, Vec<usize>) {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&left, &right| points[left].cmp(&points[right]));
    let mut distinct: Vec<ExactPoint3> = Vec::with_capacity(points.len());
    let mut places = vec![0; points.len()];
    for index in order {
        if distinct.last() != Some(&points[index]) {
            distinct.push(points[index].clone());
        }
        places[index] = distinct.len() - 1;
    }
    (distinct, places)
}
