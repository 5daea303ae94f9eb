//! Every benchmark, beside its peers. `docs/performance.md` has the method and the figures.
//!
//! Arguments name the sections to run; none runs all. `--record` rewrites the tables and plots in `docs/`.

#[cfg(feature = "peers")]
#[path = "../../tests/inputs/bodies.rs"]
mod bodies;
mod cliffs;
#[path = "../../tests/inputs/clouds.rs"]
mod clouds;
#[path = "../../tests/inputs/constructions.rs"]
mod constructions;
mod enclosing;
mod everyday;
#[path = "../../tests/inputs/everyday.rs"]
mod everyday_inputs;
mod exact_points;
#[path = "../../tests/inputs/families.rs"]
mod families;
mod fits;
#[path = "../../tests/inputs/formulas.rs"]
mod formula_inputs;
mod formulas;
mod geometry;
mod hard;
#[path = "../../tests/inputs/hard.rs"]
mod hard_inputs;
#[cfg(feature = "peers")]
#[path = "../../tests/inputs/maps.rs"]
mod maps;
#[cfg(feature = "peers")]
mod nearest;
mod peers;
#[cfg(feature = "peers")]
mod planar;
mod predicates;
mod reading;
mod report;
mod seidel;
#[path = "../../tests/inputs/solids.rs"]
mod solid_inputs;
mod solvers;
mod space;
mod unknowns;

use std::process::ExitCode;

use report::{Report, Result};

type Section = fn(&mut Report) -> Result<()>;

/// A section that is compiled only with the peers that take long to build.
macro_rules! with_peers {
    ($section:path) => {{
        #[cfg(feature = "peers")]
        let section: Section = $section;
        #[cfg(not(feature = "peers"))]
        let section: Section = |_| Err("run the benchmark with --features peers".into());
        section
    }};
}

const SECTIONS: [(&str, Section); 40] = [
    ("gaussian", solvers::gaussian),
    ("everyday", everyday::families),
    ("questions", everyday::questions),
    ("polygon", everyday::polygon),
    ("unknowns", unknowns::gaussian),
    ("reads", unknowns::reads),
    ("unknowns-large", unknowns::large),
    ("fits", unknowns::fits),
    ("hard-rows", hard::rows),
    ("polynomials", hard::polynomials),
    ("afterwards", hard::afterwards),
    ("cliffs", cliffs::run),
    ("fit-options", fits::options),
    ("stored", fits::stored),
    ("large", solvers::large),
    ("forms", solvers::forms),
    ("families", solvers::families),
    ("scalars", solvers::scalars),
    ("batch", solvers::batch),
    ("inexact", solvers::inexact),
    ("predicates", predicates::run),
    ("formulas", formulas::run),
    ("geometry", geometry::run),
    ("exact-points", exact_points::beside_cgal),
    ("exact-cliffs", exact_points::cliffs),
    ("triangulations", with_peers!(planar::triangulations)),
    ("overlays", with_peers!(planar::overlays)),
    ("planar-growth", with_peers!(planar::growth)),
    ("planar-failures", with_peers!(planar::failures::run)),
    ("balls", enclosing::balls),
    ("tied-balls", enclosing::tied_balls),
    ("calipers", enclosing::calipers),
    ("hulls-3d", space::hulls),
    ("space", space::questions),
    ("meshes", space::meshes),
    ("distances", with_peers!(nearest::distances)),
    ("quadratic", with_peers!(nearest::programs)),
    ("slabs", with_peers!(nearest::slabs)),
    ("nearest-growth", with_peers!(nearest::growth)),
    ("reading", reading::run),
];

fn main() -> ExitCode {
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    // `cargo test --all-targets` runs this too, unoptimised and without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    if let Some(name) = names.iter().find(|name| SECTIONS.iter().all(|(known, _)| known != name)) {
        eprintln!("no section {name}; there are {:?}", SECTIONS.map(|(name, _)| name));
        return ExitCode::FAILURE;
    }
    let mut status = ExitCode::SUCCESS;
    for (name, section) in SECTIONS {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            let mut report = Report::new(name, flags.iter().any(|flag| flag == "--record"));
            if let Err(error) = report::on_threads(1, || section(&mut report)).and_then(|()| report.finish())
            {
                eprintln!("{name} failed: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
