//! Whole families of small inputs.

use exact_minmax::{Domain, Problem, orient2d};

use crate::support::check;
use crate::support::problems::{Form, SQUARE, Solve, TRIANGLE};

/// Every list of one to three rows with coefficients in {−1, 0, 1}.
fn lists<const K: usize>() -> impl Iterator<Item = Vec<[f64; K]>> {
    let digits = |code: u32, row: u32| {
        std::array::from_fn(|column| f64::from(code / 3_u32.pow(row * K as u32 + column as u32) % 3) - 1.0)
    };
    (1..=3).flat_map(move |len| {
        (0..3_u32.pow(len * K as u32)).map(move |code| (0..len).map(|row| digits(code, row)).collect())
    })
}

#[test]
fn every_tiny_2d_problem() {
    for half_spaces in [&[][..], &[[-1.0, 0.0], [1.0, -1.0]]] {
        for (rows, form) in
            lists::<2>().flat_map(|rows| [(rows.clone(), Form::Plain), (rows, Form::Absolute)])
        {
            Solve { form, ..Solve::new(&rows, half_spaces) }.with(check::outcome);
        }
    }
}

/// The oracle judges each problem in its sorted order, and every other order must give the same.
fn every_tiny_3d_problem(domain: Domain<2>, half_spaces: &[[f64; 3]]) {
    assert_eq!(domain, Domain::half_planes(half_spaces));
    let mut known = std::collections::HashMap::new();
    for rows in lists::<3>() {
        let mut key: Vec<[i8; 3]> = rows.iter().map(|row| row.map(|value| value as i8)).collect();
        key.sort();
        let expected = known.entry(key).or_insert_with(|| {
            [Form::Plain, Form::Absolute]
                .map(|form| Solve { form, ..Solve::new(&rows, half_spaces) }.with(check::outcome).0)
        });
        let plain = Problem::planes(&rows).over(domain.clone());
        for (problem, expected) in [plain.clone(), plain.absolute()].iter().zip(expected) {
            assert_eq!(check::bits(&problem.solve().unwrap()), check::bits(expected), "{rows:?}");
        }
    }
    assert_eq!(known.len(), 27 + 378 + 3654);
}

#[test]
fn every_tiny_3d_problem_everywhere() {
    every_tiny_3d_problem(Domain::everywhere(), &[]);
}

#[test]
fn every_tiny_3d_problem_on_the_square() {
    every_tiny_3d_problem(Domain::unit_square(), &SQUARE);
}

#[test]
fn every_tiny_3d_problem_on_the_triangle() {
    every_tiny_3d_problem(Domain::unit_triangle(), &TRIANGLE);
}

/// From Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom Examples of Robustness Problems".
#[test]
fn kettners_grid_is_split_by_its_diagonal() {
    for (x, y) in (0..256).flat_map(|x| (0..256).map(move |y| (x, y))) {
        let point = [x, y].map(|step: i32| 0.5 + f64::from(step) * f64::EPSILON / 2.0);
        let expected = Ok(y.cmp(&x).into());
        assert_eq!(orient2d(point, [12.0; 2], [24.0; 2]), expected);
        assert_eq!(orient2d([12.0; 2], [24.0; 2], point), expected);
    }
}
