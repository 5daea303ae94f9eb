//! Triangulations and overlays beside CGAL, `spade`, `delaunator` and `geo`.

mod calls;
pub mod failures;

use exact_minmax::{FillRule, Region, triangulate};

use self::calls::{Pair, cgal, cgal_intersection};
use crate::clouds::{Cloud, points, regular, uniform};
use crate::maps::{HARD_FOR_A_SWEEP, Ring, as_edges, coastline, survey, tenths, tiles};
use crate::report::{Report, Result, at_least, at_most, count, duration, pass, race};

fn triangles(points: &[[f64; 2]], edges: &[[usize; 2]]) -> usize {
    triangulate(points, edges).map_or(0, |mesh| mesh.triangles().len())
}

fn agree(input: &str, ours: usize, theirs: usize) -> Result<()> {
    if ours == theirs { Ok(()) } else { Err(format!("CGAL has {theirs} and not {ours} on: {input}").into()) }
}

pub fn triangulations(report: &mut Report) -> Result<()> {
    report.row("Input | Time | CGAL ÷ ours | spade ÷ ours | delaunator ÷ ours | Heap bytes a point");
    let inputs: [(&str, Cloud<2>, usize, f64); 5] = [
        ("A million uniform points", uniform, 1_000_000, 1.5),
        ("200,000 along survey lines", survey, 200_000, 1.5),
        ("A grid of 500² tenths", tenths, 250_000, 1.0),
        ("20,000 on a circle", regular, 20_000, 1.0),
        ("100 uniform points", uniform, 100, 1.0),
    ];
    for (input, cloud, len, lead) in inputs {
        let sets: Vec<_> =
            (0..if len > 100 { 1 } else { 1000 }).map(|seed| points(cloud, len, seed)).collect();
        let [ours, spade, delaunator] = race([
            &|| pass(&sets, |set| triangles(set, &[])),
            &|| pass(&sets, |set| calls::spade_delaunay(set).len()),
            &|| pass(&sets, |set| calls::delaunator(set).triangles.len()),
        ]);
        let (cgal, counts) = cgal("delaunay", &sets)?;
        agree(input, triangles(&sets[0], &[]), counts[0])?;
        let bytes =
            allocation_counter::measure(|| _ = triangles(&sets[0], &[])).bytes_max as f64 / len as f64;
        let [cgal, spade, delaunator] = [cgal, spade, delaunator].map(|time| at_least(time / ours, lead));
        report.row(&format!(
            "{input} | {} | {cgal} | {spade} | {delaunator} | {}",
            duration(ours),
            at_most(bytes, 100.0)
        ));
    }

    let (ring, edges) = as_edges(&[coastline(100_000, 1)]);
    let segments: Vec<_> = (0..600).map(|segment| [2 * segment, 2 * segment + 1]).collect();
    let inputs = [
        ("A coastline of 100,000 edges", "ring", ring, edges, [1.5, 1.5]),
        ("600 random segments that cross", "segments", points(uniform, 1200, 1), segments, [20.0, 0.0]),
    ];
    for (input, task, points, edges, [over_cgal, over_spade]) in inputs {
        let [ours, spade] = race([&|| pass(&[&points], |points| triangles(points, &edges)), &|| {
            pass(&[&points], |points| calls::spade_constrained(points, &edges))
        }]);
        let (cgal, counts) = cgal(task, &[&points])?;
        agree(input, triangles(&points, &edges), counts[0])?;
        let [cgal, spade] = [at_least(cgal / ours, over_cgal), at_least(spade / ours, over_spade)];
        report.row(&format!("{input} | {} | {cgal} | {spade} | – | –", duration(ours)));
    }
    Ok(())
}

pub fn overlays(report: &mut Report) -> Result<()> {
    report.row("Intersection of | Time | CGAL ÷ ours | Ours ÷ geo");
    let coastlines = |len: usize, seed: u64| [2 * seed, 2 * seed + 1].map(|seed| vec![coastline(len, seed)]);
    let inputs: [(&str, Vec<Pair>); 3] = [
        ("Two coastlines of 50,000 edges", vec![coastlines(50_000, 1)]),
        ("Two sets of 5,000 tiles", vec![[tiles(5000, 0.0), tiles(5000, 0.05)]]),
        ("Two rings of 12 edges", (0..500).map(|seed| coastlines(12, seed)).collect()),
    ];
    for (input, pairs) in inputs {
        let theirs: Vec<_> = pairs.iter().map(calls::for_geo).collect();
        let [ours, geo] =
            race([&|| pass(&pairs, calls::intersection), &|| pass(&theirs, calls::geo_intersection)]);
        let (cgal, counts) = cgal_intersection("intersection", &pairs)?;
        agree(input, calls::intersection(&pairs[0])?.len(), counts[0])?;
        report.row(&format!(
            "{input} | {} | {} | {}",
            duration(ours),
            at_least(cgal / ours, 4.0),
            at_most(ours / geo, 3.0)
        ));
    }
    Ok(())
}

pub fn growth(report: &mut Report) -> Result<()> {
    const FEW: usize = 2000;
    report.row("Rings | Edges | `triangulate` | Times a tenth | `Region` to floats | Times a tenth | `snapped` | Times a tenth");
    for (input, family) in HARD_FOR_A_SWEEP {
        let sizes = [10 * FEW, FEW].map(family);
        let compare = |time: &dyn Fn(&[Ring]) -> f64| {
            let [many, few] = race([&|| time(&sizes[0]), &|| time(&sizes[1])]);
            format!("{} | {}", duration(many), at_most(many / few, 20.0))
        };
        let region = |rings: &[Ring]| Region::new(rings, FillRule::EvenOdd);
        let cells = [
            compare(&|rings| pass(&[as_edges(rings)], |(points, edges)| triangles(points, edges))),
            compare(&|rings| pass(&[rings], |rings| region(rings)?.rounded())),
            compare(&|rings| {
                pass(&[region(rings).unwrap_or_default()], |region| region.snapped(1.0 / 1024.0))
            }),
        ];
        report.row(&format!("{input} | {} | {}", count(sizes[0].concat().len()), cells.join(" | ")));
    }
    Ok(())
}
