//! Gauss's elimination of a symmetric system that grows by an equation at a time.
//!
//! Exact numbers take Bareiss's steps ("Sylvester's identity and multistep integer-preserving Gaussian elimination",
//! 1968). Each entry is then a minor of the system, and a solution comes times the last pivot, which is the *scale*. In
//! the other arithmetics the scale is 1.

use core::ops::Range;

use smallvec::SmallVec;

use super::field::{Field, List, product};

/// An equation has its entries up to the diagonal, and then its right side.
pub(super) struct Factors<R> {
    /// The equations in turn, each followed by the divisor of its pivot. Fourteen stay off the heap.
    numbers: SmallVec<[R; 136]>,
    len: usize,
}

#[inline]
fn start(equation: usize) -> usize {
    equation * (equation + 5) / 2
}

impl<R: Field> Factors<R> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { numbers: SmallVec::new(), len: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn scale(&self) -> R {
        match self.len.checked_sub(1) {
            Some(last) if R::IS_EXACT => self.numbers[start(last) + last].clone(),
            _ => R::number(1.0),
        }
    }

    /// Takes some of the equations out of the next one.
    #[inline]
    pub(super) fn eliminate(&self, next: &mut [R], steps: Range<usize>) {
        let numbers = &self.numbers[..];
        for step in steps {
            let [pivot, right_side, divisor] = [0, 1, 2].map(|place| &numbers[start(step) + step + place]);
            let entry = next[step].clone();
            let factor = if R::IS_EXACT { entry.negated() } else { entry.divided(divisor).negated() };
            let update = |number: &mut R, along: &R| {
                if R::IS_EXACT {
                    *number = number.times(pivot);
                }
                number.accumulate(&factor, along);
                if R::IS_EXACT && step > 0 {
                    *number = number.divided(&numbers[start(step) - 1]);
                }
            };
            for later in step + 1..self.len {
                update(&mut next[later], &numbers[start(later) + step]);
            }
            update(&mut next[self.len], &entry);
            update(&mut next[self.len + 1], right_side);
        }
    }

    /// Adds an equation from which all the others have been taken out. None if its pivot may be zero.
    #[inline]
    pub(super) fn push(&mut self, next: &[R]) -> Option<()> {
        let divisor = next[self.len].divisor()?;
        for number in next {
            self.numbers.push(number.clone());
        }
        self.numbers.push(divisor);
        self.len += 1;
        Some(())
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.numbers.truncate(start(len));
        self.len = len;
    }

    /// Writes the unknowns from the `first` on, times the scale. With `column`, they are those for its leading entries
    /// as right sides.
    #[inline]
    pub(super) fn solve(&self, first: usize, column: Option<&[R]>, unknowns: &mut List<R>) {
        let numbers = &self.numbers[..];
        unknowns.clear();
        for equation in first..self.len {
            let right_side =
                column.map_or(&numbers[start(equation) + equation + 1], |column| &column[equation]);
            unknowns.push(if R::IS_EXACT { product(right_side, &self.scale()) } else { right_side.clone() });
        }
        let unknowns = &mut unknowns[..];
        for equation in (first..self.len).rev() {
            let entries = &numbers[start(equation)..start(equation + 1)];
            let unknown = unknowns[equation - first].divided(&entries[equation + 2]);
            let factor = unknown.negated();
            for (earlier, entry) in unknowns.iter_mut().zip(&entries[first..equation]) {
                earlier.accumulate(&factor, entry);
            }
            unknowns[equation - first] = unknown;
        }
    }
}
