//! Distances, nearest points and slabs beside CGAL, `parry3d-f64` and `quadprog`.

use std::array::from_fn;

use exact_minmax::{Domain, RowOf, closest_points, convex_hull_3d, narrowest_slab};
use parry3d_f64::math::{Pose, Vector};
use parry3d_f64::shape::ConvexPolyhedron;

use crate::bodies::{limits, plate, two_boxes, two_clouds};
use crate::clouds::{Cloud, on_sphere, points};
use crate::peers::cgal_task;
use crate::report::{Report, Result, at_least, at_most, count, duration, pass, race};
use crate::solid_inputs::cylinder;

type Sets = [Vec<[f64; 3]>; 2];

/// CGAL's time for the first few cases, whose answers are the squares that ours must be near.
fn cgal<const D: usize>(task: &str, cases: &[Vec<[f64; D]>], ours: impl Fn(usize) -> f64) -> Result<f64> {
    let (seconds, answers) = cgal_task("cgal_nearest", task, &cases[..cases.len().min(50)])?;
    for (case, bits) in answers.into_iter().enumerate() {
        // CGAL's floats are not rounded to nearest, and its cost has a rounded constant.
        let theirs = f64::from_bits(bits as u64);
        if (theirs - ours(case)).abs() > 1e-12 * (1.0 + theirs) {
            return Err(format!("CGAL has {theirs} and not {} in case {case} of {task}", ours(case)).into());
        }
    }
    Ok(seconds)
}

fn distance([first, second]: &Sets) -> f64 {
    closest_points(first, second).ok().flatten().map_or(f64::NAN, |gap| gap.distance())
}

pub fn distances(report: &mut Report) -> Result<()> {
    report.row("Two sets of | Time | CGAL ÷ ours | Ours ÷ parry");
    let mut inputs: Vec<(String, Vec<Sets>, f64)> = Vec::new();
    for (len, cases, most) in [(8, 500, 3.0), (100, 500, 3.0), (10_000, 6, 1.0)] {
        for (how, shift) in [("apart", 2.0), ("overlapping", 0.2)] {
            let sets = (0..cases).map(|seed| two_clouds(len, shift, seed)).collect();
            inputs.push((format!("{} points, {how}", count(len)), sets, most));
        }
    }
    for (input, are_turned) in
        [("A box's corners, face to face", false), ("The same, turned in floats", true)]
    {
        inputs.push((input.into(), (0..500).map(|seed| two_boxes(are_turned, seed)).collect(), 10.0));
    }
    for (input, sets, most) in inputs {
        let shape = |set: &Vec<[f64; 3]>| {
            ConvexPolyhedron::from_convex_hull(
                &set.iter().map(|&point| point.into()).collect::<Vec<Vector>>(),
            )
        };
        let shapes: Vec<_> =
            sets.iter().filter_map(|[first, second]| shape(first).zip(shape(second))).collect();
        let [ours, parry] = race([&|| pass(&sets, distance), &|| {
            pass(&shapes, |(first, second)| {
                parry3d_f64::query::distance(&Pose::IDENTITY, first, &Pose::IDENTITY, second)
            })
        }]);
        let joined: Vec<_> = sets.iter().map(|sets| sets.concat()).collect();
        let cgal = cgal("distance", &joined, |case| distance(&sets[case]).powi(2))?;
        report.row(&format!(
            "{input} | {} | {} | {}",
            duration(ours),
            at_least(cgal / ours, 30.0),
            at_most(ours / parry, most)
        ));
    }
    Ok(())
}

pub fn programs(report: &mut Report) -> Result<()> {
    report.row("Unknowns | Rows | Time | CGAL ÷ ours | Ours ÷ quadprog");
    programs_in::<2, 3>(report)?;
    programs_in::<3, 4>(report)?;
    programs_in::<6, 7>(report)
}

fn programs_in<const N: usize, const W: usize>(report: &mut Report) -> Result<()>
where
    [f64; W]: RowOf<N>,
{
    for (len, cases, most) in [(10, 500, 3.0), (100, 500, 3.0), (10_000, 10, 0.5)] {
        let cases: Vec<_> = (0..cases).map(|seed| limits::<N, W>(len, seed)).collect();
        let domains: Vec<_> =
            cases.iter().map(|(rows, target)| (Domain::<N>::half_spaces(rows), *target)).collect();
        let solve = |(domain, target): &(Domain<N>, [f64; N])| match domain.nearest_to(*target) {
            Ok(Ok(best)) => (best.point(), best.value()),
            _ => ([f64::NAN; N], f64::NAN),
        };
        let parted = |(rows, target): &(Vec<[f64; W]>, [f64; N])| {
            let slopes: Vec<f64> = rows.iter().flat_map(|row| row[..N].to_vec()).collect();
            (target.map(|coordinate| -coordinate), slopes, rows.iter().map(|row| -row[N]).collect::<Vec<_>>())
        };
        let theirs: Vec<_> = cases.iter().map(parted).collect();
        let [ours, quadprog] = race([&|| pass(&domains, solve), &|| {
            pass(&theirs, |(linear, slopes, limits)| {
                // The identity is its own factor.
                let mut identity: [[f64; N]; N] = from_fn(|row| from_fn(|column| f64::from(row == column)));
                quadprog::solve_qp(identity.as_flattened_mut(), linear, slopes, limits, 0, true)
            })
        }]);
        let listed = |(rows, target): &(Vec<[f64; W]>, [f64; N])| {
            [&[from_fn(|axis| target[axis % N])], &rows[..]].concat()
        };
        let cgal = match len {
            ..=100 => at_least(
                cgal(&N.to_string(), &cases.iter().map(listed).collect::<Vec<_>>(), |case| {
                    solve(&domains[case]).1
                })? / ours,
                50.0,
            ),
            _ => "not run".into(),
        };
        report.row(&format!(
            "{N} | {} | {} | {cgal} | {}",
            count(len),
            duration(ours),
            at_most(ours / quadprog, most)
        ));
    }
    Ok(())
}

fn width(points: &[[f64; 3]]) -> f64 {
    narrowest_slab(points).ok().flatten().map_or(f64::NAN, |slab| slab.width())
}

pub fn slabs(report: &mut Report) -> Result<()> {
    report.row("Points | Time | CGAL ÷ ours | Ours ÷ our hull");
    for (input, cloud, len) in
        [("A plate of 100,000", plate as Cloud<3>, 100_000), ("500 on a sphere", on_sphere, 500)]
    {
        // CGAL takes only whole numbers.
        let sets = [points(cloud, len, 1)
            .into_iter()
            .map(|point| point.map(|x| (1e7 * x).round()))
            .collect::<Vec<_>>()];
        let [ours, hull] =
            race([&|| pass(&sets, |set| width(set)), &|| pass(&sets, |set| convex_hull_3d(set))]);
        let cgal = cgal("width", &sets, |_| width(&sets[0]).powi(2))?;
        report.row(&format!(
            "{input} | {} | {} | {}",
            duration(ours),
            at_least(cgal / ours, 50.0),
            at_most(ours / hull, 10.0)
        ));
    }
    Ok(())
}

pub fn growth(report: &mut Report) -> Result<()> {
    report.row("Work | Time | Times a tenth of the size");
    let mut row = |work: &str, times: [&dyn Fn() -> f64; 2]| {
        let [many, few] = race(times);
        report.row(&format!("{work} | {} | {}", duration(many), at_most(many / few, 20.0)));
    };
    let [many, few] =
        [100_000, 10_000].map(|len| from_fn::<_, 4, _>(|seed| two_clouds(len, 2.0, seed as u64)));
    row("The distance of two sets of 100,000", [&|| pass(&many, distance), &|| pass(&few, distance)]);
    let [many, few] =
        [100_000, 10_000].map(|len| from_fn::<_, 4, _>(|seed| limits::<4, 5>(len, seed as u64)));
    let time = |cases: &[(Vec<[f64; 5]>, [f64; 4])]| {
        pass(cases, |(rows, target)| Domain::<4>::half_spaces(rows).nearest_to(*target))
    };
    row("The nearest point in 4 unknowns under 100,000 rows", [&|| time(&many), &|| time(&few)]);
    let disc: Cloud<3> = |random, index, len| {
        let [x, y, z] = cylinder(random, index, len);
        [x, y, z / 10.0]
    };
    for (shape, cloud) in
        [("a sphere", on_sphere as Cloud<3>), ("a cylinder", cylinder), ("a thin disc", disc)]
    {
        let [many, few] = [20_000, 2000].map(|len| [points(cloud, len, 1)]);
        let time = |sets: &[Vec<[f64; 3]>]| pass(sets, |set| width(set));
        row(&format!("The slab of 20,000 points on {shape}"), [&|| time(&many), &|| time(&few)]);
    }
    Ok(())
}
