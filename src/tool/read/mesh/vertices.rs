//! The coordinates of a mesh's vertices, one after another, by a crate for each format.

use std::io::{Cursor, Read};

use memchr::memmem::find;
use ply_rs_bw::parser::{Parser, Reader};
use ply_rs_bw::ply::{Encoding, Property, PropertyAccess, PropertyAccessResult, PropertyType, ScalarType};

use crate::read::encoding::decode;
use crate::read::quoted;

pub const AXES: [&str; 3] = ["x", "y", "z"];
const CUT_SHORT: &str = "the file is cut short or damaged";

/// A vertex's line starts with `keyword`.
pub fn obj(text: &str, keyword: &str) -> Result<Vec<f64>, String> {
    // `tobj` is given only what is needed, since it refuses some colours and materials.
    let text = text.replace("\r\n", "\n");
    let mut plain = String::new();
    let mut count = 0;
    for line in text.split(['\r', '\n']) {
        let words: Vec<&str> = line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
        if words.first().is_some_and(|first| first.eq_ignore_ascii_case(keyword)) {
            plain += &format!("v {}", words[1..words.len().min(4)].join(" "));
            count += 1;
        } else if words.first() == Some(&"f") {
            words.iter().flat_map(|word| word.split('/').next()).for_each(|word| plain.extend([word, " "]));
        }
        plain.push('\n');
    }
    // It returns only the vertices that an object uses, so a last one has each as a point.
    plain += "o all\n";
    plain.extend((1..=count).map(|vertex| format!("f {vertex}\n")));
    let mut rest = plain.as_bytes();
    match tobj::load_obj_buf(&mut rest, &tobj::LoadOptions::default(), |_| Ok(Default::default())) {
        Ok((mut objects, _)) => Ok(objects.pop().map(|all| all.mesh.positions).unwrap_or_default()),
        Err(tobj::LoadError::FaceVertexOutOfBounds) => {
            Err(format!("a face has a vertex that is missing; {CUT_SHORT}"))
        }
        Err(_) => {
            let number = plain[..plain.len() - rest.len()].lines().count();
            let line = quoted(text.split(['\r', '\n']).nth(number - 1).unwrap_or_default());
            Err(format!("line {number}: {line} is no vertex of three numbers, nor a face; {CUT_SHORT}"))
        }
    }
}

/// `stl_io` would round the decimals to `f32`, and stop at the end of the first solid.
pub fn text_stl(text: &str) -> Result<Vec<f64>, String> {
    let last = text
        .trim_end_matches(['\u{1a}', ' ', '\t', '\r', '\n'])
        .rsplit(['\r', '\n'])
        .next()
        .unwrap_or_default();
    if !last.to_lowercase().trim_start().starts_with("endsolid") {
        return Err(format!("the last line is {}, and not endsolid; {CUT_SHORT}", quoted(last)));
    }
    obj(text, "vertex")
}

pub fn binary_stl(mut bytes: Vec<u8>) -> Result<Vec<f64>, String> {
    // Many headers start with "solid", which `stl_io` takes for text.
    bytes.iter_mut().take(1).for_each(|byte| *byte = 0);
    let room = bytes.len().saturating_sub(84) / 50;
    let mut source = Cursor::new(bytes);
    let triangles = stl_io::create_stl_reader(&mut source).map_err(|_| CUT_SHORT)?;
    let (count, _) = triangles.size_hint();
    if count != room {
        return Err(format!("the header counts {count} triangles, but {room} follow it; {CUT_SHORT}"));
    }
    Ok(triangles
        .flatten()
        .flat_map(|triangle| triangle.vertices)
        .flat_map(|vertex| vertex.0.map(f64::from))
        .collect())
}

struct Vertex([f64; 3]);

impl PropertyAccess for Vertex {
    fn new() -> Self {
        Self([f64::NAN; 3])
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let Some(axis) = AXES.iter().position(|axis| name == *axis) else {
            return PropertyAccessResult::Ignored;
        };
        self.0[axis] = match property {
            Property::Double(value) => value,
            Property::Int(value) => value.into(),
            Property::UInt(value) => value.into(),
            // `f32` holds all the other scalars.
            other => other.to_f32_lossy().map_or(f64::NAN, f64::from),
        };
        PropertyAccessResult::Set
    }
}

/// With whether they were written as text.
pub fn ply(bytes: &[u8]) -> Result<(Vec<f64>, bool), String> {
    let header_len =
        find(bytes, b"end_header").filter(|&end| find(&bytes[..end], b"format binary").is_some());
    let (text, binary) = bytes.split_at(header_len.unwrap_or(bytes.len()));
    let text = decode(text).replace("\r\n", "\n").replace('\r', "\n");
    let mut source = Reader::new(text.as_bytes().chain(binary));
    let parser = Parser::<Vertex>::new();
    let damaged = |error| format!("{}; {CUT_SHORT}", format!("{error}").lines().next().unwrap_or_default());
    let mut header = parser.read_header(&mut source).map_err(damaged)?;
    if let Some(element) = header.elements.values().find(|element| element.count > bytes.len()) {
        return Err(format!(
            "the header counts {} of {}, more than can follow; {CUT_SHORT}",
            element.count,
            quoted(&element.name)
        ));
    }
    let is_text = header.encoding == Encoding::Ascii;
    for axis in AXES {
        let property = header.elements.get_mut("vertex").and_then(|vertex| vertex.properties.get_mut(axis));
        let property =
            property.ok_or(format!("the header has no element vertex with the property {axis}"))?;
        // Decimals keep their digits, whatever type the header gives.
        if is_text {
            property.data_type = PropertyType::Scalar(ScalarType::Double);
        }
    }
    let payload = parser.read_payload(&mut source, &header).map_err(damaged)?;
    Ok((payload.get("vertex").into_iter().flatten().flat_map(|vertex| vertex.0).collect(), is_text))
}
