//! Each verdict of both filters is the exact sign, or a doubt.

use core::convert::Infallible;

use super::*;
use crate::arithmetic::Ring;
use crate::number::Values;
use crate::rows::{Model, Source, Table, load_rows};
use crate::tests::levels;
use crate::tests::support::generate::{nudged, scaled};
use crate::tests::support::lift::Lifted;
use crate::tests::support::oracle::{order, value_at};
use crate::vector::{LANES, dispatch};

/// Checks eight rows at a point, whose homogeneous coordinates are multiplied by a factor. Of the rows that
/// plain floats leave in doubt, it counts those found below, tied and above, and those still in doubt.
fn check(rows: Values<'_>, corner: [f64; 3], factor: i128, counts: &mut [usize; 4]) {
    let factor = Exact::from_integer(factor);
    let float_point = FloatPoint::new(&corner.map(|value| Exact::from_float(value).times(&factor)));
    let point = [0, 1].map(|axis| corner[axis].exact() / corner[2].exact());
    let height = |row: usize| value_at(&[0, 1, 2].map(|column| rows.rational(3 * row + column)), &point);
    let source = Source::new(rows, 2, Model::Rows, Role::Plain);
    for level in levels() {
        let table = Table::new(&source, level);
        let reference = Reference::find(&table).unwrap();
        let mut both = [[0; 3]; 2];
        let Ok(()) = table.for_each_block::<Infallible>(0..LANES, 1, |block| {
            both = dispatch!(level, simd => {
                let mut columns = [f64x8::splat(simd, 0.0); 3];
                load_rows(simd, block, 0, &mut columns);
                let [gaps, _] = Gaps::new(&columns, block, &reference);
                let rough = gaps.signs(&float_point);
                [rough, if block.exact { gaps.precise_signs(&float_point) } else { rough }]
            });
            Ok(())
        });
        for row in 0..LANES {
            let side = order(&height(row), &height(reference.index));
            let verdicts = both.map(|verdict| verdict.map(|lanes| lanes >> row & 1 == 1));
            for verdict in verdicts {
                let expected = [[side.is_gt(), side.is_lt(), false], [false, false, true]];
                assert!(expected.contains(&verdict), "row {row} of {rows:?} at {corner:?}");
            }
            let [was_open, is_open] = verdicts.map(|verdict| verdict[2]);
            counts[if is_open { 3 } else { (side as i8 + 1) as usize }] += usize::from(was_open);
        }
    }
}

/// The point is a pair of floats or of thirds, and the numbers may be small enough to underflow.
#[test]
fn rows_that_are_level_but_for_rounding() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut counts = [0; 4];
    for turn in 0..300 {
        let unit = scaled(1.0, [0, 0, -1020, -1060][turn % 4]);
        let mut number = || f64::from(random.i8(1..9)) * [1.0, 0.1, 1e-18][random.usize(..3)];
        let corner = [number(), number(), [1.0, 1.0, 3.0][turn % 3]];
        let top = [number(), number(), 20.0];
        let mut rows = vec![top];
        rows.resize_with(LANES, || {
            let [a, b] = [top[0] + number(), top[1] + number()];
            let level = top[2] - ((a - top[0]) * corner[0] + (b - top[1]) * corner[1]) / corner[2];
            [a, b, nudged(level, -i32::from(number() < 0.1))]
        });
        rows.iter_mut().flatten().for_each(|value| *value *= unit);
        // Times a number of 54 bits, the point is the same, but floats no longer hold it.
        let factor = if turn % 5 == 0 { (1 << 53) + 1 } else { 1 };
        check(Values::F64(rows.as_flattened()), corner, factor, &mut counts);
    }
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}

/// The terms cancel, but for those that twice the precision loses or that underflow.
#[test]
fn rows_whose_terms_are_of_very_different_sizes() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut counts = [0; 4];
    for turn in 0..400 {
        let mut number = |exponents: &[i32]| {
            scaled([1.0, -1.0][random.usize(..2)], exponents[random.usize(..exponents.len())])
        };
        let corner = [number(&[0, 0, -700, -1074]), number(&[0, 0, -700]), [1.0, 4.0][turn % 2]];
        let exponents: &[i32] = if turn % 4 < 3 { &[0, -60, -120, -130] } else { &[0, -440, -2000] };
        let rows: Vec<f64> = (0..3 * LANES).map(|_| number(exponents)).collect();
        check(Values::F64(&rows), corner, 1, &mut counts);
    }
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}

/// Floats hold either the reference or the others, and the rest differ from it by less than floats show.
#[test]
fn long_integers_that_round_alike() {
    let long = 1_i64 << 60;
    for (top, other) in
        [(long, long + 1), (long + 1, long), (1 << 53, (1 << 53) + 1), ((1 << 53) + 1, 1 << 53)]
    {
        let mut rows = [[other, 0, 0]; LANES];
        rows[0] = [top, 0, 0];
        let mut counts = [0; 4];
        check(Values::I64(rows.as_flattened()), [1.0, 1.0, 1.0], 1, &mut counts);
        assert!(counts[3] > 0);
    }
}
