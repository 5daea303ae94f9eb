//! The tool's reader: raw bytes never panic, and a table in any dialect is read right or refused.
#![no_main]

use exact_minmax::BigRational;
use exact_minmax_fuzz::read::{Number, Options, Table, read};
use exact_minmax_fuzz::support::generate::Bytes;

fn table<T: Number>(text: &[u8], options: &Options<'_>) -> Option<Table<T>> {
    let table = read::<T>(text, options, &mut Vec::new()).ok()?;
    assert!(options.widths.contains(&table.width()) && table.places().count() == table.len());
    Some(table)
}

fn raw(choice: u8, text: &[u8]) {
    let columns = ["2".to_owned(), "x".to_owned()];
    let columns = &columns[..usize::from(choice & 2)];
    let options = Options { widths: &[2, 3], columns, skip_missing: choice & 4 != 0, ..Options::default() };
    // What both modes read, they read alike.
    if let (Some(floats), Some(exact)) = (table::<f64>(text, &options), table::<BigRational>(text, &options))
    {
        assert_eq!(floats.numbers, exact.numbers.iter().map(Number::nearest).collect::<Vec<_>>());
    }
}

fn dialect(bytes: &mut Bytes<'_>) {
    let (width, delimiter) = (2 + bytes.below(2), bytes.pick(&[",", ";", "\t", "   ", ", ", " | "]));
    let (ending, quote, style) =
        (bytes.pick(&["\n", "\r\n", "\r"]), bytes.pick(&["", "", "\""]), bytes.below(8));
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
    match read::<f64>(text.as_bytes(), &Options { widths: &[2, 3], ..Options::default() }, &mut Vec::new()) {
        Ok(table) => assert_eq!((table.width(), table.numbers), (width, numbers), "{text:?}"),
        Err(message) => assert!(message.contains("--decimal"), "{message} for {text:?}"),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [choice, rest @ ..] if choice & 1 == 0 => raw(*choice, rest),
    _ => dialect(&mut Bytes::new(bytes.get(1..).unwrap_or_default())),
});
