//! The `enclose` command: a shape around the points of a file.

mod found;
mod mesh;
mod shapes;

use crate::arguments::{Enclosing, Shape};
use crate::destination::{check_destinations, extension};
use crate::output::Output;
use crate::plot::{self, Drawing, View};
use crate::source::Opened;

const ONLY_HULLS: &str = "only a hull of points x,y,z is written as a mesh, and without --json";

pub fn run(task: &Enclosing) -> Result<Output, String> {
    let Enclosing { shape, source, json, output, plot } = task;
    check_destinations(&[Some(&source.file)], output.as_ref(), plot.as_ref())?;
    let is_mesh = match extension(output.as_ref()).as_deref() {
        Some(other @ ("stl" | "ply" | "off" | "glb" | "gltf")) => {
            return Err(format!("a mesh is written as OBJ, not {other}; name the file OUT.obj"));
        }
        extension => extension == Some("obj"),
    };
    let widths: &[usize] = match shape {
        Shape::Hull | Shape::Ball => &[2, 3],
        Shape::Slab => &[3],
        Shape::Strip | Shape::Rectangle => &[2],
    };
    let points = Opened::new(&source.file)?.points(&source.options(widths))?;
    let is_in_space = points.width() == 3;
    if is_mesh && (*shape != Shape::Hull || !is_in_space || *json) {
        return Err(ONLY_HULLS.into());
    }
    if plot.is_some() && is_in_space && *shape != Shape::Slab {
        return Err("--plot draws points in the plane; choose two columns with --columns, \
                    or write a hull in space with --output OUT.obj"
            .into());
    }
    let found = shapes::find(*shape, &points).map_err(|error| error.to_string())?;
    let found = found.ok_or("there are no points")?;
    let text = match &found.polytope {
        Some(polytope) if is_mesh => mesh::obj(polytope, &points),
        _ if *json => found.json(&points),
        _ => found.report(&points),
    };
    let mut texts = vec![(output.clone(), text)];
    if plot.is_some() {
        let view =
            found.middle.map_or(View::Plain, |(origin, normal)| View::edge_on(&points, origin, normal));
        let drawing =
            Drawing { shape: *shape, size: found.size, outline: &found.outline, deciding: &found.deciding };
        let picture = plot::enclosure(&points, &found.heading(&points), &view, &drawing);
        texts.push((plot.clone(), picture));
    }
    Ok(Output { texts, refused: false })
}
