//! Choosing how many of each reduced step to take.
//!
//! The coarsest step's count is rounded both ways and fixed, and the others are solved for again, which lets
//! them make up for it. Then the next is, and so on. The best few partial choices are kept: a beam search.

use alloc::vec::Vec;

use num_traits::float::FloatCore;

use super::NEAR_ENOUGH;
use super::grid::Grid;
use super::lattice::{Lattice, moved};
use super::sample::{Kind, Long, Sample, Sampled, float};
use crate::arithmetic::{Certified, Ring};
use crate::number::{power_of_two, unit_for};
use crate::problem::fit::Format;
use crate::problem::solve::Problem;

/// How many partial choices are kept. Each costs two solves for each step.
const WIDTH: usize = 6;

/// Counts beyond this leave floats too few digits for the errors, so the start moves by them first.
const FAR: f64 = power_of_two(24);

/// Coefficients in the format, and their error on the sample. It gives up on choices that err by more than
/// the ceiling.
pub(super) fn search(
    lattice: &Lattice,
    grid: &Grid,
    sample: &Sample,
    format: Format,
    ceiling: f64,
) -> Option<(Vec<f64>, f64)> {
    let mut start = lattice.start.clone();
    let mut counts = Counts::new(lattice, &start, grid, sample);
    let mut root = counts.solve(&[])?;
    // Each move gains what a float holds, and long floats have five times that.
    for _ in 0..4 {
        if root.counts.iter().all(|count| count.abs() < FAR) {
            break;
        }
        start = moved(
            &start,
            &root.counts.iter().copied().map(FloatCore::round).collect::<Vec<_>>(),
            &lattice.steps,
        );
        counts = Counts::new(lattice, &start, grid, sample);
        root = counts.solve(&[])?;
    }
    let mut beam = alloc::vec![root];
    for step in (0..lattice.steps.len()).rev() {
        beam = counts.next_beam(&beam, step);
        beam.retain(|choice| choice.error <= ceiling);
    }
    beam.iter().find_map(|choice| {
        let long = moved(&start, &choice.counts, &lattice.steps);
        let rounded = |number: &Long| number.middle().certain_rounding(&Long::from_float(1.0));
        let coefficients: Vec<f64> = long.iter().map(rounded).collect::<Option<_>>()?;
        coefficients
            .iter()
            .all(|&coefficient| format.contains(coefficient))
            .then_some((coefficients, choice.error))
    })
}

/// The optimum with the counts of the last steps fixed.
struct Choice {
    counts: Vec<f64>,
    error: f64,
}

/// The problem in the counts of the steps: rows and half-spaces of a slope for each, and a constant.
struct Counts {
    steps: usize,
    errors: Vec<f64>,
    limits: Vec<f64>,
    /// The ends of the grid. They are mostly far away, so they join the limits only once one has been passed.
    ends: Vec<f64>,
    is_absolute: bool,
}

impl Counts {
    fn new(lattice: &Lattice, start: &[Long], grid: &Grid, sample: &Sample) -> Self {
        let row = |sampled: &Sampled| -> Vec<f64> {
            let changes = lattice.steps.iter().map(|step| sampled.change(step));
            changes.chain([sampled.value(start)]).map(|number| float(&number)).collect()
        };
        let mut ends: Vec<Vec<f64>> = Vec::new();
        for axis in &grid.axes {
            for sign in [1.0, -1.0] {
                let excess =
                    start[axis.unknown].times(&Long::from_float(sign)).minus(&Long::from_float(axis.reach));
                let slopes = lattice.steps.iter().map(|step| sign * float(&step[axis.unknown]));
                ends.push(slopes.chain([float(&excess)]).collect());
            }
        }
        let scaled = |limit: Vec<f64>| {
            let unit = unit_for(limit.iter().fold(0.0, |longest, number| number.abs().max(longest)));
            limit.into_iter().map(move |number| number * unit)
        };
        Self {
            steps: lattice.steps.len(),
            errors: sample.of_kind(Kind::Error).flat_map(row).collect(),
            limits: sample.of_kind(Kind::Limit).map(row).flat_map(scaled).collect(),
            ends: ends.into_iter().flat_map(scaled).collect(),
            is_absolute: sample.is_absolute,
        }
    }

    /// The best choices that fix one more step, in order.
    fn next_beam(&mut self, beam: &[Choice], step: usize) -> Vec<Choice> {
        let mut children: Vec<Choice> = Vec::new();
        for parent in beam {
            // A child's error is at least its parent's.
            if children.get(WIDTH - 1).is_some_and(|last| last.error <= parent.error) {
                break;
            }
            let nearest = FloatCore::round(parent.counts[step]);
            let other = nearest + 1.0_f64.copysign(parent.counts[step] - nearest);
            for count in [nearest, other] {
                let Some(child) = self.solve(&[&[count], &parent.counts[step + 1..]].concat()) else {
                    continue;
                };
                // Where rounding costs next to nothing, the other choices cannot be much better.
                let cost = (child.error - beam[0].error) * self.steps as f64;
                if cost <= (NEAR_ENOUGH - 1.0) * child.error.abs() {
                    return alloc::vec![child];
                }
                children.insert(children.partition_point(|known| known.error <= child.error), child);
            }
        }
        children.truncate(WIDTH);
        children
    }

    /// None if the limits cannot be met with these counts of the last steps.
    fn solve(&mut self, fixed: &[f64]) -> Option<Choice> {
        let choice = self.within_the_limits(fixed)?;
        if self.ends.chunks(self.steps + 1).all(|end| value(end, &choice.counts) <= 0.0) {
            return Some(choice);
        }
        self.limits.append(&mut self.ends);
        self.within_the_limits(fixed)
    }

    fn within_the_limits(&self, fixed: &[f64]) -> Option<Choice> {
        let free = self.steps - fixed.len();
        // One unknown that changes nothing stands in, if none is left.
        let width = free.max(1) + 1;
        let substituted = |numbers: &[f64]| {
            let mut rows = Vec::with_capacity(numbers.len());
            for row in numbers.chunks(self.steps + 1) {
                rows.extend_from_slice(if free == 0 { &[0.0] } else { &row[..free] });
                rows.push(value(&row[free..], fixed));
            }
            rows
        };
        let errors = if self.errors.is_empty() { alloc::vec![0.0; width] } else { substituted(&self.errors) };
        let limits = substituted(&self.limits);
        let problem = Problem::flat_rows(&errors, width).ok()?.subject_to_flat(&limits).ok()?;
        let problem = if self.is_absolute { problem.absolute() } else { problem };
        let best = problem.solve().ok()?.into_optimum()?;
        let counts = [&best.point()[..free], fixed].concat();
        counts.iter().all(|count| count.is_finite()).then(|| Choice { counts, error: best.value() })
    }
}

/// A row's value at some counts.
fn value(row: &[f64], counts: &[f64]) -> f64 {
    row.iter().zip(counts.iter().chain([&1.0])).map(|(slope, count)| slope * count).sum()
}
