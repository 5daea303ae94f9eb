//! The passes where underflow, a cut factor or a wide error decides.

use core::convert::Infallible;

use num_traits::Signed;

use super::*;
use crate::arithmetic::{Certified, Exact};

/// The first word of marks of the plain scan, of the residual scan, and of the test for rows above.
fn verdicts(source: &Source<'_>, near: &Neighbourhood) -> [u64; 3] {
    let place = rounded(&near.nearest);
    let mut marks = [0; 3];
    let Ok(()) = Table::new(source, best_level()).for_each_block::<Infallible>(0..source.len, 1, |block| {
        let is_above = |row: &usize| Screen::at(source, &place).is_above(block, *row);
        marks = [
            !Screen::around(source, near).doubtful(block)[0],
            !PreciseScreen::around(near).doubtful(block)[0],
            (0..source.len).filter(is_above).map(|row| 1 << row).sum(),
        ];
        Ok(())
    });
    marks
}

/// Every product is a few of the least floats, and so is rounded by a large part of itself.
#[test]
fn rows_of_subnormals_are_put_on_no_wrong_side() {
    let mut random = fastrand::Rng::with_seed(1);
    for turn in 0..60 {
        let least = |count: i32| f64::from(count) * 5e-324;
        let origin = [random.f64(), random.f64(), least(random.i32(0..4))];
        let far = scaled(1.0, [-2000, 0, 70][turn % 3]);
        let near = planar(origin, [far, 0.0, 0.0], 0.4);
        let mut row = || {
            let slope = random.i32(-2..3);
            [least(slope / 2), least(slope), least(random.i32(-4..5)) - scaled(far, -1074 - random.i32(2..9))]
        };
        let rows: Vec<[f64; 3]> = (0..WORD).map(|_| row()).collect();
        let tolerances = [0.3; WORD];
        let has_tolerance = turn % 2 == 0;
        let tolerance =
            if has_tolerance { Tolerance::Given(Values::F64(&tolerances)) } else { Tolerance::Uniform };
        let source = source(rows.as_flattened(), 2, 3, Role::Plain).with_tolerance(tolerance);
        let [plain, precise, above] = verdicts(&source, &near);
        let bound = origin[2].exact() * if has_tolerance { tolerances[0].exact() } else { whole(1) };
        for (index, row) in rows.iter().enumerate() {
            let excess =
                value_at(&row.map(|entry| entry.exact()), &[origin[0].exact(), origin[1].exact()]) - &bound;
            let gain = (row[0].exact() - row[1].exact() * 0.4.exact()).abs() * far.exact();
            assert!(above >> index & 1 == 0 || excess.is_positive(), "{turn}: {row:?}");
            assert!((plain | precise) >> index & 1 == 0 || (excess + gain).is_negative(), "{turn}: {row:?}");
        }
    }
}

/// x² underflows to zero, but its coefficient makes it far more than the height.
#[test]
fn a_power_that_underflows_counts_as_often_as_its_coefficient() {
    let points = [scaled(1.0, -540), 0.0];
    let source =
        Source::new(Values::F64(&points), 3, Model::Polynomial(Powers::descending(3)), Role::Absolute);
    let place = rounded(&[scaled(1.0, 100), 0.0, 0.0, scaled(1.0, -990)]);
    let table = Table::new(&source, best_level());
    assert_eq!(Screen::at(&source, &place).doubtful(&table.block(0..1).unwrap())[0], 1);
}

/// The origin is 2⁻¹⁰⁷⁶ in truth, and a steep row makes much of that.
#[test]
fn an_origin_that_underflows_counts_as_often_as_its_slope() {
    let rows = [scaled(1.0, 1000), -scaled(1.0, -80), -scaled(1.0, 1000), scaled(1.0, -80)];
    let source = source(&rows, 1, 2, Role::Plain);
    let place = rounded(&[0.0, 0.0]);
    let near = Neighbourhood::point(&place);
    let table = Table::new(&source, best_level());
    let block = table.block(0..2).unwrap();
    assert_eq!(
        [Screen::at(&source, &place), Screen::around(&source, &near)]
            .map(|screen| screen.doubtful(&block)[0]),
        [3; 2]
    );
    assert!(!Screen::at(&source, &place).is_above(&block, 1));
}

#[test]
fn a_steep_row_through_the_origin_and_an_infinite_one_are_put_on_no_side() {
    let rows = [scaled(1.0, 1000), 0.0, 0.0, f64::NEG_INFINITY, 0.0, f64::INFINITY];
    let place = RoundedPoint { remainders: [Remainder::default(); 2][..].into(), ..rounded(&[0.0, 0.0]) };
    let marks = verdicts(&source(&rows, 1, 2, Role::Plain), &Neighbourhood::point(&place));
    assert_eq!(marks.map(|marks| marks & 0b111), [0; 3]);
}

/// No row is known whose roundings all go the worst way, so this row is exact, and is clear of its bound by
/// as much as they could cost: (2κ + 4n + 16)·u of its one term.
#[test]
fn a_row_within_the_derived_error_of_its_bound_never_passes() {
    const UNKNOWNS: usize = 32;
    let size = 1024.0;
    let mut plain = [0.0; UNKNOWNS + 1];
    plain[0] = 1.0;
    plain[UNKNOWNS] = -size;
    let powers = Model::Polynomial(Powers::descending(UNKNOWNS));
    for (numbers, model, kappa) in [(&plain[..], Model::Rows, 4), (&[1.0, size], powers, 5 * (UNKNOWNS - 1))]
    {
        let source = Source::new(Values::F64(numbers), UNKNOWNS, model, Role::Absolute);
        let error = scaled((2 * kappa + 4 * UNKNOWNS + 16) as f64, -53) * size;
        let is_doubtful = |height: f64| {
            let mut origin = [0.0; UNKNOWNS + 1];
            origin[0] = size;
            origin[UNKNOWNS] = height;
            let table = Table::new(&source, best_level());
            Screen::at(&source, &rounded(&origin)).doubtful(&table.block(0..1).unwrap())[0] == 1
        };
        assert!(is_doubtful(error) && !is_doubtful(4.0 * error), "{kappa}");
    }
}

/// Whether the first row is above, tied or below; or none of these.
fn side_in_bulk(point: &PrecisePoint, source: &Source<'_>) -> Option<Ordering> {
    let mut found = None;
    let Ok(()) = Table::new(source, best_level()).for_each_block::<Infallible>(0..1, 1, |block| {
        let Signs { above, tied, below } = signs(point, block, 0);
        let sides = [(above, Ordering::Greater), (tied, Ordering::Equal), (below, Ordering::Less)];
        found = sides.into_iter().find(|(marks, _)| marks & 1 == 1).map(|(_, side)| side);
        Ok(())
    });
    found
}

/// The row is x − 1 at x = 1 + 2⁻ᵏ, which twice the precision holds up to k = 105.
#[test]
fn a_coordinate_that_is_cut_short_makes_no_tie() {
    use crate::arithmetic::Ring;
    let source = source(&[1.0, -1.0], 1, 2, Role::Plain);
    let one = Exact::from_integer(1);
    for places in 1..300 {
        let point = PrecisePoint::new(&[one.plus(&one.scaled(-places))], &one, &Exact::ZERO);
        assert_eq!(side_in_bulk(&point, &source), (places <= 105).then_some(Ordering::Greater), "{places}");
    }
}

/// The row is x − 1, and x is within an error of 1 and a low part, at every scale.
#[test]
fn a_rounded_point_decides_only_what_holds_all_over_its_error() {
    for exponent in [0, 300, -300, 1023, -960] {
        let size = scaled(1.0, exponent);
        let rows = [1.0, -size];
        let source = source(&rows, 1, 2, Role::Plain);
        let side = |nearest: f64, low: f64, error: f64| {
            let remainders = [Remainder { low: low * size, error: error * size }, Remainder::default()];
            let place = RoundedPoint { remainders: remainders[..].into(), ..rounded(&[nearest * size, 0.0]) };
            side_in_bulk(&PrecisePoint::from_rounded(&place)?, &source)
        };
        let hair = scaled(1.0, -70);
        assert_eq!(side(1.0, 0.0, 0.0).filter(|side| side.is_ne()), None);
        assert_eq!([side(1.0, 0.0, hair), side(1.0, hair, hair), side(1.0, -hair, hair)], [None; 3]);
        assert_eq!(
            [side(0.0, 2.0, 0.0), side(0.0, 0.0, 2.0)].map(|side| side.filter(|side| side.is_le())),
            [None; 2]
        );
        if exponent.abs() <= 300 {
            assert_eq!([side(1.0, hair, hair / 8.0), side(1.0, hair, 0.0)], [Some(Ordering::Greater); 2]);
            assert_eq!(side(1.0, 0.0, 0.0), Some(Ordering::Equal));
        }
    }
}

/// A slope that two floats do not hold, at points where the row is zero or nearly.
#[test]
fn a_coefficient_that_is_cut_short_makes_no_tie_and_no_wrong_sign() {
    let mut random = fastrand::Rng::with_seed(2);
    for turn in 0..300 {
        let slope = whole(random.i64(1 << 61..1 << 62)).pow(2) / whole(3).pow(78);
        let x = whole(random.i64(1 << 61..1 << 62)).pow([0, 1, 2][turn % 3])
            * scaled(1.0, -random.i32(0..200)).exact();
        let hair = scaled(f64::from(random.i8(-1..=1)), -random.i32(90..130));
        let row = [slope.clone(), slope * &x * (hair.exact() - whole(1))];
        let source = Source::new(Values::Rational(&row), 1, Model::Rows, Role::Plain);
        let side = side_in_bulk(&precise(&[x, whole(0)]), &source);
        assert!(side.is_none() || side == hair.partial_cmp(&0.0), "{turn}");
    }
}

#[test]
fn a_direction_ignores_the_constants() {
    let source = source(&[1.0, 5.0], 1, 2, Role::Plain);
    let remainders = [Remainder::default(); 2];
    let place =
        RoundedPoint { remainders: remainders[..].into(), is_direction: true, ..rounded(&[-1.0, -1.0]) };
    assert_eq!(side_in_bulk(&PrecisePoint::from_rounded(&place).unwrap(), &source), Some(Ordering::Equal));
}

#[test]
fn an_unknown_is_known_to_be_zero_only_if_its_float_lacks_nothing() {
    let exact = Remainder::default();
    let rough = Remainder { low: 0.0, error: 5e-324 };
    let unknown = rounded(&[1.0, 0.0, 0.0, 0.0]);
    let known = RoundedPoint { remainders: [exact, exact, rough, exact][..].into(), ..unknown.clone() };
    assert_eq!([known.zeros(), unknown.zeros()], [0b10, 0]);
    assert!(unknown.remainder(1).error > 0.0);
}
