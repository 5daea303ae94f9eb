//! The loader of saved answers, and `verify` on whatever it loads: only the true answer may pass.
#![no_main]

#[path = "../../src/tool/format_name.rs"]
#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
mod format_name;
#[path = "../harness.rs"]
mod harness;
#[path = "../../src/tool/read/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
mod read;
#[path = "../../src/tool/saved.rs"]
#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
mod saved;

use exact_minmax::{DynCertificate, DynProblem, Error, Fit, Problem};
use harness::support::check::assert_same;
use saved::Saved;

fn check(problem: Result<DynProblem<'_>, Error>, saved: &Saved) {
    let problem = problem.unwrap();
    let claim = saved.answer.certificate();
    if problem.verify_certificate(&claim).is_err() {
        return;
    }
    match (claim, problem.solve().unwrap().certificate()) {
        (
            DynCertificate::Optimal { point, value, .. },
            DynCertificate::Optimal { point: best, value: least, .. },
        ) => {
            assert_same(&[&point[..], &[value]].concat(), &[&best[..], &[least]].concat());
        }
        (DynCertificate::Infeasible { .. }, DynCertificate::Infeasible { .. }) => {}
        (claim, truth) => assert_eq!(claim, truth),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(saved) = Saved::load(bytes) {
        let planes = [[3, -2, -2], [2, 5, -5], [-5, 0, 4], [-3, 5, -1]];
        let square = [[-1, 0, 0], [1, 0, -1], [0, -1, 0], [0, 1, -1]];
        let over = |rows: &[&[i32]], half_spaces: &[&[i32]]| Problem::row_list(rows)?.over_list(half_spaces);
        check(Problem::row_list(&planes).and_then(|problem| problem.over_list(&square)), &saved);
        check(Fit::new(&[0, 3], &[0, 1]).problem(), &saved);
        check(Fit::new(&[0, 1, 2, 3], &[0, 1, 4, 10]).degree(2).problem(), &saved);
        check(Fit::new(&[0, 1, 2, 3], &[0, 1, 4, 10]).relative().problem(), &saved);
        check(over(&[&[1, 0]], &[&[1, -1]]), &saved);
        check(over(&[&[1, 0]], &[&[1, -1], &[-3, 4]]), &saved);
    }
});
