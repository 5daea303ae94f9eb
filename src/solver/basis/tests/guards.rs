//! A small basis for each condition that a proof rests on, and that random ones seldom break.

use num_rational::BigRational;

use super::super::members::{floats, row_of};
use super::super::refine::refined_vertex;
use super::super::symmetry::prove_zeros;
use super::super::tableau::Tableau;
use super::*;
use crate::arithmetic::{Certified, Ring};
use crate::number::Values;
use crate::rows::{Model, Powers, Source, Table};
use crate::solver::point::Point;
use crate::tests::support::oracle::whole;
use crate::vector::best_level;

/// Every constraint of the tables. Axes and the floor fill any places that are left.
fn basis_of(tables: &Tables<'_>) -> Basis {
    let mut basis = Basis::start(tables[0].source.unknowns);
    for (id, member) in ids_of(tables).into_iter().zip((0..=basis.unknowns()).rev()) {
        basis.replace(member, id);
    }
    basis
}

fn on_rows<const N: usize, R>(
    rows: &[[f64; N]],
    half_spaces: &[[f64; N]],
    run: impl FnOnce(&mut Solution, &Tables<'_>) -> R,
) -> R {
    let [rows, half_spaces] = [rows, half_spaces].map(|list| list.iter().map(Vec::from).collect::<Rows>());
    with_tables(&rows, Role::Plain, &half_spaces, |tables| {
        run(&mut Solution { basis: basis_of(tables), ..Solution::default() }, tables)
    })
}

#[test]
fn cramers_rule_takes_only_positive_multipliers_and_moderate_numbers() {
    let is_proven =
        |rows: [[f64; 2]; 2]| on_rows(&rows, &[], |best, tables| in_floats(&best.basis, tables).is_some());
    assert!(is_proven([[1.0, 0.0], [-1.0, 0.0]]) && is_proven([[0.3, 0.1], [-0.7, 1.1]]));
    assert!(!is_proven([[0.0, 0.1], [-0.7, 1.1]]));
    assert!(!is_proven([[0.3, 1e-100], [-0.7, 1.1]]));
    assert!(!is_proven([[0.3e-50, 0.1e50], [-0.7e-50, 1.1e50]]));
}

#[test]
fn a_row_that_is_not_finite_has_no_floats() {
    on_rows(&[[1.0, f64::INFINITY, 1.0]], &[], |best, tables| {
        assert_eq!(floats::<3>(best.basis.members()[2], tables), None);
    });
}

/// Scaled to a size near 1, the half-space would lose its second slope, which alone moves x from zero.
#[test]
fn a_half_space_is_scaled_only_if_it_loses_nothing() {
    let far = scaled(1.0, 150);
    let rows = [[1.0, 1.0, 0.0, -far], [1.0, -1.0, 1.0, far], [1.0, -1.0, -1.0, far]];
    on_rows(&rows, &[[-scaled(1.0, 600), -scaled(1.0, -600), 0.0, 0.0]], |best, tables| {
        in_floats(&best.basis, tables).inspect(|rounded| assert_encloses(rounded, &best.basis, tables));
        assert!(precisely::<Exact>(&best.basis, tables).unwrap().is_some());
    });
}

#[test]
fn a_basis_is_strict_only_if_it_has_no_axis() {
    let is_strict = |rows: &[[f64; 3]]| {
        on_rows(rows, &[], |best, tables| {
            assert_eq!(wide_vertex::<WIDE>(best, tables), Some(true));
            best.is_strict
        })
    };
    assert!(is_strict(&[[1.0, 0.3, 0.1], [-0.7, 0.9, 0.2], [-0.1, -1.1, 0.7]]));
    assert!(!is_strict(&[[0.0, 0.3, 0.1], [0.0, -0.9, 0.2]]));
}

#[test]
fn refinement_accepts_only_positive_multipliers_and_none_on_an_axis() {
    let verdict = |rows: &[[f64; 2]]| on_rows(rows, &[], refined_vertex::<WIDE>);
    assert_eq!(verdict(&[[0.3, 0.1], [-0.7, 1.1]]), Some(true));
    assert_eq!(verdict(&[[0.3, 0.1], [0.7, 1.1]]), Some(false));
    assert_eq!([verdict(&[[0.3, 0.1]]), verdict(&[[-0.3, 0.1]])], [Some(false); 2]);
}

/// The line's constant is held at zero, but that of the same line about the middle of its points is not zero.
#[test]
fn a_polynomial_is_refined_in_the_variable_of_its_floats() {
    let model = Model::Polynomial(Powers::descending(2));
    let points =
        Source::new(Values::F64(&[5.1, 3.3, 7.3, 1.9]), 2, model, Role::Absolute).with_own_variable();
    let bound = Source::new(Values::F64(&[0.0, 1.0, 0.0]), 2, Model::Rows, Role::HalfSpace);
    let tables = [&points, &bound].map(|source| Table::new(source, best_level()));
    let mut best = Solution { basis: Basis::start(2), ..Solution::default() };
    assert_eq!(wide_vertex::<WIDE>(&mut best, &tables), None);

    best.basis = basis_of(&tables);
    best.basis.replace(2, ConstraintId::of(&points, 0, true));
    assert_eq!(wide_vertex::<WIDE>(&mut best, &tables), Some(true));
    assert_encloses(&best.rounded, &best.basis, &tables);
    let exact = Vertex::point_of(&best.basis, &tables).unwrap();
    assert_eq!(best.scaled.unwrap().nearest, exact.rounded_for(&points).nearest);
}

#[test]
fn a_zero_is_proven_by_equal_rows_and_not_by_opposite_ones() {
    let is_proven = |rows: [[f64; 3]; 3]| {
        on_rows(&rows, &[], |best, tables| {
            let one = Ball::<4>::from_float(1.0);
            let coordinates = [Ball::around_zero(1e-70), one, one].into();
            let mut vertex = Point { coordinates, denominator: one, is_direction: false };
            prove_zeros(&mut vertex, best.basis.members(), tables).is_some()
        })
    };
    assert!(is_proven([[1.0, 1.0, 0.3], [-1.0, 1.0, 0.3], [0.0, -1.0, 0.7]]));
    assert!(!is_proven([[1.0, 1.0, 0.3], [-1.0, 1.0, -0.3], [0.0, -1.0, 0.7]]));
    assert!(!is_proven([[1.0, 1.0, 0.3], [1.0, -1.0, -0.3], [0.0, 2.0, 0.3]]));
}

/// Some rows are whole, and the denominators of the others are too unlike for a column to clear.
#[test]
fn multipliers_of_rational_rows_cancel_their_slopes_before_and_after_an_exchange() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut entry = |index: usize| {
        let below = if index / 5 == 1 {
            1
        } else if index.is_multiple_of(5) {
            3
        } else {
            random.i64(900..999)
        };
        whole(random.i64(-999..999)) / whole(below)
    };
    let numbers: Vec<BigRational> = (0..30).map(&mut entry).collect();
    let source = Source::new(Values::Rational(&numbers), 4, Model::Rows, Role::Plain);
    let tables = [Table::new(&source, best_level())];
    let id = |row: usize| ConstraintId::of(&source, row, false);
    let row = |row: usize| row_of::<Exact>(id(row), &tables).unwrap();
    let assert_cancels = |tableau: &Tableau<Exact>, members: [usize; 5]| {
        let (multipliers, _) = tableau.multipliers();
        for axis in 0..4 {
            let terms =
                members.iter().zip(&multipliers).map(|(&member, weight)| row(member)[axis].times(weight));
            assert!(terms.fold(Exact::ZERO, |sum, term| sum.plus(&term)).is_zero(), "{members:?}");
        }
    };
    let mut tableau = Tableau::empty(5);
    (0..5).for_each(|member| tableau.push(id(member), &row(member)));
    assert_eq!(tableau.solve(), Some(true));
    assert_cancels(&tableau, [0, 1, 2, 3, 4]);
    tableau.exchange(2, tableau.entering(id(5), &row(5))).unwrap();
    assert_cancels(&tableau, [0, 1, 5, 3, 4]);
}
