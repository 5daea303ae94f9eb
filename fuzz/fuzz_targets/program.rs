//! The reader of linear programs: raw bytes never panic, and a program that is written in either format, in
//! any dialect, is read back as it was.
#![no_main]

#[path = "../harness.rs"]
mod harness;
#[path = "../../src/tool/read/mod.rs"]
#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
mod read;

use exact_minmax::BigRational;
use harness::support::generate::Bytes;
use read::{End, Limits, Number, Program, Syntax, read_program};

fn read(text: &[u8], syntax: Syntax, exact: bool) -> Result<Program, String> {
    read_program(text, text, syntax, exact, &mut Vec::new())
}

fn raw(text: &[u8]) {
    for syntax in [Syntax::Lp, Syntax::Mps] {
        if let (Ok(floats), Ok(exact)) = (read(text, syntax, false), read(text, syntax, true)) {
            assert_eq!((floats.names, floats.constraints.len()), (exact.names, exact.constraints.len()));
        }
    }
    Syntax::of("model".as_ref(), text);
}

/// Every number is in tenths.
type Ends = [Option<i32>; 2];

#[derive(Debug, PartialEq)]
struct Model {
    maximizes: bool,
    constant: i32,
    objective: Vec<i32>,
    rows: Vec<(Vec<i32>, Ends)>,
    bounds: Vec<Ends>,
}

/// Some look like headings, exponents or infinities.
const NAMES: [&str; 8] = ["x", "e1", "infra", "free_1", "y(1,2)", "RHS", "st2", "E"];

impl Model {
    fn decode(bytes: &mut Bytes<'_>) -> Self {
        let unknowns = 1 + bytes.below(NAMES.len());
        let numbers = |bytes: &mut Bytes<'_>| (0..unknowns).map(|_| bytes.within(30)).collect();
        let ends = |bytes: &mut Bytes<'_>, kinds: usize| {
            let low = bytes.within(30);
            let high = low + bytes.below(20) as i32;
            [[Some(low), None], [None, Some(high)], [Some(low), Some(high)], [Some(0), None], [None, None]]
                [bytes.below(kinds)]
        };
        Self {
            maximizes: bytes.one_in(2),
            constant: bytes.within(9),
            objective: numbers(bytes),
            rows: (0..bytes.below(5)).map(|_| (numbers(bytes), ends(bytes, 4))).collect(),
            bounds: (0..unknowns).map(|_| ends(bytes, 5)).collect(),
        }
    }

    fn of(program: &Program) -> Self {
        let tenths = |number: &Number| {
            let scaled = number.rational() * BigRational::from_integer(10.into());
            scaled.to_string().parse().unwrap()
        };
        let dense = |terms: &[(usize, Number)]| {
            let mut slopes = vec![0; program.names.len()];
            terms.iter().for_each(|(unknown, slope)| slopes[*unknown] = tenths(slope));
            slopes
        };
        let ends =
            |limits: &Limits, limit: usize| End::BOTH.map(|end| limits.end(limit, end).as_ref().map(tenths));
        let Program { constraints, bounds, names, .. } = program;
        let slopes = |limit| {
            (0..names.len()).map(|unknown| tenths(&constraints.slope(limit, unknown))).collect::<Vec<_>>()
        };
        let rows = (0..constraints.len()).map(|limit| (slopes(limit), ends(constraints, limit)));
        Self {
            maximizes: program.maximizes,
            constant: tenths(&program.constant),
            objective: dense(&program.objective),
            // The objective of MPS is a row with no ends.
            rows: rows.filter(|(_, ends)| *ends != [None, None]).collect(),
            bounds: (0..bounds.len()).map(|limit| ends(bounds, limit)).collect(),
        }
    }
}

fn spelt(tenths: i32, bytes: &mut Bytes<'_>) -> String {
    match bytes.below(3) {
        0 => format!("{}", f64::from(tenths) / 10.0),
        1 => format!("{tenths}e-1"),
        _ => format!("{:.3}E+01", f64::from(tenths) / 100.0),
    }
}

fn sum(slopes: &[i32], gaps: &[&str], bytes: &mut Bytes<'_>) -> String {
    let term = |(slope, name): (&i32, &str)| {
        let sign = if *slope < 0 { '-' } else { '+' };
        let size = if slope.abs() == 10 {
            String::new()
        } else {
            spelt(slope.abs(), bytes) + bytes.pick(&[" ", " * "])
        };
        format!("{}{sign}{}{size}{name}", bytes.pick(gaps), bytes.pick(gaps))
    };
    slopes.iter().zip(NAMES).map(term).collect()
}

fn relation(middle: &str, ends: Ends, bytes: &mut Bytes<'_>) -> String {
    let at_most = bytes.pick(&["<=", " =< ", " < ", "≤"]);
    let at_least = bytes.pick(&[">=", " => ", " > ", "≥"]);
    match ends.map(|end| end.map(|end| spelt(end, bytes))) {
        [Some(low), Some(_)] if ends[0] == ends[1] => format!("{middle} = {low}"),
        [Some(low), Some(high)] if bytes.one_in(2) => format!("{high}{at_least}{middle}{at_least}{low}"),
        [Some(low), None] => format!("{middle}{at_least}{low}"),
        [low, high] => format!(
            "{}{at_most}{middle}{at_most}{}",
            low.unwrap_or("-inf".into()),
            high.unwrap_or("+Infinity".into())
        ),
    }
}

fn as_lp(model: &Model, bytes: &mut Bytes<'_>) -> String {
    let sense =
        bytes.pick(&[["min", "max"], ["Minimize\n obj:", "Maximize\n obj:"], ["MINIMUM", "Maximise:"]]);
    let objective = sum(&model.objective, &["", " ", "\n ", " \\ more\n"], bytes);
    let mut text =
        format!("{} {objective} + {}\n", sense[usize::from(model.maximizes)], spelt(model.constant, bytes));
    text += bytes.pick(&["Subject To\n", "st\n", "s.t. ", "such that:\n"]);
    for (slopes, ends) in &model.rows {
        let middle = sum(slopes, &["", " "], bytes);
        text += &format!("{}{}\n", bytes.pick(&["", "c: ", " bounds : "]), relation(&middle, *ends, bytes));
    }
    text += "Bounds\n";
    for (ends, name) in model.bounds.iter().zip(NAMES) {
        text += &match ends {
            [Some(0), None] => String::new(),
            [None, None] if bytes.one_in(2) => format!("{name} free\n"),
            _ => relation(name, *ends, bytes) + "\n",
        };
    }
    text + "End\n"
}

fn as_mps(model: &Model, bytes: &mut Bytes<'_>) -> String {
    // A space in the objective's name needs the fixed form.
    let objective = bytes.pick(&["cost", "net cost"]);
    let set = bytes.pick(&["", "RHS"]);
    let line = |kind: &str, first: &str, second: &str, number: &str| match objective {
        "cost" => format!(" {kind} {first} {second}\t{number}\n"),
        _ => format!(" {kind:2} {first:8}  {second:8}  {number:>12}\n"),
    };
    let sense = bytes.pick(&[["", "*SENSE:Maximize\n"], ["OBJSENSE MIN\n", "OBJSENSE\n    MAX\n"]]);
    let mut rows = line("N", objective, "", "");
    let mut rights = line("", set, objective, &spelt(-model.constant, bytes));
    let mut ranges = String::new();
    for (number, (_, ends)) in model.rows.iter().enumerate() {
        let (kind, right, range) = match *ends {
            [Some(low), Some(high)] => {
                let (kind, right, sign) =
                    bytes.pick(&[("L", high, 1), ("G", low, -1), ("E", low, 1), ("E", high, -1)]);
                (kind, right, Some(sign * (high - low)))
            }
            [Some(low), None] => ("G", low, None),
            [_, high] => ("L", high.unwrap(), None),
        };
        let name = format!("r{number}");
        rows += &line(kind, &name, "", "");
        rights += &line("", set, &name, &spelt(right, bytes));
        if let Some(range) = range {
            ranges += &line("", set, &name, &spelt(range, bytes));
        }
    }
    let mut columns = String::new();
    let mut bounds = String::new();
    for (unknown, (ends, name)) in model.bounds.iter().zip(NAMES).enumerate() {
        columns += &line("", name, objective, &spelt(model.objective[unknown], bytes));
        for (number, (slopes, _)) in model.rows.iter().enumerate() {
            columns += &line("", name, &format!("r{number}"), &spelt(slopes[unknown], bytes));
        }
        for (end, [finite, infinite]) in ends.iter().zip([["LO", "MI"], ["UP", "PL"]]) {
            bounds +=
                &end.map_or(line(infinite, set, name, ""), |end| line(finite, set, name, &spelt(end, bytes)));
        }
    }
    let sense = sense[usize::from(model.maximizes)];
    format!(
        "{sense}NAME\nROWS\n{rows}COLUMNS\n{columns}RHS\n{rights}RANGES\n{ranges}BOUNDS\n{bounds}ENDATA\n"
    )
}

fn written(bytes: &mut Bytes<'_>) {
    let model = Model::decode(bytes);
    for (syntax, text) in [(Syntax::Lp, as_lp(&model, bytes)), (Syntax::Mps, as_mps(&model, bytes))] {
        let text = text.replace('\n', bytes.pick(&["\n", "\r\n"]));
        let program =
            read(text.as_bytes(), syntax, true).unwrap_or_else(|fault| panic!("{fault} for\n{text}"));
        assert_eq!(program.names, NAMES[..model.bounds.len()], "{text}");
        assert_eq!(Model::of(&program), model, "{text}");
    }
}

libfuzzer_sys::fuzz_target!(init: harness::sow("program"), |bytes: &[u8]| match bytes {
    [0x80..=0xff, rest @ ..] => written(&mut Bytes::new(rest)),
    _ => raw(bytes),
});
