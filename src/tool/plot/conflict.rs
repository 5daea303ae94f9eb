//! The constraints that make a problem infeasible.

use super::axis::{Axis, drawable, extent};
use super::panel::{BLACK, BLUE, GREEN, ORANGE, Panel};
use super::point::{Point, along};
use super::polygon::{boundary, clipped};
use super::scene::{Scene, float};

const COLOURS: [&str; 3] = [BLUE, ORANGE, GREEN];

pub fn panel(scene: &Scene<'_>) -> Panel {
    let indices = scene.certified();
    let unknowns = &scene.input.unknowns;
    // The points of a fit that have no tolerance can be in conflict too.
    if indices.len() < scene.answer.constraints().len() {
        return weights(scene);
    }
    // A half-line is a half-plane with no slope in y.
    let planes = indices.iter().map(|&index| match scene.half_space(index)[..] {
        [a, c] => Some([a, 0.0, c]),
        [a, b, c] => Some([a, b, c]),
        _ => None,
    });
    let planes = planes.map(|plane| plane.filter(|plane| plane[..2] != [0.0; 2]).map(normalised));
    let Some(planes) = planes.collect::<Option<Vec<_>>>() else { return weights(scene) };
    let mut panel = Panel::new("The constraints in conflict", axes(&planes, unknowns));
    let boundaries: Vec<_> = planes.iter().filter_map(|&plane| boundary(&panel, plane)).collect();
    boundaries.iter().for_each(|ends| panel.keep_clear(ends));
    for (number, (&plane, colour)) in planes.iter().zip(COLOURS).enumerate() {
        panel.fill(&clipped(panel.window(), plane), colour, 0.13);
        let Some(ends) = boundary(&panel, plane) else { continue };
        // Lines that cannot be told apart must not have their arrows in one place.
        let ends = if ends[0] < ends[1] { ends } else { [ends[1], ends[0]] };
        let share = [0.25, 0.75, 0.15][number];
        panel.stroke(&ends, colour, 2.0);
        let spans = [0, 1].map(|axis| panel.range(axis)[1] - panel.range(axis)[0]);
        // This looks perpendicular to the line, whatever the scales of the axes.
        let inwards = [0, 1].map(|axis| -plane[axis] * (spans[axis] / spans[0].max(spans[1])).powi(2));
        let tip = panel.arrow(along(ends, share), inwards, 0.08, colour);
        let name = scene.name(indices[number]);
        if !panel.label_beside(tip, &name, colour) {
            panel.label_line(ends, &name, colour);
        }
        panel.key(
            "Each constraint allows the tinted side of its line, where its arrow points. No point \
             is allowed by all.",
        );
    }
    panel
}

/// The same half-plane, with slopes of length 1.
fn normalised(plane: [f64; 3]) -> [f64; 3] {
    plane.map(|number| drawable(number / plane[0].hypot(plane[1])))
}

/// Around the triangle that three lines enclose, or the gap between two that are parallel.
fn axes(planes: &[[f64; 3]], unknowns: &[String]) -> [Axis; 2] {
    let meeting = |[a, b, c]: [f64; 3], [d, e, f]: [f64; 3]| {
        [b * f - c * e, c * d - a * f].map(|number| number / (a * e - b * d))
    };
    let mut points: Vec<Point> = match *planes {
        [first, second, third] => vec![meeting(first, second), meeting(second, third), meeting(third, first)],
        _ => Vec::new(),
    };
    points.retain(|point| point.iter().all(|number| number.is_finite()));
    if points.is_empty() {
        points = planes.iter().map(|[a, b, c]| [-a * c, -b * c]).collect();
    }
    let ranges = [0, 1].map(|axis| extent(points.iter().map(|point| point[axis])));
    let size = points.iter().flatten().fold(0.0, |size: f64, number| size.max(number.abs()));
    // A gap that floats cannot draw is shown from afar.
    let spans =
        ranges.map(|[low, high]| high - low).map(|span| Some(span).filter(|&span| span > 1e-12 * size));
    [0, 1].map(|axis| {
        let room = spans[axis].or(spans[1 - axis]).unwrap_or(if size > 0.0 { size } else { 1.0 });
        Axis::new(
            unknowns.get(axis).map_or("", String::as_str),
            [ranges[axis][0] - room, ranges[axis][1] + room],
        )
    })
}

/// For constraints that have no line to draw: the weights that prove the conflict.
fn weights(scene: &Scene<'_>) -> Panel {
    let weights: Vec<f64> = scene.answer.terms().iter().map(|term| float(&term.weight)).collect();
    let heaviest = extent(weights.iter().copied())[1];
    let count = weights.len().max(6) as f64;
    let mut panel = Panel::new(
        "The constraints in conflict",
        [Axis::new("weight", [0.0, heaviest]), Axis::new("", [-count, 0.0])],
    );
    for ((level, weight), constraint) in
        (0..).map(|number| -0.5 - f64::from(number)).zip(weights).zip(scene.answer.constraints())
    {
        panel.fill(
            &[[0.0, level - 0.4], [weight, level - 0.4], [weight, level + 0.4], [0.0, level + 0.4]],
            BLUE,
            0.3,
        );
        panel.label([heaviest / 2.0, level], &scene.input.describe(constraint), BLACK);
    }
    panel.key(
        "Bars: the weights of the constraints. Added with these, they say that a positive number \
         is at most zero.",
    );
    panel
}
