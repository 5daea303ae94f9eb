//! `--coefficients`: finding coefficients that fit a number format, checking saved ones, and writing them as
//! code.

use exact_minmax::{BigRational, Constraint, DynProblem, Error, Format, NoCoefficients};
use num_traits::Signed;

use crate::equation::{helpful_origin, rough};
use crate::format_name::FormatName;
use crate::input::Input;
use crate::problem::{bound_at, with_problem};
use crate::read::Number;
use crate::saved::Stored;
use crate::summary::Summary;

/// The fit must have an optimum.
pub fn find(input: &Input, format: FormatName) -> Result<Stored, String> {
    let search = |problem: &DynProblem<'_>| match problem.stored_or_reason(format.0)? {
        Ok(curve) => {
            let point = curve.coefficients().to_vec();
            Ok(Ok(Stored { format, error_bound: bound_at(problem, &exact(&point))?, point }))
        }
        Err(reason) => Ok(Err(reason)),
    };
    with_problem(input, search).map_err(|error| input.explain(error))?.map_err(|reason| {
        let NoCoefficients::Broken(constraint) = reason else { return reason.to_string() };
        let place = input.describe(constraint);
        format!(
            "--coefficients {format}: none were found that keep to the constraints and meet each point of tolerance \
             zero, such as {}; loosen those, or give a finer format",
            place.trim_end_matches(" (below)")
        )
    })
}

/// Whether the stored coefficients err by over twice as much as the optimum's. If that has no error, the
/// format's own last place at the size of y does not count as poor.
pub fn is_poor(stored: &Stored, summary: &Summary, input: &Input) -> bool {
    let [low, high] = input.rows.extent(input.rows.width() - 1);
    let size = if input.weighting.is_absolute() { high.max(-low) } else { 1.0 };
    let least = if summary.is_zero() { Some(size * f64::EPSILON) } else { summary.value };
    stored.error_bound.zip(least).is_none_or(|(error, least)| error > 2.0 * least)
}

/// A warning if they are poor, with the way out.
pub fn warning(stored: &Stored, summary: &Summary, input: &Input) -> Option<String> {
    is_poor(stored, summary, input).then_some(())?;
    let format = stored.format;
    let is_past =
        |coefficient: &Option<f64>| coefficient.is_none_or(|float| float.abs() > format.0.largest());
    let origin = helpful_origin(input)
        .map(|origin| format!("give --origin {origin} to fit around the middle of the data"));
    let (cause, remedy) = if summary.point.iter().any(is_past) {
        (format!("a coefficient is past the range of {format}"), "rescale x or y")
    } else if format.0 == Format::F64 {
        (format!("{format} is too coarse for this fit"), "use fewer terms, or the exact ones of --json")
    } else {
        (format!("{format} is too coarse for this fit"), "give a finer format")
    };
    let [error, least] =
        [stored.error_bound, summary.value].map(|error| rough(error.unwrap_or(f64::INFINITY)));
    Some(format!(
        "warning: {cause}: the stored coefficients err by about {error}, where the exact ones err by {least}; {}",
        origin.as_deref().unwrap_or(remedy)
    ))
}

/// A warning if `q7`, `q15` or `q31` coefficients do not fit the word that the name suggests.
pub fn width_warning(stored: &Stored) -> Option<String> {
    let Format::FixedPoint(places @ (7 | 15 | 31)) = stored.format.0 else { return None };
    let misfit = stored.point.iter().find(|coefficient| !(-1.0..1.0).contains(*coefficient))?;
    Some(format!(
        "warning: the coefficient {misfit:?} does not fit {} bits, which hold q{places} from -1 to below 1; \
         use a wider integer or fewer places, or keep the coefficients in that range with --over",
        places + 1
    ))
}

pub fn exact(point: &[f64]) -> Vec<BigRational> {
    point.iter().map(|&float| Number::Float(float).rational()).collect()
}

/// The condition that saved coefficients fail, if any.
pub fn fault(problem: &DynProblem<'_>, input: &Input, stored: &Stored) -> Result<Option<String>, Error> {
    if stored.point.len() != input.model.unknowns() {
        return Ok(Some("the stored coefficients are not one for each term".into()));
    }
    if let Some(misfit) = stored.point.iter().find(|&&float| !stored.format.0.contains(float)) {
        return Ok(Some(format!("the stored coefficient {misfit:?} does not fit {}", stored.format)));
    }
    let point = exact(&stored.point);
    if let Some(index) =
        (0..input.half_space_count()).find(|&index| input.excess(index, &point).is_positive())
    {
        return Ok(Some(format!(
            "the stored coefficients violate {}",
            input.describe(Constraint::HalfPlane(index))
        )));
    }
    let least = bound_at(problem, &point)?;
    let holds = stored.error_bound.map_or(least.is_none(), |bound| least.is_some_and(|least| least <= bound));
    Ok((!holds).then(|| "the error bound of the stored coefficients does not hold".into()))
}

/// Declarations of the coefficients in Rust and in C.
///
/// Each float has the fewest digits that read back in the type that is declared.
pub fn declarations(stored: &Stored) -> [String; 2] {
    let doubles = || stored.point.iter().map(|float| format!("{float:?}")).collect::<Vec<_>>();
    let singles =
        |suffix: &str| stored.point.iter().map(|&float| format!("{:?}{suffix}", float as f32)).collect();
    let (types, lists, remark) = match (stored.format.0, multiples(stored)) {
        (Format::FixedPoint(places), Some(multiples)) => {
            let is_short = multiples.iter().all(|&multiple| i32::try_from(multiple).is_ok());
            let list: Vec<String> = multiples.iter().map(i64::to_string).collect();
            let types = if is_short { ["i32", "int32_t"] } else { ["i64", "int64_t"] };
            (types, [list.clone(), list], format!(" // in units of 2^-{places}"))
        }
        // Neither language has a portable `f16`.
        (Format::F32 | Format::F16, _) => (["f32", "float"], [singles(""), singles("f")], String::new()),
        _ => (["f64", "double"], [doubles(), doubles()], String::new()),
    };
    let len = stored.point.len();
    let [rust, c] = lists.map(|list| list.join(", "));
    [
        format!("const COEFFICIENTS: [{}; {len}] = [{rust}];{remark}", types[0]),
        format!("static const {} coefficients[{len}] = {{{c}}};{remark}", types[1]),
    ]
}

/// Fixed-point coefficients in units of their last place, if 64 bits hold each.
fn multiples(stored: &Stored) -> Option<Vec<i64>> {
    let Format::FixedPoint(places) = stored.format.0 else { return None };
    let multiple = |float: &f64| {
        let scaled = float * 2.0_f64.powi(places.into());
        (scaled.abs() < 2.0_f64.powi(63)).then_some(scaled as i64)
    };
    stored.point.iter().map(multiple).collect()
}
