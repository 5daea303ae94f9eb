//! What the options of a fit cost, and stored coefficients beside Sollya's.

use exact_minmax::{BigRational, Fit, Format};
use num_traits::ToPrimitive;

use crate::peers;
use crate::report::{Report, Result, at_least, at_most, count, duration, figure, pass, race, race_for};

fn grid([low, high]: [f64; 2], len: usize) -> Vec<f64> {
    (0..len).map(|index| low + (high - low) * index as f64 / (len - 1) as f64).collect()
}

pub fn options(report: &mut Report) -> Result<()> {
    report.row(
        "Points | Plain | Relative | Tolerances | Intervals | Powers 0 to 3, 5, 7 | Odd powers to 11 | Extra memory for intervals, kB",
    );
    for len in [100, 10_000, 1_000_000, 10_000_000] {
        let x = grid([0.0, 1.5], len);
        let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
        let tolerances: Vec<f64> = x.iter().map(|x| 1e-6 * (1.0 + x * x)).collect();
        let highs: Vec<f64> =
            y.iter().zip(&tolerances).map(|(low, tolerance)| low + 2.0 * tolerance).collect();
        let plain = Fit::new(&x, &y).degree(5);
        let others = [
            plain.clone().relative(),
            plain.clone().tolerances(&tolerances),
            plain.clone().up_to(&highs),
            plain.clone().powers(&[0, 1, 2, 3, 5, 7]),
            plain.clone().powers(&[1, 3, 5, 7, 9, 11]),
        ];
        let time = |fit: &Fit<'_>| pass(&[fit], |fit| fit.solve());
        let times = others.each_ref().map(|fit| race_for(0.2, [&|| time(fit), &|| time(&plain)]));
        let ratios = times.map(|[ours, base]| at_most(ours / base, 2.0)).join(" | ");
        let bytes = allocation_counter::measure(|| _ = others[2].solve()).bytes_max;
        report.row(&format!(
            "{} | {} | {ratios} | {}",
            count(len),
            duration(times[0][1]),
            bytes.div_ceil(1000)
        ));
    }
    Ok(())
}

/// A function as Sollya writes it, its range, the powers, whether the error is relative, and the format.
type Case = (&'static str, [f64; 2], &'static [usize], bool, Format);

const CASES: [Case; 8] = [
    ("exp(x)", [-0.35, 0.35], &[0, 1, 2, 3, 4, 5, 6], false, Format::F32),
    ("sin(x)", [0.001, 0.785], &[1, 3, 5, 7, 9], true, Format::F32),
    ("log1p(x)", [0.001, 0.41], &[1, 2, 3, 4, 5, 6, 7, 8, 9], true, Format::F32),
    ("log2(x)", [1.0, 2.0], &[0, 1, 2, 3, 4, 5, 6], false, Format::F32),
    ("exp(x)", [-0.35, 0.35], &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], true, Format::F64),
    ("cos(x)", [0.0, 0.785], &[0, 2, 4, 6, 8, 10, 12, 14], false, Format::F64),
    ("atan(x)", [0.001, 1.0], &[1, 3, 5, 7], false, Format::F16),
    ("2^x", [0.0, 1.0], &[0, 1, 2, 3, 4], false, Format::FixedPoint(15)),
];

/// Sollya's seconds, its coefficients, and the function's values to 120 bits. It is given the points, or else
/// only their range.
fn sollya(
    &(function, _, powers, is_relative, format): &Case,
    x: &[f64],
    has_points: bool,
) -> Result<(f64, Vec<f64>, Vec<BigRational>)> {
    let (bits, kind) = match format {
        Format::FixedPoint(places) => (places.to_string(), "fixed"),
        Format::F16 => ("HP".into(), "floating"),
        Format::F32 => ("SG".into(), "floating"),
        _ => ("D".into(), "floating"),
    };
    let list = |items: Vec<String>| format!("[|{}|]", items.join(","));
    let points = list(x.iter().map(|x| format!("D({x:e})")).collect());
    let terms = list(powers.iter().map(usize::to_string).collect());
    let error = if is_relative { "relative" } else { "absolute" };
    let domain = if has_points { "grid" } else { "[grid[0]; grid[length(grid) - 1]]" };
    let script = format!(
        "verbosity = 0!; roundingwarnings = off!; grid = {points}; f = {function}; best = 1e9;
         for turn from 1 to 3 do {{
             best = min(best, time(p = fpminimax(f, {terms}, [|{bits}...|], {domain}, {kind}, {error})));
         }};
         print(best);
         for k in {terms} do print(coeff(p, k));
         display = dyadic!;
         for a in grid do print(round(f(a), 120, RN));
         quit;"
    );
    let text = peers::sollya(&script)?;
    let lines: Vec<&str> = text.lines().collect();
    let (floats, values) = lines.split_at_checked(1 + powers.len()).ok_or("Sollya printed too little")?;
    let floats = floats.iter().map(|line| line.parse()).collect::<std::result::Result<Vec<f64>, _>>()?;
    let value = |line: &&str| {
        let (mantissa, exponent) = line.split_once('b').unwrap_or((line, "0"));
        let unit = BigRational::from_integer(2.into()).pow(exponent.parse()?);
        Ok(BigRational::from_integer(mantissa.parse()?) * unit)
    };
    Ok((floats[0], floats[1..].to_vec(), values.iter().map(value).collect::<Result<_>>()?))
}

pub fn stored(report: &mut Report) -> Result<()> {
    report.row("Function | Terms | Format | All rounded at once | Ours | Sollya | Ours ÷ Sollya | Our time | Sollya's ÷ ours");
    for case @ &(function, range, powers, is_relative, format) in &CASES {
        let x = grid(range, 400);
        let (seconds, theirs, y) = sollya(case, &x, true)?;
        let (other_seconds, on_the_range, _) = sollya(case, &x, false)?;
        let fit = Fit::new(&x, &y).powers(powers);
        let fit = if is_relative { fit.relative() } else { fit };
        let best = fit.solve()?.into_optimum().ok_or("a fit has an optimum")?;
        let ours = fit.stored(format)?.ok_or("no coefficients were found")?.error_bound();
        let at_once: Vec<f64> = best.point().into_iter().map(|float| nearest(float, format)).collect();
        let [at_once, theirs] = [fit.curve(&at_once)?.error_bound(), fit.curve(&theirs)?.error_bound()];
        let theirs = theirs.min(fit.curve(&on_the_range)?.error_bound());
        let [time] = race([&|| pass(&[&fit], |fit| fit.stored(format).is_ok())]);
        let optimum = best.exact_value().to_f64().ok_or("the optimum is no float")?;
        report.row(&format!(
            "`{function}`{} | {} | `{format:?}` | {} | {} | {} | {}",
            if is_relative { ", relative" } else { "" },
            powers.len(),
            [at_once, ours, theirs].map(|error| figure(error / optimum)).join(" | "),
            at_most(ours / theirs, 1.1),
            duration(time),
            at_least(seconds.min(other_seconds) / time, 1.0),
        ));
    }
    Ok(())
}

fn nearest(float: f64, format: Format) -> f64 {
    let places = match format {
        Format::FixedPoint(places) => places.into(),
        Format::F16 => (10 - float.abs().log2().floor() as i32).min(24),
        Format::F32 => return (float as f32).into(),
        _ => return float,
    };
    (float * 2.0_f64.powi(places)).round_ties_even() / 2.0_f64.powi(places)
}
