//! Each pass, at every vector level and every tail length, against exact scalar arithmetic.

mod inexact;
mod neighbourhoods;
mod ranges;

use core::cmp::Ordering;

use num_rational::BigRational;

use super::*;
use crate::number::Values;
use crate::rows::*;
use crate::scan::Remainder;
use crate::solver::Point;
use crate::tests::levels;
use crate::tests::support::generate::{nudged, scaled};
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::{nearest, order, value_at, whole};
use crate::vector::*;
use crate::{Domain, Problem};

/// How a row, or its negative, compares with its bound at an exact point.
fn exact_side<const K: usize>(
    row: [f64; K],
    role: Role,
    point: &[BigRational; K],
    negated: bool,
) -> Ordering {
    let value = value_at(&row.map(|value| if negated { -value } else { value }.exact()), &point[..K - 1]);
    order(&value, &if role == Role::HalfSpace { whole(0) } else { point[K - 1].clone() })
}

/// Rows on the bound at the point, within ulps of it, or far from it, at any scale.
fn rows_about<const K: usize>(
    point: &[f64; K],
    role: Role,
    width: usize,
    len: usize,
    random: &mut fastrand::Rng,
) -> Vec<f64> {
    let mut numbers = Vec::new();
    for _ in 0..len {
        let exponent = [0, 0, 0, 0, 30, -460, -1040, 1000][random.usize(..8)];
        let mut slope = || {
            scaled(
                if random.bool() { 3.0 * f64::from(random.i8(..)) } else { random.f64() / 3.0 - 0.2 },
                exponent,
            )
        };
        let mut row: [f64; K] =
            core::array::from_fn(|column| if column == K - 2 && width < K { 1.0 } else { slope() });
        let bound = match role {
            Role::HalfSpace => 0.0,
            Role::Absolute if random.bool() => -point[K - 1],
            _ => point[K - 1],
        };
        let level = bound - (0..K - 1).map(|axis| row[axis] * point[axis]).sum::<f64>();
        row[K - 1] = nudged(
            level + [0.0, 0.0, 0.0, 0.5, -0.5][random.usize(..5)],
            random.i32(-2..=2) / 2 * random.i32(0..4),
        );
        numbers.extend(if width < K { [&row[..K - 2], &[-row[K - 1]]].concat() } else { row.to_vec() });
    }
    numbers
}

fn source(numbers: &[f64], unknowns: usize, width: usize, role: Role) -> Source<'_> {
    Source::new(
        Values::F64(numbers),
        unknowns,
        if width > unknowns { Model::Rows } else { Model::Linear },
        role,
    )
}

/// The point at twice the precision.
fn precise(point: &[BigRational]) -> PrecisePoint {
    let Point { coordinates, denominator, .. } = Point::at(Values::Rational(point));
    PrecisePoint::new(&coordinates[..point.len() - 1], &denominator, &coordinates[point.len() - 1])
}

/// The point as the nearest floats, with what those lack.
fn rounded_with_remainders(point: &[BigRational]) -> RoundedPoint {
    let remainder = |exact: &BigRational| {
        let low = nearest(&(exact - nearest(exact).exact()));
        Remainder { low, error: f64::EPSILON * low.abs() + f64::MIN_POSITIVE }
    };
    RoundedPoint {
        nearest: point.iter().map(nearest).collect(),
        remainders: point.iter().map(remainder).collect(),
        is_direction: false,
    }
}

/// The least neighbourhood that holds the exact point of a rounded point.
fn just_around(place: &RoundedPoint) -> Neighbourhood {
    let errors = place.remainders.iter().map(|remainder| remainder.error);
    Neighbourhood { radii: errors.take(place.nearest.len() - 1).collect(), ..Neighbourhood::point(place) }
}

fn rounded(floats: &[f64]) -> RoundedPoint {
    RoundedPoint { nearest: floats.into(), ..RoundedPoint::default() }
}

fn signs(point: &PrecisePoint, block: &Block<'_>, word: usize) -> Signs {
    let mut point = point.clone();
    let mut rows = PreciseRows::new();
    rows.load(block, word, u64::MAX);
    point.scale_for(&block.row::<WIDE>(word * WORD));
    point.compare(block.table.level, &rows, u64::MAX)
}

/// A neighbourhood in two unknowns.
fn planar(centre: [f64; 3], radii: [f64; 3], shear: f64) -> Neighbourhood {
    let mut near = Neighbourhood { radii: radii[..2].into(), ..Neighbourhood::point(&rounded(&centre)) };
    near.coordinates.shears = [0.0, shear, 0.0, 0.0].into();
    near
}

/// Rows of `L` numbers.
fn passes_are_sound<const L: usize>(width: usize, role: Role) {
    let mut random = fastrand::Rng::with_seed(width as u64);
    let mut counts = [0; 6];
    for len in (1..=17)
        .chain([63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 129])
        .step_by([1, 3, 7][usize::from(L > 4) + usize::from(L > 13)])
    {
        let denominator =
            [whole(1), whole(3), 0.7.exact() * 0.3.exact(), 1e200.exact(), 1e-200.exact()][len % 5].clone();
        let point: [BigRational; L] = core::array::from_fn(|_| whole(random.i64(1..9)) / &denominator);
        let numbers = rows_about(&point.each_ref().map(nearest), role, width, len, &mut random);
        let source = source(&numbers, L - 1, width, role);
        let rows: Vec<[f64; L]> = numbers
            .chunks(width)
            .map(|stored| match stored.split_last() {
                Some((y, x)) if width < L => [x, &[1.0, -y]].concat().try_into().unwrap(),
                _ => stored.try_into().unwrap(),
            })
            .collect();
        let side = |row: &[f64; L]| {
            role.negations().iter().map(|&negated| exact_side(*row, role, &point, negated)).max()
        };
        let sides: Vec<Ordering> = rows.iter().filter_map(side).collect();
        let place = rounded_with_remainders(&point);
        let screen = Screen::at(&source, &place);
        let precise = precise(&point);
        for level in levels() {
            let table = Table::new(&source, level);
            let block = table.block(0..len).unwrap();
            let doubtful = screen.doubtful(&block);
            let closely = PreciseScreen::around(&just_around(&place)).doubtful(&block);
            let roughly = PrecisePoint::from_rounded(&place)
                .map(|precise| signs(&precise, &block, 0))
                .unwrap_or_default();
            for (marks, claim) in [
                (roughly.below, Ordering::Less),
                (roughly.tied, Ordering::Equal),
                (roughly.above, Ordering::Greater),
            ] {
                assert!(set_bits(marks).all(|row| sides[row] == claim));
            }
            assert!(
                doubtful
                    .iter()
                    .enumerate()
                    .all(|(word, &marks)| set_bits(marks).all(|bit| word * WORD + bit < len))
            );
            let signs: Vec<Signs> =
                (0..len.div_ceil(WORD)).map(|word| signs(&precise, &block, word)).collect();
            for row in 0..len {
                let Signs { below, tied, above } = signs[row / WORD];
                let is_above = u64::from(screen.is_above(&block, row)) << (row % WORD);
                let claims = [
                    Ordering::Less,
                    Ordering::Less,
                    Ordering::Equal,
                    Ordering::Greater,
                    Ordering::Greater,
                    Ordering::Less,
                ];
                for (index, marks) in
                    [!doubtful[row / WORD], below, tied, above, is_above, !closely[row / WORD]]
                        .into_iter()
                        .enumerate()
                {
                    if marks >> (row % WORD) & 1 == 1 {
                        assert_eq!(claims[index], sides[row], "{level:?}, {:?} at {point:?}", rows[row]);
                        counts[index] += 1;
                    }
                }
            }
        }
    }
    // Long random rows seldom tie exactly.
    assert!(
        counts.iter().enumerate().all(|(index, &count)| count > 0 || (index == 2 && L > 4))
            && counts[5] > counts[0],
        "{counts:?}"
    );
}

#[test]
fn every_level_is_sound_at_every_tail_length() {
    for role in [Role::Plain, Role::Absolute, Role::HalfSpace] {
        passes_are_sound::<2>(2, role);
        passes_are_sound::<3>(3, role);
        passes_are_sound::<4>(4, role);
    }
    passes_are_sound::<3>(2, Role::Absolute);
}

#[test]
fn every_level_loads_wide_rows_of_every_kind_of_length() {
    passes_are_sound::<4>(3, Role::Absolute);
    passes_are_sound::<5>(5, Role::Plain);
    passes_are_sound::<6>(6, Role::Absolute);
    passes_are_sound::<9>(8, Role::Absolute);
    passes_are_sound::<9>(9, Role::HalfSpace);
    passes_are_sound::<13>(13, Role::Plain);
    passes_are_sound::<17>(16, Role::Absolute);
    passes_are_sound::<33>(33, Role::Plain);
}

#[test]
fn exact_ties_and_their_neighbours_are_all_decided_in_bulk() {
    let point = [whole(1) / whole(3), whole(7)];
    let numbers: Vec<f64> =
        (0..61).flat_map(|row| [f64::from(3 * row), nudged(f64::from(7 - row), row % 3 - 1)]).collect();
    let source = source(&numbers, 1, 2, Role::Plain);
    let signs = signs(&precise(&point), &Table::new(&source, best_level()).block(0..61).unwrap(), 0);
    let every_third = 0x9249_2492_4924_9249_u64;
    let expected = [0, 1, 2].map(|shift| every_third << shift << 3 >> 3);
    assert_eq!([signs.below, signs.tied, signs.above], expected);
}

/// The first word of marks for plain rows in two unknowns.
fn doubtful(numbers: &[f64], near: &Neighbourhood, level: fearless_simd::Level) -> u64 {
    let source = source(numbers, 2, 3, Role::Plain);
    Screen::around(&source, near).doubtful(&Table::new(&source, level).block(0..source.len).unwrap())[0]
}

/// Every row that passes is below the height at each corner of the sheared box, and the box contains
/// no point outside those corners.
#[test]
fn a_screen_covers_its_whole_neighbourhood() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut passed = 0;
    for turn in 0..60 {
        let mut number = |exponent: i32| {
            scaled(random.f64() / 3.0 + 0.1, exponent) * if random.bool() { 1.0 } else { -1.0 }
        };
        let centre = [number(turn % 3 * 20 - 20), number(0), number(0)];
        let shear = number(turn % 4 * 10);
        let near = planar(centre, [number(-9).abs(), number(turn % 5 * 5 - 9).abs(), 0.0], shear);
        let corner = |signs: [i64; 2], size: f64| {
            let [along, across] =
                [0, 1].map(|axis| whole(signs[axis]) * near.radii[axis].exact() * size.exact());
            [
                centre[0].exact() + &along,
                centre[1].exact() + across - shear.exact() * along,
                centre[2].exact(),
            ]
        };
        let corners = [[1, 1], [1, -1], [-1, 1], [-1, -1]].map(|signs| corner(signs, 1.0));
        for signs in [[1, 0], [-1, 0], [0, 1], [0, -1]] {
            let inside = |size| near.contains(&rounded(&corner(signs, size).each_ref().map(nearest)));
            assert!(!inside(1.0) && !inside(1.5) && (turn % 12 != 0 || inside(0.99)));
        }
        let mut numbers = Vec::new();
        for row in 0..40 {
            let slope = number(0);
            let slopes = [if row % 2 == 0 { number(0) } else { nudged(slope * shear, row) }, slope, 0.0]
                .map(|value| value.exact());
            let top = corners.iter().map(|corner| value_at(&slopes, &corner[..2])).max_by(order).unwrap();
            let level = nearest(&(centre[2].exact() - top));
            numbers.extend([
                nearest(&slopes[0]),
                slope,
                if row < 36 { nudged(level, row % 5 - 2) } else { level - level.abs() / 8.0 - 1.0 },
            ]);
        }
        let marks = levels().into_iter().fold(u64::MAX, |all, level| all & doubtful(&numbers, &near, level));
        for row in set_bits(!marks).take_while(|&row| row < 40) {
            assert!(
                corners.iter().all(|corner| exact_side(
                    numbers.as_chunks().0[row],
                    Role::Plain,
                    corner,
                    false
                )
                .is_lt())
            );
            passed += 1;
        }
    }
    assert!(passed >= 200, "{passed}");
}

/// Both products round down to zero and the height rounds up, though the row is above it.
#[test]
fn underflow_does_not_let_a_row_pass() {
    let unit = 5e-324_f64;
    let numbers = [unit, unit, 9.0 * unit];
    let point = [0.49.exact(), 0.49.exact(), 9.51.exact() * unit.exact()];
    assert!(exact_side(numbers, Role::Plain, &point, false).is_gt());
    let near = planar(point.each_ref().map(nearest), [0.0; 3], 0.0);
    assert!(levels().into_iter().all(|level| doubtful(&numbers, &near, level) == 1));
}

/// A rounded point stands for exact ones on all sides of it, and those must be inside too.
#[test]
fn a_neighbourhood_narrower_than_rounding_contains_nothing() {
    for size in [0.0, 1e-10, 1.0, -1e10] {
        let narrow = f64::abs(size) * f64::EPSILON / 8.0;
        let wide = 1.0;
        let contains =
            |radii, shear| planar([size, size, 0.0], radii, shear).contains(&rounded(&[size, size, 0.0]));
        assert!(contains([wide, wide, 0.0], 1.0) && !contains([narrow, wide, 0.0], 0.0));
        assert!(!contains([wide, narrow, 0.0], 0.0) && !contains([wide, narrow * 1e6, 0.0], 1e6));
    }
}

/// The last row decides each problem, so a skipped tail shows. The expected outcome is checked by the
/// verifier, which is scalar and exact.
#[test]
fn every_level_and_thread_count_solves_alike_at_every_tail_length() {
    let mut random = fastrand::Rng::with_seed(3);
    let all: Vec<[f64; 3]> = (0..131_100).map(|_| [(); 3].map(|()| random.f64() - 0.5)).collect();
    let pools =
        [1, 2, 7].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for len in (3..=18).chain(1021..1029).chain(131_075..131_077) {
        let mut rows = all[..len].to_vec();
        rows[len - 1] = [0.0, 0.25, 4.0];
        let pairs: Vec<[f64; 2]> = rows.iter().map(|row| [row[0], row[2]]).collect();
        macro_rules! alike {
            ($problem:expr) => {
                let (problem, expected) = ($problem, $problem.solve().unwrap());
                let support = expected.optimum().unwrap().support();
                assert!(
                    support
                        .iter()
                        .any(|term| term.constraint.to_string().ends_with(&format!("row {}", len - 1)))
                );
                assert!(len > 2000 || problem.verify(&expected).is_ok());
                for (level, pool) in levels()
                    .into_iter()
                    .zip(pools.iter().cycle())
                    .skip(if len > 2000 { 1 } else { 0 })
                    .take(if len > 2000 { 3 } else { 9 })
                {
                    assert_eq!(pool.install(|| problem.clone().at_level(level).solve()).unwrap(), expected);
                }
            };
        }
        alike!(Problem::lines(&pairs).over(Domain::interval(-1, 1)));
        alike!(Problem::planes(&rows).over(Domain::unit_square()));
        if len < 2000 {
            alike!(Problem::line_fit(&pairs));
        }
    }
}

/// The first row sets the scale, at which the terms of the others underflow.
#[test]
fn underflow_makes_no_tie_and_no_wrong_sign_in_bulk() {
    let mut random = fastrand::Rng::with_seed(1);
    let point = [1, 1, 0].map(whole);
    for first in [1e3, 1e100] {
        let mut rows = vec![[first, 0.0, 0.0]];
        rows.resize_with(WORD, || [(); 3].map(|()| f64::from(random.i32(-900..900)) * 5e-324));
        let source = source(rows.as_flattened(), 2, 3, Role::Plain);
        for level in levels() {
            let table = Table::new(&source, level);
            let Signs { above, tied, below } = signs(&precise(&point), &table.block(0..WORD).unwrap(), 0);
            for (marks, side) in
                [(above, Ordering::Greater), (tied, Ordering::Equal), (below, Ordering::Less)]
            {
                assert!(set_bits(marks).all(|row| exact_side(rows[row], Role::Plain, &point, false) == side));
            }
            assert_eq!(above & 1, 1);
        }
    }
}
