//! What is proven of a basis, on bases that no guess would propose. A guess is nearly always right, so whole
//! solves seldom show a proof that accepts too much.

mod guards;

use super::*;
use crate::arithmetic::{Ball, Exact};
use crate::rows::{Role, WIDE};
use crate::scan::Remainder;
use crate::scan::RoundedPoint;
use crate::solver::constraint_id::{ConstraintId, Tables};
use crate::solver::solution::Solution;
use crate::solver::statistics::Statistics;
use crate::solver::tests::with_tables;
use crate::tests::support::generate::scaled;
use crate::tests::support::lift::{Lift, Lifted, exact_rows};
use crate::tests::support::oracle::{self, Answer, nearest};

type Rows = Vec<Vec<f64>>;

fn by_oracle(rows: &[Vec<f64>], half_spaces: &[Vec<f64>]) -> Answer {
    oracle::solve(&exact_rows::<f64>(rows, Lift::F64), &exact_rows::<f64>(half_spaces, Lift::F64))
}

/// Every row, and then every half-space.
fn ids_of(tables: &Tables<'_>) -> Vec<ConstraintId> {
    let ids =
        tables.iter().flat_map(|table| (0..table.len).map(|row| ConstraintId::of(table.source, row, false)));
    ids.collect()
}

/// One row more than there are unknowns. A multiplier may be barely positive or negative, the columns nearly
/// dependent, the first a bound, and the numbers near either end of the range.
fn hard_members(random: &mut fastrand::Rng, unknowns: usize, first_is_bound: bool) -> Rows {
    let mut rows: Rows =
        (0..=unknowns).map(|_| (0..=unknowns).map(|_| random.f64() - 0.5).collect()).collect();
    if unknowns > 1 && random.bool() {
        let closeness = scaled(1.0, -random.i32(0..56));
        rows.iter_mut().for_each(|row| row[0] = 0.3 * row[1] + closeness * row[0]);
    }
    if first_is_bound {
        let axis = random.usize(..unknowns);
        (0..unknowns).filter(|&other| other != axis).for_each(|other| rows[0][other] = 0.0);
        rows[0][unknowns] *= f64::from(random.u8(..2));
    }
    let mut weights = vec![1.0; unknowns];
    weights[random.usize(..unknowns)] = [1.0, 1.0, 1e-9, 1e-15, 0.0, -1e-16, -1.0][random.usize(..7)];
    for column in 0..unknowns {
        rows[unknowns][column] =
            -rows.iter().zip(&weights).map(|(row, weight)| weight * row[column]).sum::<f64>();
    }
    if random.bool() {
        // The constants of a short point: the vertex is then near zero, or near a float.
        let point: Vec<f64> = (0..=unknowns).map(|_| random.i8(-1..=1).into()).collect();
        for row in &mut rows[usize::from(first_is_bound)..] {
            row[unknowns] = point[unknowns] - (0..unknowns).map(|axis| row[axis] * point[axis]).sum::<f64>();
        }
    }
    for column in (0..=unknowns).filter(|_| random.usize(..=2 * unknowns) == 0).collect::<Vec<_>>() {
        let exponent = [-1040, -1000, -500, -180, 60, 180, 500, 1000][random.usize(..8)];
        rows.iter_mut().for_each(|row| row[column] = scaled(row[column], exponent));
    }
    rows
}

/// The vertex, if floats prove that the basis is optimal for its members.
fn in_floats(basis: &Basis, tables: &Tables<'_>) -> Option<RoundedPoint> {
    fn narrow<const K: usize>(basis: &Basis, tables: &Tables<'_>) -> Option<RoundedPoint> {
        let (nearest, remainders) = narrow_vertex::<K>(basis.members().first_chunk()?, tables)?;
        Some(RoundedPoint {
            nearest: nearest[..].into(),
            remainders: remainders[..].into(),
            is_direction: false,
        })
    }
    let mut best = Solution { basis: basis.clone(), ..Solution::default() };
    match basis.unknowns() {
        1 => narrow::<2>(basis, tables),
        2 => narrow::<3>(basis, tables),
        _ => {
            let is_optimal = wide_vertex::<WIDE>(&mut best, tables)?;
            assert!(is_optimal || precisely::<Exact>(basis, tables).unwrap().is_none());
            is_optimal.then_some(best.rounded)
        }
    }
}

/// The same in this arithmetic. The outer `None` is a doubt.
fn precisely<R: Precision>(basis: &Basis, tables: &Tables<'_>) -> Option<Option<RoundedPoint>> {
    let mut vertex = Vertex::<R>::new(basis);
    let is_optimal = vertex.find(tables)? && {
        vertex.prove_zeros(tables)?;
        vertex.is_optimal(&mut Statistics::default())?
    };
    Some(if is_optimal { Some(vertex.point.rounded(true)?) } else { None })
}

/// The place has the exact vertex rounded, and remainders that enclose it.
fn assert_encloses(rounded: &RoundedPoint, basis: &Basis, tables: &Tables<'_>) {
    let point = Vertex::point_of(basis, tables).unwrap();
    for (column, &float) in rounded.nearest.iter().enumerate() {
        let exact = point.coordinate(column);
        assert_eq!(float.to_bits(), nearest(&exact).to_bits());
        if let Some(&Remainder { low, error }) = rounded.remainders.get(column) {
            let missed = num_traits::Signed::abs(&(exact - float.exact() - low.exact()));
            assert!(oracle::order(&missed, &error.exact()).is_le());
        }
    }
}

#[test]
fn a_certified_vertex_is_optimal_and_correctly_rounded() {
    let mut random = fastrand::Rng::with_seed(1);
    for unknowns in 1..=4 {
        let mut counts = [0; 3];
        for turn in 0..1500 {
            let bounds = usize::from(turn % 3 == 0);
            let on_floor = turn % 4 == 0;
            let mut half_spaces = hard_members(&mut random, unknowns, bounds == 1);
            let rows = half_spaces.split_off(bounds);
            let certified = with_tables(&rows, Role::Plain, &half_spaces, |tables| {
                let mut basis = Basis::start(unknowns);
                for member in 0..=unknowns - usize::from(on_floor) {
                    let (table, row) = member.checked_sub(bounds).map_or((1, member), |row| (0, row));
                    basis.replace(member, ConstraintId::of(tables[table].source, row, false));
                }
                let is_optimal = precisely::<Exact>(&basis, tables).unwrap().is_some();
                if let Some(in_balls) = precisely::<Ball<4>>(&basis, tables).filter(|_| turn % 4 < 2) {
                    assert_eq!(in_balls.is_some(), is_optimal, "{rows:?}");
                    in_balls.inspect(|rounded| assert_encloses(rounded, &basis, tables));
                }
                let rounded = in_floats(&basis, tables)?;
                assert!(is_optimal, "{rows:?}");
                assert_encloses(&rounded, &basis, tables);
                Some(rounded.nearest)
            });
            if let (Some(rounded), false) = (&certified, on_floor || turn % 5 != 0) {
                let Answer::Optimal(exact) = by_oracle(&rows, &half_spaces) else { panic!("{rows:?}") };
                assert!(
                    rounded
                        .iter()
                        .map(|value| value.to_bits())
                        .eq(exact.iter().map(|value| nearest(value).to_bits()))
                );
            }
            counts[certified.map_or(0, |_| 1 + bounds)] += 1;
        }
        assert!(counts.iter().all(|&count| count >= 20), "{unknowns}: {counts:?}");
    }
}

/// The columns of a line fit far from the origin are nearly dependent.
#[test]
fn a_fit_on_unix_seconds_is_certified_in_floats() {
    let rows = [vec![1.7e9, 1.0, -0.1], vec![-1.7e9 - 3.1, -1.0, 0.9], vec![1.7e9 + 7.3, 1.0, -0.3]];
    let Answer::Optimal(exact) = by_oracle(&rows, &[]) else { unreachable!() };
    let certified = with_tables(&rows, Role::Plain, &[], |tables| {
        let mut basis = Basis::start(2);
        (0..3).for_each(|row| basis.replace(row, ConstraintId::of(tables[0].source, row, false)));
        in_floats(&basis, tables)
    });
    assert_eq!(certified.map(|rounded| rounded.nearest.to_vec()), Some(exact.iter().map(nearest).collect()));
}

#[test]
fn a_proven_conflict_is_infeasible() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut conflicts = 0;
    for turn in 0..3000 {
        let unknowns = 1 + turn % 3;
        let [rows, half_spaces]: [Rows; 2] = [2, 4].map(|len| {
            (0..len).map(|_| (0..=unknowns).map(|_| random.i8(-1..=1).into()).collect()).collect()
        });
        let is_conflict = with_tables(&rows, Role::Plain, &half_spaces, |tables| {
            let mut ids = ids_of(tables);
            random.shuffle(&mut ids);
            let mut basis = Basis::start(unknowns);
            (0..=unknowns)
                .filter(|_| random.u8(..4) > 0)
                .for_each(|member| basis.replace(member, ids[member]));
            fn conflicts<R: Precision>(basis: &Basis, id: ConstraintId, tables: &Tables<'_>) -> Option<bool> {
                let mut vertex = Vertex::<R>::new(basis);
                Some(vertex.find(tables)? && vertex.conflicts_with(id, tables, &mut Statistics::default())?)
            }
            let is_conflict = conflicts::<Exact>(&basis, ids[5], tables).unwrap();
            assert!(
                conflicts::<Ball<4>>(&basis, ids[5], tables).is_none_or(|in_balls| in_balls == is_conflict)
            );
            is_conflict
        });
        assert!(
            !is_conflict || matches!(by_oracle(&rows, &half_spaces), Answer::Infeasible),
            "{half_spaces:?}"
        );
        conflicts += usize::from(is_conflict);
    }
    assert!(conflicts >= 20, "{conflicts}");
}

/// Rows of a few values have many zeros, in their edges and their vertices, by their pattern and by chance.
#[test]
fn zeros_are_proven_only_where_they_are() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut with_zeros = 0;
    for turn in 0..4000 {
        let unknowns = 3 + turn % 2;
        let mut entry = || [0.0, 0.0, 0.1, -0.1, 0.3, -0.3, 1e-70][random.usize(..6 + turn % 2)];
        let rows: Rows = (0..=unknowns).map(|_| (0..=unknowns).map(|_| entry()).collect()).collect();
        with_tables(&rows, Role::Plain, &[], |tables| {
            let mut basis = Basis::start(unknowns);
            for member in (0..=unknowns).filter(|&member| member == unknowns || random.u8(..4) > 0) {
                basis.replace(member, ConstraintId::of(tables[0].source, member, false));
            }
            let mut vertex = Vertex::<Ball<4>>::new(&basis);
            if vertex.find(tables) == Some(true) && vertex.prove_zeros(tables).is_some() {
                let rounded = vertex.point.rounded(true);
                rounded.inspect(|rounded| assert_encloses(rounded, &basis, tables));
            }
            if let Some(rounded) = in_floats(&basis, tables) {
                assert!(precisely::<Exact>(&basis, tables).unwrap().is_some(), "{rows:?}");
                assert_encloses(&rounded, &basis, tables);
                with_zeros += usize::from(rounded.zeros() != 0);
            }
        });
    }
    assert!(with_zeros >= 20, "{with_zeros}");
}
