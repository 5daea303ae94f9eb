//! Tied, rounded and gridded input, beside Gaussian rows and CGAL; and what callers ask after a solve.

use exact_minmax::{BigRational, Domain, Problem};
use fastrand::Rng;
use num_traits::ToPrimitive;

use crate::everyday_inputs::{Data, FAMILIES, Generator, baseline};
use crate::peers::{self, Weighted};
use crate::report::{Report, Result, at_least, at_most, count, duration, figure, pass, race, race_for};

/// The rows of a problem, and how many problems of that size are timed.
const SIZES: [(usize, usize); 4] = [(10, 2000), (100, 1000), (1000, 200), (100_000, 10)];

fn problems(family: Generator, len: usize, many: usize) -> Vec<Data> {
    let mut random = Rng::with_seed(len as u64);
    (0..many).map(|_| family(&mut random, len)).collect()
}

/// The same problem as CGAL takes it. Decimals become whole numbers, which floats hold.
fn weighted(data: &Data) -> Weighted {
    fn both_signs<T: Copy + std::ops::Neg<Output = T>>([x, y]: [T; 2], one: T) -> [T; 8] {
        [x, one, -y, one, -x, -one, y, one]
    }
    let tenfold =
        |value: &BigRational| (value * BigRational::from_integer(10.into())).to_f64().unwrap_or(f64::NAN);
    match data {
        Data::Rows(rows, half_planes) => {
            let all = rows.iter().map(|row| (row, 1.0)).chain(half_planes.iter().map(|row| (row, 0.0)));
            Weighted::Floats(all.flat_map(|(&[a, b, c], weight)| [a, b, c, weight]).collect())
        }
        Data::IntegerRows(rows) => {
            Weighted::Integers(rows.iter().flat_map(|&[a, b, c]| [a, b, c, 1]).collect())
        }
        Data::Fit(points) => {
            Weighted::Floats(points.iter().flat_map(|&point| both_signs(point, 1.0)).collect())
        }
        Data::IntegerFit(points) => {
            Weighted::Integers(points.iter().flat_map(|&point| both_signs(point, 1)).collect())
        }
        Data::RationalFit(points) => Weighted::Floats(
            points.iter().flat_map(|point| both_signs(point.each_ref().map(tenfold), 10.0)).collect(),
        ),
    }
}

pub fn families(report: &mut Report) -> Result<()> {
    report.row("Input | 10 rows | 100 | 1,000 | 100,000 | CGAL ÷ ours: 10 rows | 100 | 1,000 | 100,000");
    for &(name, family, target) in FAMILIES {
        let mut ratios = Vec::new();
        let mut leads = Vec::new();
        for (len, many) in SIZES {
            let data = problems(family, len, many);
            let plain = problems(baseline(&data[0]), len, many);
            let [set, plain]: [Vec<_>; 2] =
                [&data, &plain].map(|data| data.iter().map(Data::problem).collect());
            let [ours, base] =
                race_for(0.15, [&|| pass(&set, Problem::solve), &|| pass(&plain, Problem::solve)]);
            ratios.push(at_most(ours / base, target));
            // CGAL can take seconds for one of these, so it gets a fifth of them.
            let few = &set[..many.div_ceil(5)];
            let same: Vec<_> = data[..few.len()].iter().map(weighted).collect();
            let exact: Vec<_> =
                few.iter().map(|problem| Some(problem.solve().ok()?.optimum()?.exact_value())).collect();
            let (seconds, values) = peers::cgal_weighted(3, &same, true)?;
            if values != exact && peers::cgal_weighted(3, &same, false)?.1 != exact {
                return Err(format!("CGAL and exact-minmax disagree on {len} rows: {name}").into());
            }
            leads.push(at_least(seconds / ours, 1.0) + if values == exact { "" } else { " †" });
        }
        report.row(&format!("{name} | {} | {}", ratios.join(" | "), leads.join(" | ")));
    }
    Ok(())
}

pub fn questions(report: &mut Report) -> Result<()> {
    report.row(
        "Input | Rows | `exact_value` | `is_unique` | `upper_bound_at` | `prune` on the square | `verify`",
    );
    let named = |start: &str| {
        FAMILIES.iter().find(|family| family.0.starts_with(start)).map(|family| (family.0, family.1))
    };
    let gaussian = ("Gaussian rows", baseline(&Data::Fit(vec![])));
    for (name, family) in [gaussian]
        .into_iter()
        .chain(["Integer coefficients", "Fit of 19.9", "Fit of x"].into_iter().filter_map(named))
    {
        for (len, many) in SIZES {
            let data = problems(family, len, many / 2);
            let set: Vec<_> = data.iter().map(Data::problem).collect();
            let squares: Vec<_> =
                set.iter().map(|problem| problem.clone().over(Domain::unit_square())).collect();
            let best = |problem: &Problem<'_, 2>| problem.solve().ok()?.into_optimum();
            let [solve, value, unique, bound, square, prune, verify] = race([
                &|| pass(&set, Problem::solve),
                &|| pass(&set, |problem| best(problem).map(|best| best.exact_value())),
                &|| pass(&set, |problem| best(problem).map(|best| problem.is_unique(&best))),
                &|| pass(&set, |problem| best(problem).map(|best| problem.upper_bound_at(best.point()))),
                &|| pass(&squares, Problem::solve),
                &|| pass(&squares, |problem| (problem.solve(), problem.prune())),
                &|| pass(&set, |problem| problem.solve().map(|outcome| problem.verify(&outcome))),
            ]);
            let verify = if len < 100_000 { figure(verify / solve) } else { at_most(verify / solve, 30.0) };
            let ratios = [
                at_most(value / solve, 6.0),
                at_most(unique / solve, 4.0),
                at_most(bound / solve, 4.0),
                at_most(prune / square, 6.0),
                verify,
            ];
            report.row(&format!("{name} | {} | {}", count(len), ratios.join(" | ")));
        }
    }
    Ok(())
}

pub fn polygon(report: &mut Report) -> Result<()> {
    report.row("Sides of a regular polygon | `prune` of 100 rows");
    let rows = crate::families::problems::<3>(crate::families::gaussian, 1, 100);
    for sides in [1000, 10_000, 100_000] {
        let side = |index: usize| (std::f64::consts::TAU * index as f64 / sides as f64).sin_cos();
        let sides: Vec<[f64; 3]> = (0..sides).map(side).map(|(sin, cos)| [cos, sin, -1.0]).collect();
        let problem = [Problem::planes(&rows[0]).over(Domain::half_planes(&sides))];
        report.row(&format!(
            "{} | {}",
            count(sides.len()),
            duration(race([&|| pass(&problem, Problem::prune)])[0])
        ));
    }
    Ok(())
}
