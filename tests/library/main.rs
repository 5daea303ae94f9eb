//! Tests of the public interface, in one binary so that they build quickly.

#[path = "../support/mod.rs"]
mod support;

mod properties;

/// Runs on a pool of its own.
fn on_threads<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}
