//! The intersection of m half-planes, in O(m log m).
//!
//! The half-planes are sorted by the angle of their normals, and of those with the same normal the
//! tightest is kept. Take three neighbours whose normals span less than half a turn. If the middle one's
//! side has no positive length, the other two imply it, and it is dropped. When none is left to drop,
//! there are two cases:
//!
//! - A side has a negative length. Its three normals span at least half a turn, so those three
//!   half-planes have no point in common.
//! - No side has. The sides then join into a path that turns only left, and at most once around. Such a
//!   path bounds a convex set, which is the intersection. It may have no area.

use smallvec::{SmallVec, smallvec};

use super::half_planes::HalfPlanes;
use crate::arithmetic::{Certified, Exact, Ring};
use crate::number::Values;

/// What kind of set a [`Domain`](crate::Domain) in two unknowns is, and how
/// [`Corners`](crate::Corners) describes it.
///
/// ```
/// use exact_minmax::{Domain, Shape};
///
/// let shape = |x, y| Domain::rectangle::<f64>(x, y).corners().map(|corners| corners.shape());
/// assert_eq!(shape([0.0, 1.0], [2.0, 2.0])?, Shape::Segment);
/// assert_eq!(shape([0.0, 1.0], [f64::NEG_INFINITY, f64::INFINITY])?, Shape::Strip);
/// # Ok::<(), exact_minmax::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// No points and no directions.
    Empty,
    /// One point.
    Point,
    /// Its two ends, the lesser first.
    Segment,
    /// Three corners or more, counter-clockwise from the least.
    Polygon,
    /// Its end, and its direction.
    Ray,
    /// An area with one corner or more, counter-clockwise, and two directions: that of the ray from the
    /// first corner and that of the ray from the last. They are equal if the rays are parallel.
    OpenPolygon,
    /// Its point nearest the origin, and both directions along it.
    Line,
    /// The point nearest the origin on each of its two lines, and both directions along them.
    Strip,
    /// The point nearest the origin on its line, both directions along that, and the direction inwards.
    HalfPlane,
    /// The origin, and both directions along each axis.
    Plane,
}

/// Homogeneous dyadic coordinates (x, y, w): a point if w > 0, and a direction if w = 0.
pub(crate) type Generators = SmallVec<[[Exact; 3]; 4]>;

type Sides = SmallVec<[usize; 8]>;

/// The shape of the intersection of finite half-planes, and its *generators*: points and then directions, in
/// the order that [`Shape`] tells, whose convex and conic hull it is.
#[inline]
pub(crate) fn outline(half_planes: Values<'_>) -> (Shape, Generators) {
    let lines = &HalfPlanes::new(half_planes);
    let Some(mut sides) = sorted_by_angle(lines) else { return (Shape::Empty, Generators::new()) };
    drop_implied(lines, &mut sides);
    match sides[..] {
        [] => {
            let triples = [[0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0]];
            (Shape::Plane, triples.into_iter().map(|triple| triple.map(Exact::from_integer)).collect())
        }
        [only] => {
            let line = lines.exact(only);
            let inwards = [line[0].negated(), line[1].negated(), Exact::ZERO];
            (Shape::HalfPlane, smallvec![foot(&line), backwards(&line), forwards(&line), inwards])
        }
        [first, second] if lines.turn(first, second).is_eq() => {
            let side = lines.parallel_side(first, second);
            let line = lines.exact(first);
            let mut all: Generators = smallvec![foot(&line), backwards(&line), forwards(&line)];
            if side.is_gt() {
                (Shape::Empty, Generators::new())
            } else if side.is_eq() {
                (Shape::Line, all)
            } else {
                all.insert(1, foot(&lines.exact(second)));
                (Shape::Strip, all)
            }
        }
        _ => with_corners(lines, &mut sides).unwrap_or((Shape::Empty, Generators::new())),
    }
}

/// The tightest half-plane for each normal, counter-clockwise from just after (−1, 0), so that the first
/// side of a polygon starts at its least corner. `None` if a half-plane without a normal never holds.
fn sorted_by_angle(lines: &HalfPlanes<'_>) -> Option<Sides> {
    let mut keyed = SmallVec::<[(bool, usize); 8]>::new();
    for index in 0..lines.len() {
        let upwards = lines.sign(index, 1).then_with(|| lines.sign(index, 0).reverse());
        if upwards.is_ne() {
            keyed.push((upwards.is_gt(), index));
        } else if lines.sign(index, 2).is_gt() {
            return None;
        }
    }
    let by_angle = |left: (bool, usize), right: (bool, usize)| {
        left.0.cmp(&right.0).then_with(|| lines.turn(right.1, left.1))
    };
    keyed.sort_unstable_by(|&left, &right| {
        by_angle(left, right).then_with(|| lines.parallel_side(right.1, left.1))
    });
    keyed.dedup_by(|later, earlier| by_angle(*later, *earlier).is_eq());
    Some(keyed.iter().map(|&(_, index)| index).collect())
}

/// Graham's scan, and then the same test across the place where the list closes.
fn drop_implied(lines: &HalfPlanes<'_>, sides: &mut Sides) {
    let is_implied = |before: usize, middle: usize, after: usize| {
        lines.turn(before, after).is_gt()
            && lines.turn(before, middle).is_gt()
            && lines.turn(middle, after).is_gt()
            && lines.length([before, middle, after]).is_le()
    };
    let mut start = 0;
    let mut end = 0;
    for next in 0..sides.len() {
        while end >= 2 && is_implied(sides[end - 2], sides[end - 1], sides[next]) {
            end -= 1;
        }
        sides[end] = sides[next];
        end += 1;
    }
    while end - start >= 3 {
        if is_implied(sides[end - 2], sides[end - 1], sides[start]) {
            end -= 1;
        } else if is_implied(sides[end - 1], sides[start], sides[start + 1]) {
            start += 1;
        } else {
            break;
        }
    }
    sides.truncate(end);
    sides.drain(..start);
}

/// The outline where two of the sides cross, or `None` if it is empty.
fn with_corners(lines: &HalfPlanes<'_>, sides: &mut [usize]) -> Option<(Shape, Generators)> {
    let count = sides.len();
    let before = |place: usize| if place == 0 { count - 1 } else { place - 1 };
    // The domain is unbounded where neighbouring normals are half a turn apart or more.
    let gap = (0..count).find(|&place| lines.turn(sides[before(place)], sides[place]).is_le());
    sides.rotate_left(gap.unwrap_or(0));
    let mut all = Generators::new();
    for place in usize::from(gap.is_some())..count {
        let previous = sides[before(place)];
        let side = sides[place];
        if gap.is_none() || place + 1 < count {
            let length = lines.length([previous, side, sides[(place + 1) % count]]);
            if length.is_lt() {
                return None;
            } else if length.is_eq() {
                continue;
            }
        }
        all.push(lines.crossing(previous, side));
    }
    let shape = match (gap, all.len()) {
        (None, 0) => {
            all.push(lines.crossing(sides[0], sides[1]));
            Shape::Point
        }
        (None, 2) => Shape::Segment,
        (None, _) => Shape::Polygon,
        (Some(_), corners) => {
            all.push(backwards(&lines.exact(sides[0])));
            // A side is left without length only between two opposite half-planes on one line.
            if corners + 1 < count {
                Shape::Ray
            } else {
                all.push(forwards(&lines.exact(sides[count - 1])));
                Shape::OpenPolygon
            }
        }
    };
    Some((shape, all))
}

/// The point of a line that is nearest the origin.
fn foot([a, b, c]: &[Exact; 3]) -> [Exact; 3] {
    [a.times(c).negated(), b.times(c).negated(), a.times(a).plus(&b.times(b))]
}

/// The direction along a line that has the half-plane on its left.
fn forwards([a, b, _]: &[Exact; 3]) -> [Exact; 3] {
    [b.negated(), a.clone(), Exact::ZERO]
}

fn backwards([a, b, _]: &[Exact; 3]) -> [Exact; 3] {
    [b.clone(), a.negated(), Exact::ZERO]
}
