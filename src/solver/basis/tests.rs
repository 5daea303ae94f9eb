//! What is proven of a basis, on bases that no guess would propose. A guess is nearly always right, so whole
//! solves seldom show a proof that accepts too much.

use super::*;
use crate::scan::{Role, by_length};
use crate::solver::name::Name;
use crate::solver::statistics::Statistics;
use crate::solver::tests::with_tables;
use crate::tests::support::generate::scaled;
use crate::tests::support::lift::{Lift, exact_rows};
use crate::tests::support::oracle::{self, Answer, nearest};

type Rows = Vec<Vec<f64>>;

fn by_oracle(rows: &[Vec<f64>], half_spaces: &[Vec<f64>]) -> Answer {
    oracle::solve(&exact_rows::<f64>(rows, Lift::F64), &exact_rows::<f64>(half_spaces, Lift::F64))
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

#[test]
fn a_certified_vertex_is_optimal_and_correctly_rounded() {
    let mut random = fastrand::Rng::with_seed(1);
    for unknowns in 1..=4 {
        let mut counts = [0; 3];
        for turn in 0..1500 {
            let (bounds, on_floor) = (usize::from(turn % 3 == 0), turn % 4 == 0);
            let mut half_spaces = hard_members(&mut random, unknowns, bounds == 1);
            let rows = half_spaces.split_off(bounds);
            let certified = with_tables(&rows, Role::Plain, &half_spaces, |tables| {
                let mut basis = Basis::start(unknowns);
                for member in 0..=unknowns - usize::from(on_floor) {
                    let (table, row) = member.checked_sub(bounds).map_or((1, member), |row| (0, row));
                    basis.replace(member, Name::of(tables[table].source, row, false));
                }
                let mut rounded =
                    by_length!(tables[0].source, K => certified_vertex::<K>(&basis, tables)?.to_vec());
                rounded.truncate(unknowns + 1);
                let mut vertex = Vertex::new(&basis);
                assert!(vertex.find(tables) && vertex.confirm(&mut Statistics::default()), "{rows:?}");
                assert_eq!(rounded, vertex.point.rounded()[..=unknowns], "{rows:?}");
                Some(rounded)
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
        (0..3).for_each(|row| basis.replace(row, Name::of(tables[0].source, row, false)));
        certified_vertex::<3>(&basis, tables)
    });
    assert_eq!(certified.map(Vec::from), Some(exact.iter().map(nearest).collect()));
}

#[test]
fn a_proven_conflict_is_infeasible() {
    let (mut random, mut conflicts) = (fastrand::Rng::with_seed(2), 0);
    for turn in 0..3000 {
        let unknowns = 1 + turn % 3;
        let [rows, half_spaces]: [Rows; 2] = [2, 4].map(|len| {
            (0..len).map(|_| (0..=unknowns).map(|_| random.i8(-1..=1).into()).collect()).collect()
        });
        let is_conflict = with_tables(&rows, Role::Plain, &half_spaces, |tables| {
            let mut names: Vec<Name> = tables
                .iter()
                .flat_map(|table| (0..table.len).map(|row| Name::of(table.source, row, false)))
                .collect();
            random.shuffle(&mut names);
            let mut basis = Basis::start(unknowns);
            (0..=unknowns)
                .filter(|_| random.u8(..4) > 0)
                .for_each(|member| basis.replace(member, names[member]));
            let mut vertex = Vertex::new(&basis);
            vertex.find(tables) && vertex.conflicts_with(names[5], tables, &mut Statistics::default())
        });
        assert!(
            !is_conflict || matches!(by_oracle(&rows, &half_spaces), Answer::Infeasible),
            "{half_spaces:?}"
        );
        conflicts += usize::from(is_conflict);
    }
    assert!(conflicts >= 20, "{conflicts}");
}
