//! Panels side by side, between a title and a caption.

use svg::node::element::Rectangle;
use svg::{Document, Node};

use super::panel::{LETTER_WIDTH, Panel, text};
use super::point::SIZE;

/// The room to the left of a panel, and above it.
const MARGIN: [f64; 2] = [100.0, 40.0];
const LINE_HEIGHT: f64 = 18.0;

/// Breaks a text between words into lines of at most this many letters.
fn wrapped(text: &str, letters: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if ((line.chars().count() + word.chars().count()) as f64) < letters => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The caption is made of what the panels say that they hold.
pub fn page(title: &str, panels: Vec<Panel>) -> String {
    let step = MARGIN[0] + SIZE[0] + 30.0;
    let width = (step * panels.len() as f64).max(680.0);
    let mut keys: Vec<&str> = Vec::new();
    for key in panels.iter().flat_map(|panel| &panel.keys) {
        keys.extend((!keys.contains(&key.as_str())).then_some(key.as_str()));
    }
    let letters = (width - 40.0) / LETTER_WIDTH;
    let title = wrapped(title, letters * 12.0 / 15.0);
    let caption = wrapped(&keys.join(" "), letters);
    let top = MARGIN[1] + LINE_HEIGHT * title.len() as f64;
    let height = top + SIZE[1] + 56.0 + LINE_HEIGHT * caption.len() as f64;
    let mut document = Document::new()
        .set("viewBox", (0.0, 0.0, width, height))
        .set("width", width)
        .set("height", height)
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(Rectangle::new().set("width", width).set("height", height).set("fill", "white"));
    let line = |content: &str, first: f64, index: usize| {
        text(content, [width / 2.0, first + LINE_HEIGHT * index as f64], "middle")
    };
    for (index, content) in title.iter().enumerate() {
        document.append(line(content, 24.0, index).set("font-size", 15));
    }
    for (index, content) in caption.iter().enumerate() {
        document.append(line(content, top + SIZE[1] + 62.0, index).set("fill", "#555"));
    }
    let left = (width - step * panels.len() as f64) / 2.0 + MARGIN[0];
    for (index, panel) in panels.into_iter().enumerate() {
        document.append(
            panel.finish().set("transform", format!("translate({},{top})", left + step * index as f64)),
        );
    }
    format!("{document}\n")
}
