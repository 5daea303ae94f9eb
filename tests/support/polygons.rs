//! Plain judgements of rings and polygons, by trying all pairs. Nothing here comes from the library.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::plane::{Triple, distinct};

pub type Ring = Vec<Triple>;

/// Its outer ring, and then its holes.
pub type Polygon = Vec<Ring>;

pub fn from_floats(point: &[f64; 2]) -> Triple {
    Triple::from_point(&point.map(|coordinate| BigRational::from_float(coordinate).expect("it is finite")))
}

pub fn converted<P>(polygons: &[Vec<Vec<P>>], convert: impl Fn(&P) -> Triple) -> Vec<Polygon> {
    let ring = |ring: &Vec<P>| ring.iter().map(&convert).collect();
    polygons.iter().map(|polygon| polygon.iter().map(ring).collect()).collect()
}

pub struct Edge<'a> {
    start: &'a Triple,
    end: &'a Triple,
    line: Triple,
}

impl<'a> Edge<'a> {
    pub fn new(start: &'a Triple, end: &'a Triple) -> Self {
        Self { start, end, line: start.join(end) }
    }

    /// Where each passes from one side of the other to the other side.
    pub fn crossing(&self, other: &Self) -> Option<Triple> {
        let parts = |line: &Triple, edge: &Self| line.at(edge.start) as i8 * line.at(edge.end) as i8 == -1;
        (parts(&self.line, other) && parts(&other.line, self)).then(|| self.line.meet(&other.line))?
    }

    pub fn holds(&self, point: &Triple) -> bool {
        self.line.at(point).is_eq() && point.is_on_segment(self.start, self.end)
    }

    /// Whether it comes within a distance of a point along both axes.
    pub fn is_near(&self, Triple([x, y, w]): &Triple, reach: &BigRational) -> bool {
        let (step, scale) = (reach.numer() * w, reach.denom());
        let corner =
            |right: i32, up: i32| Triple([x * scale + &step * right, y * scale + &step * up, w * scale]);
        let corners = [corner(-1, -1), corner(1, 1), corner(-1, 1), corner(1, -1)];
        let is_past =
            |axis, corner, side| [self.start, self.end].iter().all(|end| end.along(corner, axis) == side);
        let is_apart = |axis| {
            is_past(axis, &corners[0], Ordering::Less) || is_past(axis, &corners[1], Ordering::Greater)
        };
        let sides: i8 = corners.iter().map(|corner| self.line.at(corner) as i8).sum();
        !is_apart(0) && !is_apart(1) && sides.abs() < 4
    }
}

pub fn edges(ring: &[Triple]) -> impl Iterator<Item = Edge<'_>> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(start, end)| Edge::new(start, end))
}

pub fn crossings<'a>(edges: &'a [Edge<'_>]) -> impl Iterator<Item = Triple> + 'a {
    (0..edges.len())
        .flat_map(move |later| edges[..later].iter().filter_map(move |edge| edge.crossing(&edges[later])))
}

fn halfway(Triple([x, y, w]): &Triple, Triple([u, v, t]): &Triple) -> Triple {
    Triple([x * t + u * w, y * t + v * w, 2 * w * t])
}

/// A point in each bounded face that some layers of rings make together, and how often each layer winds round it.
///
/// Between two neighbouring corners or crossings, every upright line meets the same faces.
pub fn faces(layers: &[&[Ring]]) -> Vec<(Triple, Vec<i32>)> {
    let of_layer =
        |layer: usize| layers[layer].iter().flat_map(|ring| edges(ring)).map(move |edge| (layer, edge));
    let (owners, edges): (Vec<usize>, Vec<Edge<'_>>) = (0..layers.len()).flat_map(of_layer).unzip();
    let mut stops = distinct(edges.iter().map(|edge| edge.start.clone()).chain(crossings(&edges)));
    stops.dedup_by(|left, right| left.along(right, 0).is_eq());
    let mut faces = Vec::new();
    for pair in stops.windows(2) {
        let middle = halfway(&pair[0], &pair[1]);
        let upright = Triple([middle.0[2].clone(), BigInt::ZERO, -&middle.0[0]]);
        let passage = |(edge, &owner): (&Edge<'_>, &usize)| {
            let step = (edge.end.along(&middle, 0) as i32 - edge.start.along(&middle, 0) as i32) / 2;
            (step != 0).then(|| (edge.line.meet(&upright).expect("it is not upright"), owner, step))
        };
        let mut passages: Vec<_> = edges.iter().zip(&owners).filter_map(passage).collect();
        passages.sort_by(|left, right| left.0.along(&right.0, 1));
        let mut windings = vec![0; layers.len()];
        for ((point, owner, step), (above, ..)) in passages.iter().zip(passages.iter().skip(1)) {
            windings[*owner] += step;
            if point.along(above, 1).is_lt() {
                faces.push((halfway(point, above), windings.clone()));
            }
        }
    }
    faces
}

/// The sign of the turn at each corner.
pub fn turns(ring: &[Triple]) -> Vec<Ordering> {
    let at = |place: usize| &ring[place % ring.len()];
    (0..ring.len()).map(|place| at(place + ring.len() - 1).join(at(place)).at(at(place + 1))).collect()
}

/// A simple ring turns at its least corner as it does on the whole.
pub fn is_counter_clockwise(ring: &[Triple]) -> bool {
    let least = (0..ring.len()).min_by(|&left, &right| ring[left].order(&ring[right]));
    least.is_some_and(|least| turns(ring)[least].is_gt())
}

pub fn area(rings: &[Ring]) -> BigRational {
    let term =
        |edge: Edge<'_>| BigRational::new(edge.line.0[2].clone(), 2 * &edge.start.0[2] * &edge.end.0[2]);
    rings.iter().flat_map(|ring| edges(ring)).map(term).sum()
}

/// Why some polygons are not valid as the OGC's Simple Features define it, if they are not. Their outer rings must run
/// counter-clockwise, and their holes clockwise.
pub fn fault(polygons: &[Polygon]) -> Option<&'static str> {
    let rings = polygons.concat();
    let all_edges: Vec<Edge<'_>> = rings.iter().flat_map(|ring| edges(ring)).collect();
    let is_simple = |ring: &Ring| {
        let holders = |corner| edges(ring).filter(|edge| edge.holds(corner)).count();
        ring.len() >= 3 && ring.iter().all(|corner| holders(corner) == 2)
    };
    let is_shared =
        |edge: &Edge<'_>| all_edges.iter().any(|other| !std::ptr::eq(edge, other) && overlap(edge, other));
    if crossings(&all_edges).next().is_some() {
        return Some("edges cross");
    } else if !rings.iter().all(is_simple) {
        return Some("a ring is not simple");
    } else if all_edges.iter().any(is_shared) {
        return Some("edges overlap");
    } else if !polygons.iter().all(|polygon| is_in_one_piece(polygon)) {
        return Some("holes cut a polygon in two");
    }
    let layers: Vec<&[Ring]> = polygons.iter().map(Vec::as_slice).collect();
    let is_wrong =
        |windings: &[i32]| windings.iter().any(|&winding| winding < 0) || windings.iter().sum::<i32>() > 1;
    let is_turned = |polygon: &Polygon| {
        !polygon.iter().enumerate().all(|(place, ring)| is_counter_clockwise(ring) == (place == 0))
    };
    (polygons.iter().any(is_turned) || faces(&layers).iter().any(|(_, windings)| is_wrong(windings)))
        .then_some("a ring is in the wrong place or runs the wrong way")
}

fn overlap(first: &Edge<'_>, second: &Edge<'_>) -> bool {
    let ends = [first.start, first.end, second.start, second.end];
    ends[2..].iter().all(|end| first.line.at(end).is_eq())
        && distinct(ends.into_iter().filter(|end| first.holds(end) && second.holds(end)).cloned()).len() > 1
}

/// It is, unless rings that touch each other make a circle.
fn is_in_one_piece(polygon: &[Ring]) -> bool {
    let mut groups: Vec<usize> = (0..polygon.len()).collect();
    let rings: Vec<Vec<Edge<'_>>> = polygon.iter().map(|ring| edges(ring).collect()).collect();
    for corner in distinct(polygon.concat()) {
        let touching = (0..rings.len()).filter(|&ring| rings[ring].iter().any(|edge| edge.holds(&corner)));
        let met: Vec<usize> = touching.map(|ring| groups[ring]).collect();
        if (1..met.len()).any(|later| met[..later].contains(&met[later])) {
            return false;
        }
        groups.iter_mut().filter(|group| met.contains(group)).for_each(|group| *group = met[0]);
    }
    true
}
