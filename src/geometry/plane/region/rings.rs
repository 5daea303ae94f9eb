//! From a boundary to valid polygons.
//!
//! Following the edges gives closed walks, each along one connected part of the inside. A walk that comes back to a
//! vertex is cut there into simple rings. The first edge of a walk is the lowest at its least vertex. If the inside is
//! above that, its ring is the outer one of a new polygon. If not, it is a hole in the polygon of an earlier edge below.

use alloc::vec;
use alloc::vec::Vec;

use super::boundary::Boundary;
use crate::geometry::plane::vertices::NONE;

/// Rings of vertices: the outer one, and then the holes.
pub(super) type Polygon = Vec<Vec<u32>>;

pub(super) fn polygons(boundary: &Boundary) -> Vec<Polygon> {
    let Boundary { vertices, edges } = boundary;
    let mut degrees = vec![0_u8; vertices.len() as usize];
    for edge in edges {
        let degree = &mut degrees[edge.directed()[0] as usize];
        *degree = degree.saturating_add(1);
    }
    // Only where the boundary meets itself can a ring go straight on.
    let ring_of = |walk: &[u32]| {
        let least = (0..walk.len()).min_by_key(|&place| walk[place]).unwrap_or(0);
        let is_corner = |place: usize| {
            let at = |step: usize| walk[(place + step) % walk.len()];
            degrees[walk[place] as usize] == 1
                || vertices.turn_to(at(walk.len() - 1), at(0), vertices.operand(at(1))).is_ne()
        };
        let mut ring = Vec::with_capacity(walk.len());
        ring.extend(
            (least..walk.len()).chain(0..least).filter(|&place| is_corner(place)).map(|place| walk[place]),
        );
        ring
    };

    let mut polygons: Vec<Polygon> = Vec::new();
    let mut owners = vec![NONE; edges.len()];
    // The vertices of the walk that are in no ring yet, and the place of each vertex among those.
    let mut walk: Vec<u32> = Vec::with_capacity(edges.len() + 1);
    let mut places = vec![NONE; vertices.len() as usize];
    for (first, edge) in edges.iter().enumerate() {
        if owners[first] != NONE {
            continue;
        }
        let mut is_outer_open = edge.is_inside_above;
        let owner = if is_outer_open { polygons.len() as u32 } else { owners[edge.below as usize] };
        if is_outer_open {
            polygons.push(vec![Vec::new()]);
        }
        let polygon = &mut polygons[owner as usize];
        let [origin, _] = edge.directed();
        walk.clear();
        walk.push(origin);
        places[origin as usize] = 0;
        let mut number = first;
        while owners[number] == NONE {
            owners[number] = owner;
            let [_, vertex] = edges[number].directed();
            number = edges[number].next as usize;
            let place = places[vertex as usize] as usize;
            if walk.get(place) != Some(&vertex) {
                places[vertex as usize] = walk.len() as u32;
                walk.push(vertex);
                continue;
            }
            let ring = ring_of(&walk[place..]);
            walk.truncate(place + 1);
            if place == 0 && core::mem::take(&mut is_outer_open) {
                polygon[0] = ring
            } else {
                polygon.push(ring)
            }
        }
    }
    polygons
}
