//! A pair of labelled axes to draw on.

use std::collections::BTreeSet;

use svg::Node;
use svg::node::element::{Circle, Group, Path, Rectangle, SVG, Text};

use super::axis::{Axis, drawable, extent};
use super::point::{Point, SIZE, along};
use super::space::{Space, spread_out};

/// A generous mean, in pixels.
pub const LETTER_WIDTH: f64 = 7.0;
/// The height of the line from a point to its upright label.
const LEADER: f64 = 22.0;

pub const GREY: &str = "#9aa5b1";
pub const SLATE: &str = "#52606d";
pub const BLACK: &str = "#222";
pub const BLUE: &str = "#0b62b0";
pub const ORANGE: &str = "#d97706";
pub const GREEN: &str = "#15803d";
pub const RED: &str = "#c2182b";

pub struct Panel {
    ranges: [[f64; 2]; 2],
    frame: Group,
    /// Clips what is drawn to the panel.
    content: SVG,
    /// They go on top of everything else.
    labels: Group,
    /// What labels must stay off.
    space: Space,
    /// The sentences for the caption.
    pub keys: Vec<String>,
}

/// Text from a file stays text: `svg` escapes markup, and this drops what XML cannot hold.
pub fn text(content: &str, [x, y]: Point, anchor: &str) -> Text {
    let allowed = |letter: &char| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}');
    let content: String = content.chars().filter(allowed).take(300).collect();
    Text::new(content).set("x", x.round()).set("y", y.round()).set("text-anchor", anchor)
}

fn half_width(content: &str) -> f64 {
    LETTER_WIDTH * content.chars().count() as f64 / 2.0 + 2.0
}

/// The end of a long name is the file's own name.
fn shortened(content: &str) -> String {
    let letters: Vec<char> = content.chars().collect();
    match letters.len() {
        ..=36 => content.into(),
        len => letters[..16].iter().chain(&['…']).chain(&letters[len - 19..]).collect(),
    }
}

/// The share of a panel's height that this takes in a [row of labels](Panel::label_row).
pub fn upright_share(content: &str) -> f64 {
    (2.0 * half_width(&shortened(content)) + LEADER) / SIZE[1]
}

fn path(pixels: impl Iterator<Item = Point>) -> Path {
    let mut steps: Vec<String> = pixels.map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
    steps.dedup();
    Path::new().set("d", if steps.is_empty() { String::new() } else { format!("M{}", steps.join("L")) })
}

impl Panel {
    pub fn new(title: &str, axes: [Axis; 2]) -> Self {
        let mut panel = Self {
            ranges: axes.each_ref().map(|axis| axis.range),
            frame: Group::new().add(text(title, [SIZE[0] / 2.0, -10.0], "middle").set("font-size", 13)),
            content: SVG::new().set("width", SIZE[0]).set("height", SIZE[1]),
            labels: Group::new(),
            space: Space::default(),
            keys: Vec::new(),
        };
        panel.draw_axes(&axes);
        panel
    }

    pub fn finish(self) -> Group {
        let border = Rectangle::new()
            .set("width", SIZE[0])
            .set("height", SIZE[1])
            .set("fill", "none")
            .set("stroke", "#333");
        self.frame.add(self.content).add(border).add(self.labels)
    }

    pub fn range(&self, axis: usize) -> [f64; 2] {
        self.ranges[axis]
    }

    /// The corners, counter-clockwise.
    pub fn window(&self) -> Vec<Point> {
        let [[left, right], [bottom, top]] = self.ranges;
        vec![[left, bottom], [right, bottom], [right, top], [left, top]]
    }

    /// Says in the caption what has just been drawn.
    pub fn key(&mut self, sentence: &str) {
        self.keys.push(sentence.into());
    }

    fn draw_axes(&mut self, [across, up]: &[Axis; 2]) {
        let grid = |line: String| Path::new().set("d", line).set("stroke", "#e4e7eb");
        let (label, ticks) = across.ticks();
        let mut free_from = f64::NEG_INFINITY;
        for (place, name) in ticks {
            let [x, _] = self.pixel([place; 2]);
            self.frame.append(grid(format!("M{x:.1} 0V{}", SIZE[1] + 4.0)));
            if x - half_width(&name) >= free_from {
                self.frame.append(text(&name, [x, SIZE[1] + 18.0], "middle"));
                free_from = x + half_width(&name);
            }
        }
        self.frame.append(text(&label, [SIZE[0] / 2.0, SIZE[1] + 38.0], "middle"));
        let (label, ticks) = up.ticks();
        let widest = ticks.iter().map(|(_, name)| 2.0 * half_width(name)).fold(0.0, f64::max);
        for (place, name) in ticks {
            let [_, y] = self.pixel([place; 2]);
            self.frame.append(grid(format!("M-4 {y:.1}H{}", SIZE[0])));
            self.frame.append(text(&name, [-7.0, y + 4.0], "end"));
        }
        self.frame.append(
            text(&label, [-SIZE[1] / 2.0, -(widest + 14.0).min(88.0)], "middle")
                .set("transform", "rotate(-90)"),
        );
    }

    /// Where a point is, as shares of the width and the height.
    pub fn shares(&self, point: Point) -> Point {
        [0, 1].map(|axis| {
            drawable((point[axis] - self.ranges[axis][0]) / (self.ranges[axis][1] - self.ranges[axis][0]))
        })
    }

    /// The inverse of `shares`.
    pub fn at_shares(&self, shares: Point) -> Point {
        [0, 1].map(|axis| {
            drawable(self.ranges[axis][0] + shares[axis] * (self.ranges[axis][1] - self.ranges[axis][0]))
        })
    }

    /// A direction as shares of the width and the height, of length 1 unless it is zero.
    pub fn heading(&self, direction: Point) -> Point {
        let unit = |[x, y]: Point| [x, y].map(|part| drawable(part / x.hypot(y)));
        let direction = unit(direction.map(drawable));
        unit([0, 1].map(|axis| drawable(direction[axis] / (self.ranges[axis][1] - self.ranges[axis][0]))))
    }

    fn pixel(&self, point: Point) -> Point {
        let [across, up] = self.shares(point).map(|share| share.clamp(-1e4, 1e4));
        [across * SIZE[0], (1.0 - up) * SIZE[1]]
    }

    pub fn stroke(&mut self, points: &[Point], colour: &str, width: f64) {
        let path = path(points.iter().map(|&point| self.pixel(point)));
        self.content.append(path.set("fill", "none").set("stroke", colour).set("stroke-width", width));
    }

    /// The line y = slope·x + intercept, across the panel.
    pub fn line(&mut self, [slope, intercept]: Point, colour: &str, width: f64) {
        // A steep line is cut at the top and bottom, since clamping its far ends would tilt it.
        let crossings = extent(self.ranges[1].map(|y| (y - intercept) / slope));
        let is_steep = crossings[1] - crossings[0] < self.ranges[0][1] - self.ranges[0][0]
            && crossings[0] < crossings[1];
        let ends = if is_steep { crossings } else { self.ranges[0] };
        self.stroke(&ends.map(|x| [x, slope * x + intercept]), colour, width);
    }

    /// An arrow whose length is a share of the panel. It gives its tip.
    pub fn arrow(&mut self, from: Point, direction: Point, length: f64, colour: &str) -> Point {
        let start = self.shares(from);
        let heading = self.heading(direction);
        let tip = self.at_shares([0, 1].map(|axis| start[axis] + length * heading[axis]));
        let tail = self.pixel(from);
        let [x, y] = self.pixel(tip);
        let angle = (y - tail[1]).atan2(x - tail[0]);
        let back =
            |turn: f64, length: f64| [x - length * (angle + turn).cos(), y - length * (angle + turn).sin()];
        self.content
            .append(path([tail, back(0.0, 8.0)].into_iter()).set("stroke", colour).set("stroke-width", 2.5));
        self.content
            .append(path([back(0.4, 13.0), [x, y], back(-0.4, 13.0)].into_iter()).set("fill", colour));
        let pixels = (x - tail[0]).hypot(y - tail[1]);
        for share in [0.0, 0.25, 0.5, 0.75] {
            self.space.take(back(0.0, 5.0 + share * pixels), [5.0; 2]);
        }
        tip
    }

    pub fn fill(&mut self, points: &[Point], colour: &str, opacity: f64) {
        let path = path(points.iter().map(|&point| self.pixel(point)));
        self.content.append(path.set("fill", colour).set("fill-opacity", opacity));
    }

    /// At most one dot in each square of three pixels, so that a million points stay a small file.
    pub fn dots(&mut self, points: impl Iterator<Item = Point>, colour: &str) {
        let mut taken = BTreeSet::new();
        let mut steps = String::new();
        for [x, y] in points.map(|point| self.pixel(point)) {
            if (0.0..SIZE[0]).contains(&x)
                && (0.0..SIZE[1]).contains(&y)
                && taken.insert([x, y].map(|place| place as u32 / 3))
            {
                steps += &format!("M{x:.1} {y:.1}h.1");
            }
        }
        let width = if taken.len() < 300 { 6 } else { 3 };
        let dots = Path::new().set("d", steps).set("stroke", colour).set("stroke-width", width);
        self.content.append(dots.set("stroke-linecap", "round"));
    }

    pub fn mark(&mut self, point: Point, colour: &str) {
        self.space.take(self.pixel(point), [5.0; 2]);
        let [x, y] = self.pixel(point).map(|place| format!("{place:.1}"));
        self.content.append(
            Circle::new().set("cx", x).set("cy", y).set("r", 5).set("fill", colour).set("stroke", "white"),
        );
    }

    /// Centred on the point, unless that would overprint something. True if it is drawn.
    pub fn label(&mut self, point: Point, content: &str, colour: &str) -> bool {
        self.label_at([[0.0; 2]].into_iter(), point, content, colour)
    }

    /// Beside the point, on the first side that is free. True if one is.
    pub fn label_beside(&mut self, point: Point, content: &str, colour: &str) -> bool {
        let sides = [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [0.0, -2.0], [0.0, 2.0]];
        self.label_at(sides.into_iter(), point, content, colour)
    }

    /// Keeps later labels off a line.
    pub fn keep_clear(&mut self, points: &[Point]) {
        for ends in points.windows(2) {
            self.space.take_line([self.pixel(ends[0]), self.pixel(ends[1])]);
        }
    }

    /// Beside a line and near its ends, where lines that meet are easiest to tell apart. If there is no room,
    /// the caption names it.
    pub fn label_line(&mut self, ends: [Point; 2], content: &str, colour: &str) {
        let shares =
            [0.15, 0.25, 0.08, 0.35, 0.2, 0.3, 0.03, 0.45].into_iter().flat_map(|share| [share, 1.0 - share]);
        if !shares.into_iter().any(|share| self.label_beside(along(ends, share), content, colour)) {
            self.key(&format!("There is no room to label {content}."));
        }
    }

    /// Upright labels over points at one height, in the order of their x. Where they would overprint they are
    /// moved apart, and a thin line leads to each.
    pub fn label_row(&mut self, labels: &[(Point, String)], colour: &str) {
        let anchors: Vec<Point> = labels.iter().map(|(point, _)| self.pixel(*point)).collect();
        let places = spread_out(anchors.iter().map(|anchor| anchor[0]).collect());
        for (((_, content), [x, y]), place) in labels.iter().zip(anchors).zip(places) {
            let leader = path([[x, y - 5.0], [place, y - LEADER]].into_iter());
            self.content.append(leader.set("stroke", colour).set("stroke-width", 0.6));
            let label = text(&shortened(content), [LEADER + 3.0 - y, place + 4.0], "start");
            self.labels.append(label.set("fill", colour).set("transform", "rotate(-90)"));
        }
    }

    fn label_at(
        &mut self,
        sides: impl Iterator<Item = Point>,
        point: Point,
        content: &str,
        colour: &str,
    ) -> bool {
        let content = shortened(content);
        let anchor = self.pixel(point);
        let half = [half_width(&content), 7.0];
        let mut centres = sides.map(|side| [0, 1].map(|axis| anchor[axis] + side[axis] * (half[axis] + 5.5)));
        let Some([x, y]) = centres.find(|&centre| self.space.is_free(centre, half)) else { return false };
        self.space.take([x, y], half);
        let label = text(&content, [x, y + 4.0], "middle").set("fill", colour).set("paint-order", "stroke");
        self.labels.append(label.set("stroke", "white").set("stroke-width", 3).set("stroke-opacity", 0.7));
        true
    }
}
