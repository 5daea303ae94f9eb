//! The loader of saved answers, and `verify` on whatever it loads: only the true answer may pass.
#![no_main]

use exact_minmax::{Certificate, Domain, Problem};
use exact_minmax_fuzz::saved::Saved;
use exact_minmax_fuzz::support::check::assert_same;

fn check<const N: usize>(problem: Problem<'_, N>, saved: &Saved) {
    let Some(claim) =
        saved.answer.certificate::<N>().filter(|claim| problem.verify_certificate(claim).is_ok())
    else {
        return;
    };
    match (claim, problem.solve().unwrap().certificate()) {
        (
            Certificate::Optimal { point, value, .. },
            Certificate::Optimal { point: best, value: least, .. },
        ) => {
            assert_same(&[&point[..], &[value]].concat(), &[&best[..], &[least]].concat());
        }
        (Certificate::Infeasible { .. }, Certificate::Infeasible { .. }) => {}
        (claim, truth) => assert_eq!(claim, truth),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(saved) = Saved::load(bytes) {
        let planes = [[3, -2, -2], [2, 5, -5], [-5, 0, 4], [-3, 5, -1]];
        check(Problem::planes(&planes).over(Domain::unit_square()), &saved);
        check(Problem::line_fit(&[[0, 0], [3, 1]]), &saved);
        check(Problem::<3>::polynomial_fit(&[[0, 0], [1, 1], [2, 4], [3, 10]]), &saved);
        check(Problem::lines(&[[1, 0]]).over(Domain::half_lines(&[[1, -1]])), &saved);
        check(Problem::lines(&[[1, 0]]).over(Domain::half_lines(&[[1, -1], [-3, 4]])), &saved);
    }
});
