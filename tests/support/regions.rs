//! Cases for `Region`.

use exact_minmax::{BigRational, Error, ExactPoint, FillRule, Location, Region};
use num_traits::{Signed, Zero};

use super::figures::{crowded, triples};
use super::generate::Bytes;
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{nearest, whole};
use super::plane::{Triple, is_inside};
use super::points::Points;
use super::polygons::{Polygon, Ring, area, converted, edges, faces, fault, from_floats, turns};
use super::triangulations::sides_of;
use super::{Case, Decisions};

/// The rings of two regions.
#[derive(Clone, Debug)]
pub struct Overlay {
    pub points: Points,
    /// Rings take these many points in turn, and go to the two regions in turn.
    pub lengths: Vec<usize>,
    pub is_even_odd: bool,
    /// Which result is rounded, snapped and triangulated, and into how many steps its width is cut for snapping.
    pub operation: usize,
    pub steps: i64,
}

type Operation = (fn(&Region, &Region) -> Result<Region, Error>, fn(bool, bool) -> bool);

pub const OPERATIONS: [Operation; 4] = [
    (Region::union, |a, b| a || b),
    (Region::intersection, |a, b| a && b),
    (Region::difference, |a, b| a && !b),
    (Region::symmetric_difference, |a, b| a != b),
];

impl Case for Overlay {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let rings = bytes.pick(&[1, 2, 2, 2, 3, 4]);
        let lengths: Vec<usize> = (0..rings).map(|_| bytes.pick(&[3, 3, 3, 4, 4, 5, 6, 2, 0])).collect();
        let points = crowded(bytes, lengths.iter().sum());
        let steps = bytes.pick(&[1, 2, 3, 4, 6, 8, 20, 1000]);
        Self { points, lengths, is_even_odd: bytes.one_in(2), operation: bytes.below(4), steps }
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.points.lift, T => self.check_as::<T>());
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.points.fewer_or_simpler().into_iter().map(|points| Self { points, ..self.clone() }).collect()
    }
}

impl Overlay {
    fn rings<P>(&self, points: Vec<P>) -> [Vec<Vec<P>>; 2] {
        let mut points = points.into_iter();
        let mut layers = [Vec::new(), Vec::new()];
        for (ring, &length) in self.lengths.iter().enumerate() {
            layers[ring % 2].push(points.by_ref().take(length).collect());
        }
        layers
    }

    fn check_as<T: Lifted>(&self) {
        let rule = if self.is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        let regions = self.rings(self.points.lifted::<T, 2>()).map(|rings| Region::new(&rings, rule));
        if self.points.error().is_some() {
            return assert!(
                regions.iter().any(|region| matches!(region, Err(Error::NonFiniteCorner { .. })))
            );
        }
        let [a, b] = regions.map(Result::unwrap);
        let results @ [union, both, only, either] =
            &OPERATIONS.map(|(operation, _)| operation(&a, &b).unwrap());
        assert_eq!(only.union(both).unwrap(), a);
        assert_eq!(&union.difference(both).unwrap(), either);
        assert_eq!(either.symmetric_difference(&a).unwrap(), b);
        assert_eq!(&Region::union_all(&[only, both, &b]).unwrap(), union);
        assert_eq!(a == b, either.is_empty());

        let region = &results[self.operation];
        let polygons = valid_polygons(region);
        let rings = polygons.concat();
        let [first, second] = self.rings(triples(&self.points));
        let is_filled = |winding: i32| if self.is_even_odd { winding % 2 != 0 } else { winding != 0 };
        for (_, windings) in faces(&[&first, &second, &rings]) {
            let is_inside = OPERATIONS[self.operation].1(is_filled(windings[0]), is_filled(windings[1]));
            assert_eq!(windings[2], i32::from(is_inside));
        }
        assert_eq!(&Region::new(&region.polygons().concat(), rule).unwrap(), region);
        check_measures(region, &rings);
        check_locations(region, &rings, &union.corners());
        check_rounded(region, &polygons);
        check_snapped(region, &rings, self.steps);
    }
}

fn from_exact(point: &ExactPoint) -> Triple {
    Triple::from_point(&point.exact())
}

fn assert_valid(polygons: &[Polygon]) {
    assert_eq!(fault(polygons), None);
    for ring in polygons.iter().flatten() {
        assert!(turns(ring).iter().all(|turn| turn.is_ne()), "a ring goes straight on");
        assert!(ring.iter().all(|corner| ring[0].order(corner).is_le()), "a ring starts at the wrong corner");
    }
}

pub fn valid_polygons(region: &Region) -> Vec<Polygon> {
    let polygons = converted(&region.polygons(), from_exact);
    assert_valid(&polygons);
    polygons
}

fn check_measures(region: &Region, rings: &[Ring]) {
    let expected = area(rings);
    assert_eq!(region.exact_area(), expected);
    assert_eq!(region.area(), nearest(&expected));

    // Triangles that all turn left cover the region once if their unpaired sides are its boundary.
    let corners: Vec<Triple> = region.corners().iter().map(from_exact).collect();
    let sides = sides_of(region.triangles().into_iter(), &corners);
    let unpaired = sides.keys().filter(|&&[from, to]| !sides.contains_key(&[to, from]));
    let boundary: Vec<_> = rings.iter().flat_map(|ring| edges(ring)).collect();
    let mut fan = Vec::new();
    for &[from, to] in unpaired {
        assert!(boundary.iter().any(|edge| edge.holds(&corners[from]) && edge.holds(&corners[to])));
        fan.push(vec![corners[0].clone(), corners[from].clone(), corners[to].clone()]);
    }
    assert_eq!(area(&fan), expected);
}

fn check_locations(region: &Region, rings: &[Ring], corners: &[ExactPoint]) {
    let mixed = corners.windows(2).map(|pair| [pair[0].exact()[0].clone(), pair[1].exact()[1].clone()]);
    for point in corners.iter().map(ExactPoint::exact).chain(mixed).step_by(3).take(8) {
        let triple = Triple::from_point(&point);
        let parity = rings.iter().try_fold(false, |is_odd, ring| Some(is_odd ^ is_inside(&triple, ring)?));
        let expected = parity
            .map_or(Location::Boundary, |is_odd| if is_odd { Location::Inside } else { Location::Outside });
        assert_eq!(region.locate(point), Ok(expected));
    }
}

/// A point that has changed sides must be near the boundary, and so must each new corner.
fn assert_near(moved: &[Ring], rings: &[Ring], reach: &BigRational) {
    let boundary: Vec<_> = rings.iter().flat_map(|ring| edges(ring)).collect();
    let changed = faces(&[moved, rings]).into_iter().filter(|(_, windings)| windings[0] != windings[1]);
    for point in changed.map(|(point, _)| point).chain(moved.concat()) {
        assert!(boundary.iter().any(|edge| edge.is_near(&point, reach)), "the boundary has moved too far");
    }
}

pub fn check_rounded(region: &Region, polygons: &[Polygon]) {
    let floats = |corner: &Triple| [0, 1].map(|axis| nearest(&corner.coordinate(axis)));
    let largest = polygons.iter().flatten().flatten().flat_map(floats).map(f64::abs).fold(0.0, f64::max);
    if largest.is_infinite() {
        return assert_eq!(region.rounded(), Err(Error::CornerOverflow));
    }
    let rounded = converted(&region.rounded().unwrap(), from_floats);
    assert_valid(&rounded);
    let last_place = (largest.next_up() - largest).min(2.0_f64.powi(971));
    assert_near(&rounded.concat(), &polygons.concat(), &last_place.exact());
    let plain = converted(polygons, |corner| from_floats(&floats(corner)));
    if fault(&plain).is_none() {
        assert_near(&rounded.concat(), &plain.concat(), &whole(0));
    }
}

fn check_snapped(region: &Region, rings: &[Ring], steps: i64) {
    let corners = region.corners();
    let (Some(first), Some(last)) = (corners.first(), corners.last()) else { return };
    let width = (&last.exact()[0] - &first.exact()[0]).abs();
    // A short step keeps the oracle quick, and puts more corners on the sides of pixels.
    let short = Some(nearest(&width)).filter(|width| width.is_normal());
    let step = short.map_or(width, |width| width.exact()) / whole(steps);
    let snapped = region.snapped(step.clone()).unwrap();
    assert!(snapped.corners().iter().flat_map(ExactPoint::exact).all(|value| (value % &step).is_zero()));
    assert_near(&valid_polygons(&snapped).concat(), rings, &(&step / whole(2)));
}
