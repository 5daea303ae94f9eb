//! The solver benchmarks. Each time covers the whole call: validation, solving and the rounded answer.

use exact_minmax::{BigRational, Domain, Outcome, Problem, Scalar};
use fearless_simd::{Level, dispatch, f64x8, prelude::*};

use crate::families::{self as family, Family, problems};
use crate::report::{
    ROOT, Report, Result, at_least, at_most, count, duration, figure, on_threads, pass, race,
};
use crate::{peers, seidel};

const MILLION: usize = 1_000_000;

/// Evaluates `$body` with `$problem` made of rows of `K` numbers.
macro_rules! with_problem {
    ($rows:expr, $problem:ident => $body:expr) => {
        if K == 2 {
            let $problem = Problem::lines($rows.as_flattened().as_chunks().0);
            $body
        } else {
            let $problem = Problem::planes($rows.as_flattened().as_chunks().0);
            $body
        }
    };
}

#[inline(always)]
fn rounded<const N: usize>(problem: &Problem<'_, N>) -> Option<f64> {
    let outcome = problem.solve();
    std::hint::black_box(&outcome).as_ref().expect("the input is finite").optimum().map(|best| best.value())
}

#[inline(always)]
fn solve<T: Scalar, const K: usize>(rows: &[[T; K]]) -> Option<f64> {
    with_problem!(rows, problem => rounded(&problem))
}

fn time<T: Scalar, const K: usize>(set: &[Vec<[T; K]>]) -> f64 {
    pass(set, |rows| solve(rows))
}

/// The most extra bytes that any one solve holds, on this thread.
fn memory<const K: usize>(set: &[Vec<[f64; K]>]) -> u64 {
    set.iter().map(|rows| allocation_counter::measure(|| _ = solve(rows)).bytes_max).max().unwrap_or(0)
}

/// Whether an inexact answer has another status, or is off by more than a millionth of the value.
pub fn is_wrong(answer: Option<f64>, exact: Option<f64>) -> bool {
    match answer.zip(exact) {
        Some((answer, exact)) => answer.is_nan() || (answer - exact).abs() > 1e-6 * exact.abs(),
        None => answer.is_some() != exact.is_some(),
    }
}

fn wrong_answers<const K: usize>(
    set: &[Vec<[f64; K]>],
    answers: impl IntoIterator<Item = Option<f64>>,
) -> usize {
    set.iter().zip(answers).filter(|(rows, answer)| is_wrong(*answer, solve(rows))).count()
}

/// CGAL's time, after checking that its exact values are ours.
fn cgal<const K: usize>(set: &[Vec<[f64; K]>]) -> Result<f64> {
    let (seconds, values) = peers::cgal(set)?;
    let exact = |rows: &Vec<[f64; K]>| with_problem!(rows, problem => problem.solve().ok()?.optimum().map(|best| best.exact_value()));
    if !set.iter().map(exact).eq(values) {
        return Err("CGAL and exact-minmax disagree".into());
    }
    Ok(seconds)
}

pub fn gaussian(report: &mut Report) -> Result<()> {
    fn sizes<const K: usize>(report: &mut Report, plot: &mut String) -> Result<()> {
        let unknowns = K - 1;
        for (len, many) in
            [(10, 10_000), (100, 10_000), (1000, 1000), (10_000, 200), (100_000, 40), (MILLION, 10)]
        {
            let set = problems::<K>(family::gaussian, many, len);
            let mut best = [f64::INFINITY; 3];
            let mut cgal = cgal(&set)?;
            for _ in 0..3 {
                let reading = || pass(&set, |rows| read(rows.as_flattened()));
                let times = race([&|| time(&set), &|| pass(&set, |rows| seidel::solve(rows)), &reading]);
                best = std::array::from_fn(|index| best[index].min(times[index]));
                cgal = cgal.min(peers::cgal(&set)?.0);
            }
            let [ours, seidel, reading] = best;
            // At a million rows HiGHS takes minutes a problem.
            let (highs, answers) =
                if len < MILLION { peers::highs(&set[..many.div_ceil(80)])? } else { (f64::NAN, vec![]) };
            let wrong = wrong_answers(&set, answers)
                + wrong_answers(&set, set.iter().map(|rows| seidel::solve(rows)));
            if wrong > many / 1000 {
                return Err(format!("the inexact peers disagree {wrong} times on {len} Gaussian rows").into());
            }
            let times = [("exact-minmax", ours), ("CGAL", cgal), ("Seidel", seidel), ("HiGHS", highs)];
            plot.extend(times.map(|(name, seconds)| format!("{unknowns} {name} {len} {seconds}\n")));
            let ratio = at_least(cgal / ours, if len == 10 { 50.0 } else { 25.0 });
            let ceiling = if len < 1000 { String::new() } else { figure(cgal / reading) };
            let times = times.map(|(_, seconds)| duration(seconds)).join(" | ");
            let heap = count(memory(&set) as usize);
            report.row(&format!(
                "{unknowns} | {} | {times} | {ratio} | {ceiling} | {} | {heap}",
                count(len),
                figure(seidel / ours)
            ));
        }
        Ok(())
    }
    report.row(
        "Unknowns | Rows | exact-minmax | CGAL | Seidel | HiGHS | CGAL ÷ ours | CGAL ÷ one read | Seidel ÷ ours | Heap bytes",
    );
    let mut plot = String::new();
    sizes::<2>(report, &mut plot)?;
    sizes::<3>(report, &mut plot)?;
    if report.recording {
        peers::python("plots.py", &[&format!("{ROOT}/docs/pictures")], plot.as_bytes())?;
    }
    Ok(())
}

/// One vectorised read: the sum of all the numbers, in four independent vectors.
pub fn read(numbers: &[f64]) -> f64 {
    dispatch!(Level::new(), simd => {
        let mut sums = [f64x8::splat(simd, 0.0); 4];
        for chunk in numbers.as_chunks::<32>().0 {
            for (sum, part) in sums.iter_mut().zip(chunk.as_chunks::<8>().0) {
                *sum += f64x8::from_slice(simd, part);
            }
        }
        (sums[0] + sums[1] + sums[2] + sums[3]).reduce_sum()
    })
}

pub fn large(report: &mut Report) -> Result<()> {
    fn size<const K: usize>(report: &mut Report) {
        let unknowns = K - 1;
        let set = problems::<K>(family::gaussian, 6, 10 * MILLION);
        let halves = |rows: &Vec<[f64; K]>| {
            let (left, right) = rows.split_at(rows.len() / 2);
            rayon::join(|| read(left.as_flattened()), || read(right.as_flattened()))
        };
        let [ours, reading, ours_two, reading_two] = race([
            &|| time(&set),
            &|| pass(&set, |rows| read(rows.as_flattened())),
            &|| on_threads(2, || time(&set)),
            &|| on_threads(2, || pass(&set, halves)),
        ]);
        let share = at_most(100.0 * memory(&set) as f64 / size_of_val(&set[0][..]) as f64, 5.0);
        let ratio = at_most(ours / reading, 1.5);
        let gain = figure(ours / ours_two);
        let ours = duration(ours);
        let read = duration(reading);
        let read_gain = figure(reading / reading_two);
        report.row(&format!("{unknowns} | {ours} | {read} | {ratio} | {gain} | {read_gain} | {share}"));
    }
    report.row("Unknowns | Solve | Read | Solve ÷ read | Gain of two threads | The read's gain | Extra memory, % of rows");
    size::<2>(report);
    size::<3>(report);
    Ok(())
}

pub fn forms(report: &mut Report) -> Result<()> {
    report.row("Rows | Absolute, one unknown | Absolute, two | Square | Triangle | Line fit | Line fit on Unix seconds");
    for (len, many) in [(10, 10_000), (1000, 1000), (100_000, 40), (MILLION, 20)] {
        let lines = problems::<2>(family::gaussian, many, len);
        let planes = problems::<3>(family::gaussian, many, len);
        let series = problems(family::time_series, many, len);
        let [plain_2d, absolute_2d, plain, others @ ..] = race([
            &|| time(&lines),
            &|| pass(&lines, |rows| rounded(&Problem::lines(rows).absolute())),
            &|| time(&planes),
            &|| pass(&planes, |rows| rounded(&Problem::planes(rows).absolute())),
            &|| pass(&planes, |rows| rounded(&Problem::planes(rows).over(Domain::unit_square()))),
            &|| pass(&planes, |rows| rounded(&Problem::planes(rows).over(Domain::unit_triangle()))),
            &|| pass(&lines, |points| rounded(&Problem::line_fit(points))),
            &|| pass(&series, |points| rounded(&Problem::line_fit(points))),
        ]);
        let others = others.map(|seconds| at_most(seconds / plain, 1.5)).join(" | ");
        report.row(&format!("{} | {} | {others}", count(len), at_most(absolute_2d / plain_2d, 1.5)));
    }
    Ok(())
}

pub fn families(report: &mut Report) -> Result<()> {
    fn dimension<const K: usize>(report: &mut Report) {
        let unknowns = K - 1;
        let all: [(&str, Family<K>, f64); 6] = [
            ("sorted by slope", family::sorted, 4.0),
            ("rising", family::rising, 4.0),
            ("all on the envelope", family::on_envelope, 4.0),
            ("through one point", family::concurrent, 40.0),
            ("within an ulp of one point", family::nearly_concurrent, 40.0),
            ("slopes from 2⁻¹⁰⁰⁰ to 2⁹⁹⁹ among low rows", family::staircase, 40.0),
        ];
        let gaussian = problems::<K>(family::gaussian, 20, MILLION);
        for (name, family, target) in all {
            let set = problems(family, 20, MILLION);
            let tenfold = problems(family, 4, 10 * MILLION);
            let [base, ours, longer] = race([&|| time(&gaussian), &|| time(&set), &|| time(&tenfold)]);
            let more_memory = at_most(memory(&tenfold) as f64 / memory(&set) as f64, 15.0);
            let ratio = at_most(ours / base, target);
            let more_time = at_most(longer / ours, 15.0);
            report.row(&format!(
                "{unknowns} | {name} | {} | {ratio} | {more_time} | {more_memory}",
                duration(ours)
            ));
        }
    }
    report.row(
        "Unknowns | A million rows | Time | ÷ Gaussian | Ten million ÷ one: time | Ten million ÷ one: memory",
    );
    dimension::<2>(report);
    dimension::<3>(report);
    Ok(())
}

pub fn scalars(report: &mut Report) -> Result<()> {
    fn dimension<const K: usize>(report: &mut Report) -> Result<()> {
        let unknowns = K - 1;
        fn converted<T, const K: usize>(set: &[Vec<[f64; K]>], convert: fn(f64) -> T) -> Vec<Vec<[T; K]>> {
            set.iter().map(|rows| rows.iter().map(|row| row.map(convert)).collect()).collect()
        }
        let set = problems::<K>(family::gaussian, 10, MILLION);
        // Odd integers near 2⁶⁰, which no float holds, and decimals with six places.
        let integers = converted(&set, |value| (value * 2.0_f64.powi(58)) as i64 | 1);
        let decimals =
            converted(&set[..3], |value| BigRational::new_raw(((value * 1e6) as i64).into(), MILLION.into()));
        let [floats, integers, rationals] = race([&|| time(&set), &|| time(&integers), &|| time(&decimals)]);
        let by_floats = at_most(integers / floats, 3.0);
        let by_cgal = at_most(rationals / cgal(&set[..3])?, 1.0);
        let times = [floats, integers, rationals].map(duration).join(" | ");
        report.row(&format!("{unknowns} | {times} | {by_floats} | {by_cgal}"));
        Ok(())
    }
    report.row("Unknowns | `f64` | `i64` | `BigRational` | `i64` ÷ `f64` | `BigRational` ÷ CGAL on `f64`");
    dimension::<2>(report)?;
    dimension::<3>(report)
}

/// The paper's experiment: 10,000 problems of each size.
pub fn batch(report: &mut Report) -> Result<()> {
    fn times<const N: usize>(problems: &[Problem<'_, N>]) -> [f64; 2] {
        let values = |results: Vec<_>| results.into_iter().flatten().collect::<Vec<Outcome<N>>>();
        let first = &problems[..200];
        assert_eq!(
            values(on_threads(2, || Problem::solve_batch(first))),
            values(Problem::solve_batch(first))
        );
        let batch = || race([&|| pass(&[problems], |problems| Problem::solve_batch(problems))])[0];
        [batch(), on_threads(2, batch)]
    }
    report.row("Unknowns | Rows | One thread | Two threads | Gain");
    for len in [10, 100, 1000] {
        let lines = problems(family::gaussian, 10_000, len);
        let planes = problems(family::gaussian, 10_000, len);
        let lines = times(&lines.iter().map(|rows| Problem::lines(rows)).collect::<Vec<_>>());
        let planes = times(&planes.iter().map(|rows| Problem::planes(rows)).collect::<Vec<_>>());
        for (name, [one, two]) in [(1, lines), (2, planes)] {
            report.row(&format!(
                "{name} | {} | {} | {} | {}",
                count(len),
                duration(one),
                duration(two),
                figure(one / two)
            ));
        }
    }
    Ok(())
}

pub fn inexact(report: &mut Report) -> Result<()> {
    fn tally<const K: usize>(report: &mut Report, name: &str, family: Family<K>) -> Result<()> {
        let unknowns = K - 1;
        let set = problems(family, 200, 100);
        for rows in &set {
            with_problem!(rows, problem => problem.verify(&problem.solve()?)?);
        }
        let answers = [set.iter().map(|rows| seidel::solve(rows)).collect(), peers::highs(&set)?.1];
        let cells = answers.map(|answers| {
            let inexact = set.iter().zip(&answers).filter(|(rows, answer)| solve(rows) != **answer).count();
            format!("{} | {inexact}", wrong_answers(&set, answers))
        });
        report.row(&format!("{unknowns} | {name} | {}", cells.join(" | ")));
        Ok(())
    }
    report
        .row("Unknowns | 200 problems of 100 rows | Seidel wrong | Seidel other bits | HiGHS wrong | HiGHS other bits");
    tally::<3>(report, "Gaussian", family::gaussian)?;
    tally::<3>(report, "through one point", family::concurrent)?;
    tally::<3>(report, "within an ulp of one point", family::nearly_concurrent)?;
    tally::<3>(report, "fit on Unix seconds", family::nearly_parallel)?;
    tally::<3>(report, "exponents within ±100", family::wide)?;
    tally::<2>(report, "within an ulp of one point", family::nearly_concurrent)?;
    tally::<2>(report, "exponents within ±100", family::wide)?;
    tally::<2>(report, "slopes from 2⁻⁵⁰ to 2⁴⁹", family::staircase)
}
