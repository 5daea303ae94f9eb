//! Comparing rows with a point, where they tie, repeat its members or all but do.

use core::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Signed;

use super::super::basis::{Basis, Vertex};
use super::super::constraint_id::ConstraintId;
use super::super::path::optimum;
use super::super::probe::Probe;
use super::super::{Point, highest_at, tight_slopes};
use super::*;
use crate::arithmetic::{Certified, Exact};
use crate::rows::Tolerance;
use crate::scan::Signs;
use crate::tests::support::oracle::{order, value_at, whole};
use crate::vector::{BLOCK, WORD};

type Row = [BigRational; 4];

const LEN: usize = 3 * WORD;

/// A row of random slopes that has this value at the point.
fn through(point: &[BigRational], value: &BigRational, random: &mut fastrand::Rng) -> Row {
    let mut row = [0, 1, 2, 3].map(|column| whole(if column < 3 { random.i64(-99..99) } else { 0 }));
    row[3] = value - value_at(&row, point);
    row
}

/// Most rows are far below. The others are members or their negatives, of either kind and perhaps moved by a
/// hair, or are zero, or far above.
fn rows_about(members: &[Row], hair: &BigRational, odds: usize, random: &mut fastrand::Rng) -> Vec<Row> {
    let row = |_| {
        let mut row = members[random.usize(..members.len())].clone();
        match random.usize(..7 * odds) {
            0 => {}
            1 => row = row.map(|entry| -entry),
            2 => row[3] += hair,
            3 => row[3] -= hair,
            4 => row = [0; 4].map(whole),
            5 => row[3] += whole(9),
            6 => row = [0, 0, 0, 9].map(whole),
            _ => row[3] -= whole(9),
        }
        row
    };
    (0..LEN).map(row).collect()
}

/// The signs of each word of a table that fits one block, at the vertex of a solution.
fn signs_at(best: &Solution, tables: &[Table<'_>], table: &Table<'_>) -> Vec<Signs> {
    let mut found = vec![Signs::default(); table.len.div_ceil(WORD)];
    let mut probe = Probe::at_vertex(tables, table.source, best);
    let mut note = |word: usize, signs: Signs| found[word] = signs;
    let statistics = &mut Statistics::default();
    table.for_each_block(0..table.len, 1, |block| probe.compare(block, statistics, &mut note)).unwrap();
    found
}

#[test]
fn a_probe_puts_every_row_on_its_true_side() {
    let mut random = fastrand::Rng::with_seed(1);
    let hair = whole(1) / whole(3).pow(90);
    for turn in 0..36 {
        let role = [Role::Plain, Role::Absolute][turn % 2];
        let height = [whole(0), hair.clone(), whole(1) / whole(5)][turn / 2 % 3].clone();
        let long = whole(3).pow([1, 50][turn / 6 % 2]);
        let point = [whole(1) / &long + whole(1), whole(0), whole(-1) / whole(11)];
        let members = [&height, &height, &height, &whole(0)].map(|value| through(&point, value, &mut random));
        let [mut rows, mut half_spaces] =
            [(); 2].map(|()| rows_about(&members, &hair, [1, 8, 999][turn / 12], &mut random));
        half_spaces[LEN - 1] = members[3].clone();
        // The row after the first member is not tight, and of absolute rows that member is a negated one.
        let places = [WORD - 2, 2 * WORD - 1, LEN - 1];
        let is_negated = |member: usize| member == 0 && role == Role::Absolute;
        for (member, place) in places.into_iter().enumerate() {
            rows[place] =
                members[member].clone().map(|entry| if is_negated(member) { -entry } else { entry });
        }
        rows[WORD - 1] = [0, 0, 0, 9].map(whole);
        // A row that is far above has the same place in its word as a repeat of a member.
        rows[5] = [0, 0, 0, 9].map(whole);
        rows[WORD + 5] = members[1].clone();
        let lists = [(&rows, role), (&half_spaces, Role::HalfSpace)];
        let sources = lists
            .map(|(list, role)| Source::new(Values::Rational(list.as_flattened()), 3, Model::Rows, role));
        let tables = sources.each_ref().map(|source| Table::new(source, best_level()));
        let mut basis = Basis::start(3);
        for (member, place) in places.into_iter().enumerate() {
            basis.replace(member, ConstraintId::of(&sources[0], place, is_negated(member)));
        }
        basis.replace(3, ConstraintId::of(&sources[1], LEN - 1, false));
        let mut vertex = Vertex::<Exact>::new(&basis);
        assert_eq!(vertex.find(&tables), Some(true));
        let best = Solution { rounded: vertex.point.rounded(true).unwrap(), basis, ..Solution::default() };

        for ((list, role), table) in lists.into_iter().zip(&tables) {
            let found = signs_at(&best, &tables, table);
            for (index, row) in list.iter().enumerate() {
                let value = value_at(row, &point);
                let side = match role {
                    Role::Plain => order(&value, &height),
                    Role::Absolute => order(&value.abs(), &height),
                    Role::HalfSpace => order(&value, &whole(0)),
                };
                let Signs { above, tied, .. } = found[index / WORD];
                let claims = [above, tied].map(|marks| marks >> (index % WORD) & 1 == 1);
                assert_eq!(claims, [side == Ordering::Greater, side == Ordering::Equal], "{turn}, {index}");
            }
        }
    }
}

/// The members are in the first word. At the same places in the second are rows that are above them by less
/// than twice the precision shows.
#[test]
fn the_bulk_test_takes_no_other_row_for_a_member() {
    let members = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [-2, -2, -2, 1]].map(|row| row.map(whole));
    let hair = whole(1) / whole(3).pow(200);
    let mut rows = vec![[0, 0, 0, -9].map(whole); WORD + members.len()];
    for (place, [a, b, c, constant]) in members.into_iter().enumerate() {
        rows[WORD + place] = [a.clone(), b.clone(), c.clone(), &constant + &hair];
        rows[place] = [a, b, c, constant];
    }
    let [first, all] = [&rows[..WORD], &rows]
        .map(|rows| Source::new(Values::Rational(rows.as_flattened()), 3, Model::Rows, Role::Plain));
    let mut best = Solution::default();
    optimum(&[Table::new(&first, best_level())], &mut best, &mut Statistics::default()).unwrap();
    let tables = [Table::new(&all, best_level())];
    let above: Vec<u64> = signs_at(&best, &tables, &tables[0]).iter().map(|signs| signs.above).collect();
    assert_eq!(above, [0, 0b1111]);
}

#[test]
fn a_row_with_no_weight_that_is_met_puts_the_point_at_the_height_zero() {
    let source = Source::new(Values::F64(&[3.0, 0.0]), 1, Model::Rows, Role::Absolute);
    let source = source.with_tolerance(Tolerance::Given(Values::F64(&[0.0])));
    let (point, _) = highest_at(&Table::new(&source, best_level()), &Point::at(Values::F64(&[0.0]))).unwrap();
    assert!(point.height().is_zero() && !point.denominator.is_zero());
}

#[test]
fn the_tight_rows_are_said_to_be_all_only_if_none_is_left() {
    let mut rows = vec![vec![0.0, -1.0]; BLOCK + 1];
    rows[0] = vec![1.0, 0.0];
    rows[1] = vec![2.0, 0.0];
    rows[BLOCK] = vec![-1.0, 0.0];
    let origin = Point::at(Values::F64(&[0.0]));
    let are_all = with_tables(&rows, Role::Plain, &[], |tables| {
        [2, 3].map(|enough| tight_slopes(tables, &origin, enough).unwrap().1)
    });
    assert_eq!(are_all, [false, true]);
}
