//! Places in a picture.

/// The size of a panel, in pixels.
pub const SIZE: [f64; 2] = [440.0, 360.0];

pub type Point = [f64; 2];

/// The point this share of the way from one end to the other.
pub fn along([from, to]: [Point; 2], share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}
