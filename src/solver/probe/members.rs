//! The rows that tie at a vertex because its members do.
//!
//! An *image* of a member equals it but for its sign, and for the slopes of unknowns that are zero at the
//! vertex. The other half of an equality is an image, and so is the reflection of a point in symmetric data.

use super::Probe;
use crate::rows::{Block, Role, Source};
use crate::solver::basis::{Likeness, likeness};
use crate::solver::constraint_id::ConstraintId;
use crate::work::Work;

/// How many rows may be compared exactly with a member before the exact point pays.
pub(super) const COMPARISONS_PER_MEMBER: usize = 4;

impl<'a> Probe<'a> {
    /// The members, unless the height is negative and the rows absolute: a member's other sign is then above.
    pub(super) fn tight_members(&self) -> &'a [ConstraintId] {
        // A negative height that underflows is −0.0, so it is the sign bit that tells.
        let is_tight = self.source.role != Role::Absolute || !self.rounded.height().is_sign_negative();
        self.solution.filter(|_| is_tight).map_or(&[], |solution| solution.basis.members())
    }

    pub(super) fn is_tight_member(&self, block: &Block<'_>, row: usize) -> bool {
        let id = ConstraintId::of(self.source, block.source_row(row), false);
        self.tight_members().iter().fold(false, |found, member| found | (member.unsigned() == id))
    }

    /// Whether a row repeats a member, or is an image of one.
    pub(super) fn ties_as_a_member(&mut self, block: &Block<'_>, row: usize) -> bool {
        let row = block.source_row(row);
        let is_half_space = self.source.role == Role::HalfSpace;
        let tables = self.tables;
        let places = self.tight_members().iter().filter_map(|member| member.location(tables));
        let mut alike = places.filter(|&(table, _)| (table > 0) == is_half_space);
        alike.any(|(table, member)| {
            let source = self.tables[table].source;
            let is_repeat = core::ptr::eq(source, self.source) && source.are_equal(member, row);
            // An exact narrow vertex costs no more than the comparison would.
            is_repeat
                || (self.tables[0].source.narrow_length().is_none() && self.is_image(source, member, row))
        })
    }

    /// Whether so many rows like this one are better compared with the members than with the exact point.
    /// Repeats cost nothing. Symmetric data ties in the members and an image of each, and more show that all rows do.
    pub(super) fn are_likely_images(&mut self, block: &Block<'_>, row: usize, count: u32) -> bool {
        let comparisons_left = self.comparisons_left;
        let is_image = self.ties_as_a_member(block, row);
        let is_repeat = self.comparisons_left == comparisons_left;
        is_image && (is_repeat || count as usize <= 2 * self.tight_members().len())
    }

    fn is_image(&mut self, source: &Source<'_>, member: usize, row: usize) -> bool {
        let zeros = self.solution.map_or(0, |solution| solution.rounded.zeros());
        if self.comparisons_left == 0 || !source.may_be_image(member, self.source, row, zeros) {
            return false;
        }
        self.comparisons_left -= 1;
        Work::ExactRow.count();
        let (Some(member), Some(row)) = (source.row(member), self.source.row(row)) else { return false };
        match likeness(&member, &row, zeros) {
            Likeness::Equal => true,
            Likeness::Opposite => self.source.role != Role::Plain,
            Likeness::Different => false,
        }
    }
}
