//! Cases for closest points, quadratic programs and slabs.

use std::array::from_fn;

use exact_minmax::{BigRational, Domain, RowOf, closest_points, narrowest_slab};
use num_traits::{Signed, Zero};

use super::enclosing::{assert_nearest_root, compare_with_root};
use super::figures::entangled;
use super::generate::{Bytes, checksum};
use super::lift::{Lift, Lifted, exact_rows, with_scalar};
use super::oracle::{Row, brute_force, nearest, order, value_at, whole};
use super::points::Points;
use super::{Case, Decisions, check_bytes};

/// Checks the case of any kind that these bytes encode.
pub fn check_nearest(bytes: &[u8]) {
    match checksum(bytes) % 5 {
        0 | 1 => check_bytes::<TwoHulls>(bytes),
        2 | 3 => check_bytes::<Quadratic>(bytes),
        _ => check_bytes::<Flatness>(bytes),
    };
}

fn assert_equal(found: &BigRational, expected: &BigRational) {
    assert!(order(found, expected).is_eq(), "{found} is not {expected}");
}

fn squares(left: &[BigRational], right: &[BigRational]) -> BigRational {
    left.iter().zip(right).map(|(left, right)| (left - right).pow(2)).sum()
}

/// The first `split` points are one set, and the rest the other.
#[derive(Clone, Debug)]
pub struct TwoHulls {
    pub points: Points,
    pub split: usize,
}

impl Case for TwoHulls {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let dimension = bytes.pick(&[1, 2, 2, 3, 3, 3, 3, 4]);
        let (split, rest) = (1 + bytes.below(5), 1 + bytes.below(5));
        let mut points = entangled(bytes, dimension.max(2), split + rest);
        let shift = bytes.pick(&[0.0, 0.0, 1.0, 2.0, 4.0]);
        points.points.iter_mut().for_each(|point| point.truncate(dimension));
        points.points[split..].iter_mut().for_each(|point| point[0] += shift);
        Self { points, split }
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.points.lift, T => match self.points.points.first().map_or(1, Vec::len) {
            1 => self.check_as::<T, 1>(),
            2 => self.check_as::<T, 2>(),
            3 => self.check_as::<T, 3>(),
            _ => self.check_as::<T, 4>(),
        });
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        let with = |points: Points| {
            [self.split, self.split.saturating_sub(1)].map(|split| Self { points: points.clone(), split })
        };
        self.points.fewer_or_simpler().into_iter().flat_map(with).collect()
    }
}

impl TwoHulls {
    fn check_as<T: Lifted, const D: usize>(&self) {
        let points = self.points.lifted::<T, D>();
        let (first, second) = points.split_at(self.split.min(points.len()));
        let found = closest_points(first, second);
        if let Some(error) = self.points.error() {
            return assert_eq!(found.err(), Some(error));
        }
        let Some(gap) = found.unwrap() else { return assert!(first.is_empty() || second.is_empty()) };
        let rows = exact_rows::<T>(&self.points.points, self.points.lift);
        let sets: [&[Row]; 2] = rows.split_at(self.split).into();
        let expected = brute_force::distance_squared(sets[0], sets[1]);
        assert_equal(&gap.exact_distance_squared(), &expected);
        assert_eq!(gap.hulls_meet(), expected.is_zero());
        assert_nearest_root(gap.distance(), &expected);
        let bound = gap.distance_bound();
        assert!(compare_with_root([bound; 2], &expected).is_le());
        assert!(bound == f64::MAX || compare_with_root([bound.next_up(); 2], &expected).is_gt());
        assert_eq!(closest_points(second, first).unwrap().unwrap().distance(), gap.distance());

        let ends = gap.exact_points();
        assert_equal(&squares(&ends[0], &ends[1]), &expected);
        assert_eq!(gap.points(), ends.each_ref().map(|end| end.each_ref().map(nearest)));
        for ((end, support), set) in ends.iter().zip(gap.support()).zip(sets) {
            let face: Vec<Row> = support.iter().map(|&index| set[index].clone()).collect();
            assert!(face.len() <= D + 1 && brute_force::distance_squared(&[end.to_vec()], &face).is_zero());
        }
    }
}

/// The slopes of the first row are a target, or with a `matrix` the linear part of a cost. The other rows are half-spaces.
#[derive(Clone, Debug)]
pub struct Quadratic {
    pub rows: Points,
    /// The cost's matrix is BᵀB + I/10 for this B, rounded. It is empty for a distance.
    pub matrix: Vec<Vec<f64>>,
}

impl Case for Quadratic {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let unknowns = bytes.pick(&[1, 2, 2, 3, 3, 4]);
        let count = 1 + bytes.below(8);
        let mut rows = entangled(bytes, unknowns + 1, count);
        for row in &mut rows.points[1..] {
            let axis = bytes.below(unknowns);
            match bytes.below(8) {
                0 => {
                    *row = (0..=unknowns).map(|column| if column == axis { row[axis] } else { 0.0 }).collect()
                }
                1..=3 => row[unknowns] = -row[unknowns].abs(),
                _ => {}
            }
        }
        let style = bytes.below(4);
        let matrix =
            (0..if bytes.one_in(2) { unknowns } else { 0 }).map(|_| bytes.numbers(style, unknowns)).collect();
        Self { rows, matrix }
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.rows.lift, T => match self.rows.points.first().map(Vec::len) {
            None => {}
            Some(2) => self.check_as::<T, 1, 2>(),
            Some(3) => self.check_as::<T, 2, 3>(),
            Some(4) => self.check_as::<T, 3, 4>(),
            _ => self.check_as::<T, 4, 5>(),
        });
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.rows.fewer_or_simpler().into_iter().map(|rows| Self { rows, ..self.clone() }).collect()
    }
}

impl Quadratic {
    fn check_as<T: Lifted, const N: usize, const W: usize>(&self)
    where
        [T; W]: RowOf<N>,
    {
        let domain = Domain::<N>::half_spaces(&self.rows.lifted::<T, W>()[1..]);
        let first = self.rows.point::<T, N>(0);
        let product =
            |row: usize, column: usize| self.matrix.iter().map(|line| line[row] * line[column]).sum::<f64>();
        let entry = |row: usize, column: usize| product(row, column) + if row == column { 0.1 } else { 0.0 };
        // Wrapping or rounding to integers would not keep the matrix positive definite.
        let has_matrix =
            !self.matrix.is_empty() && matches!(self.rows.lift, Lift::F64 | Lift::I32 | Lift::Rational(_));
        let hessian: [[T; N]; N] =
            from_fn(|row| from_fn(|column| T::lift(entry(row, column), self.rows.lift)));
        let found = if has_matrix {
            domain.minimize_quadratic(hessian.clone(), first.clone())
        } else {
            domain.nearest_to(first.clone())
        };
        let (head, rows) = self.rows.points.split_at(1);
        if !head[0][..N].iter().chain(rows.iter().flatten()).all(|number| number.is_finite()) {
            return assert!(found.is_err());
        }
        let half_spaces = exact_rows::<T>(rows, self.rows.lift);

        let first = first.each_ref().map(T::exact);
        let cost_row = |row: usize| match has_matrix {
            true => hessian[row].iter().map(T::exact).chain([first[row].clone()]).collect(),
            false => (0..N)
                .map(|column| whole(2 * i64::from(row == column)))
                .chain([&first[row] * whole(-2)])
                .collect(),
        };
        let cost: Vec<Row> = (0..N).map(cost_row).collect();
        let (best, (point, mut value)) =
            match (found.unwrap(), brute_force::least_quadratic(&cost, &half_spaces)) {
                (Ok(best), Some(expected)) => (best, expected),
                (Err(conflict), None) => return assert!((1..=N + 1).contains(&conflict.half_planes().len())),
                (found, expected) => panic!("{found:?} is not {expected:?}"),
            };
        if !has_matrix {
            value += squares(&first, &vec![whole(0); N]);
        }
        best.exact_point().iter().zip(&point).for_each(|(found, expected)| assert_equal(found, expected));
        assert_equal(&best.exact_value(), &value);
        assert_eq!(best.point().map(f64::to_bits), from_fn(|axis| nearest(&point[axis]).to_bits()));
        assert_eq!(best.value(), nearest(&value));
        assert_eq!(domain.verify(&best), Ok(()));
    }
}

/// The points of a slab.
#[derive(Clone, Debug)]
pub struct Flatness(pub Points);

impl Case for Flatness {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let count = bytes.below(11);
        Self(entangled(bytes, 3, count))
    }

    fn check(&self) -> Decisions {
        with_scalar!(self.0.lift, T => self.check_as::<T>());
        Decisions::default()
    }

    fn simpler(&self) -> Vec<Self> {
        self.0.fewer_or_simpler().into_iter().map(Self).collect()
    }
}

impl Flatness {
    fn check_as<T: Lifted>(&self) {
        let mut points = self.0.lifted::<T, 3>();
        let found = narrowest_slab(&points);
        if let Some(error) = self.0.error() {
            return assert_eq!(found.err(), Some(error));
        }
        let Some(slab) = found.unwrap() else { return assert!(points.is_empty()) };
        let rows = exact_rows::<T>(&self.0.points, self.0.lift);
        let expected = brute_force::width_squared(&rows);
        assert_equal(&slab.exact_width_squared(), &expected);
        assert_nearest_root(slab.width(), &expected);
        let bound = slab.width_bound();
        assert!(compare_with_root([bound.next_down(); 2], &expected).is_lt());
        assert!(bound.is_infinite() || compare_with_root([bound; 2], &expected).is_ge());

        let planes @ [lower, upper] = &slab.exact_planes();
        assert_equal(&((&lower[3] + &upper[3]).pow(2) / squares(&upper[..3], &vec![whole(0); 3])), &expected);
        assert!(rows.iter().all(|row| planes.iter().all(|plane| !value_at(plane, row).is_positive())));
        let [first, second, third, last] = slab.support().map(|index| rows[index].clone());
        let [near, far] = if value_at(lower, &first).is_zero() { [lower, upper] } else { [upper, lower] };
        let [near_side, far_side] = slab.sides().map(|side| side.map(|point| point.exact().to_vec()));
        assert!([&first, &second].into_iter().chain(&near_side).all(|point| value_at(near, point).is_zero()));
        assert!(far_side.iter().chain([&last]).all(|point| value_at(far, point).is_zero()));
        assert!(planes.iter().any(|plane| value_at(plane, &third).is_zero()));
        points.reverse();
        assert_eq!(&narrowest_slab(&points).unwrap().unwrap().exact_planes(), planes);
    }
}
