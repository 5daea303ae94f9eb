//! Input that is hard on floats in three unknowns and more, beside Gaussian rows and CGAL.

use exact_minmax::{BigInt, BigRational, DynProblem, Fit, Problem};
use fastrand::Rng;

use crate::hard_inputs::{Abscissas, POINT_FAMILIES, Points, ROW_FAMILIES, RowFamily, Rows, WILD, gaussian};
use crate::peers::{self, Weighted};
use crate::report::{Report, Result, at_least, at_most, duration, figure, pass, race, race_for};

/// CGAL takes minutes on the exact powers of more points.
const MOST_POINTS_FOR_CGAL: usize = 10_000;

fn samples(family: RowFamily, unknowns: usize, len: usize) -> Vec<Rows> {
    let mut random = Rng::with_seed(len as u64);
    (0..(40_000 / len).clamp(6, 100)).map(|_| family(&mut random, unknowns, len)).collect()
}

/// Seconds a problem, and that over the time of Gaussian rows of this size.
fn against_gaussian(problems: &[DynProblem<'_>], unknowns: usize, len: usize) -> (f64, f64) {
    let plain = samples(gaussian, unknowns, len);
    let plain: Vec<_> = plain.iter().map(Rows::problem).collect();
    let [ours, base] = race_for(0.05, [&|| pass(problems, Problem::solve), &|| pass(&plain, Problem::solve)]);
    (ours, ours / base)
}

/// CGAL's seconds a problem for the right values, and with its float filter whatever the values. Each is NaN
/// if it does not end.
fn cgal(problems: &[DynProblem<'_>], width: usize, same: &[Weighted]) -> Result<[f64; 2]> {
    let value = |problem: &DynProblem<'_>| Some(problem.solve().ok()?.optimum()?.exact_value());
    let exact: Vec<_> = problems.iter().map(value).collect();
    let (filtered, values) = peers::cgal_weighted(width, same, true)?;
    if values == exact {
        return Ok([filtered; 2]);
    }
    let (unfiltered, values) = peers::cgal_weighted(width, same, false)?;
    if values == exact || unfiltered.is_nan() {
        return Ok([unfiltered, filtered]);
    }
    Err("CGAL and exact-minmax disagree".into())
}

fn weighted_rows(rows: &Rows) -> Weighted {
    let lists = [(&rows.rows, 1.0), (&rows.half_spaces, 0.0)];
    let all =
        lists.into_iter().flat_map(|(list, weight)| list.chunks(rows.width).map(move |row| (row, weight)));
    Weighted::Floats(all.flat_map(|(row, weight)| row.iter().copied().chain([weight])).collect())
}

fn least(figures: &[f64]) -> f64 {
    figures.iter().copied().fold(f64::INFINITY, f64::min)
}

pub fn rows(report: &mut Report) -> Result<()> {
    report.row("Input | 3 unknowns | 4 | 8 | 12 | Least CGAL ÷ ours | The same, right or wrong");
    for &(name, family) in ROW_FAMILIES {
        let target = if name == WILD { f64::INFINITY } else { 10.0 };
        let mut cells = Vec::new();
        let mut leads = Vec::new();
        let mut filtered_leads = Vec::new();
        for unknowns in [3, 4, 8, 12] {
            let mut ratios = Vec::new();
            for len in [30, 1000, 100_000] {
                let data = samples(family, unknowns, len);
                let set: Vec<_> = data.iter().map(Rows::problem).collect();
                ratios.push(at_most(against_gaussian(&set, unknowns, len).1, target));
                // CGAL can take seconds for one of these, so it gets a sixth of them.
                let few = &set[..set.len() / 6];
                let [ours] = race_for(0.0, [&|| pass(few, Problem::solve)]);
                let same: Vec<_> = data[..few.len()].iter().map(weighted_rows).collect();
                let [seconds, filtered] = cgal(few, unknowns + 1, &same)?;
                leads.push(seconds / ours);
                filtered_leads.push(filtered / ours);
            }
            cells.push(ratios.join(" / "));
        }
        let [right, any] = [leads, filtered_leads].map(|leads| at_least(least(&leads), 3.0));
        report.row(&format!("{name} | {} | {right} | {any}", cells.join(" | ")));
    }
    Ok(())
}

fn weighted_points(points: &Points, degree: usize) -> Weighted {
    // Floats hold the numerator and the denominator of each x of these families.
    let fractions: Vec<[f64; 2]> = match &points.x {
        Abscissas::Floats(x) => x.iter().map(|&x| [x, 1.0]).collect(),
        Abscissas::Integers(x) => x.iter().map(|&x| [x as f64, 1.0]).collect(),
        Abscissas::Decimals(x) => x.iter().map(|x| [*x.numer() as f64, *x.denom() as f64]).collect(),
    };
    let mut numbers = Vec::new();
    let mut push = |entries: &[(usize, f64)]| {
        let mut row = vec![0.0; degree + 3];
        entries.iter().for_each(|&(column, entry)| row[column] = entry);
        numbers.extend(row);
    };
    for (&[above, below], &y) in fractions.iter().zip(&points.y) {
        for sign in [1.0, -1.0] {
            push(&[(0, above), (degree, sign), (degree + 1, -sign * y), (degree + 2, below)]);
        }
    }
    for sign in [1.0, -1.0] {
        if let Some(bound) = points.bound {
            (0..=degree).for_each(|column| push(&[(column, sign), (degree + 1, -bound)]));
        }
        if let Some(constant) = points.constant {
            push(&[(degree, sign), (degree + 1, -sign * constant)]);
        }
    }
    Weighted::Powers(numbers)
}

pub fn polynomials(report: &mut Report) -> Result<()> {
    const LENS: &[usize] = &[100, 10_000, 300_000];
    report.row("Points | Degree 3 | 7 | 11 | 20 | Least CGAL ÷ ours");
    for &(name, family) in POINT_FAMILIES {
        let mut cells = Vec::new();
        let mut leads = Vec::new();
        for (degree, lens) in [(3, LENS), (7, LENS), (11, LENS), (20, &[10_000])] {
            let mut ratios = Vec::new();
            for &len in lens {
                let points = family(len);
                let fit = points.fit(degree);
                let set = [fit.problem()?];
                let (ours, ratio) = against_gaussian(&set, degree + 1, len);
                ratios.push(at_most(ratio, 10.0));
                if len <= MOST_POINTS_FOR_CGAL && degree < 20 {
                    let [seconds, _] = cgal(&set, degree + 2, &[weighted_points(&points, degree)])?;
                    leads.push(seconds / ours);
                }
            }
            cells.push(ratios.join(" / "));
        }
        report.row(&format!("{name} | {} | {}", cells.join(" | "), at_least(least(&leads), 3.0)));
    }
    Ok(())
}

/// The work that may follow a solve.
pub fn afterwards(report: &mut Report) -> Result<()> {
    report.row("Work | Time | Compared with | Ratio");
    let mut compare = |name: &str, other: &str, target: f64, times: [&dyn Fn() -> f64; 2]| {
        let [ours, base] = race(times);
        report.row(&format!("{name} | {} | {other} | {}", duration(ours), at_most(ours / base, target)));
    };
    let certified = |fit: &Fit<'_>| fit.solve().map(|outcome| outcome.certificate());
    let mut random = Rng::with_seed(1);
    let ten = BigInt::from(10).pow(40);
    let numerators: Vec<BigInt> = (0..120)
        .map(|_| (BigInt::from(random.u128(..)) << 64_u8 | BigInt::from(random.u64(..))) % &ten)
        .collect();
    let [decimals, integers] = [ten, 1.into()].map(|below| {
        numerators.iter().map(|above| BigRational::new(above.clone(), below.clone())).collect::<Vec<_>>()
    });
    let [decimals, integers] = [&decimals, &integers].map(|points| [Fit::flat_points(points, 1).degree(11)]);
    compare(
        "Solve and certificate, degree 11 through 60 decimals of 40 digits",
        "The same as integers",
        3.0,
        [&|| pass(&decimals, certified), &|| pass(&integers, certified)],
    );

    let fans = [80_000, 8000]
        .map(|len| (1..=len).map(|k| [-k, 1, k]).chain([[0, -1, 0]]).collect::<Vec<[i64; 3]>>());
    let [long, short] = fans.each_ref().map(|fan| Problem::row([0, 0, 0]).subject_to(fan));
    let outcomes = [[long.solve()?], [short.solve()?]];
    compare(
        "`verify` on a fan of 80,000 half-planes in order",
        "One of 8,000",
        f64::INFINITY,
        [&|| pass(&outcomes[0], |found| long.verify(found)), &|| {
            pass(&outcomes[1], |found| short.verify(found))
        }],
    );

    let x: Vec<f64> = (0..100_000).map(|index| f64::from(index % 5) * 0.37 + 0.1).collect();
    let y: Vec<f64> = x.iter().map(|x| x.exp()).collect();
    let fit = Fit::new(&x, &y).degree(11);
    let repeats = [fit.problem()?];
    let best = repeats[0].solve()?.into_optimum().ok_or("a fit has an optimum")?;
    compare(
        "`is_unique`, degree 11 through 100,000 points with five distinct x",
        "The solve",
        4.0,
        [&|| pass(&repeats, |problem| problem.is_unique(&best)), &|| pass(&repeats, Problem::solve)],
    );

    for (degree, len) in [(11, 1000), (3, 1_000_000), (11, 1_000_000)] {
        let points = POINT_FAMILIES[0].1(len);
        let plain = gaussian(&mut random, degree + 1, len);
        let fit = [points.fit(degree)];
        let plain = [plain.problem()];
        let outcome = fit[0].solve()?;
        let [ours, solving, base] =
            race([&|| pass(&fit, |fit| fit.verify(&outcome)), &|| pass(&fit, certified), &|| {
                pass(&plain, Problem::solve)
            }]);
        report.row(&format!(
            "`verify`, degree {degree} through {} values of exp | {} | Solve and certificate; a Gaussian solve | {}; {}",
            crate::report::count(len),
            duration(ours),
            figure(ours / solving),
            at_most(ours / base, f64::max(30.0, 3.0 * solving / base)),
        ));
    }
    Ok(())
}
