//! Naming the files that are no table of text.

use serde_json::{Deserializer, Value};

use super::encoding::decode;

const EXPORT: &str = "export the table as CSV";
pub const NUL_BYTES: &str = "this has NUL bytes, as binary data, an interrupted write and UTF-16 without a byte \
                             order mark have; save it as UTF-8, and check that the file is whole";

/// The first bytes of the formats of data that `infer` does not know.
const DATA_FORMATS: [(&[u8], &str); 6] = [
    (b"PAR1\x15", "a Parquet file"),
    (b"ARROW1\0", "an Arrow file"),
    (b"\x89HDF\r\n", "an HDF5 file"),
    (b"CDF\x01", "a NetCDF file"),
    (b"MATLAB 5.0 MAT-file", "a MATLAB file"),
    (b"MATLAB 7.3 MAT-file", "a MATLAB file"),
];

pub fn refusal(what: &str, advice: &str) -> String {
    format!("this is {what}, not a table of text; {advice}")
}

/// What a binary file is and what to do, given its start.
pub fn binary_format(start: &[u8]) -> Option<(String, String)> {
    if let Some((_, what)) = DATA_FORMATS.iter().find(|(bytes, _)| start.starts_with(bytes)) {
        return Some((what.to_string(), EXPORT.into()));
    }
    let extension = infer::get(start)?.extension();
    let compressed = |tool: &str| {
        let advice = format!("unpack it, or pipe it in with {tool} -dc FILE, and give - as the file");
        (format!("compressed with {tool}"), advice)
    };
    Some(match extension {
        "gz" => compressed("gzip"),
        "bz2" => compressed("bzip2"),
        "zst" => compressed("zstd"),
        "xz" | "lz4" => compressed(extension),
        "xlsx" | "xls" | "ods" | "msi" | "doc" => {
            ("a workbook or another Office file".into(), "save the sheet as CSV".into())
        }
        "zip" => (
            "a workbook, a compressed zip archive or a NumPy .npz".into(),
            "save the sheet as CSV, or unzip it".into(),
        ),
        // Other signatures are so short that a header such as BMI has one.
        _ if extension != "pdf" && !decode(start).contains('\0') => return None,
        _ => (
            format!("a binary file of the type {}", extension.to_uppercase()),
            format!("unpack it, or {EXPORT}"),
        ),
    })
}

/// The refusal for JSON, markup or binary data of no known type, given the start of the file.
pub fn of_text(start: &[u8]) -> Option<String> {
    // Python writes NaN into JSON.
    let text = decode(start).replace("NaN", "0");
    let text = text.trim_start().to_lowercase();
    let mut values = Deserializer::from_str(&text).into_iter::<Value>();
    if text.starts_with(['[', '{'])
        && values.all(|value| {
            value.map_or_else(|error| error.is_eof(), |value| value.is_array() || value.is_object())
        })
    {
        return Some(refusal("JSON", "convert it to CSV, with a line for each row (jq's @csv does that)"));
    }
    let is_markup = ["<?xml", "<!doctype", "<html", "<table"].iter().any(|tag| text.starts_with(tag));
    let markup = is_markup.then(|| refusal("HTML or XML", EXPORT));
    markup.or_else(|| text.chars().take(64).any(|letter| letter == '\0').then(|| NUL_BYTES.into()))
}
