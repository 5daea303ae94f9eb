//! The tool's reader: raw bytes never panic, and a table in any dialect is read right or refused.
#![no_main]

#[path = "../harness.rs"]
mod harness;
#[path = "../../src/tool/read/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
mod read;

use exact_minmax::BigRational;
use harness::support::generate::Bytes;
use jiff::civil::DateTime;
use num_traits::ToPrimitive;
use read::{Delimiter, Mark, Mesh, Number, Options, Order, Table, read};

const USUAL: [usize; 2] = [2, 3];

fn table(text: &[u8], options: &Options<'_>) -> Result<Table, String> {
    let table = read(text, &Options { widths: &USUAL, ..*options }, &mut Vec::new())?;
    assert!(USUAL.contains(&table.width()) && table.places().count() == table.len());
    Ok(table)
}

fn nearest(table: &Table) -> Vec<f64> {
    table.numbers.iter().map(|number| number.rational().to_f64().unwrap()).collect()
}

fn raw(choice: u8, text: &[u8]) {
    let columns = [if choice & 8 == 0 { "2" } else { "1+2" }.to_owned(), "x".to_owned()];
    let options = Options {
        columns: &columns[..usize::from(choice & 2)],
        skip_missing: choice & 4 != 0,
        dates: [None, Some(Order::Dmy), Some(Order::Mdy), Some(Order::Ymd)][usize::from(choice >> 4 & 3)],
        decimal: [None, None, Some(Mark::Point), Some(Mark::Comma)][usize::from(choice >> 6)],
        ..Options::default()
    };
    for mesh in [Mesh::Obj, Mesh::TextStl, Mesh::BinaryStl, Mesh::Ply] {
        let points = mesh.read(text, &Options { widths: &USUAL, ..options }, &mut Vec::new());
        assert!(points.iter().all(|points| points.places().count() == points.len()));
    }
    Mesh::of("points".as_ref(), text);
    // What both modes read, they read alike. Only the exact one can take 2023/11 as a fraction.
    if let (Ok(floats), Ok(exact)) = (table(text, &options), table(text, &Options { exact: true, ..options }))
        && floats.quantities == exact.quantities
    {
        assert_eq!(nearest(&floats), nearest(&exact));
    }
}

/// The first column must be these numbers, unless the file is refused with advice to give the flag. With
/// the flag, it must be read.
fn check_column(text: &str, expected: &[BigRational], flag: &str, with_flag: Options<'_>) {
    for options in [Options::default(), with_flag] {
        match table(text.as_bytes(), &Options { exact: true, ..options }) {
            Ok(table) => {
                let column: Vec<BigRational> =
                    table.numbers.iter().step_by(2).map(|number: Number| number.rational()).collect();
                assert_eq!((table.width(), &column[..]), (2, expected), "{text:?}");
            }
            Err(message) => {
                assert!(message.contains(flag) && options.delimiter.is_none(), "{message} for {text:?}")
            }
        }
    }
}

/// A file of these cells beside a column of ones.
fn file(bytes: &mut Bytes<'_>, cells: &[String]) -> (String, Delimiter) {
    let (mark, delimiter) = bytes.pick(&[
        (",", Delimiter::Comma),
        (";", Delimiter::Semicolon),
        ("\t", Delimiter::Tab),
        (" | ", Delimiter::Bar),
    ]);
    let quote = if bytes.one_in(3) || cells.iter().any(|cell| cell.contains(mark)) { "\"" } else { "" };
    let rows: String = cells.iter().map(|cell| format!("{quote}{cell}{quote}{mark}1\n")).collect();
    (format!("t{mark}y\n{rows}"), delimiter)
}

/// jiff writes the dates, and the reader must get the same moments back.
fn dates(bytes: &mut Bytes<'_>) {
    let (order, day) = bytes.pick(&[
        (Order::Ymd, "%Y-%m-%d"),
        (Order::Ymd, "%Y/%-m/%-d"),
        (Order::Ymd, "%Y.%m.%d"),
        (Order::Dmy, "%d/%m/%Y"),
        (Order::Dmy, "%-d.%-m.%Y"),
        (Order::Dmy, "%d-%m-%y"),
        (Order::Mdy, "%-m/%-d/%Y"),
        (Order::Mdy, "%m/%d/%y"),
        (Order::Ymd, "%y-%m-%d"),
        (Order::Dmy, "%-d %B %Y"),
        (Order::Dmy, "%d-%b-%y"),
        (Order::Mdy, "%a, %b %-d, %Y"),
        (Order::Dmy, "%d%^b%Y"),
    ]);
    let (unit, time) = bytes.pick(&[
        (86_400, ""),
        (60, " %H:%M"),
        (1, "T%H:%M:%S"),
        (1, "_%H-%M-%S"),
        (1, "T%H%M%S"),
        (60, " %-I:%M %p"),
        (1, ", %I:%M:%S%P"),
    ]);
    let (offset, zone) = bytes.pick(
        &[(0, ""), (0, " UTC"), (19_800, "+05:30"), (-28_800, " -0800")]
            [..if unit > 60 || time.ends_with('P') { 1 } else { 4 }],
    );
    let mut cells = Vec::new();
    let mut expected = Vec::new();
    for _ in 0..=bytes.below(5) {
        let seconds = (bytes.bits(4) as i64 % 3_000_000_000) / unit * unit;
        let nanoseconds = if time.ends_with('S') { bytes.bits(4) as i64 % 1_000_000_000 } else { 0 };
        let written = DateTime::constant(1970, 1, 1, 0, 0, 0, 0)
            + jiff::SignedDuration::new(seconds, nanoseconds as i32);
        cells.push(written.strftime(&format!("{day}{time}%.f{zone}")).to_string());
        expected.push(BigRational::new(
            ((seconds - offset) * 1_000_000_000 + nanoseconds).into(),
            1_000_000_000.into(),
        ));
    }
    let (text, delimiter) = file(bytes, &cells);
    check_column(
        &text,
        &expected,
        "--dates",
        Options { dates: Some(order), delimiter: Some(delimiter), ..Options::default() },
    );
}

/// Amounts in groups of three digits, with or without decimals and a sign.
fn amounts(bytes: &mut Bytes<'_>) {
    let (separator, mark) = bytes.pick(&[
        (",", Mark::Point),
        (" ", Mark::Point),
        ("'", Mark::Point),
        (".", Mark::Comma),
        (" ", Mark::Comma),
        ("\u{202f}", Mark::Comma),
    ]);
    // Without a euro sign or semicolons, 1.234 alone has decimals.
    let (before, after) = if separator == "." {
        ("", " €")
    } else {
        bytes.pick(&[("", ""), ("$", ""), ("£ ", ""), ("", "%")])
    };
    let mut cells = Vec::new();
    let mut expected = Vec::new();
    for _ in 0..=bytes.below(5) {
        let size = 1 + bytes.below(4);
        let decimals = bytes.below(4);
        let sign = bytes.pick(&["", "-"]);
        let whole = bytes.bits(size).to_string();
        let fraction = format!("{:03}", bytes.below(256))[..decimals].to_owned();
        let groups: Vec<&str> =
            whole.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
        let point = if decimals == 0 { "" } else { [".", ","][mark as usize] };
        cells.push(format!("{sign}{before}{}{point}{fraction}{after}", groups.join(separator)));
        expected.push(format!("{sign}{whole}{fraction}/1{}", "0".repeat(decimals)).parse().unwrap());
    }
    let (text, delimiter) = file(bytes, &cells);
    check_column(
        &text,
        &expected,
        "--decimal",
        Options { decimal: Some(mark), delimiter: Some(delimiter), ..Options::default() },
    );
}

fn dialect(bytes: &mut Bytes<'_>) {
    let width = 2 + bytes.below(2);
    let delimiter = bytes.pick(&[",", ";", "\t", "   ", ", ", " | "]);
    let ending = bytes.pick(&["\n", "\r\n", "\r"]);
    let quote = bytes.pick(&["", "", "\""]);
    let style = bytes.below(8);
    let mark = if delimiter.contains(',') && quote.is_empty() { "." } else { bytes.pick(&[".", ","]) };
    let mut text = bytes.pick(&["", "\u{feff}", "Run 7 of the day\n\n", "# 1,2\n"]).to_owned();
    if bytes.one_in(2) {
        text += &(["x", "y", "z"][..width].join(delimiter) + ending);
    }
    let count = width * (1 + bytes.below(6));
    let numbers = bytes.numbers(style, count);
    for row in numbers.chunks(width) {
        let cells: Vec<String> =
            row.iter().map(|value| format!("{quote}{value:?}{quote}").replace('.', mark)).collect();
        text += &(cells.join(delimiter) + &ending.repeat(1 + bytes.below(2)));
    }
    match table(text.as_bytes(), &Options::default()) {
        Ok(table) => assert_eq!((table.width(), nearest(&table)), (width, numbers), "{text:?}"),
        Err(message) => assert!(message.contains("--decimal"), "{message} for {text:?}"),
    }
}

libfuzzer_sys::fuzz_target!(init: harness::sow("table"), |bytes: &[u8]| match bytes {
    [] => {}
    [choice, rest @ ..] if choice & 1 == 0 => raw(*choice, rest),
    [choice, rest @ ..] => [dialect, dates, amounts][usize::from(choice / 2 % 3)](&mut Bytes::new(rest)),
});
