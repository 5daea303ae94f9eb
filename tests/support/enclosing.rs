//! Cases for the smallest ball, the narrowest strip and the smallest rectangle, judged in big integers.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use exact_minmax::{self as library, BigInt, BigRational, EnclosingBall, Location};
use num_traits::{One, Signed, Zero};

use super::figures::{assert_same, entangled, triples};
use super::generate::Bytes;
use super::lift::{Lift, Lifted, with_scalar};
use super::oracle::{nearest, order};
use super::plane::{Triple, from_rationals};
use super::points::Points;
use super::{Case, Decisions};

/// Points of which many lie on one sphere, exactly or but for rounding, or else are entangled in other ways.
fn cloud(bytes: &mut Bytes<'_>, dimension: usize) -> Points {
    let count = if bytes.one_in(6) { bytes.below(90) } else { bytes.below(10) };
    let kind = bytes.below(4);
    if kind > 1 || count == 0 {
        return entangled(bytes, dimension, count);
    }
    let lift = Lift::decode(bytes);
    let center = [(); 3].map(|()| bytes.pick(&[0.0, 0.0, 1.0, 0.1, 1e6, -3e15]));
    let sides = 3 + bytes.below(30);
    let mut point = || {
        let mut direction = if kind == 0 {
            // All have the length 65.
            bytes.pick(&[
                [0.0, 65.0, 0.0],
                [16.0, 63.0, 0.0],
                [25.0, 60.0, 0.0],
                [33.0, 56.0, 0.0],
                [39.0, 52.0, 0.0],
            ])
        } else {
            let [turn, tilt] = [(); 2].map(|()| TAU * bytes.below(sides) as f64 / sides as f64);
            let tilt = if dimension == 2 { 0.0 } else { tilt };
            [turn.cos() * tilt.cos(), turn.sin() * tilt.cos(), tilt.sin()]
        };
        direction[..dimension].rotate_left(bytes.below(dimension));
        (0..dimension).map(|axis| center[axis] + direction[axis] * bytes.pick(&[1.0, -1.0])).collect()
    };
    let mut points: Vec<Vec<f64>> = (0..count).map(|_| point()).collect();
    if bytes.one_in(2) {
        bytes.rescale(&mut points);
        bytes.nudge(&mut points);
    }
    Points { points, lift }
}

fn dot(left: &[BigInt], right: &[BigInt]) -> BigInt {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

fn difference(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    left.iter().zip(right).map(|(left, right)| left - right).collect()
}

/// The cofactor of an entry in the first row.
fn cofactor(matrix: &[Vec<BigInt>], column: usize) -> BigInt {
    let rest: Vec<_> = matrix[1..].iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
    let minor = determinant(&rest);
    if column.is_multiple_of(2) { minor } else { -minor }
}

fn determinant(matrix: &[Vec<BigInt>]) -> BigInt {
    let Some(first) = matrix.first() else { return BigInt::one() };
    first.iter().enumerate().map(|(column, entry)| entry * cofactor(matrix, column)).sum()
}

/// How a float compares with a square root. Infinity counts as 2¹⁰²⁴, and a second float is averaged in.
pub fn compare_with_root(floats: [f64; 2], square: &BigRational) -> Ordering {
    let exact =
        |float: f64| if float.is_finite() { float.exact() } else { BigRational::from(BigInt::one() << 1024) };
    let (terms, common) = from_rationals(floats.into_iter().map(exact));
    let sum = &terms[0] + &terms[1];
    order(&BigRational::new_raw(&sum * sum.abs(), 4 * &common * &common), square)
}

pub fn assert_nearest_root(float: f64, square: &BigRational) {
    let below = compare_with_root([float, float.next_down()], square);
    let above = compare_with_root([float, float.next_up()], square);
    assert!(below.is_le() && (above.is_ge() || float == f64::INFINITY), "{float} is not the nearest root");
    assert!(float.to_bits().is_multiple_of(2) || (below.is_lt() && above.is_gt()), "{float} is not even");
}

/// The points, in the plane or in space, of a smallest ball.
#[derive(Clone, Debug)]
pub struct Enclosed(pub Points);

impl Case for Enclosed {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let dimension = 2 + bytes.below(2);
        Self(cloud(bytes, dimension))
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.0.lift, T => match self.0.points.first().map(Vec::len) {
            Some(3) => self.check_as::<T, 3>(),
            _ => self.check_as::<T, 2>(),
        });
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.fewer_or_simpler().into_iter().map(Self).collect()
    }
}

impl Enclosed {
    fn check_as<T: Lifted, const D: usize>(&self) {
        let points = self.0.lifted::<T, D>();
        let found = library::smallest_ball(&points);
        if let Some(error) = self.0.error() {
            return assert_eq!(found.err(), Some(error));
        }
        let Some(ball) = found.unwrap() else { return assert!(points.is_empty()) };
        assert_smallest(&ball, &points);

        let reversed: Vec<_> = points.iter().rev().cloned().collect();
        let other = library::smallest_ball(&reversed).unwrap().unwrap();
        assert_eq!((other.center(), other.radius_bound()), (ball.center(), ball.radius_bound()));
        assert_eq!(other.support().len(), ball.support().len());
        for &member in other.support() {
            let is_same = |&own: &usize| are_equal(&points[own], &reversed[member]);
            assert!(ball.support().iter().any(is_same), "the support depends on the order");
        }

        // The ball of the first half leaves some of the others outside.
        let part = library::smallest_ball(&points[..points.len().div_ceil(2)]).unwrap().unwrap();
        assert_locates(&part, &points, &offsets(&part.exact_center(), &points));
    }
}

fn are_equal<T: Lifted>(left: &[T], right: &[T]) -> bool {
    left.iter().zip(right).all(|(left, right)| order(&left.exact(), &right.exact()).is_eq())
}

/// The points less a centre, over a common denominator.
type Offsets = (Vec<Vec<BigInt>>, BigInt);

fn offsets<T: Lifted, const D: usize>(center: &[BigRational; D], points: &[[T; D]]) -> Offsets {
    let (center, center_common) = from_rationals(center.iter().cloned());
    let (coordinates, common) = from_rationals(points.as_flattened().iter().map(T::exact));
    let center: Vec<_> = center.iter().map(|coordinate| coordinate * &common).collect();
    let coordinates: Vec<_> = coordinates.iter().map(|coordinate| coordinate * &center_common).collect();
    (coordinates.chunks(D).map(|point| difference(point, &center)).collect(), common * center_common)
}

fn squared_length(offset: &[BigInt], common: &BigInt) -> BigRational {
    BigRational::new_raw(dot(offset, offset), common * common)
}

/// Returns where each point is.
fn assert_locates<T: Lifted, const D: usize>(
    ball: &EnclosingBall<D>,
    points: &[[T; D]],
    (offsets, common): &Offsets,
) -> Vec<Location> {
    let radius_squared = ball.exact_radius_squared();
    let locate = |(point, offset): (&[T; D], &Vec<BigInt>)| {
        let location = match order(&squared_length(offset, common), &radius_squared) {
            Ordering::Less => Location::Inside,
            Ordering::Equal => Location::Boundary,
            Ordering::Greater => Location::Outside,
        };
        assert_eq!(ball.locate(point), Ok(location), "{point:?}");
        location
    };
    points.iter().zip(offsets).map(locate).collect()
}

/// A ball that holds every point is the smallest if its centre is in the convex hull of points on its
/// boundary. The weights that show it are a row of cofactors of their Gram matrix.
pub fn assert_smallest<T: Lifted, const D: usize>(ball: &EnclosingBall<D>, points: &[[T; D]]) {
    let center = ball.exact_center();
    let from_center = offsets(&center, points);
    let locations = assert_locates(ball, points, &from_center);
    assert!(!locations.contains(&Location::Outside), "a point is outside");
    let support = ball.support();
    assert!(support.is_sorted() && support.len() <= D + 1);
    for &member in support {
        assert_eq!(locations[member], Location::Boundary);
        assert!(!from_center.0[..member].contains(&from_center.0[member]), "not the first");
    }
    let products = |&row: &usize| {
        support.iter().map(|&column| dot(&from_center.0[row], &from_center.0[column])).collect()
    };
    let gram: Vec<Vec<BigInt>> = support.iter().map(products).collect();
    assert!(determinant(&gram).is_zero(), "the centre is not in the affine hull");
    assert!(
        (0..support.len()).all(|column| cofactor(&gram, column).is_positive()),
        "a smaller ball would do"
    );

    let radius_squared = ball.exact_radius_squared();
    assert_eq!(ball.center().map(f64::to_bits), center.each_ref().map(|value| nearest(value).to_bits()));
    assert_eq!(ball.radius_squared(), nearest(&radius_squared));
    assert_nearest_root(ball.radius(), &radius_squared);
    let bound = ball.radius_bound();
    // Rounding moves the centre by at most half a unit in the last place of each coordinate.
    let moved: f64 = ball.center().iter().map(|value| (value.abs() - value.abs().next_down()).abs()).sum();
    assert!(bound <= (ball.radius().next_up() + moved).next_up().next_up(), "{bound} is loose");
    if bound.is_finite() {
        let (offsets, common) = offsets(&ball.center().map(|float| float.exact()), points);
        let farthest = offsets.iter().max_by_key(|offset| dot(offset, offset)).unwrap();
        assert!(
            compare_with_root([bound; 2], &squared_length(farthest, &common)).is_ge(),
            "{bound} is short"
        );
    }
}

/// The points of a narrowest strip and a smallest rectangle.
#[derive(Clone, Debug)]
pub struct Calipers(pub Points);

impl Case for Calipers {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        Self(cloud(bytes, 2))
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.0.lift, T => self.check_as::<T>());
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.fewer_or_simpler().into_iter().map(Self).collect()
    }
}

/// The rectangle along one edge of a hull, found by trying every corner.
struct Around {
    support: [usize; 5],
    /// The squares of its length and its width.
    squares: [BigRational; 2],
    area: BigRational,
    corners: [Triple; 4],
}

impl Around {
    fn new(points: &[Triple], hull: &[usize], edge: usize) -> Self {
        let point = |index: usize| &points[index].0[..2];
        let common = &points[0].0[2];
        let [start, end] = [hull[edge], hull[(edge + 1) % hull.len()]];
        let along =
            if start == end { vec![1.into(), 0.into()] } else { difference(point(end), point(start)) };
        let across = [-&along[1], along[0].clone()];
        let backwards = [-&along[0], -&along[1]];
        // Of equal corners, `max_by_key` takes the last, so they are given clockwise.
        let farthest = |direction: &[BigInt], from: usize| {
            let places = (from..from + hull.len()).rev().map(|place| place % hull.len());
            places.max_by_key(|&place| dot(point(hull[place]), direction)).unwrap()
        };
        let top = farthest(&across, edge);
        let [right, top, left] =
            [farthest(&along, edge), top, farthest(&backwards, top)].map(|place| hull[place]);
        let [low, high] = [left, right].map(|index| dot(point(index), &along));
        let [bottom, roof] = [start, top].map(|index| dot(point(index), &across));
        let [length, width] = [&high - &low, &roof - &bottom];
        let weight = dot(&along, &along) * common;
        let size = |product: BigInt| BigRational::new_raw(product, &weight * common);
        let corner = |x: &BigInt, y: &BigInt| {
            Triple([x * &along[0] + y * &across[0], x * &along[1] + y * &across[1], weight.clone()])
        };
        Self {
            support: [start, end, right, top, left],
            squares: [size(&length * &length), size(&width * &width)],
            area: size(length * width),
            corners: [
                corner(&low, &bottom),
                corner(&high, &bottom),
                corner(&high, &roof),
                corner(&low, &roof),
            ],
        }
    }
}

impl Calipers {
    /// The hull is the library's, which has cases of its own.
    fn check_as<T: Lifted>(&self) {
        let points = self.0.lifted::<T, 2>();
        let strip = library::narrowest_strip(&points);
        let rectangle = library::smallest_rectangle(&points);
        if let Some(error) = self.0.error() {
            return assert_eq!([strip.err(), rectangle.err()], [Some(error); 2]);
        }
        let (Some(strip), Some(rectangle)) = (strip.unwrap(), rectangle.unwrap()) else {
            return assert!(points.is_empty());
        };
        let exact = triples(&self.0);
        let hull = library::convex_hull(&points).unwrap();
        let all: Vec<_> = (0..hull.len()).map(|edge| Around::new(&exact, &hull, edge)).collect();

        let narrowest = all.iter().min_by(|left, right| order(&left.squares[1], &right.squares[1])).unwrap();
        let [start, end, _, top, _] = narrowest.support;
        let square = &narrowest.squares[1];
        assert_eq!(strip.support(), [start, end, top]);
        assert!(order(&strip.exact_width_squared(), square).is_eq());
        assert_nearest_root(strip.width(), square);
        let bound = strip.width_bound();
        assert!(bound == f64::INFINITY || compare_with_root([bound; 2], square).is_ge());
        assert!(compare_with_root([bound.next_down(); 2], square).is_lt());
        let far_end =
            Triple([0, 1, 2].map(|axis| &exact[top].0[axis] + &exact[end].0[axis] - &exact[start].0[axis]));
        assert_same(
            strip.sides().as_flattened(),
            &[exact[start].clone(), exact[end].clone(), exact[top].clone(), far_end],
        );

        let smallest = all.iter().min_by(|left, right| order(&left.area, &right.area)).unwrap();
        assert_eq!(rectangle.support(), smallest.support);
        assert!(order(&rectangle.exact_area(), &smallest.area).is_eq());
        assert_eq!(rectangle.area(), nearest(&smallest.area));
        for (side, square) in rectangle.exact_lengths_squared().iter().enumerate() {
            assert!(order(square, &smallest.squares[side]).is_eq());
            assert_nearest_root(rectangle.lengths()[side], square);
        }
        assert_same(&rectangle.corners(), &smallest.corners);
    }
}
