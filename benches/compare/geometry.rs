//! Hulls and intersections beside `geo`, which the feature `peers` brings in.

#[cfg(feature = "peers")]
pub use beside_geo::run;

#[cfg(not(feature = "peers"))]
pub fn run(_: &mut crate::report::Report) -> crate::report::Result<()> {
    Err("this needs `geo`: run the benchmark with --features peers".into())
}

#[cfg(feature = "peers")]
mod beside_geo {
    use std::array::from_fn;
    use std::cell::RefCell;
    use std::f64::consts::TAU;

    use exact_minmax::{Intersection, convex_hull, intersect_segments, orient2d};
    use fastrand::Rng;
    use geo::convex_hull::quick_hull;
    use geo::line_intersection::{LineIntersection, line_intersection};
    use geo::{Coord, Line};

    use crate::report::{Report, Result, count, duration, figure, pass, race};

    type Point = [f64; 2];
    type Pair = [[Point; 2]; 2];

    const MILLION: usize = 1_000_000;

    fn uniform(random: &mut Rng) -> Point {
        from_fn(|_| 2.0 * random.f64() - 1.0 + random.f64() * f64::EPSILON)
    }

    fn on_circle(turns: f64) -> Point {
        (TAU * turns).sin_cos().into()
    }

    /// A point of the line y = 0.3x + 0.7, computed in floats.
    fn on_line(random: &mut Rng) -> Point {
        let x = 10.0 * random.f64();
        [x, 0.3 * x + 0.7]
    }

    fn our_crossing(&[first, second]: &Pair) -> Option<Point> {
        match intersect_segments(first, second) {
            Ok(Intersection::Point(point)) => Some(point.rounded()),
            _ => None,
        }
    }

    fn geo_crossing(&[[a, b], [c, d]]: &Pair) -> Option<Point> {
        match line_intersection(Line::new(a, b), Line::new(c, d)) {
            Some(LineIntersection::SinglePoint { intersection, .. }) => Some(intersection.into()),
            _ => None,
        }
    }

    fn coords(points: &[Point]) -> Vec<Coord> {
        points.iter().map(|&point| point.into()).collect()
    }

    fn row(report: &mut Report, input: &str, times: [f64; 2], faults: &str) {
        let [ours, theirs] = times.map(duration);
        report.row(&format!("{input} | {ours} | {theirs} | {} | {faults}", figure(times[0] / times[1])));
    }

    /// `geo` reorders its input, so it gets a fresh copy each time. The copying is not timed.
    fn hulls(report: &mut Report, input: &str, sets: &[Vec<Point>]) {
        let theirs = || {
            let copies: Vec<_> = sets.iter().map(|points| RefCell::new(coords(points))).collect();
            pass(&copies, |copy| quick_hull(&mut copy.borrow_mut()))
        };
        let times = race([&|| pass(sets, |points| convex_hull(points)), &theirs]);
        let is_not_convex = |points: &&Vec<Point>| {
            let mut ring = quick_hull(&mut coords(points)).0;
            ring.push(ring[1]);
            ring.windows(3).any(|at| orient2d(at[0], at[1], at[2]).is_ok_and(|turn| turn.is_negative()))
        };
        let faults = count(sets.iter().filter(is_not_convex).count());
        row(report, input, times, &format!("{faults} of {} not convex", count(sets.len())));
    }

    fn segments(report: &mut Report, input: &str, point: fn(&mut Rng) -> Point) {
        let mut random = Rng::with_seed(1);
        let pairs: Vec<Pair> = (0..1 << 16).map(|_| from_fn(|_| from_fn(|_| point(&mut random)))).collect();
        let times = race([&|| pass(&pairs, our_crossing), &|| pass(&pairs, geo_crossing)]);
        let crossing = || pairs.iter().filter(|pair| our_crossing(pair).is_some());
        let faults = count(crossing().filter(|pair| our_crossing(pair) != geo_crossing(pair)).count());
        row(
            report,
            input,
            times,
            &format!("{faults} of {} not the nearest floats", count(crossing().count())),
        );
    }

    pub fn run(report: &mut Report) -> Result<()> {
        let mut random = Rng::with_seed(1);
        let mut sets = |count: usize, len: usize, point: fn(&mut Rng, usize) -> Point| -> Vec<Vec<Point>> {
            (0..count).map(|_| (0..len).map(|index| point(&mut random, index)).collect()).collect()
        };
        report.row("Input | exact-minmax | `geo` | ÷ `geo` | Faults of `geo`");
        hulls(report, "Hull of a million uniform points", &sets(1, MILLION, |random, _| uniform(random)));
        hulls(
            report,
            "Hull of a million on a circle",
            &sets(1, MILLION, |random, _| on_circle(random.f64())),
        );
        hulls(
            report,
            "The same, in order",
            &sets(1, MILLION, |_, index| on_circle(index as f64 / MILLION as f64)),
        );
        hulls(report, "Hull of 100 uniform points", &sets(1000, 100, |random, _| uniform(random)));
        hulls(
            report,
            "Hull of 100 on a line computed in floats",
            &sets(1000, 100, |random, _| on_line(random)),
        );
        segments(report, "Two segments with uniform ends", uniform);
        segments(report, "Two segments on a line computed in floats", on_line);
        Ok(())
    }
}
