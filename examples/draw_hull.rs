//! Draws the hull of the whole-number points in a ball, as SVG on the standard output.

use exact_minmax::{Error, Location, Sign, convex_hull_3d, orient3d};

/// Where a point is on the page.
fn projected(point: [i32; 3]) -> [f64; 2] {
    let [x, y, z] = point.map(f64::from);
    let (right, ahead) = (0.92 * x - 0.39 * y, 0.39 * x + 0.92 * y);
    [170.0 + 36.0 * right, 170.0 - 36.0 * (0.93 * z + 0.37 * ahead)]
}

fn main() -> Result<(), Error> {
    let grid = (0..9 * 9 * 9).map(|index| [index % 9 - 4, index / 9 % 9 - 4, index / 81 - 4]);
    let points: Vec<[i32; 3]> = grid.filter(|[x, y, z]| x * x + y * y + z * z <= 19).collect();
    let hull = convex_hull_3d(&points)?.expect("there are points");

    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 340" font-family="sans-serif">"#);
    println!(r#"<rect width="600" height="340" fill="white"/>"#);
    let mut in_sight = Vec::new();
    for (face, [a, b, c, _]) in hull.faces().zip(hull.planes()) {
        // The light comes from the eye, so the faces that it reaches are those in sight.
        let light = (-0.36 * a - 0.86 * b + 0.37 * c) / (a * a + b * b + c * c).sqrt();
        if light > 0.0 {
            let corners = face.iter().map(|&corner| projected(points[corner]));
            let path: Vec<String> = corners.map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
            let fill = format!("hsl(208,60%,{:.0}%)", 66.0 + 26.0 * light);
            println!(r##"<polygon points="{}" fill="{fill}" stroke="#234"/>"##, path.join(" "));
            in_sight.push([0, 1, 2].map(|corner| points[face[corner]]));
        }
    }
    let mut on_the_surface = 0;
    for (index, &point) in points.iter().enumerate() {
        on_the_surface += usize::from(hull.locate(point)? == Location::Boundary);
        if in_sight.iter().any(|&[a, b, c]| orient3d(a, b, c, point) == Ok(Sign::Zero)) {
            let is_corner = hull.vertices().contains(&index);
            let style =
                if is_corner { r##"r="4" fill="#c33""## } else { r##"r="3" fill="white" stroke="#234""## };
            let [x, y] = projected(point);
            println!(r#"<circle cx="{x:.1}" cy="{y:.1}" {style}/>"#);
        }
    }
    let captions = [
        format!("{} points", points.len()),
        format!("{on_the_surface} on the surface"),
        format!("{} corners, in red", hull.vertices().len()),
        format!("{} faces", hull.faces().len()),
        format!("volume {}", hull.exact_volume()),
    ];
    for (line, caption) in captions.iter().enumerate() {
        println!(r#"<text x="380" y="{}" font-size="17">{caption}</text>"#, 120 + 28 * line);
    }
    println!("</svg>");
    Ok(())
}
