//! A pair of labelled axes to draw on.

use std::collections::BTreeSet;

use svg::node::element::{Circle, Group, Path, Rectangle, SVG, Text};
use svg::{Document, Node};

use super::{drawable, short};

const SIZE: [f64; 2] = [440.0, 360.0];
/// The room to the left of a panel and above it.
const MARGIN: [f64; 2] = [80.0, 62.0];

pub type Point = [f64; 2];

pub struct Panel {
    ranges: [[f64; 2]; 2],
    frame: Group,
    /// Clips what is drawn to the panel.
    content: SVG,
}

/// Text from a file stays text: `svg` escapes markup, and this drops what XML cannot hold.
fn text(content: &str, [x, y]: Point, anchor: &str) -> Text {
    let allowed = |letter: &char| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}');
    let content: String = content.chars().filter(allowed).take(110).collect();
    Text::new(content).set("x", x.round()).set("y", y.round()).set("text-anchor", anchor)
}

/// The panels side by side, between a title and a caption.
pub fn page(title: &str, caption: &str, panels: Vec<Panel>) -> String {
    let step = MARGIN[0] + SIZE[0] + 20.0;
    let (width, height) = ((step * panels.len() as f64).max(640.0), MARGIN[1] + SIZE[1] + 76.0);
    let mut document = Document::new()
        .set("viewBox", (0.0, 0.0, width, height))
        .set("width", width)
        .set("height", height)
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(Rectangle::new().set("width", width).set("height", height).set("fill", "white"))
        .add(text(title, [width / 2.0, 24.0], "middle").set("font-size", 15))
        .add(text(caption, [width / 2.0, height - 12.0], "middle").set("fill", "#555"));
    let left = (width - step * panels.len() as f64) / 2.0 + MARGIN[0];
    for (index, panel) in panels.into_iter().enumerate() {
        let place = format!("translate({},{})", left + step * index as f64, MARGIN[1]);
        let border = Rectangle::new()
            .set("width", SIZE[0])
            .set("height", SIZE[1])
            .set("fill", "none")
            .set("stroke", "#333");
        document.append(panel.frame.add(panel.content).add(border).set("transform", place));
    }
    format!("{document}\n")
}

impl Panel {
    /// The ranges are widened a little, and made proper if they are not.
    pub fn new(title: &str, labels: [&str; 2], ranges: [[f64; 2]; 2]) -> Self {
        let ranges = ranges.map(|range| {
            let [low, high] = if range[0] <= range[1] { range.map(drawable) } else { [-1.0, 1.0] };
            let least = if low == high { low.abs().max(1.0) / 2.0 } else { (low.abs() * 1e-14).max(1e-300) };
            let margin = ((high - low) * 0.04).max(least);
            [low - margin, high + margin]
        });
        let content = SVG::new().set("width", SIZE[0]).set("height", SIZE[1]);
        let mut panel = Self {
            ranges,
            content,
            frame: Group::new().add(text(title, [SIZE[0] / 2.0, -10.0], "middle").set("font-size", 13)),
        };
        (0..2).for_each(|axis| panel.draw_axis(axis, labels[axis]));
        panel
    }

    pub fn range(&self, axis: usize) -> [f64; 2] {
        self.ranges[axis]
    }

    fn draw_axis(&mut self, axis: usize, label: &str) {
        let [low, high] = self.ranges[axis];
        let power = 10.0_f64.powf(((high - low) / 7.0).log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|step| 7.0 * step >= high - low)
            .unwrap_or(10.0 * power);
        let first = (low / step).ceil();
        // Ticks that would need too many digits count from the first, which goes into the label.
        let skipped = if first.abs() > 1e4 { first } else { 0.0 };
        for index in (0..8).map(|index| first + f64::from(index)).filter(|index| index * step <= high) {
            let ([x, y], name) = (self.pixel([index * step; 2]), short((index - skipped) * step));
            let (line, name) = match axis {
                0 => (format!("M{x:.1} 0V{}", SIZE[1] + 4.0), text(&name, [x, SIZE[1] + 18.0], "middle")),
                _ => (format!("M-4 {y:.1}H{}", SIZE[0]), text(&name, [-7.0, y + 4.0], "end")),
            };
            self.frame.append(Path::new().set("d", line).set("stroke", "#e4e7eb"));
            self.frame.append(name);
        }
        let mut label: String = label.chars().take(40).collect();
        if skipped != 0.0 {
            let origin = format!("{:.*e}", first.abs().log10() as usize + 1, first.abs() * step);
            label += &format!(" {} {origin}", if first < 0.0 { "+" } else { "−" });
        }
        self.frame.append(match axis {
            0 => text(&label, [SIZE[0] / 2.0, SIZE[1] + 38.0], "middle"),
            _ => text(&label, [-SIZE[1] / 2.0, -62.0], "middle").set("transform", "rotate(-90)"),
        });
    }

    fn pixel(&self, point: Point) -> Point {
        let share = |axis: usize| {
            let [low, high] = self.ranges[axis];
            drawable((point[axis] - low) / (high - low)).clamp(-1e4, 1e4)
        };
        [share(0) * SIZE[0], (1.0 - share(1)) * SIZE[1]]
    }

    fn path(&self, points: &[Point]) -> Path {
        let steps: Vec<String> =
            points.iter().map(|&point| self.pixel(point)).map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
        Path::new().set("d", if steps.is_empty() { String::new() } else { format!("M{}", steps.join("L")) })
    }

    pub fn stroke(&mut self, points: &[Point], colour: &str, width: f64) {
        self.content
            .append(self.path(points).set("fill", "none").set("stroke", colour).set("stroke-width", width));
    }

    /// The line y = slope·x + intercept, across the panel.
    pub fn line(&mut self, [slope, intercept]: Point, colour: &str, width: f64) {
        // A steep line is cut at the top and bottom, since clamping its far ends would tilt it.
        let crossings = super::extent(self.ranges[1].into_iter().map(|y| (y - intercept) / slope));
        let is_steep = crossings[1] - crossings[0] < self.ranges[0][1] - self.ranges[0][0]
            && crossings[0] < crossings[1];
        let ends = if is_steep { crossings } else { self.ranges[0] };
        self.stroke(&ends.map(|x| [x, slope * x + intercept]), colour, width);
    }

    pub fn fill(&mut self, points: &[Point], colour: &str, opacity: f64) {
        self.content.append(self.path(points).set("fill", colour).set("fill-opacity", opacity));
    }

    /// At most one dot in each square of three pixels, so that a million points stay a small file.
    pub fn dots(&mut self, points: impl Iterator<Item = Point>, colour: &str) {
        let (mut taken, mut steps) = (BTreeSet::new(), String::new());
        for [x, y] in points.map(|point| self.pixel(point)) {
            if (0.0..SIZE[0]).contains(&x)
                && (0.0..SIZE[1]).contains(&y)
                && taken.insert([x, y].map(|place| place as u32 / 3))
            {
                steps += &format!("M{x:.1} {y:.1}h.1");
            }
        }
        let width = if taken.len() < 300 { 6 } else { 3 };
        self.content.append(
            Path::new()
                .set("d", steps)
                .set("stroke", colour)
                .set("stroke-width", width)
                .set("stroke-linecap", "round"),
        );
    }

    pub fn mark(&mut self, point: Point, colour: &str) {
        let [x, y] = self.pixel(point).map(|place| format!("{place:.1}"));
        self.content.append(
            Circle::new().set("cx", x).set("cy", y).set("r", 5).set("fill", colour).set("stroke", "white"),
        );
    }

    /// Centred on the point.
    pub fn label(&mut self, point: Point, content: &str, colour: &str) {
        let [x, y] = self.pixel(point);
        self.content.append(text(content, [x, y + 4.0], "middle").set("fill", colour));
    }
}
