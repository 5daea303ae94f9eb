//! Running seeded quickcheck properties on the shared cases.

use std::fmt;

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::Case;
use super::generate::Bytes;

/// A case that quickcheck can make, shrink and print as Rust.
#[derive(Clone)]
pub struct Hard<C>(pub C);

impl<C: Case> Arbitrary for Hard<C> {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut bytes = [0; 1024];
        fastrand::Rng::with_seed(u64::arbitrary(source) ^ u64::arbitrary(source).rotate_left(29))
            .fill(&mut bytes);
        Self(C::decode(&mut Bytes::new(&bytes)))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.simpler().into_iter().map(Self))
    }
}

impl<C: Case> fmt::Debug for Hard<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.to_rust())
    }
}

/// Runs a property on this many cases, or as `PROPERTIES=TIMES[:SEED]` says.
pub fn holds(cases: u64, property: impl Testable) {
    let setting = std::env::var("PROPERTIES").unwrap_or_else(|_| "1".into());
    let (times, seed) = setting.split_once(':').unwrap_or((&setting, "0"));
    let [times, seed]: [u64; 2] = [times, seed].map(|text| text.parse().expect("PROPERTIES is TIMES[:SEED]"));
    let cases = cases * times;
    let runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, seed));
    runner.tests(cases).max_tests(cases).min_tests_passed(cases).quickcheck(property);
}

/// The property that a case passes its own check.
pub fn agrees<C: Case>(case: Hard<C>) {
    case.0.check();
}
