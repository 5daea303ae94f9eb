//! The vertices of OBJ, STL and PLY files, in `enclose`.

use serde_json::Value;

use crate::{Folder, Run, run};

const CORNERS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [0.0, 4.0, 0.0], [0.0, 0.0, 5.0]];
const FACES: [[usize; 3]; 4] = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
const OBJ: &str = "v 0 0 0\nv 3 0 0\nv 0 4 0\nv 0 0 5\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

fn hull(flags: &str, file: impl AsRef<[u8]>) -> Run {
    run(&format!("enclose hull - --json {flags}"), file)
}

fn volume(file: impl AsRef<[u8]>) -> Value {
    hull("", file).without_warning().exact()["volume"].clone()
}

fn text_stl(faces: &[[usize; 3]]) -> String {
    let vertex = |[x, y, z]: [f32; 3]| format!("   vertex {x:e} {y:e} {z:e}\n");
    let facet = |face: &[usize; 3]| {
        let vertices = face.map(|corner| vertex(CORNERS[corner])).concat();
        format!(" facet normal 0 0 -9\n  outer loop\n{vertices}  endloop\n endfacet\n")
    };
    format!("solid\n{}endsolid\n", faces.iter().map(facet).collect::<String>())
}

fn binary_stl(header: &str, count: u32) -> Vec<u8> {
    let mut bytes = [format!("{header:80}").as_bytes(), &count.to_le_bytes()].concat();
    for face in FACES {
        let vertices = face.map(|corner| CORNERS[corner]).concat();
        bytes.extend([9.0; 3].iter().chain(&vertices).flat_map(|float| float.to_le_bytes()));
        bytes.extend([0, 0]);
    }
    bytes
}

fn ply(format: &str, count: u64, body: impl AsRef<[u8]>) -> Vec<u8> {
    let properties = "property float z\nproperty float y\nproperty float x\nproperty uchar red\n";
    let header = format!("ply\nformat {format} 1.0\nelement vertex {count}\n{properties}end_header\n");
    [header.as_bytes(), body.as_ref()].concat()
}

fn binary_vertices(order: fn(f32) -> [u8; 4]) -> Vec<u8> {
    CORNERS.iter().flat_map(|corner| corner.map(order).concat().into_iter().chain([200])).collect()
}

#[test]
fn every_format_gives_the_same_hull() {
    let decorated = "# é\r\nmtllib no.mtl\r\nusemtl \r\nv 0 0 0 1 1 9 1\r\nvn 0 0 -9\r\nv\t3 0 0 # tip\r\nv 0 4 0\r\n\
                     f 1//1 2//1 -1//1\r\no unused\r\nv 0 0 5 2\r\n";
    let marked: Vec<u8> = format!("\u{feff}{OBJ}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [
        OBJ.into(),
        OBJ[..OBJ.find('f').unwrap()].into(),
        decorated.into(),
        marked,
        text_stl(&FACES).into_bytes(),
        text_stl(&FACES).to_uppercase().into_bytes(),
        [text_stl(&FACES[..1]), text_stl(&FACES[1..2])].concat().into_bytes(),
        binary_stl("part", 4),
        binary_stl("solid part\n", 4),
        ply("ascii", 4, "0 0 0 1\n3 0 0 1\n0 4 0 1\n0 0 5 1\n"),
        ply("binary_little_endian", 4, binary_vertices(f32::to_le_bytes)),
        ply("binary_big_endian", 4, binary_vertices(f32::to_be_bytes)),
    ] {
        assert_eq!(volume(&file), "10", "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn the_tool_reads_its_own_mesh() {
    let table = "0.1,0,0\n1.0000000000000002,0,0\n0,1e-3,0\n0,0,5e8\n";
    let folder = Folder::with(&[]);
    folder.run("enclose hull - --output hull.obj", table).without_warning();
    for flags in ["", "--columns 2,3,4", "--columns z,x,y"] {
        let again = folder.run(&format!("enclose hull hull.obj --json {flags}"), "");
        assert_eq!(again.exact()["volume"], volume(table));
    }
}

#[test]
fn decimals_keep_their_digits() {
    let tall = "16777217";
    assert_eq!(volume(OBJ.replace('5', tall)), "33554434");
    assert_eq!(volume(text_stl(&FACES).replace("5e0", tall)), "33554434");
    assert_eq!(volume(ply("ascii", 4, format!("0 0 0 1\n3 0 0 1\n0 4 0 1\n0 0 {tall} 1\n"))), "33554434");
    assert_eq!(hull("--exact-input", OBJ.replace('5', "0.1")).exact()["volume"], "1/5");
    assert_eq!(hull("--columns x,y", OBJ).exact()["area"], "6");
}

#[test]
fn a_damaged_mesh_is_refused() {
    let whole = binary_stl("part", 4);
    let text = text_stl(&FACES);
    let vertices = binary_vertices(f32::to_le_bytes);
    for (file, phrase) in [
        (whole[..whole.len() - 1].to_vec(), "4 triangles"),
        (binary_stl("part", 0xff_ffff), "16777215 triangles"),
        (binary_stl("part", 0), "0 triangles"),
        (text[..text.len() / 2].into(), "endsolid"),
        ("v 0 0 0\nv 1 2".into(), "line 2"),
        ("v 0 0 0\nv 1 1 1\nf 1 2 3\n".into(), "missing"),
        (ply("ascii", 4, "0 0 0 1\n"), "end of file"),
        (ply("binary_little_endian", 5, &vertices), "end of file"),
        (ply("binary_little_endian", 4_000_000_000, &vertices), "4000000000"),
    ] {
        hull("", file).refuses(&[phrase, "cut short"]);
    }
    hull("", OBJ.replace('5', "inf")).refuses(&["vertex 4", "not finite"]);
    hull("--columns 1,2", OBJ).refuses(&["letter v"]);
}

#[test]
fn other_commands_say_what_the_file_is() {
    for command in ["fit -", "solve -"] {
        run(command, OBJ).refuses(&["an OBJ mesh", "enclose"]);
        run(command, binary_stl("part", 4)).refuses(&["an STL mesh", "enclose"]);
        run(command, ply("ascii", 0, "")).refuses(&["a PLY mesh", "enclose"]);
    }
}
