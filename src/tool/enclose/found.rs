//! A shape that has been found, as a report and as JSON.

use exact_minmax::{BigRational, Polytope};
use serde_json::{Value, json};

use crate::read::{Table, counted, quoted};
use crate::report::{aligned, float, number};
use crate::saved::{Exact, FORMAT, rounded};

/// A report names so many of the deciding points, and leaves the rest to `--json`.
const MOST_NAMED: usize = 200;

pub struct Found {
    /// As in "the smallest circle".
    noun: &'static str,
    /// The name and the value of its main measure.
    pub size: (&'static str, f64),
    /// What the deciding points are called, and their rows.
    role: &'static str,
    pub deciding: Vec<usize>,
    /// The edge of a shape in the plane, roughly.
    pub outline: Vec<[f64; 2]>,
    /// For a slab: a point of its middle plane and its normal, roughly.
    pub middle: Option<([f64; 3], [f64; 3])>,
    pub polytope: Option<Polytope>,
    entries: Vec<(&'static str, String)>,
    pub object: Value,
}

fn finite(float: f64) -> Option<f64> {
    float.is_finite().then_some(float)
}

/// The square root, if that is a fraction.
fn exact_root(square: &BigRational) -> Option<Exact> {
    let [above, below] =
        [square.numer(), square.denom()].map(|term| Some(term.sqrt()).filter(|root| root * root == *term));
    Some(Exact(BigRational::new_raw(above?, below?)))
}

/// As "(1.5, 2.0)".
fn tuple(point: &[Exact]) -> String {
    let coordinates: Vec<String> = point.iter().map(|coordinate| float(coordinate.rounded())).collect();
    format!("({})", coordinates.join(", "))
}

impl Found {
    /// `shape` is the word of the command.
    pub fn new(shape: &str, noun: &'static str, support: &[usize]) -> Self {
        let mut deciding = support.to_vec();
        let role = if shape == "hull" { "corners" } else { "decided by" };
        if shape != "hull" {
            deciding.sort_unstable();
            deciding.dedup();
        }
        let object = json!({"format": FORMAT, "shape": shape, "exact": {}});
        Self {
            noun,
            size: ("", 0.0),
            role,
            deciding,
            outline: Vec::new(),
            middle: None,
            polytope: None,
            entries: Vec::new(),
            object,
        }
    }

    pub fn add_text(&mut self, label: &'static str, text: String) {
        self.entries.push((label, text));
    }

    /// An area or a volume, which is the main measure.
    pub fn add_content(&mut self, name: &'static str, content: BigRational) {
        let exact = Exact(content);
        self.size = (name, exact.rounded().unwrap_or(f64::INFINITY));
        self.add_text(name, number(exact.rounded(), Some(&exact)));
        self.object[name] = json!(exact.rounded());
        self.object["exact"][name] = json!(exact);
    }

    /// A length, from its nearest float and its exact square. The first is the main measure, unless there is
    /// one.
    pub fn add_length(&mut self, name: &'static str, nearest: f64, square: BigRational) {
        if self.size.0.is_empty() {
            self.size = (name, nearest);
        }
        self.add_text(name, number(finite(nearest), exact_root(&square).as_ref()));
        self.object[name] = json!(nearest);
        self.object["exact"][format!("{name}_squared")] = json!(Exact(square));
    }

    /// Points that the shape is made of, with one label for the report and one key for JSON.
    pub fn add_points(&mut self, label: &'static str, key: &str, points: &[Vec<Exact>]) {
        self.add_text(label, points.iter().map(|point| tuple(point)).collect::<Vec<_>>().join(", "));
        let floats: Vec<_> = points.iter().map(|point| rounded(point)).collect();
        (self.object[key], self.object["exact"][key]) = match points {
            [point] => (json!(floats[0]), json!(point)),
            _ => (json!(floats), json!(points)),
        };
    }

    pub fn heading(&self, points: &Table) -> String {
        let names: Vec<String> = points.names.iter().map(|name| quoted(name)).collect();
        format!("{} around {} in {}", self.noun, counted(points.len(), "point"), names.join(", "))
    }

    pub fn report(&self, points: &Table) -> String {
        let place = |&row: &usize| format!("{} {}", points.unit, points.place(row));
        let mut places: Vec<String> = self.deciding.iter().take(MOST_NAMED).map(place).collect();
        if self.deciding.len() > MOST_NAMED {
            places.push(format!("and {} more, which --json lists", self.deciding.len() - MOST_NAMED));
        }
        aligned(&self.heading(points), &[&self.entries[..], &[(self.role, places.join(", "))]].concat())
    }

    pub fn json(&self, points: &Table) -> String {
        let places: Vec<usize> = points.places().collect();
        let mut object = self.object.clone();
        object["support"] = json!(self.deciding);
        object["lines"] = self.deciding.iter().map(|&row| places[row]).collect();
        format!("{object}\n")
    }
}
