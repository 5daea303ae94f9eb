//! The places where the paper must not be followed.

use exact_minmax::{Constraint, Domain, Problem};

use crate::support::Case;
use crate::support::lift::Lifted;
use crate::support::problems::Solve;
use crate::{answer, random_rows, solved, staircase};

fn kept(rows: &[[f64; 3]], domain: Domain<2>) -> Vec<usize> {
    Problem::planes(rows).over(domain).prune().unwrap().kept().to_vec()
}

#[test]
fn too_steep_is_unsound_at_a_corner_of_the_square() {
    let rows = [[-4.0, -4.0, 0.0], [-1.0, -1.0, -4.0]];
    assert_eq!(kept(&rows, Domain::unit_square()), [0, 1]);
    assert_eq!(solved(&rows, Domain::unit_square()), "-6 at 1, 1");
    // On the triangle the paper's rule is right.
    let pruning = Problem::planes(&rows).over(Domain::unit_triangle()).prune().unwrap();
    assert_eq!((pruning.kept(), pruning.too_steep()), (&[0][..], 1));
}

#[test]
fn rows_whose_difference_overflows_are_pruned_exactly() {
    let crossing = [[1e308, 0.0, 1.0], [-1e308, 1e308, 0.0]];
    assert_eq!(kept(&crossing, Domain::bounds([[0.25, 0.5], [0.0, 1.0]])), [0, 1]);
    let apart = [[-1e308, 0.0, 1e308], [1e308, 0.0, 0.0]];
    assert_eq!(kept(&apart, Domain::bounds([[0.0, 0.25]; 2])), [0]);
}

#[test]
fn too_steep_is_unsound_inside_the_square() {
    let rows = [[3.0, -2.0, -2.0], [2.0, 5.0, -5.0], [-5.0, 0.0, 4.0], [-3.0, 5.0, -1.0]];
    assert_eq!(kept(&rows, Domain::unit_square()), [0, 1, 2, 3]);
    assert_eq!(solved(&rows, Domain::unit_square()), "-4/9 at 8/9, 5/9");
}

#[test]
fn a_zero_slope_can_be_on_top() {
    assert_eq!(answer(&Problem::lines(&[[-1, 0], [1, 0], [0, 2]])), "2 at 0");
}

#[test]
fn a_zero_slope_can_bound_the_problem() {
    assert_eq!(answer(&Problem::lines(&[[1, 4], [0, 2]])), "2 at -2");
}

#[test]
fn slopes_of_mixed_signs_can_be_unbounded() {
    assert_eq!(answer(&Problem::planes(&[[1, 2, 0], [-1, 2, 0], [3, -1, 0]])), "unbounded");
}

#[test]
fn the_staircase_takes_the_plain_walk_a_scan_a_row_but_not_the_solver() {
    let rows = staircase(300);
    let problem = Problem::lines(&rows);
    assert!(Problem::lines(&staircase(60)).steps().unwrap().count() >= 55);
    assert!(problem.solve_with_statistics().unwrap().1.scans() <= 5);
    assert_eq!(answer(&problem), answer(&Problem::lines(&rows[298..])));
    Solve::new(&staircase(20), &[]).check();
}

#[test]
fn an_optimum_can_lie_past_the_range_of_floats() {
    let rows = [[5e-324, 0.0], [-5e-324, 1e300]];
    let outcome = Problem::lines(&rows).solve().unwrap();
    let best = outcome.optimum().unwrap();
    assert_eq!((best.point(), best.value()), ([f64::INFINITY], 5e299));
    assert_eq!(&best.exact_point()[0] * 1e-323.exact(), 1e300.exact());
}

#[test]
fn each_step_takes_the_sharpest_turn_on_the_other_side() {
    // The dual points are (−1, 0), (1, 0), (4, −3), (2, −1), (−3, −6) and (−2, −1).
    let rows = [[-1, 0], [1, 0], [4, 3], [2, 1], [-3, 6], [-2, 1]];
    let problem = Problem::lines(&rows);
    let step = |step: exact_minmax::Step| {
        (step.support[0].constraint, step.support[1].constraint, step.crossing.to_string())
    };
    let steps: Vec<_> = problem.steps().unwrap().map(step).collect();
    assert_eq!(steps[0], (Constraint::Row(0), Constraint::Row(2), "-3/5".into()));
    assert_eq!(steps.last(), Some(&(Constraint::Row(2), Constraint::Row(4), "-33/7".into())));
    assert!(
        steps
            .windows(2)
            .all(|pair| [pair[1].0, pair[1].1].iter().any(|row| [pair[0].0, pair[0].1].contains(row)))
    );
}

#[test]
fn collinear_and_repeated_dual_points_end_the_walk() {
    let rows: Vec<[i32; 2]> = (-5..=5).chain(-5..=5).map(|slope| [slope, 1 - 2 * slope]).collect();
    assert_eq!(answer(&Problem::lines(&rows)), "1 at 2");
    assert_eq!(Problem::lines(&rows).steps().unwrap().count(), 1);
}

#[test]
fn the_absolute_form_needs_both_signs() {
    assert_eq!(answer(&Problem::lines(&[[1, 0], [1, -2]]).absolute()), "1 at 1");
}

#[test]
fn the_absolute_form_walks_as_its_rows_and_their_negatives_do() {
    let crossings =
        |problem: Problem<'_, 1>| -> Vec<_> { problem.steps().unwrap().map(|step| step.crossing).collect() };
    for seed in 0..10 {
        let rows = random_rows::<2>(20, seed);
        let both: Vec<[f64; 2]> = rows.iter().flat_map(|&row| [row, row.map(|entry| -entry)]).collect();
        assert_eq!(crossings(Problem::lines(&rows).absolute()), crossings(Problem::lines(&both)));
    }
}
