//! `enclose`: hulls, balls, strips, slabs and rectangles around the points of a file.

use serde_json::json;

use crate::{Folder, run};

/// Three points are on the line 3y = 4x, and the second is 3 away from it.
const EDGE: &str = "x,y\n0,0\n300,405\n600,800\n900,1200\n";

#[test]
fn the_readmes_run_is_what_the_tool_prints() {
    let readme = include_str!("../../README.md").replace("\r\n", "\n");
    assert!(readme.contains(&run("enclose strip -", include_str!("../../examples/data/edge.csv")).out));
}

#[test]
fn each_shape_has_its_exact_size_and_its_deciding_lines() {
    for (shape, table, key, size, lines) in [
        ("strip", EDGE, "width_squared", "9", json!([2, 3, 5])),
        ("rectangle", EDGE, "area", "4500", json!([2, 3, 5])),
        ("ball", "0,0\n1,1\n2,0\n1,3\n", "radius_squared", "25/9", json!([1, 3, 4])),
        ("ball", "0,0,0\n2,3,6\n1,1,3\n", "radius_squared", "49/4", json!([1, 2])),
        ("hull", "0,0\n1/3,0\n0.1,0.1\n0,5/7\n", "area", "5/42", json!([1, 2, 4])),
        ("hull", "0,0,0\n3,0,0\n1,1,0\n0,5,0\n0,0,7\n", "volume", "35/2", json!([1, 2, 4, 5])),
    ] {
        let answer = run(&format!("enclose {shape} - --json --exact-input --dates none"), table).json();
        assert_eq!((&answer["exact"][key], &answer["lines"]), (&json!(size), &lines), "{shape}");
    }
    let report = run("enclose ball -", "0,0\n1,1\n2,0\n1,3\n").out;
    assert!(report.contains("(exactly 5/3)") && report.contains("line 1, line 3, line 4"), "{report}");
    let rectangle = run("enclose rectangle - --json", EDGE).json();
    assert_eq!([&rectangle["length"], &rectangle["width"]], [1500.0, 3.0]);
}

#[test]
fn one_point_and_points_on_a_line_are_ordinary_and_can_be_drawn() {
    for table in ["2,3\n", "0,0\n1,1\n3,3\n", "-1.7e308,0\n1.7e308,1\n0,1e308\n", EDGE] {
        for shape in ["hull", "ball", "strip", "rectangle"] {
            let folder = Folder::with(&[]);
            assert_eq!(folder.run(&format!("enclose {shape} - --plot shape.svg"), table).status, 0);
            let picture = folder.read("shape.svg");
            assert!(picture.contains("<circle") && !picture.contains("NaN"), "{shape} of {table}");
        }
    }
}

#[test]
fn a_slab_is_reported_saved_and_drawn_edge_on() {
    let ramp = "0,0,0\n900,0,1200\n0,1000,0\n900,1000,1200\n300,500,405\n";
    let answer = run("enclose slab - --json", ramp).json();
    assert_eq!([&answer["width"], &answer["exact"]["normal"]], [&json!(3.0), &json!(["-1", "0", "3/4"])]);
    assert!(run("enclose slab -", ramp).out.contains("the flatness"));
    run("enclose slab -", EDGE).refuses(&["2 columns", "takes 3"]);
    for table in [ramp, "1,2,3\n", "0,0,0\n1,1,1\n", "-1.7e308,0,0\n1.7e308,1,0\n0,1e308,0\n0,0,-1e308\n"] {
        let folder = Folder::with(&[]);
        assert_eq!(folder.run("enclose slab - --plot slab.svg", table).status, 0);
        let picture = folder.read("slab.svg");
        assert!(
            picture.contains("middle plane") && picture.contains("<circle") && !picture.contains("NaN"),
            "{table}"
        );
    }
}

#[test]
fn a_hull_in_space_is_written_as_a_closed_mesh_that_faces_outwards() {
    let grid: String =
        (0..27).map(|index| format!("{},{},{}\n", index % 3, index / 3 % 3, index / 9)).collect();
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("enclose hull - -o hull.obj", grid).status, 0);
    let mesh = folder.read("hull.obj");
    let triples = |kind: &str| -> Vec<Vec<f64>> {
        let numbers = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
        mesh.lines().filter_map(|line| line.strip_prefix(kind)).map(numbers).collect()
    };
    let (corners, triangles) = (triples("v"), triples("f"));
    let determinant = |triangle: &Vec<f64>| -> f64 {
        let [a, b, c] = [0, 1, 2].map(|place| &corners[triangle[place] as usize - 1]);
        (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
    };
    assert_eq!((corners.len(), triangles.len()), (8, 12));
    assert_eq!(triangles.iter().map(determinant).sum::<f64>(), 6.0 * 8.0);
}

#[test]
fn what_cannot_be_done_is_refused() {
    run("enclose strip -", "1,2,3\n4,5,6\n").refuses(&["3 columns", "takes 2", "--columns"]);
    run("enclose ball -", "1\n2\n").refuses(&["takes 2 or 3"]);
    run("enclose hull -", "x,y\n").refuses(&["no rows"]);
    run("enclose hull - -o hull.obj", EDGE).refuses(&["x,y,z"]);
    run("enclose hull - -o hull.stl", "1,2,3\n").refuses(&["OUT.obj"]);
    run("enclose ball - --plot ball.svg", "1,2,3\n").refuses(&["in the plane"]);
    let folder = Folder::with(&[("edge.csv", EDGE)]);
    folder.run("enclose hull edge.csv -o edge.csv", "").refuses(&["edge.csv"]);
    folder
        .run("verify edge.csv -", folder.run("enclose strip edge.csv --json", "").out)
        .refuses(&["enclose", "strip"]);
}
