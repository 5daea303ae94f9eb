//! Three unknowns and more: Gaussian rows beside CGAL and Seidel's method, and large fits.

use exact_minmax::{LinearProgram, Problem, Relation, RowOf};
use fastrand::Rng;

use crate::families::{self as family, normal, problems};
use crate::peers;
use crate::report::{Report, Result, at_least, at_most, count, duration, figure, pass, race};
use crate::seidel::{Recursion, Wide};
use crate::solvers::{is_wrong, read};

const MILLION: usize = 1_000_000;

fn value<const N: usize>(problem: &Problem<'_, N>) -> Option<f64> {
    problem.solve().expect("the input is finite").optimum().map(|best| best.value())
}

pub fn gaussian(report: &mut Report) -> Result<()> {
    fn sizes<const K: usize, const N: usize>(report: &mut Report) -> Result<()>
    where
        [f64; K]: RowOf<N> + Recursion,
    {
        for (len, many) in [(30, 1000), (1000, 200), (100_000, 20)] {
            let set = problems::<K>(family::gaussian, many, len);
            let (mut cgal, values) = peers::cgal(&set)?;
            if !set
                .iter()
                .map(|rows| Some(Problem::<N>::rows(rows).solve().ok()?.optimum()?.exact_value()))
                .eq(values)
            {
                return Err("CGAL and exact-minmax disagree".into());
            }
            cgal = cgal.min(peers::cgal(&set)?.0);
            // Seidel's method takes time that grows with the factorial of the unknowns.
            let few = &set[..many / 10];
            let room = std::cell::RefCell::new(Wide::default());
            let inexact = |rows: &Vec<[f64; K]>| room.borrow_mut().solve(rows);
            let wrong =
                few.iter().filter(|rows| is_wrong(inexact(rows), value(&Problem::<N>::rows(rows)))).count();
            if wrong > few.len() / 20 {
                return Err(
                    format!("Seidel's method is wrong {wrong} times in {N} unknowns on {len} rows").into()
                );
            }
            let [ours, seidel, reading] = race([
                &|| pass(&set, |rows| Problem::<N>::rows(rows).solve()),
                &|| pass(few, inexact),
                &|| pass(&set, |rows| read(rows.as_flattened())),
            ]);
            let times = [ours, cgal, seidel].map(duration).join(" | ");
            let lead = at_least(cgal / ours, if len > 1000 { 8.0 } else { 15.0 });
            let ceiling = if len > 1000 { figure(cgal / reading) } else { String::new() };
            report.row(&format!(
                "{N} | {} | {times} | {lead} | {ceiling} | {}",
                count(len),
                at_least(seidel / ours, 1.0)
            ));
        }
        Ok(())
    }
    report.row(
        "Unknowns | Rows | exact-minmax | CGAL | Seidel | CGAL ÷ ours | CGAL ÷ one read | Seidel ÷ ours",
    );
    sizes::<4, 3>(report)?;
    sizes::<5, 4>(report)?;
    sizes::<7, 6>(report)?;
    sizes::<9, 8>(report)
}

/// A solve of Gaussian rows as a multiple of one read of them.
pub fn reads(report: &mut Report) -> Result<()> {
    fn sizes<const K: usize, const N: usize>(report: &mut Report, targets: [f64; 3])
    where
        [f64; K]: RowOf<N>,
    {
        let ratio = |(len, target): (usize, f64)| {
            let set = problems::<K>(family::gaussian, (400_000 / len).max(4), len);
            let [ours, reading] = race([&|| pass(&set, |rows| Problem::<N>::rows(rows).solve()), &|| {
                pass(&set, |rows| read(rows.as_flattened()))
            }]);
            at_most(ours / reading, target)
        };
        let ratios: Vec<String> = [10_000, 100_000, MILLION].into_iter().zip(targets).map(ratio).collect();
        report.row(&format!("{N} | {}", ratios.join(" | ")));
    }
    report.row("Unknowns | 10,000 rows | 100,000 | A million");
    sizes::<3, 2>(report, [4.0, 3.0, 1.5]);
    sizes::<5, 4>(report, [5.5, 4.0, 1.5]);
    sizes::<9, 8>(report, [8.0, 4.0, 1.8]);
    Ok(())
}

pub fn large(report: &mut Report) -> Result<()> {
    fn size<const K: usize, const N: usize>(report: &mut Report)
    where
        [f64; K]: RowOf<N>,
    {
        let set = problems::<K>(family::gaussian, 4, 10 * MILLION);
        let solve = |rows: &Vec<[f64; K]>| value(&Problem::<N>::rows(rows));
        let [ours, reading] = race([&|| pass(&set, solve), &|| pass(&set, |rows| read(rows.as_flattened()))]);
        let bytes = set
            .iter()
            .map(|rows| allocation_counter::measure(|| _ = solve(rows)).bytes_max)
            .max()
            .unwrap_or(0);
        let share = at_most(100.0 * bytes as f64 / size_of_val(&set[0][..]) as f64, 10.0);
        report.row(&format!(
            "{N} | {} | {} | {} | {share}",
            duration(ours),
            duration(reading),
            at_most(ours / reading, 2.0)
        ));
    }
    report.row("Unknowns | Solve | Read | Solve ÷ read | Extra memory, % of rows");
    size::<4, 3>(report);
    size::<5, 4>(report);
    size::<7, 6>(report);
    size::<9, 8>(report);
    Ok(())
}

pub fn fits(report: &mut Report) -> Result<()> {
    fn plate(random: &mut Rng, len: usize, noise: f64) -> Vec<[f64; 3]> {
        let [tilt, roll] = [(); 2].map(|()| normal(random) / 3e3);
        let point = |index: usize| {
            let [x, y] = [index % 1000, index / 1000].map(|step| step as f64);
            [x, y, ((5.0 + tilt * x + roll * y + noise * normal(random)) * 1e3).round() / 1e3]
        };
        (0..len).map(point).collect()
    }
    fn cubic(random: &mut Rng, len: usize, noise: f64) -> Vec<[f64; 2]> {
        let coefficients = [(); 4].map(|()| normal(random));
        let curve = |share: f64| coefficients.iter().fold(0.0, |sum, coefficient| sum * share + coefficient);
        (0..len)
            .map(|index| [1.7e9 + index as f64, curve(index as f64 / len as f64) + noise * normal(random)])
            .collect()
    }
    report.row("A million points | Time | ÷ a Gaussian line fit");
    let points = problems::<2>(family::gaussian, 8, MILLION);
    let mut compare = |name: &str, time: &dyn Fn() -> f64| {
        let [base, ours] = race([&|| pass(&points, |points| Problem::line_fit(points).solve()), time]);
        report.row(&format!("{name} | {} | {}", duration(ours), at_most(ours / base, 5.0)));
    };
    let planes: [(_, family::Family<3>); 2] = [
        ("noisy", |random, len| plate(random, len, 0.001)),
        ("noiseless", |random, len| plate(random, len, 0.0)),
    ];
    for (kind, family) in planes {
        let set = problems(family, 8, MILLION);
        let name = format!("A plane through a 1,000 × 1,000 grid of {kind} heights, rounded to three places");
        compare(&name, &|| pass(&set, |points| Problem::linear_fit(points).solve()));
    }
    let cubics: [(_, family::Family<2>); 2] = [
        ("with noise", |random, len| cubic(random, len, 0.01)),
        ("computed in floats", |random, len| cubic(random, len, 0.0)),
    ];
    for (kind, family) in cubics {
        let set = problems(family, 8, MILLION);
        compare(&format!("A cubic on Unix seconds, {kind}"), &|| {
            pass(&set, |points| Problem::<4>::polynomial_fit(points).solve())
        });
    }
    let left = problems::<2>(family::gaussian, 8, MILLION);
    let right = vec![1.0; MILLION];
    let program = |left: &Vec<[f64; 2]>| {
        LinearProgram::maximize([1, 2]).constraints(left, Relation::AtMost, &right).solve()
    };
    compare("A linear program in two unknowns, on borrowed constraints", &|| pass(&left, program));
    Ok(())
}
