//! Turns on one mutant in the copy of the crate that has them all. Its number comes on standard input.
//!
//! Nothing here takes the heap, since some tests count allocations.

extern crate std;

use std::boxed::Box;
use std::fs::File;
use std::io::{Read, Write, stderr};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static IS_KNOWN_OFF: [AtomicBool; 1 << 17] = [const { AtomicBool::new(false) }; _];

/// None asks for a line about each mutant that is reached.
static CHOSEN: LazyLock<Option<usize>> = LazyLock::new(|| {
    let mut text = [0; 16];
    let len = File::open("/dev/stdin").and_then(|mut input| input.read(&mut text)).ok()?;
    let chosen = str::from_utf8(&text[..len]).ok()?.parse().ok()?;
    // The first panic is enough, and shrinking its case can take minutes.
    std::panic::set_hook(Box::new(|_| std::process::exit(1)));
    Some(chosen)
});

#[inline(always)]
pub(crate) fn is_on(mutant: usize) -> bool {
    !IS_KNOWN_OFF[mutant].load(Relaxed) && look_up(mutant)
}

#[cold]
#[inline(never)]
fn look_up(mutant: usize) -> bool {
    if CHOSEN.is_none() {
        writeln!(stderr(), "reached mutant {mutant}").ok();
    }
    let is_on = *CHOSEN == Some(mutant);
    IS_KNOWN_OFF[mutant].store(!is_on, Relaxed);
    is_on
}
