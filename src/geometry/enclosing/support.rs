//! The points that fix a ball, with their exact coordinates.

use smallvec::SmallVec;

use super::sphere::{Sphere, pivot};
use crate::arithmetic::{Certified, certify};
use crate::geometry::cloud::{Cloud, certified_point};
use crate::number::Numbers;
use crate::vector::set_bits;

/// The indices of a support, with room for a point that enters it.
pub(super) type Members = SmallVec<[usize; 5]>;

/// Up to four finite points, whose smallest ball needs each of them.
#[derive(Clone, Debug)]
pub(super) struct Support {
    pub(super) members: Members,
    pub(super) dimension: usize,
    coordinates: Numbers,
}

impl Support {
    /// None if a point is not finite. The caller sees to it that the ball needs each.
    pub(super) fn new(cloud: &dyn Cloud, members: Members) -> Option<Self> {
        Some(Self { coordinates: cloud.numbers(&members)?, dimension: cloud.dimension(), members })
    }

    /// These points if their ball needs each of them, and otherwise the first alone.
    pub(super) fn from_guess(cloud: &dyn Cloud, members: Members) -> Option<Self> {
        let guess = Self::new(cloud, members)?;
        let is_right = certify!(R => guess.sphere::<R>().is_smallest());
        if is_right { Some(guess) } else { Self::new(cloud, guess.members[..1].into()) }
    }

    pub(super) fn points<R: Certified>(&self) -> SmallVec<[[R; 3]; 5]> {
        let point = |place| certified_point(self.coordinates.view(), self.dimension, place);
        (0..self.members.len()).map(point).collect()
    }

    pub(super) fn sphere<R: Certified>(&self) -> Sphere<R> {
        let points = self.points();
        Sphere::through(&points.iter().collect::<SmallVec<[_; 4]>>())
    }

    /// The support of these points and one that is outside their ball. None if that is not finite.
    pub(super) fn with(&self, cloud: &dyn Cloud, entering: usize) -> Option<Self> {
        let mut members = self.members.clone();
        members.insert(0, entering);
        let all = Self::new(cloud, members)?;
        let subset = certify!(R => pivot(&all.points::<R>(), all.dimension).map(|(subset, _)| subset));
        Self::new(cloud, set_bits(subset).map(|place| all.members[place]).collect())
    }
}
