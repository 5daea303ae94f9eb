//! The paths that only long inputs take. Under test, a few dozen rows are enough to reach them.

mod probes;

use super::solution::Solution;
use super::working_set::{Kept, WorkingSet};
use crate::number::Values;
use crate::rows::{Model, Powers, Role, Selection, Source, Table};
use crate::scan::Random;
use crate::tests::support::Case;
use crate::tests::support::problems::{Solve, Wide};
use crate::tests::support::property::{Hard, holds};
use crate::vector::best_level;
use crate::{Problem, Statistics};

use crate::tests::support::fits::Fitting;

/// Runs on the tables of these rows and half-spaces.
pub(super) fn with_tables<R>(
    rows: &[Vec<f64>],
    role: Role,
    half_spaces: &[Vec<f64>],
    run: impl FnOnce(&[Table<'_>]) -> R,
) -> R {
    let unknowns = rows[0].len() - 1;
    let numbers = [rows.concat(), half_spaces.concat()];
    let sources = [(&numbers[0], role), (&numbers[1], Role::HalfSpace)]
        .map(|(numbers, role)| Source::new(Values::F64(numbers), unknowns, Model::Rows, role));
    run(&sources.each_ref().map(|source| Table::new(source, best_level())))
}

#[test]
fn sampling_agrees_with_the_oracle() {
    fn property<const K: usize>(Hard(mut case): Hard<Solve<K>>, padding: u8)
    where
        Solve<K>: Case,
    {
        case.rows.truncate(9);
        case.padding = 70 + usize::from(padding);
        case.check();
    }
    holds(60, property::<2> as fn(_, _));
    holds(60, property::<3> as fn(_, _));
    holds(40, (|Hard(case): Hard<Fitting>| _ = Fitting { copies: 70, ..case }.check()) as fn(_));
    holds(30, (|Hard(case): Hard<Wide>| _ = Wide { padding: 150, ..case }.verified()) as fn(_));
}

/// A sample of a few hundred rows has an optimum so far from the true one that this often lands near the edge
/// of the neighbourhood, on either side.
#[test]
fn optima_at_the_edge_of_a_neighbourhood_are_right() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut counts = [[0; 2]; 2];
    for turn in 0..240 {
        let point = [(); 3].map(|()| random.f64());
        let is_close = turn % 2 == 1;
        let row = |_| {
            let [a, b, c] = [(); 3].map(|()| random.f64() + random.f64() - 1.0);
            [a, b, if is_close { point[2] - a * point[0] - b * point[1] } else { c }]
        };
        let rows: Vec<[f64; 3]> = (0..300).map(row).collect();
        let problem = Problem::planes(&rows);
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        counts[usize::from(is_close)][usize::from(statistics.scans() > 1)] += 1;
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn input_built_against_the_seed_gets_a_fresh_sample_and_the_right_answer() {
    const LEN: usize = 1000;
    let mut rows: Vec<[f64; 2]> = (0..LEN).map(|row| [[1.0, -1.0][row % 2], row as f64]).collect();
    let mut preview = Random::default();
    (0..2 * LEN.isqrt()).for_each(|_| rows[preview.below(LEN)][1] = -1.0);
    let top = |parity: usize| rows.iter().skip(parity).step_by(2).map(|row| row[1]).fold(0.0, f64::max);
    let (outcome, statistics): (_, Statistics) = Problem::lines(&rows).solve_with_statistics().unwrap();
    let best = outcome.optimum().unwrap();
    assert_eq!((best.point(), best.value()), ([(top(1) - top(0)) / 2.0], (top(0) + top(1)) / 2.0));
    assert!(statistics.scans() >= 2 && statistics.rows_pruned() as usize > LEN / 2, "{statistics:?}");
}

/// Too few rows for their unknowns would be sampled again and again, each time for one violator.
#[test]
fn sampling_takes_a_few_scans_in_many_unknowns() {
    let mut random = fastrand::Rng::with_seed(1);
    for (unknowns, len, is_sampled) in
        [(7, 70, false), (7, 300, true), (12, 130, false), (12, 700, true), (20, 70, false)]
    {
        let numbers: Vec<f64> = (0..len * (unknowns + 1)).map(|_| random.f64() - 0.5).collect();
        let problem = Problem::flat_rows(&numbers, unknowns + 1).unwrap();
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        assert_eq!(statistics.rows_pruned() > 0, is_sampled);
        assert!(statistics.scans() <= unknowns as u64, "{statistics:?}");
    }
}

/// No guess is right often enough to hide a fault of the certified walk here.
#[test]
fn the_certified_walk_alone_agrees_with_a_guess() {
    fn property(Hard(case): Hard<Wide>) {
        let width = case.rows[0].len();
        let role = if case.rows.len() * width % 2 == 0 { Role::Plain } else { Role::Absolute };
        let [mut walked, mut guessed] = [(); 2].map(|()| Solution::default());
        let endings = with_tables(&case.rows, role, &case.half_spaces, |tables| {
            [
                super::walk::by_certified_steps(tables, None, &mut walked, &mut Statistics::default())
                    .is_ok(),
                super::path::optimum(tables, &mut guessed, &mut Statistics::default()).is_ok(),
            ]
        });
        assert_eq!(endings[0], endings[1]);
        let [walked, guessed] =
            [walked, guessed].map(|best| best.rounded.nearest.into_iter().map(f64::to_bits));
        assert!(!endings[0] || walked.eq(guessed));
    }
    holds(150, property as fn(_));
}

/// The sample is unbounded. The one row that bounds the whole is far below its direction, taken as a point.
#[test]
fn a_direction_has_no_neighbourhood() {
    for place in [7, 150, 299] {
        let mut rows: Vec<[f64; 2]> = (0..300).map(|row| [1.0, -f64::from(row)]).collect();
        rows[place] = [-1.0, -1e9];
        let outcome = Problem::lines(&rows).solve().unwrap();
        assert_eq!(outcome.optimum().map(|best| best.point()), Some([-5e8]));
    }
}

/// The constant of y = (x − 1000)² is large, and that of the same curve about the middle of its points small.
#[test]
fn sampled_half_spaces_are_scanned_in_their_own_unknowns() {
    let mut random = fastrand::Rng::with_seed(2);
    let offsets = (0..3000).map(|step| f64::from(step) / 3000.0);
    let numbers: Vec<f64> = offsets.flat_map(|s| [1000.0 + s, s * s + random.f64() / 100.0]).collect();
    let model = Model::Polynomial(Powers::descending(3));
    let points = Source::new(Values::F64(&numbers), 3, model, Role::Absolute).with_own_variable();
    for place in [7, 1500, 2999] {
        let mut limits: Vec<[f64; 4]> = (0..3000).map(|row| [0.0, 0.0, 1.0, -2e6 - f64::from(row)]).collect();
        limits[place][3] = -5e5;
        let limits = Source::new(Values::F64(limits.as_flattened()), 3, Model::Rows, Role::HalfSpace);
        let tables = [&points, &limits].map(|source| Table::new(source, best_level()));
        let mut best = Solution::default();
        super::path::optimum(&tables, &mut best, &mut Statistics::default()).unwrap();
        assert_eq!(best.rounded.nearest[2], 5e5);
    }
}

#[test]
fn a_working_set_loses_no_row_that_it_stands_for() {
    let rows: Vec<Vec<f64>> = (0..20).map(|row| vec![1.0, row.into()]).collect();
    with_tables(&rows, Role::Plain, &[], |tables| {
        let working = WorkingSet::sample(tables, rows.len(), &[], &mut Random::default());
        assert_eq!(working.tables(tables)[0].block(0..rows.len()).unwrap().floats, rows.concat());
        // The first thread of a scan may keep nothing.
        let mut second = Selection::default();
        second.gather(&tables[0], 3..9);
        let mut kept = Kept(vec![vec![Selection::default(), second]]);
        kept.keep_first(tables);
        assert_eq!(kept.len(), 1);
    });
}
