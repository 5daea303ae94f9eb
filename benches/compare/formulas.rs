//! Formulas in `exact_sign!`, beside the built-in predicates, `robust` and CGAL's `Filtered_predicate`.

use exact_minmax::{Error, Sign};
use fastrand::Rng;

use crate::formula_inputs;
use crate::predicates::{CIRCLES, Family, PLANES, TURNS, cgal, planar, spatial, uniform, warm_pass};
use crate::report::{Report, Result, at_least, at_most, duration, race};

fn cases<const D: usize, const C: usize>(family: Family<D, C>) -> Vec<[[f64; D]; C]> {
    let mut random = Rng::with_seed(1);
    (0..1 << 14).map(|index| family(&mut random, index)).collect()
}

#[inline(always)]
fn number(sign: std::result::Result<Sign, Error>) -> i8 {
    sign.map_or(2, |sign| sign as i8)
}

/// Rows for one built-in predicate. `$lead` is the least that `robust`'s time over the formula's should be.
macro_rules! contest {
    ($report:expr, $name:ident($($point:ident),+), $coord:expr, $families:expr, $lead:expr) => {
        for &(input, family) in $families {
            let cases = cases(family);
            let formula = |case: &[_; _]| number(formula_inputs::$name::<f64>(case));
            let built_in = |&[$($point),+]: &[_; _]| number(exact_minmax::$name::<f64>($($point),+));
            let robust = |&[$($point),+]: &[_; _]| {
                let value = robust::$name($($coord($point)),+);
                i8::from(value > 0.0) - i8::from(value < 0.0)
            };
            if cases.iter().any(|case| formula(case) != built_in(case)) {
                return Err(format!("the formula for {} is wrong on input {input}", stringify!($name)).into());
            }
            let [formula, built_in, robust] = race([
                &|| warm_pass(&cases, formula),
                &|| warm_pass(&cases, built_in),
                &|| warm_pass(&cases, robust),
            ]);
            let (limit, lead) = if input == "uniform" { (1.5, 0.0) } else { (4.0, $lead) };
            $report.row(&format!(
                "`{}`, {input} | {} | {} | {} | ",
                stringify!($name),
                duration(formula),
                at_most(formula / built_in, limit),
                at_least(robust / formula, lead)
            ));
        }
    };
}

/// Both lines pass near the ray's target.
fn nearly_one_hit(random: &mut Rng, index: usize) -> [[f64; 2]; 6] {
    let [origin, target, a, c] = uniform(random, index);
    let mut beyond = |start: [f64; 2]| {
        let reach = 1.0 + random.f64();
        [0, 1].map(|axis| start[axis] + reach * (target[axis] - start[axis]))
    };
    [origin, target, a, beyond(a), c, beyond(c)]
}

/// Both lines start at the ray's target.
fn one_hit(random: &mut Rng, index: usize) -> [[f64; 2]; 6] {
    let [origin, target, b, d] = uniform(random, index);
    [origin, target, target, b, target, d]
}

pub fn run(report: &mut Report) -> Result<()> {
    report.row("Formula and input | Time | ÷ built-in | `robust` ÷ formula | `Filtered_predicate` ÷ formula");
    contest!(report, orient2d(a, b, c), planar, TURNS, 0.0);
    contest!(report, orient3d(a, b, c, d), spatial, PLANES, 1.0);
    contest!(report, incircle(a, b, c, d), planar, CIRCLES, 1.0);
    let hits: [(&str, Family<2, 6>); 3] =
        [("uniform", uniform), ("nearly tied", nearly_one_hit), ("exactly tied", one_hit)];
    for (input, family) in hits {
        let cases = cases(family);
        let formula = |case: &[_; _]| number(formula_inputs::nearer_hit::<f64>(case));
        let (cgal_time, cgal_signs) = cgal("nearer_hit", &cases)?;
        if !cases.iter().map(formula).eq(cgal_signs) {
            return Err(format!("CGAL disagrees on the nearer hit with input {input}").into());
        }
        let [time] = race([&|| warm_pass(&cases, formula)]);
        report.row(&format!(
            "The nearer hit, {input} | {} |  |  | {}",
            duration(time),
            at_least(cgal_time / time, 0.0)
        ));
    }
    Ok(())
}
