//! The oracle for any number of unknowns: the textbook's two-phase primal simplex method, with Bland's rule.
//!
//! Each free variable is the difference of two that are not negative. The dictionary is kept in integers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Answer, Row, homogeneous};

struct Dictionary {
    /// Each basic variable, and then each objective, times `scale`: a multiple of each other variable, and
    /// then a constant.
    rows: Vec<Vec<BigInt>>,
    scale: BigInt,
    basic: Vec<usize>,
    /// The other variables, each with whether it may still enter.
    others: Vec<(usize, bool)>,
}

impl Dictionary {
    fn pivot(&mut self, row: usize, column: usize) {
        let pivot = self.rows[row].clone();
        let sign = self.rows[row][column].signum();
        for (index, entries) in self.rows.iter_mut().enumerate() {
            let rate = entries[column].clone();
            for (place, entry) in entries.iter_mut().enumerate() {
                *entry = &sign
                    * match (index == row, place == column) {
                        (true, true) => self.scale.clone(),
                        (true, false) => -&*entry,
                        (false, true) => rate.clone(),
                        (false, false) => (&*entry * &pivot[column] - &rate * &pivot[place]) / &self.scale,
                    };
            }
        }
        self.scale = pivot[column].abs();
        std::mem::swap(&mut self.basic[row], &mut self.others[column].0);
    }

    /// Minimises an objective, and then holds at zero each variable that would raise it. False if it has no
    /// least value.
    fn minimise(&mut self, objective: usize) -> bool {
        let objective = self.basic.len() + objective;
        let last = self.others.len();
        loop {
            let lowers =
                |&column: &usize| self.others[column].1 && self.rows[objective][column].is_negative();
            let Some(column) = (0..last).filter(lowers).min_by_key(|&column| self.others[column].0) else {
                break;
            };
            let ratio = |row: usize, other: usize| {
                (&self.rows[row][last] * -&self.rows[other][column], self.basic[row])
            };
            let limiting = (0..self.basic.len()).filter(|&row| self.rows[row][column].is_negative());
            let Some(row) = limiting.min_by(|&left, &right| ratio(left, right).cmp(&ratio(right, left)))
            else {
                return false;
            };
            self.pivot(row, column);
        }
        (0..last).for_each(|column| self.others[column].1 &= self.rows[objective][column].is_zero());
        true
    }

    fn value(&self, variable: usize) -> BigRational {
        let row = self.basic.iter().position(|&basic| basic == variable);
        BigRational::new(
            row.map_or(BigInt::ZERO, |row| self.rows[row][self.others.len()].clone()),
            self.scale.clone(),
        )
    }
}

/// As [`super::solve`].
pub fn solve(rows: &[Row], half_spaces: &[Row]) -> Answer {
    // The variables are two for each unknown, two for t, one that loosens all, and a slack for each
    // constraint.
    let unknowns = rows[0].len() - 1;
    let loosening = 2 * unknowns + 2;
    let count = rows.len() + half_spaces.len();
    let slack = |row: &Row, weight: i32| {
        let mut integers = homogeneous(row);
        integers[unknowns + 1] *= -weight;
        let constant = -integers.remove(unknowns);
        integers.iter().flat_map(|slope| [-slope, slope.clone()]).chain([1.into(), constant]).collect()
    };
    let objective = |terms: &[(usize, i32)]| {
        (0..loosening + 2)
            .map(|column| terms.iter().find(|term| term.0 == column).map_or(0, |term| term.1).into())
            .collect()
    };
    let objectives = [objective(&[(loosening, 1)]), objective(&[(2 * unknowns, 1), (2 * unknowns + 1, -1)])];
    let distances = (0..unknowns).map(|axis| objective(&[(2 * axis, 1), (2 * axis + 1, 1)]));
    let slacks =
        rows.iter().map(|row| slack(row, 1)).chain(half_spaces.iter().map(|half_space| slack(half_space, 0)));
    let mut dictionary = Dictionary {
        rows: slacks.chain(objectives).chain(distances).collect(),
        scale: 1.into(),
        basic: (loosening + 1..=loosening + count).collect(),
        others: (0..=loosening).map(|variable| (variable, true)).collect(),
    };
    let worst = (0..count).min_by_key(|&row| dictionary.rows[row][loosening + 1].clone()).unwrap();
    if dictionary.rows[worst][loosening + 1].is_negative() {
        dictionary.pivot(worst, loosening);
    }
    dictionary.minimise(0);
    if dictionary.value(loosening).is_positive() {
        return Answer::Infeasible;
    }
    if !(1..unknowns + 2).all(|objective| dictionary.minimise(objective)) {
        return Answer::Unbounded;
    }
    Answer::Optimal(
        (0..=unknowns).map(|axis| dictionary.value(2 * axis) - dictionary.value(2 * axis + 1)).collect(),
    )
}
