//! Draws a triangulation, a difference of regions and its snapping, as SVG on the standard output.

use exact_minmax::{Error, ExactPoint, FillRule, Region, triangulate};

/// Where a point is on the page, in one of three panels.
fn placed(panel: u8, [x, y]: [f64; 2]) -> [f64; 2] {
    [20.0 + 260.0 * f64::from(panel) + 24.0 * x, 256.0 - 24.0 * y]
}

fn draw_rings(panel: u8, rings: &[Vec<[f64; 2]>], style: &str) {
    let path = |ring: &Vec<[f64; 2]>| {
        let corners = ring.iter().map(|&corner| placed(panel, corner)).map(|[x, y]| format!("{x:.1},{y:.1}"));
        format!("M{}Z", corners.collect::<Vec<_>>().join(" "))
    };
    println!(r#"<path d="{}" stroke-linejoin="round" {style}/>"#, rings.iter().map(path).collect::<String>());
}

fn draw_dots(panel: u8, points: impl Iterator<Item = [f64; 2]>, radius: f64, colour: &str) {
    for [x, y] in points.map(|point| placed(panel, point)) {
        println!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#);
    }
}

fn main() -> Result<(), Error> {
    let star = vec![[0.3, 6.2], [9.7, 6.6], [1.9, 0.4], [4.7, 9.8], [8.2, 0.7]];
    let wedge = vec![[0.6, 2.7], [9.4, 3.3], [7.6, 9.1]];
    let rings = [star, wedge];
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 300" font-family="sans-serif">"#);
    println!(r#"<rect width="800" height="300" fill="white"/>"#);

    let mut vertices = rings.concat();
    let mesh = triangulate(&vertices, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 0], [5, 6], [6, 7], [7, 5]])?;
    vertices.extend(mesh.crossings().iter().map(ExactPoint::rounded));
    let triangles: Vec<_> =
        mesh.triangles().map(|corners| corners.map(|corner| vertices[corner]).to_vec()).collect();
    draw_rings(0, &triangles, r##"fill="#eef4fa" stroke="#9ab""##);
    draw_rings(0, &rings, r##"fill="none" stroke="#234" stroke-width="2""##);
    draw_dots(0, mesh.crossings().iter().map(ExactPoint::rounded), 3.0, "#c33");

    let star = Region::new(&rings[..1], FillRule::NonZero)?;
    let either = star.symmetric_difference(&Region::new(&rings[1..], FillRule::NonZero)?)?;
    let filled = r##"fill="#a9cbe8" stroke="#234" stroke-width="1.5""##;
    let polygons = either.rounded()?;
    draw_rings(1, &polygons.concat(), filled);

    let snapped = either.snapped(1)?.rounded()?;
    draw_rings(2, &snapped.concat(), filled);
    draw_dots(2, (0..121).map(|index| [index % 11, index / 11].map(f64::from)), 1.0, "#678");

    let captions = [
        format!("{} triangles, {} crossings", triangles.len(), mesh.crossings().len()),
        format!("in just one ring: {} polygons", polygons.len()),
        format!("snapped: {} polygons", snapped.len()),
    ];
    for (panel, caption) in (0..).zip(captions) {
        let [x, _] = placed(panel, [5.0, 0.0]);
        println!(r#"<text x="{x}" y="286" font-size="16" text-anchor="middle">{caption}</text>"#);
    }
    println!("</svg>");
    Ok(())
}
