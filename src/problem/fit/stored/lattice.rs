//! Reducing the steps of a grid, by the method of Lenstra, Lenstra and Lovász.
//!
//! The *image* of a step is what it does to some errors, to the equalities and to the coefficients
//! themselves. The equalities weigh so much that all but a few reduced steps keep to them. The coefficients
//! weigh just enough that no step takes one far towards the end of its grid.
//!
//! The steps are long floats. Each round reduces their images in plain floats, as far as those can see, and
//! then works the images out afresh.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::float::FloatCore;

use super::grid::Grid;
use super::sample::{Kind, Long, Sample, Sampled, float};
use crate::arithmetic::Certified;
use crate::number::power_of_two;

/// Each round gains about 25 bits, and long floats have ten times that.
const MOST_ROUNDS: usize = 20;

/// A round takes no image to be shorter, across the others, than this share of its length. Floats keep 25
/// bits of it.
const RESOLUTION: f64 = power_of_two(-28);

/// Lovász's factor. The nearer it is to 1, the shorter the steps.
const IMPROVEMENT: f64 = 0.98;

/// The least change of an equality weighs this much more than any of an error.
const EQUALITY_WEIGHT: f64 = power_of_two(64);

/// Steps that move an error by this share of the optimum's need not be shorter.
const NEGLIGIBLE: f64 = power_of_two(-16);

pub(super) struct Lattice {
    /// Changes of the coefficients that keep to the equalities, roughly from the finest to the coarsest.
    pub(super) steps: Vec<Vec<Long>>,
    /// Coefficients near the optimum, which meet the equalities if any that were found do.
    pub(super) start: Vec<Long>,
}

impl Lattice {
    pub(super) fn reduced(grid: &Grid, sample: &Sample, least_error: f64) -> Self {
        let unknowns = grid.start.len();
        let along = |unknown: usize, length: f64| {
            (0..unknowns).map(|other| Long::from_float(if other == unknown { length } else { 0.0 })).collect()
        };
        // The start comes last. It is reduced by the steps, but is not one of them.
        let mut vectors: Vec<Vec<Long>> =
            grid.axes.iter().map(|axis| along(axis.unknown, axis.spacing)).collect();
        vectors.push(grid.start.iter().map(|&coefficient| Long::from_float(coefficient)).collect());
        let images = Images::new(grid, sample);
        let mut tolerance = 4.0;
        for _ in 0..MOST_ROUNDS {
            let floats = images.of(&vectors, tolerance);
            let free = floats[..grid.axes.len()].iter().filter(|image| images.keeps_the_equalities(image));
            let longest = free.flatten().fold(0.0, |longest: f64, entry| longest.max(entry.abs()));
            let is_fine =
                images.equalities.is_empty() && longest * grid.coarseness <= NEGLIGIBLE * least_error.abs();
            if is_fine || !floats.iter().flatten().all(|entry| (entry * entry).is_finite()) {
                break;
            }
            let has_changed = Round::new(&floats).reduce(&mut vectors);
            // A coefficient may move by a quarter of its reach for the error that the longest step makes.
            let is_tighter = longest > 0.0 && 8.0 * longest < tolerance;
            if is_tighter {
                tolerance = 4.0 * longest;
            } else if !has_changed {
                break;
            }
        }
        let start = vectors.pop().unwrap_or_default();
        vectors.retain(|step| {
            images.equalities.iter().all(|(equality, _)| float(&equality.change(step)) == 0.0)
        });
        Self { steps: vectors, start }
    }
}

/// What a step's image is made of. Errors are in units of the grid's coarseness.
struct Images<'a> {
    grid: &'a Grid,
    /// Each with its weight.
    equalities: Vec<(&'a Sampled, f64)>,
    errors: Vec<&'a Sampled>,
}

impl<'a> Images<'a> {
    fn new(grid: &'a Grid, sample: &'a Sample) -> Self {
        let weighted = |equality: &'a Sampled| {
            let changes = grid.axes.iter().map(|axis| (equality.slope(axis.unknown) * axis.spacing).abs());
            (equality, EQUALITY_WEIGHT / changes.filter(|&change| change > 0.0).fold(f64::MAX, f64::min))
        };
        // The points that decide the optimum are spread as Chebyshev's are, and a few others guard the gaps.
        let (deciding, others) = sample.constraints.split_at(sample.from_the_basis);
        let others = others.iter().step_by(others.len() / (grid.axes.len() + 2) + 1);
        let errors = deciding.iter().chain(others).filter(|sampled| sampled.kind == Kind::Error).collect();
        Self { grid, equalities: sample.of_kind(Kind::Equality).map(weighted).collect(), errors }
    }

    /// Moving a coefficient by its whole reach counts as an error of `tolerance`. The image of the start is
    /// only what it lacks of the equalities.
    fn of(&self, vectors: &[Vec<Long>], tolerance: f64) -> Vec<Vec<f64>> {
        let [steps @ .., start] = vectors else { return Vec::new() };
        let of_step = |step: &Vec<Long>| {
            let equalities =
                self.equalities.iter().map(|(equality, weight)| float(&equality.change(step)) * weight);
            let errors = self.errors.iter().map(|error| float(&error.change(step)) / self.grid.coarseness);
            let moves = self.grid.axes.iter().map(|axis| float(&step[axis.unknown]) / axis.reach * tolerance);
            equalities.chain(errors).chain(moves).collect()
        };
        let mut missed: Vec<f64> =
            self.equalities.iter().map(|(equality, weight)| float(&equality.value(start)) * weight).collect();
        missed.resize(missed.len() + self.errors.len() + self.grid.axes.len(), 0.0);
        steps.iter().map(of_step).chain([missed]).collect()
    }

    fn keeps_the_equalities(&self, image: &[f64]) -> bool {
        image[..self.equalities.len()].iter().all(|&entry| entry == 0.0)
    }
}

/// A reduction in floats. Vector i is the sum over j ≤ i of `parts[i][j]` times the jth of some orthogonal
/// vectors, whose squared lengths are `squares`.
struct Round {
    parts: Vec<Vec<f64>>,
    squares: Vec<f64>,
    /// Each vector, as whole multiples of those that the round began with.
    multiples: Vec<Vec<f64>>,
}

impl Round {
    /// Gram and Schmidt's method. Each image first gets a small coordinate of its own, which limits the
    /// cancellation.
    fn new(images: &[Vec<f64>]) -> Self {
        let count = images.len();
        let product = |left: &[f64], right: &[f64]| left.iter().zip(right).map(|(x, y)| x * y).sum::<f64>();
        let unit = |index: usize, length: f64| {
            (0..count).map(move |other| if other == index { length } else { 0.0 })
        };
        let mut round = Self { parts: Vec::new(), squares: Vec::new(), multiples: Vec::new() };
        let mut orthogonal: Vec<Vec<f64>> = Vec::new();
        for (index, image) in images.iter().enumerate() {
            let longest = image.iter().fold(power_of_two(-400), |longest, entry| longest.max(entry.abs()));
            let mut vector: Vec<f64> =
                image.iter().copied().chain(unit(index, RESOLUTION * longest)).collect();
            let mut parts = vec![0.0; count];
            for (earlier, other) in orthogonal.iter().enumerate() {
                parts[earlier] = product(&vector, other) / round.squares[earlier];
                subtract(&mut vector, parts[earlier], other);
            }
            parts[index] = 1.0;
            round.parts.push(parts);
            round.squares.push(product(&vector, &vector));
            round.multiples.push(unit(index, 1.0).collect());
            orthogonal.push(vector);
        }
        round
    }

    /// Reduces the vectors, and tells whether that changed any. The last stays last.
    fn reduce(mut self, vectors: &mut Vec<Vec<Long>>) -> bool {
        let steps = vectors.len() - 1;
        let mut has_changed = false;
        let mut next = 1;
        // Every swap shrinks a potential, so only rounding could make them go on for this long.
        for _ in 0..1000 * steps * steps {
            for earlier in (0..next).rev() {
                let multiple = FloatCore::round(self.parts[next][earlier]);
                // A part of just a half would be reduced to minus a half, and back.
                if self.parts[next][earlier].abs() <= 0.51 {
                    continue;
                }
                has_changed = true;
                if !self.subtract(next, multiple, earlier) {
                    *vectors = self.applied_to(vectors);
                    let (before, rest) = vectors.split_at_mut(next);
                    add_multiple(&mut rest[0], -multiple, &before[earlier]);
                    return true;
                }
            }
            if next == steps {
                break;
            }
            if self.swap_if_shorter(next) {
                has_changed = true;
                next = (next - 1).max(1);
            } else {
                next += 1;
            }
        }
        *vectors = self.applied_to(vectors);
        has_changed
    }

    /// False, with nothing done, if floats could not hold the multiples exactly.
    fn subtract(&mut self, vector: usize, multiple: f64, earlier: usize) -> bool {
        let is_short = |(own, other): (&f64, &f64)| own.abs() + (multiple * other).abs() < power_of_two(53);
        let fits = self.multiples[vector].iter().zip(&self.multiples[earlier]).all(is_short);
        for rows in [&mut self.parts, &mut self.multiples].into_iter().filter(|_| fits) {
            let (before, rest) = rows.split_at_mut(vector);
            subtract(&mut rest[0], multiple, &before[earlier]);
        }
        fits
    }

    /// Swaps a vector with the one before it, if it is much the shorter across those before both.
    fn swap_if_shorter(&mut self, second: usize) -> bool {
        let first = second - 1;
        let part = self.parts[second][first];
        let square = self.squares[second] + part * part * self.squares[first];
        if square.partial_cmp(&(IMPROVEMENT * self.squares[first])).is_none_or(|order| order.is_ge()) {
            return false;
        }
        let new_part = part * self.squares[first] / square;
        self.squares[second] *= self.squares[first] / square;
        self.squares[first] = square;
        self.parts.swap(first, second);
        self.multiples.swap(first, second);
        for parts in &mut self.parts[first..] {
            let across = parts[first] - part * parts[second];
            parts[first] = parts[second] + new_part * across;
            parts[second] = across;
        }
        true
    }

    fn applied_to(&self, vectors: &[Vec<Long>]) -> Vec<Vec<Long>> {
        self.multiples
            .iter()
            .map(|multiples| moved(&vec![Long::ZERO; vectors[0].len()], multiples, vectors))
            .collect()
    }
}

fn subtract(vector: &mut [f64], multiple: f64, other: &[f64]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= multiple * other);
}

fn add_multiple(vector: &mut [Long], multiple: f64, step: &[Long]) {
    let multiple = Long::from_float(multiple);
    vector.iter_mut().zip(step).for_each(|(entry, along)| entry.add_product(&multiple, along));
}

/// The start, plus these multiples of the steps. All must be finite.
pub(super) fn moved(start: &[Long], multiples: &[f64], steps: &[Vec<Long>]) -> Vec<Long> {
    let mut vector = start.to_vec();
    for (&multiple, step) in multiples.iter().zip(steps).filter(|(multiple, _)| **multiple != 0.0) {
        add_multiple(&mut vector, multiple, step);
    }
    vector
}
