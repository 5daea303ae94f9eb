//! Pictures of problems, as SVG. They are drawn in plain floats, and decide nothing.

mod axis;
mod conflict;
mod enclosure;
mod fit;
mod fitted;
mod levels;
mod lines;
mod page;
mod panel;
mod planes;
mod point;
mod polygon;
mod pruning;
mod scene;
mod space;

use exact_minmax::Error;

use crate::input::Input;
use crate::saved::{Answer, Saved};
pub use enclosure::{Drawing, View, enclosure};
use fitted::Fitted;
use page::page;
use panel::Panel;
use scene::Scene;

fn panels(scene: &Scene<'_>) -> Result<Vec<Panel>, Error> {
    Ok(match (scene.answer, scene.input.model.unknowns()) {
        (Answer::Infeasible { .. }, _) => vec![conflict::panel(scene)],
        (_, 1) => lines::panels(scene)?,
        (_, 2) => vec![planes::panel(scene)?],
        _ => levels::panels(scene),
    })
}

pub fn answer(input: &Input, saved: &Saved) -> Result<String, Error> {
    let scene = Scene::new(input, &saved.answer);
    match &saved.answer {
        Answer::Optimal { exact, .. } if input.model.is_fit() => {
            let fitted = Fitted::new(&scene, &exact.point, saved.stored.as_ref());
            Ok(page(&fit::headline(&fitted)?, fit::panels(&fitted)?))
        }
        _ => Ok(page(&scene.headline(), panels(&scene)?)),
    }
}

/// The answer, beside the rows that pruning keeps and discards.
pub fn pruning(input: &Input, answer: &Answer, kept: &[usize]) -> Result<String, Error> {
    let scene = Scene::new(input, answer);
    let mut panels = panels(&scene)?;
    panels.push(pruning::panel(input, kept));
    Ok(page(&scene.headline(), panels))
}
