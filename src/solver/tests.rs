//! The paths that only long inputs take. Under test, a few dozen rows are enough to reach them.

use crate::number::Values;
use crate::scan::{Model, Random, Role, Signs, Source, Table, WORD, best_level};
use crate::tests::support::Case;
use crate::tests::support::oracle::whole;
use crate::tests::support::problems::{Solve, Wide};
use crate::tests::support::property::{Hard, holds};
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

/// No guess is right often enough to hide a fault of the certified walk here.
#[test]
fn the_certified_walk_alone_agrees_with_a_guess() {
    fn property(Hard(case): Hard<Wide>) {
        let width = case.rows[0].len();
        let role = if case.rows.len() * width % 2 == 0 { Role::Plain } else { Role::Absolute };
        let [mut walked, mut guessed] = [(); 2].map(|()| super::solution::Solution::default());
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
    let mut best = super::solution::Solution::default();
    let mut statistics = Statistics::default();
    super::path::optimum(&[Table::new(&first, best_level())], &mut best, &mut statistics).unwrap();
    let tables = [Table::new(&all, best_level())];
    let mut probe = super::probe::Probe::at_vertex(&tables, &all, &best);
    let mut above = [0; 2];
    let mut note = |word: usize, signs: Signs| above[word] = signs.above;
    tables[0]
        .for_each_block(0..all.len, 1, |block| probe.compare(block, &mut statistics, &mut note))
        .unwrap();
    assert_eq!(above, [0, 0b1111]);
}
