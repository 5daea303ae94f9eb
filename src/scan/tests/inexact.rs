//! The passes on rows that floats do not hold: powers, long integers and rationals.

use core::convert::Infallible;

use fearless_simd::{Simd, f64x8, prelude::*};
use num_traits::Signed;

use super::*;
use crate::arithmetic::Ring;
use crate::tests::ends;

fn polynomial(values: Values<'_>, unknowns: usize) -> Source<'_> {
    Source::new(values, unknowns, Model::Polynomial(Powers::descending(unknowns)), Role::Absolute)
}

/// The parts are far larger than in any row, so that each term of a bound matters.
fn parts_enclose_their_results<S: Simd>(simd: S) {
    let mut random = fastrand::Rng::with_seed(1);
    let parts = |numbers: [f64; 3]| {
        let [high, low, error] = numbers.map(|number| f64x8::splat(simd, number));
        VectorParts { high, low, error }
    };
    for _ in 0..100 {
        let [left, right] = [(); 2].map(|()| {
            let size = random.i32(-9..9);
            let mut part = || scaled(random.f64() - 0.5, size - [0, 9, 53, 2000][random.usize(..4)]);
            [part(), part(), part().abs()]
        });
        let sum = parts(left).minus(&parts(right));
        let product = parts(left).times(&parts(right));
        for (first, second) in ends(left).iter().flat_map(|first| ends(right).map(|second| (first, second))) {
            for (VectorParts { high, low, error }, exact) in
                [(sum, first - &second), (product, first * &second)]
            {
                let missed = (exact - high[0].exact() - low[0].exact()).abs();
                assert!(missed <= error[0].exact() * (1.0 + scaled(1.0, -40)).exact(), "{left:?}, {right:?}");
            }
        }
    }
    let [tiny, small] = [1e-300, 1e-20].map(|high| parts([high, 0.0, 0.0]));
    assert!(tiny.times(&small).error[0] > 1e-320 && small.times(&tiny).error[0] > 1e-320);
    assert!(tiny.times(&tiny).error[0] > 0.0);
}

#[test]
fn parts_enclose_their_results_at_every_level() {
    levels().into_iter().for_each(|level| dispatch!(level, simd => parts_enclose_their_results(simd)));
}

/// Each point of a fit is at a known distance from its bound. No pass may put it on the wrong side, and each
/// must decide the distances that its precision can tell.
#[test]
fn powers_about_an_origin_are_compared_soundly_and_sharply() {
    let mut random = fastrand::Rng::with_seed(2);
    for turn in 0..24 {
        let unknowns = 2 + turn % 4;
        let (origin, unit) = [(0.0, 1.0), (1000.0, 0.5), (0.0, 0.25), (1000.0, 1.0)][turn / 4 % 4];
        let mut point: Vec<BigRational> =
            (0..unknowns).map(|_| whole(random.i64(-9..9)) / whole(7)).collect();
        point.push(whole(random.i64(1..9)) / whole(3));
        // Rationals are as near as is asked. Floats are as near as their rounding lets them be.
        let as_floats = turn % 3 != 0;
        let mut numbers = Vec::new();
        let mut excesses = Vec::new();
        for _ in 0..43 {
            let offset = whole(random.i64(-30..30)) / whole(11);
            let gap = scaled(f64::from(random.i8(-1..=1)), -[9, 30, 60, 75, 100][random.usize(..5)]).exact();
            let held = |value: BigRational| if as_floats { nearest(&value).exact() } else { value };
            let x = held(offset + origin.exact());
            let curve = point[..unknowns]
                .iter()
                .fold(whole(0), |sum, factor| sum * (&x - origin.exact()) * unit.exact() + factor);
            let y = held(&curve + (&point[unknowns] + gap) * whole([1, -1][random.usize(..2)]));
            excesses.push(nearest(&((curve - &y).abs() - &point[unknowns])));
            numbers.extend([x, y]);
        }
        let floats: Vec<f64> = numbers.iter().map(nearest).collect();
        let values = if as_floats { Values::F64(&floats) } else { Values::Rational(&numbers) };
        let source = Source { variable: Variable { origin, unit }, ..polynomial(values, unknowns) };
        let place = rounded_with_remainders(&point);
        let screen = Screen::at(&source, &place);
        let finest = -76;
        for level in levels() {
            let Ok(()) = Table::new(&source, level).for_each_block::<Infallible>(0..source.len, 1, |block| {
                let Signs { below, tied, above } = signs(&precise(&point), block, 0);
                let closely = PreciseScreen::around(&just_around(&place)).doubtful(block)[0];
                let roughly = screen.doubtful(block)[0];
                for (row, &excess) in excesses.iter().enumerate() {
                    let is_above = u64::from(screen.is_above(block, row)) << row;
                    for (marks, distance, resolution) in [
                        (!roughly, -excess, -10),
                        (is_above, excess, -10),
                        (!closely, -excess, finest),
                        (below, -excess, finest),
                        (above, excess, finest),
                    ] {
                        let claims = marks >> row & 1 == 1;
                        assert!(
                            if claims { distance > 0.0 } else { distance < scaled(1.0, resolution) },
                            "{turn}, {row}: {distance:e}, {resolution}"
                        );
                    }
                    assert!(tied >> row & 1 == 0 || excess == 0.0);
                }
                Ok(())
            });
        }
    }
}

#[test]
fn a_selection_knows_whether_its_floats_are_exact() {
    for (number, is_exact) in [(2, true), ((1 << 60) + 1, false)] {
        let numbers = [1, number];
        let source = Source::new(Values::I64(&numbers), 1, Model::Rows, Role::Plain);
        let table = Table::new(&source, best_level());
        let mut room = [0.0; 2];
        let converted = table.converted(&mut room);
        let mut selections: [Selection; 4] = Default::default();
        let [gathered, copied, pushed, appended] = &mut selections;
        gathered.gather(&table, 0..1);
        copied.gather(&converted, 0..1);
        pushed.push(&converted.block(0..1).unwrap(), 0, 1);
        appended.append(core::slice::from_ref(pushed));
        for selection in selections {
            assert_eq!(selection.table(&table).block(0..1).unwrap().exact, is_exact);
        }
    }
}

/// The nearest floats to these integers are 256 apart.
#[test]
fn an_offset_from_the_origin_keeps_an_integers_last_digits() {
    let numbers = [(1 << 60) + 3, 0, (1 << 60) - 259, 0];
    let variable = Variable { origin: scaled(1.0, 60), unit: 1.0 };
    let source = Source { variable, ..polynomial(Values::I64(&numbers), 2) };
    assert_eq!([0, 1].map(|row| float_row::<WIDE>(&source, best_level(), row).0[0]), [3.0, -259.0]);
}

#[test]
fn a_long_rational_is_read_within_its_bounds_at_both_precisions() {
    use crate::rows::{Entry, Sign};
    let mut random = fastrand::Rng::with_seed(3);
    for turn in 0..600 {
        let mut term = || {
            let bytes: Vec<u8> =
                (0..random.usize(1..=[20, 40, 110][turn % 3])).map(|_| random.u8(1..)).collect();
            // Ones past the cut lose the most to it.
            let zeros = if turn % 4 == 0 { random.usize(..130) } else { 0 };
            (num_bigint::BigInt::from_signed_bytes_le(&bytes) << zeros) - u8::from(zeros > 0)
        };
        let list = [BigRational::new_raw(term(), term())];
        let number = list[0].reduced();
        for (sign, expected) in
            [(Sign::Kept, number.clone()), (Sign::Negated, -&number), (Sign::Dropped, number.abs())]
        {
            let entry = Entry { values: Values::Rational(&list), index: 0, sign };
            let [high, low, error] = entry.precise().to_array().map(|part| part.exact());
            assert!((&high + &low - &expected).abs() <= error, "{turn}");
            assert!(error <= number.abs() * scaled(1.0, -98).exact(), "{turn}");
            assert!(
                (entry.approximate().exact() - &expected).abs() <= number.abs() * scaled(1.0, -51).exact(),
                "{turn}"
            );
        }
    }
}

/// Twice the precision holds a long rational to about 2⁻¹⁰⁰ of its size. Where such numbers nearly cancel,
/// that is far more than the scan allows for its own sums. Each point is exactly on its bound.
#[test]
fn the_residual_scan_allows_for_the_errors_of_powers_and_of_intervals() {
    let mut random = fastrand::Rng::with_seed(4);
    let far = scaled(1.0, 40);
    let mut long = || whole(random.i64(1 << 61..1 << 62)).pow(2) / whole(3).pow(78);
    let offsets: Vec<[BigRational; 2]> = (0..WORD).map(|_| [long(), long()]).collect();
    let never_passes = |source: &Source<'_>, point: &[f64]| {
        let place = RoundedPoint {
            remainders: point.iter().map(|_| Remainder::default()).collect(),
            ..rounded(point)
        };
        let Ok(()) = Table::new(source, best_level()).for_each_block::<Infallible>(0..WORD, 1, |block| {
            assert_eq!(PreciseScreen::around(&just_around(&place)).doubtful(block)[0], u64::MAX);
            Ok(())
        });
    };
    // The parabola s², in s = x − 2⁴⁰.
    let points: Vec<_> = offsets.iter().flat_map(|[s, _]| [s + far.exact(), s * s + whole(1)]).collect();
    let variable = Variable { origin: far, unit: 1.0 };
    never_passes(&Source { variable, ..polynomial(Values::Rational(&points), 3) }, &[1.0, 0.0, 0.0, 1.0]);
    // The line y = 0 is 2⁴⁰ half-widths from the middle of each interval, and then 2⁻⁴⁰.
    for distance in [far, 1.0 / far] {
        let half_widths = offsets.iter().map(|[x, half]| (x, half));
        let lows: Vec<_> =
            half_widths.clone().flat_map(|(x, half)| [x.clone(), half * (distance - 1.0).exact()]).collect();
        let highs: Vec<_> = half_widths.map(|(_, half)| half * (distance + 1.0).exact()).collect();
        let intervals =
            polynomial(Values::Rational(&lows), 3).with_tolerance(Tolerance::UpTo(Values::Rational(&highs)));
        never_passes(&intervals, &[0.0, 0.0, 0.0, distance]);
    }
}

/// The exact height may be lower than the origin's by its error, and the rows are in between.
#[test]
fn the_residual_scan_allows_for_the_error_of_the_height() {
    let error = scaled(1.0, -70);
    let remainders = [Remainder::default(), Remainder { low: 0.0, error }];
    let place = RoundedPoint { remainders: remainders[..].into(), ..rounded(&[1.0, 1.0]) };
    let rows = [1.0, -0.75 * error, 1.0, -8.0 * error];
    let source = source(&rows, 1, 2, Role::Plain);
    let table = Table::new(&source, best_level());
    assert_eq!(PreciseScreen::around(&just_around(&place)).doubtful(&table.block(0..2).unwrap())[0], 0b01);
}

/// The origin is so far that each slope is known only to 2⁻²⁰, and each point meets its bound at the edge of
/// the neighbourhood.
#[test]
fn the_error_of_a_slope_counts_all_over_the_neighbourhood() {
    let mut random = fastrand::Rng::with_seed(5);
    let far = scaled(1.0, 80);
    let offsets = (0..WORD).map(|_| whole(random.i64(1 << 60..1 << 61)).pow(2) / whole(3).pow(78));
    let points: Vec<_> = offsets.flat_map(|s| [&s + far.exact(), s - whole(1)]).collect();
    let variable = Variable { origin: far, unit: 1.0 };
    let source = Source { variable, ..polynomial(Values::Rational(&points), 2) };
    let place = rounded_with_remainders(&[whole(0), whole(0), whole(1)]);
    let near = Neighbourhood { radii: [1.0, 0.0][..].into(), ..Neighbourhood::point(&place) };
    let Ok(()) = Table::new(&source, best_level()).for_each_block::<Infallible>(0..WORD, 1, |block| {
        assert_eq!(PreciseScreen::around(&near).doubtful(block)[0], u64::MAX);
        Ok(())
    });
}
