//! A line fit: the points with the error band, and what is left of them.

use exact_minmax::Outcome;

use super::panel::{Panel, page};
use super::{BLUE, GREY, RED, deciding, extent, floats, focus, headline, short};
use crate::input::Input;
use crate::read::Number;

pub fn fit<T: Number>(input: &Input<T>, outcome: &Outcome<2>) -> String {
    let (points, [x_name, y_name]) =
        (floats::<T, 2>(&input.rows.numbers), [0, 1].map(|column| &input.rows.names[column]));
    let ([slope, intercept], error) = (focus(outcome), outcome.optimum().map(|best| best.value()));
    let panel = |title: &str, y_name: &str, line: [f64; 2], height: &dyn Fn([f64; 2]) -> f64| {
        let across = extent(points.iter().map(|point| point[0]));
        let band = |across: [f64; 2], error: f64| {
            [(0, -error), (1, -error), (1, error), (0, error)]
                .map(|(end, offset)| [across[end], line[0] * across[end] + line[1] + offset])
        };
        let corners = error.into_iter().flat_map(|error| band(across, error)).map(|corner| corner[1]);
        let mut panel = Panel::new(
            title,
            [x_name, y_name],
            [across, extent(points.iter().map(|&point| height(point)).chain(corners))],
        );
        panel.dots(
            points.iter().map(|&point| [point[0], height(point)]),
            if error.is_some() { "#616e7c" } else { GREY },
        );
        if let Some(error) = error {
            panel.fill(&band(panel.range(0), error), BLUE, 0.15);
            panel.line(line, BLUE, 2.0);
        }
        for point in deciding(outcome, points.len()).into_iter().map(|row| points[row % points.len()]) {
            panel.mark([point[0], height(point)], RED);
        }
        panel
    };
    let panels = vec![
        panel("Points and the minimax line", y_name, [slope, intercept], &|[_, y]| y),
        panel("Errors", &format!("{y_name} − line"), [0.0; 2], &|[x, y]| y - slope.mul_add(x, intercept)),
    ];
    let title = error.map_or(headline(outcome), |error| {
        format!("slope {}, intercept {}, largest error {}", short(slope), short(intercept), short(error))
    });
    page(
        &title,
        "Blue: the line, and the band that holds every point. Red: the points that decide it.",
        panels,
    )
}
