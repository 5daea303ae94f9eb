//! Telling OBJ, STL and PLY files, and making a table of their vertices.

mod vertices;

use std::io::Read;
use std::path::Path;

use self::vertices::{AXES, binary_stl, obj, ply, text_stl};
use super::columns::Columns;
use super::encoding::decode;
use super::header::Header;
use super::matrix::{Matrix, float};
use super::spelling::parse;
use super::table::Table;
use super::{Options, signature};

const OBJ_WORDS: [&str; 12] = ["v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mesh {
    Obj,
    TextStl,
    BinaryStl,
    Ply,
}

impl Mesh {
    /// That of a file with this name and this start, if it is a mesh.
    pub fn of(path: &Path, start: &[u8]) -> Option<Self> {
        let is_named = |name: &str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(name));
        let text = decode(start).to_lowercase();
        // The start may end within a word.
        let statements = text.split(['\r', '\n']).filter_map(|line| line.trim().split_once([' ', '\t']));
        let mut words = statements.map(|(word, _)| word).filter(|word| !word.starts_with('#')).peekable();
        let is_obj =
            words.clone().any(|word| word == "v") && words.clone().all(|word| OBJ_WORDS.contains(&word));
        // The last byte of the count is zero, as a rule, and so are the two that end each triangle.
        let has_stl_zeros = [83, 132, 133, 182, 183].iter().all(|&place| start.get(place) == Some(&0));
        if text.lines().next().is_some_and(|line| line.trim_end() == "ply") || text.starts_with("ply\r") {
            Some(Self::Ply)
        } else if text.contains('\0') {
            let is_known = signature::binary_format(start).is_some() || start.starts_with(b"\x93NUMPY");
            (!is_known && (is_named("stl") || has_stl_zeros)).then_some(Self::BinaryStl)
        } else if text.trim_start().starts_with("solid") && (is_named("stl") || text.contains("facet")) {
            Some(Self::TextStl)
        } else {
            let has_word = words.peek().is_none_or(|word| OBJ_WORDS.contains(word));
            (is_obj || (is_named("obj") && has_word)).then_some(Self::Obj)
        }
    }

    pub fn name(self) -> &'static str {
        ["an OBJ mesh", "an STL mesh", "an STL mesh", "a PLY mesh"][self as usize]
    }

    /// A row for each vertex, in the columns x, y and z.
    pub fn read(
        self,
        mut source: impl Read,
        options: &Options<'_>,
        notes: &mut Vec<String>,
    ) -> Result<Table, String> {
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        let (coordinates, is_text) = match self {
            Self::Obj => (obj(&decode(&bytes), "v")?, true),
            Self::TextStl => (text_stl(&decode(&bytes))?, true),
            Self::BinaryStl => (binary_stl(bytes)?, false),
            Self::Ply => ply(&bytes)?,
        };
        let as_fractions = options.exact && is_text;
        notes.extend(
            as_fractions
                .then(|| "--exact-input keeps up to 15 digits of a mesh's coordinates for certain".into()),
        );
        let entry = |value: f64| match as_fractions {
            true => parse(&format!("{value:e}"), true).map_err(|_| value),
            false => float(value),
        };
        // As in a table, the letter v is the first column of OBJ.
        let names: Vec<String> =
            (self == Self::Obj).then_some("").into_iter().chain(AXES).map(String::from).collect();
        if self == Self::Obj && options.columns.iter().any(|name| name.trim() == "1") {
            return Err("column 1 of OBJ is the letter v; choose with --columns from x, y and z".into());
        }
        let padding = names.len() - AXES.len();
        let values = coordinates.chunks(3).flat_map(|point| [0.0].iter().take(padding).chain(point));
        let filled = names.iter().map(|name| !name.is_empty()).collect();
        let headers = vec![Header { line: 0, is_comment: false, names, doubt: None }];
        let columns = Columns { filled, headers, date: None };
        let rows = coordinates.len() as u64 / 3;
        let matrix = Matrix { columns, rows, by_column: false, unit: "vertex", as_fractions };
        matrix.table(values.copied().map(entry), options)?.finish(notes)
    }
}
