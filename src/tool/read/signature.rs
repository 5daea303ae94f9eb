//! Naming the files that are no table of text.

use serde_json::{Deserializer, Value};

const UNPACK: &str = "unpack it, and give the table inside";
const EXPORT: &str = "export the table as CSV";
const SAVE_SHEET: &str = "save the sheet as CSV";

/// The first bytes of a format, its name, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 17] = [
    (
        b"\x1f\x8b",
        "compressed with gzip",
        "unpack it, or pipe it in with gzip -dc FILE, and give - as the file",
    ),
    (
        b"\xfd7zXZ\0",
        "compressed with xz",
        "unpack it, or pipe it in with xz -dc FILE, and give - as the file",
    ),
    (
        b"\x28\xb5\x2f\xfd",
        "compressed with zstd",
        "unpack it, or pipe it in with zstd -dc FILE, and give - as the file",
    ),
    (b"\x04\x22\x4d\x18", "compressed with lz4", UNPACK),
    (b"\x1f\x9d", "compressed with compress", UNPACK),
    (b"7z\xbc\xaf\x27\x1c", "a compressed 7z archive", UNPACK),
    (b"Rar!\x1a\x07", "a compressed RAR archive", UNPACK),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook or another Office file", SAVE_SHEET),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"ARROW1\0", "an Arrow file", EXPORT),
    (b"\x89HDF\r\n", "an HDF5 file", EXPORT),
    (b"CDF\x01", "a NetCDF file", EXPORT),
    (b"MATLAB 5.0 MAT-file", "a MATLAB file", EXPORT),
    (b"MATLAB 7.3 MAT-file", "a MATLAB file", EXPORT),
    (b"SQLite format 3\0", "an SQLite database", EXPORT),
    (b"%PDF-", "a PDF document", EXPORT),
    (b"\x89PNG", "a PNG picture", "give a table of numbers"),
];

pub fn refusal((what, advice): (&str, &str)) -> String {
    format!("this is {what}, not a table of text; {advice}")
}

/// What a binary file is and what to do, given its start.
pub fn binary_format(start: &[u8]) -> Option<(&'static str, &'static str)> {
    let holds = |text: &str| memchr::memmem::find(start, text.as_bytes()).is_some();
    let has_at = |offset: usize, text: &[u8]| start.get(offset..).is_some_and(|rest| rest.starts_with(text));
    let found = if has_at(0, b"PK\x03\x04") {
        if ["[Content_Types]", "xl/", "docProps/", "opendocument"].into_iter().any(holds) {
            ("a workbook", SAVE_SHEET)
        } else if holds(".npy") {
            ("a NumPy .npz archive", "unzip it, and give one .npy file")
        } else {
            ("a compressed zip archive or a workbook", "unpack it, or save the sheet as CSV")
        }
    } else if has_at(0, b"BZh") && has_at(4, b"1AY&SY") {
        ("compressed with bzip2", "unpack it, or pipe it in with bzip2 -dc FILE, and give - as the file")
    } else if has_at(257, b"ustar") && start.contains(&0) {
        ("a tar archive", UNPACK)
    } else {
        SIGNATURES.iter().find(|(bytes, ..)| has_at(0, bytes)).map(|&(_, what, advice)| (what, advice))?
    };
    Some(found)
}

/// The refusal for JSON or markup, given the start of the file.
pub fn of_text(start: &[u8]) -> Option<String> {
    // Python writes NaN into JSON.
    let text = encoding_rs::UTF_8.decode(start).0.replace("NaN", "0");
    let text = text.trim_start().to_lowercase();
    let mut values = Deserializer::from_str(&text).into_iter::<Value>();
    if text.starts_with(['[', '{'])
        && values.all(|value| {
            value.map_or_else(|error| error.is_eof(), |value| value.is_array() || value.is_object())
        })
    {
        return Some(refusal(("JSON", "convert it to CSV, with a line for each row (jq's @csv does that)")));
    }
    let is_markup = ["<?xml", "<!doctype", "<html", "<table"].iter().any(|tag| text.starts_with(tag));
    is_markup.then(|| refusal(("HTML or XML", EXPORT)))
}
