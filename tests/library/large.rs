//! Inputs that take the sampled and threaded path.

use exact_minmax::{Domain, Error, Outcome, Problem, Tier};

use crate::support::Case;
use crate::support::generate::nudged;
use crate::support::problems::{Form, SQUARE, Solve};
use crate::{on_threads, random_rows, staircase};

/// More than one task's worth of rows, and not a multiple of anything.
const LEN: usize = 140_003;

#[test]
fn the_first_row_that_is_not_finite_is_named_whatever_the_thread_count() {
    let clean = random_rows::<3>(LEN, 5);
    let places = [0, 7, 8, 1023, 1024, 70_001, 131_071, 131_072, LEN - 9, LEN - 1];
    for (turn, row) in places.into_iter().enumerate() {
        let mut rows = clean.clone();
        let column = turn % 3;
        rows[LEN - 1][2] = f64::NEG_INFINITY;
        rows[row][column] = [f64::NAN, f64::NEG_INFINITY, f64::NAN, f64::INFINITY][turn % 4];
        for threads in [1, 2, 7] {
            let error = on_threads(threads, || Problem::planes(&rows).solve()).err();
            assert_eq!(error, Some(Error::NonFiniteRow { row, column }));
        }
    }
}

#[test]
fn a_nan_is_found_in_every_lane_and_part() {
    let mut rows = random_rows::<2>(16_411, 6);
    for row in (0..80).chain((80..rows.len() - 80).step_by(61)).chain(rows.len() - 80..rows.len()) {
        let column = row / 8 % 2;
        let good = std::mem::replace(&mut rows[row][column], f64::NAN);
        assert_eq!(Problem::lines(&rows).solve().err(), Some(Error::NonFiniteRow { row, column }));
        rows[row][column] = good;
    }
}

#[test]
fn one_high_row_is_found_wherever_it_hides() {
    let clean = random_rows::<3>(LEN, 7);
    for row in [0, 1023, 1024, 131_071, 131_072, LEN - 2, LEN - 1] {
        let mut rows = clean.clone();
        rows[row] = [0.0, 0.0, 50.0];
        for threads in [1, 2, 7] {
            let outcome = on_threads(threads, || Problem::planes(&rows).solve()).unwrap();
            assert_eq!(outcome.optimum().unwrap().value(), 50.0);
        }
    }
}

#[test]
fn the_last_row_of_a_whole_block_can_be_the_highest() {
    for len in [1023, 1024, 1025, 2048] {
        let mut rows = random_rows::<3>(len, 8);
        rows[len - 1] = [0.0, 0.0, 50.0];
        assert_eq!(Problem::planes(&rows).upper_bound_at([1.0, 1.0]), Ok(50.0));
    }
}

#[test]
fn ordinary_rows_take_little_memory_and_mostly_one_scan() {
    let mut scans = 0;
    for seed in 0..4 {
        let rows = random_rows::<3>(LEN, seed);
        let series: Vec<[f64; 2]> = rows.iter().map(|row| [1e6 + row[0], row[0] + row[1]]).collect();
        for problem in [Problem::planes(&rows), Problem::line_fit(&series)] {
            let mut statistics = Default::default();
            let heap = on_threads(1, || {
                allocation_counter::measure(|| statistics = problem.solve_with_statistics().unwrap().1)
            });
            assert!(heap.bytes_max < size_of_val(&rows[..]) as u64 / 4, "{heap:?}");
            assert!((LEN as u64 * 9 / 10..LEN as u64).contains(&statistics.rows_pruned()));
            assert!(statistics.decisions(Tier::Filter) > LEN as u64);
            scans += statistics.scans();
        }
    }
    assert!((8..=11).contains(&scans), "{scans} scans");
}

/// The rows that the neighbourhood leaves out matter when the optimum moves far.
#[test]
fn an_optimum_that_leaves_its_neighbourhood_is_scanned_again() {
    for seed in 0..6 {
        let mut rows = random_rows::<3>(17_000, seed);
        rows[5000] = [[100.0, 0.0, 300.0], [0.0, -100.0, 300.0], [30.0, 30.0, 20.0]][seed as usize % 3];
        let problem = Problem::planes(&rows);
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        assert!(seed % 3 == 2 || statistics.scans() > 1);
    }
}

#[test]
fn rows_through_one_point_are_settled_in_bulk() {
    let slopes: Vec<[f64; 2]> =
        random_rows::<2>(17_000, 8).iter().map(|row| row.map(|value| (value * 1e9).round())).collect();
    let exact: Vec<[f64; 3]> = slopes.iter().map(|&[a, b]| [3.0 * a, 3.0 * b, 7.0 - a + 5.0 * b]).collect();
    let near: Vec<[f64; 3]> =
        slopes.iter().map(|&[a, b]| [a, b, nudged(0.7 - a * 0.3 + b * 1.1, 1)]).collect();
    for rows in [exact, near] {
        let problem = Problem::planes(&rows);
        let (outcome, statistics) = problem.solve_with_statistics().unwrap();
        problem.verify(&outcome).unwrap();
        assert!(
            statistics.decisions(Tier::Expansion) >= 17_000 && statistics.decisions(Tier::BigRational) < 200
        );
        assert!(statistics.rows_pruned() > 14_000);
    }
}

#[test]
fn the_padded_staircase_takes_few_scans() {
    let stairs = staircase(2000);
    let mut rows: Vec<[f64; 2]> =
        random_rows::<2>(LEN, 9).iter().map(|row| [row[0], row[1] - 100.0]).collect();
    rows.iter_mut().step_by(70).zip(&stairs).for_each(|(row, stair)| *row = *stair);
    let (outcome, statistics) = Problem::lines(&rows).solve_with_statistics().unwrap();
    assert_eq!(outcome, Problem::lines(&stairs).solve().unwrap());
    assert!(statistics.scans() <= 5);
}

#[test]
fn many_half_planes_are_scanned_as_rows_are() {
    let tangent = |[x, y]: [f64; 2]| [x, y, -x.hypot(y)];
    let mut half_spaces: Vec<[f64; 3]> = random_rows(17_000, 10).into_iter().map(tangent).collect();
    let rows = random_rows::<3>(300, 11).iter().map(|row| [row[0] + 3.0, row[1], row[2]]).collect::<Vec<_>>();
    for (extra, feasible) in [([0.0, 0.0, 0.0], true), ([1.0, 1.0, 1.5], false)] {
        half_spaces[4321] = extra;
        let problem = Problem::planes(&rows).over(Domain::half_planes(&half_spaces));
        let outcome = problem.solve().unwrap();
        problem.verify(&outcome).unwrap();
        assert_eq!(matches!(outcome, Outcome::Optimal(_)), feasible);
    }
}

/// Half the half-spaces are parallel to the ray, so the direction ties and the offset decides. The others are
/// an ulp from parallel, and for them the offset must not count.
#[test]
fn an_unbounded_problem_with_many_parallel_half_spaces() {
    let half_space = |index: i32| match index % 2 {
        0 => [1.0, -1.0, f64::from(index % 4999)],
        _ => [1.0_f64.next_up(), -1.0, 1e4],
    };
    let half_spaces: Vec<[f64; 3]> = (0..17_000).map(half_space).collect();
    Solve::new(&[[1.0, 1.0, 0.0], [2.0, 1.0, 5.0]], &half_spaces).check();
}

#[test]
fn pruning_is_the_same_on_any_number_of_threads() {
    let rows = random_rows::<3>(LEN, 12);
    let prune =
        |threads| on_threads(threads, || Problem::planes(&rows).over(Domain::unit_square()).prune().unwrap());
    let pruning = prune(1);
    assert_eq!(pruning, prune(7));
    let steep: Vec<[f64; 3]> = [[0.0, 0.0, 9.0]].into_iter().chain(vec![[1.0, 1.0, 0.0]; LEN]).collect();
    let pruned = on_threads(2, || Problem::planes(&steep).over(Domain::unit_square()).prune().unwrap());
    assert_eq!((pruned.kept(), pruned.too_steep()), (&[0][..], LEN));
    let top = rows.iter().max_by(|left, right| left[2].total_cmp(&right[2])).unwrap();
    assert_eq!(pruning.behind(), rows.iter().filter(|row| row[0] < top[0] && row[1] < top[1]).count());
    crate::support::problems::Prune(Solve { form: Form::Absolute, ..Solve::new(&rows[..2100], &SQUARE) })
        .check();
}

/// The sample is all floats, so only what the scan finds can bring the inexact rows in.
#[test]
fn a_few_integers_that_floats_cannot_hold_keep_their_last_digits() {
    let mut rows: Vec<[i64; 2]> =
        random_rows::<2>(17_000, 13).iter().map(|row| row.map(|value| (value * 1e6) as i64)).collect();
    let big = (1 << 60) + 1;
    rows[3000] = [1, big];
    rows[7000] = [-1, big + 4];
    assert_eq!(crate::answer(&Problem::lines(&rows)), format!("{} at 2", big + 2));
}

#[test]
fn uniqueness_among_many_tight_rows() {
    let on_a_line: Vec<[i32; 2]> = (0..LEN as i32).map(|x| [x, 2 * x + 1]).collect();
    let problem = Problem::line_fit(&on_a_line);
    let best = problem.solve().unwrap().optimum().unwrap().clone();
    assert_eq!((best.point(), best.value()), ([2.0, 1.0], 0.0));
    let heap = allocation_counter::measure(|| assert_eq!(problem.is_unique(&best), Ok(true)));
    assert!(heap.bytes_max < size_of_val(&on_a_line[..]) as u64 / 2, "{heap:?}");
    // Only one late point keeps this line from turning.
    let mut upright = vec![[5, 7]; 3000];
    for (point, unique) in [([5, 7], false), ([6, 8], true)] {
        upright[2500] = point;
        let problem = Problem::line_fit(&upright);
        assert_eq!(problem.is_unique(problem.solve().unwrap().optimum().unwrap()), Ok(unique));
    }
}
