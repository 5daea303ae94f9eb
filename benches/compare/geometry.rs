//! Hulls and intersections beside `geo`.

use crate::report::{Report, Result};

pub fn run(_: &mut Report) -> Result<()> {
    Err("nothing is measured yet".into())
}
