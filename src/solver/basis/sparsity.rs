//! The entries of an inverse that are zero whatever the values of a matrix's other entries are.
//!
//! No error bound can show that a number is zero. Bounds, axes and sparse rows make many such zeros, and the
//! pattern of the matrix proves them.

use smallvec::{SmallVec, smallvec};

use crate::vector::set_bits;

/// A set of members or of columns for each column or member.
pub(super) type Sets = SmallVec<[u64; 9]>;

/// For each column, the members whose edges may change it. `normals` has the columns in which each member may
/// not be zero. None if that pattern makes the matrix singular.
///
/// Give each member a column of its own that it has. Take a column's member, the members of all the columns
/// that it has, and so on. These have no other columns than their own, so in a regular matrix they fix those
/// alone, and the edges of the other members leave them as they are.
pub(super) fn members_of_columns(normals: &[u64]) -> Option<Sets> {
    let size = normals.len();
    let all = u64::MAX >> (64 - size);
    if normals.iter().all(|&normal| normal == all) {
        return Some(smallvec![all; size]);
    }
    let mut owners: SmallVec<[Option<usize>; 9]> = smallvec![None; size];
    for member in 0..size {
        give_column(member, normals, &mut owners, &mut 0).then_some(())?;
    }
    let owners: SmallVec<[usize; 9]> = owners.into_iter().flatten().collect();
    // Warshall's closure.
    let mut reached: Sets = owners.iter().map(|&member| normals[member]).collect();
    for middle in 0..size {
        let further = reached[middle];
        for columns in reached.iter_mut().filter(|columns| **columns >> middle & 1 == 1) {
            *columns |= further;
        }
    }
    let members = |&columns: &u64| set_bits(columns).fold(0, |members, column| members | 1 << owners[column]);
    Some(reached.iter().map(members).collect())
}

/// Kuhn's search for an augmenting path: takes a column for the member, if its owner can take another.
fn give_column(member: usize, normals: &[u64], owners: &mut [Option<usize>], tried: &mut u64) -> bool {
    if let Some(free) = set_bits(normals[member]).find(|&column| owners[column].is_none()) {
        owners[free] = Some(member);
        return true;
    }
    while let Some(column) = set_bits(normals[member] & !*tried).next() {
        *tried |= 1 << column;
        if owners[column].is_some_and(|owner| give_column(owner, normals, owners, tried)) {
            owners[column] = Some(member);
            return true;
        }
    }
    false
}
