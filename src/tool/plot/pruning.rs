//! Which rows pruning keeps, and which it discards.

use super::axis::{Axis, extent};
use super::panel::{BLUE, ORANGE, Panel};
use crate::input::Input;

/// With more rows than this, their numbers would hide them.
const ROWS_NUMBERED: usize = 40;

pub fn panel(input: &Input, kept: &[usize]) -> Panel {
    let rows = &input.rows;
    let slopes = |row: usize| [0, 1].map(|column| rows.approximate(row, column));
    let axis = |label, column| {
        let [low, high] = extent(rows.extent(column));
        Axis::new(label, [low - (high - low) / 20.0, high + (high - low) / 20.0])
    };
    let [first, second] = rows.header().map_or(["a", "b"], |names| [&names[0], &names[1]]);
    let title = format!("Pruning keeps {} of {}", kept.len(), rows.len());
    let mut panel = Panel::new(&title, [axis(first, 0), axis(second, 1)]);
    let is_kept = |row: &usize| kept.binary_search(row).is_ok();
    panel.dots(kept.iter().map(|&row| slopes(row)), BLUE);
    panel.key(&format!("Blue dots: the rows kept, at their slopes {first} and {second}."));
    if kept.len() < rows.len() {
        panel.dots((0..rows.len()).filter(|row| !is_kept(row)).map(slopes), ORANGE);
        panel.key("Orange dots: the rows discarded.");
    }
    // The fewer go on top, or a crowd of the others would hide them.
    if 2 * kept.len() < rows.len() {
        panel.dots(kept.iter().map(|&row| slopes(row)), BLUE);
    }
    for (row, place) in rows.places().enumerate().take_while(|_| rows.len() <= ROWS_NUMBERED) {
        if panel.label_beside(slopes(row), &place.to_string(), if is_kept(&row) { BLUE } else { ORANGE }) {
            panel.key(&format!("Dots bear their {} numbers.", rows.unit));
        }
    }
    panel
}
