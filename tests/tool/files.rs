//! Files as people save them, and mistakes that must be named.

use exact_minmax::BigRational;
use serde_json::json;

use crate::{Folder, fit, run};

const POINTS: [[f64; 2]; 4] = [[0.0, 1.5], [1.0, -2.25], [2.5, 4.0], [4.0, 0.5]];

#[track_caller]
fn fits_the_points(flags: &str, input: impl AsRef<[u8]>) -> String {
    let run = fit(flags, input);
    assert_eq!(run.json()["exact"], json!({"point": ["11/12", "-35/48"], "value": "39/16"}), "{run:?}");
    run.errors
}

#[test]
fn every_dialect_gives_the_same_answer() {
    for text in [
        "0,1.5\n1,-2.25\n2.5,4\n4,0.5",
        "\u{feff}0,1.5\r\n1,-2.25\r\n2.5,4\r\n4,0.5\r\n\x1a",
        "x,y\r0,1.5\r1,-2.25\r2.5,4\r4,0.5\r",
        "x;y\n0;1,5\n1;-2,25\n2,5;4\n4;0,5\n",
        "sep=;\n0;1.5\n1;-2.25\n2.5;4\n4;0.5\n",
        "0\t1,5\n1\t-2,25\n2,5\t4\n4\t0,5\n",
        "0 | 1.5\n1 | -2.25\n2.5 | 4\n4 | 0.5\n",
        "  0    1,5\n  1   -2,25\n  2,5  4\n  4    0,5  \n",
        "0, 1.5\n1 ,\t-2.25\n2.5, 4\n4,\u{a0}0.5\n",
        "\"x\",\"y\n(mm)\"\n\"0\",\"1,5\"\n1,\" −2,25 \"\n\"2,5\",4\n4,\"0,5\"\n",
        "0.,+.15D+01\n1e0,–225d-2\n2.5,4.\n4,.5\n",
        ",x,y,\n,0,1.5,\n,,,\n,1,-2.25,\n,2.5,4,\n,4,0.5,\n",
        "% made by hand\n0,1.5 # first\n\n// next\n1,-2.25\n# 9,9\n2.5,4\n4,0.5\n\n",
        "Run 7 of the 5\" gauge\nSKIP 4\nLoad  Depth\n-----------\n0 1.5\n1 -2.25 # ok\n2.5 4\n4 0.5\n",
        "t,PM2.5\n1/s,m2\n0,1.5\n1,-2.25\n2.5,4\n4,0.5\n",
        "Fe,Na\n0,1.5\n1,-2.25\n2.5,4\n4,0.5\n",
        "Rate,100\n\nx,y\ns,mm\n0,1.5\n1,-2.25\n2.5,4\n4,0.5\n",
    ] {
        fits_the_points("", text);
        fits_the_points("--exact-input", text);
    }
}

#[test]
fn every_encoding_gives_the_same_answer() {
    let text = "Höhe\tWeg\n1.5\t0\n-2.25\t1\n4\t2.5\n0.5\t4\n";
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let encoded = |text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        fits_the_points("--columns weg,HÖHE", encoded(&format!("\u{feff}{text}")));
        fit("", encoded(text)).refuses(&["UTF-16 without a byte order mark"]);
    }
    let rows = &text.as_bytes()[text.find('\n').unwrap()..];
    // These are in Windows-1251 and in Shift JIS.
    fits_the_points("--columns путь,высота", [b"\xe2\xfb\xf1\xee\xf2\xe0\t\xef\xf3\xf2\xfc", rows].concat());
    fits_the_points(
        "--columns 距離,高さ",
        [b"\x91\xaa\x92\xe8\x8c\x8b\x89\xca\x82\xcc\x95\x5c\n\x8d\x82\x82\xb3\t\x8b\x97\x97\xa3", rows]
            .concat(),
    );
    fits_the_points("--columns £,µm", [b"\xb5m\t\xa3", rows].concat());
    fits_the_points("--columns µs,µm", [b"\xb5m\t\xb5s", rows].concat());
    fits_the_points("--columns weg,bmi", [b"BMI\tWeg", rows].concat());
    fits_the_points("--columns weg,HÖHE", b"H\xf6he\tWeg\n1.5\t0\n\x962.25\t1\n4\t2.5\n0.5\t4\n");
}

#[test]
fn columns_are_chosen_by_name_or_number() {
    let text = "id,Y,X\n\"p, 0\",1.5,0\np #1,-2.25,1\n\"p \"\"2\"\"\",4,2.5\n,0.5,4\n";
    fits_the_points("--columns x,y", text);
    fits_the_points("--columns 3,Y", text);
    fits_the_points("--columns t,level", "# level t\n1.5 0\n-2.25 1\n4 2.5\n0.5 4\n");
    fits_the_points("--columns x,y", "\"x\" \"y\"\n\"1\" 0 1.5\n\"2\" 1 -2.25\n\"3\" 2.5 4\n\"4\" 4 0.5\n");
    let dated: String =
        POINTS.iter().map(|[x, y]| format!("15 Jan 2024 10:00,{x},{y},lot 20240105 of 17\n")).collect();
    fits_the_points("--columns x,y", format!("date,x,y,note\n{dated}"));
    fit("", text).refuses(&["--columns", "1 \"id\", 2 \"Y\", 3 \"X\""]);
    fit("--columns x,z", text).refuses(&["no column \"z\"", "3 \"X\""]);
    fit("--columns 1,4", text).refuses(&["no column \"4\""]);
    assert!(
        fit("", "y,x\n1,2\n").errors.contains("--columns x,y")
            && !fit("", "x,y\n1,2\n").errors.contains("warning")
    );
    fit("--columns x", text).refuses(&["names 1 column"]);
    fit("--columns x,y", "x,x,y\n1,2,3\n").refuses(&["several columns"]);
}

#[test]
fn what_is_skipped_is_said() {
    let errors = fits_the_points(
        "--skip-missing",
        "Gauge\nx,y\n9,\n0,1.5\n#N/A,3\n1,-2.25\n7\n# 8,8\n2.5,4\nNaN,1\n4,0.5\n",
    );
    for phrase in
        ["1 line above the data: line 1 \"Gauge\"", "4 rows with missing values dropped", "1 comment"]
    {
        assert!(errors.contains(phrase), "{errors}");
    }
    assert_eq!(fits_the_points("--skip-lines 1", "1,2\n0,1.5\n1,-2.25\n2.5,4\n4,0.5\n"), "");
    assert!(fit("", "0,1\n1.5,2.0\n2.5,4.0\n").errors.contains("--skip-lines 1"));
    assert!(
        fit("--columns 1,2", "1,2,a\n2,4,\"\n3,9,\"\n4,1,b\n")
            .errors
            .contains("spans several lines (the first: line 2)")
    );
    for header in ["", "x,y\n", "# Gauge\nx,y\n"] {
        assert_eq!(fits_the_points("", format!("{header}0,1.5\n1,-2.25\n2.5,4\n4,0.5\n")), "");
    }
}

#[test]
fn a_mistake_is_named_with_its_place_its_text_and_the_way_out() {
    for (text, phrases) in [
        ("0,1.5x\n1,2\n2,3\n", ["line 1, column 2", "\"1.5x\"", "correct it"]),
        ("O,1\n1,2\n2,3\n", ["line 1, column 1", "\"O\"", "--skip-lines"]),
        ("0x,1y\n1,2\n2,3\n", ["line 1, column 1", "\"0x\"", "correct it"]),
        ("x,y\n0;1\n1,2\n2,3\n", ["line 2, column 2", "\"0;1\"", "--skip-missing"]),
        ("NaN,NaN\n1,2\n2,3\n", ["line 1, column 1", "\"NaN\"", "--skip-missing"]),
        ("x,y\n0,1\n1,\n2,3\n", ["line 3, column 2", "\"\"", "--skip-missing"]),
        ("0 1\n1\n2 3\n", ["line 2, column 2", "\"1\"", "--skip-missing"]),
        ("0,1\n1,2,5\n2,3\n", ["line 2, column 3", "\"5\"", "remove it"]),
        ("0,1\nx,y\n1,2\n2,3\n", ["line 2, column 1", "\"x\"", "remove the line"]),
        ("0,1\n1,2\nTotal,3\n", ["line 3, column 1", "\"Total\"", "#"]),
        ("0,1\n1,-inf\n", ["line 2, column 2", "\"-inf\"", "not finite"]),
        ("0,1\n1,1e999\n", ["line 2, column 2", "\"1e999\"", "--exact-input"]),
        ("0,1\n1,1/3\n", ["line 2, column 2", "\"1/3\"", "--exact-input"]),
        ("0,1\n1,\"1\"2\n2,3\n", ["line 2, column 2", "\"1\"2", "not a number"]),
        ("0,1\n1,\"2\n2,3\n", ["line 2", "quote", "close"]),
        ("0;1,234\n1;2\n", ["line 1, column 2", "\"1,234\"", "--decimal comma"]),
        ("0;1.234\n1;2\n", ["line 1, column 2", "\"1.234\"", "--decimal point"]),
        ("0;0,5\n1;1.25\n", ["line 2, column 2", "\"1.25\"", "one mark"]),
        ("0\t0.5\n1\t1.234,5\n", ["line 2, column 2", "\"1.234,5\"", "one mark"]),
        ("0,1\n1,\"12,34.5\"\n", ["line 2, column 2", "\"12,34.5\"", "thousands"]),
        ("year,people\n2000,12 345\n2001,12 90\n", ["line 3, column 2", "\"12 90\"", "thousands"]),
        ("1 2 first point here\n2 4\n3 9\n", ["line 1, column 3", "\"first\"", "--skip-lines 1"]),
        ("x,y\n#DIV/0!,#DIV/0!\n2,1\n3,9\n", ["line 2, column 1", "#DIV/0!", "--skip-missing"]),
        ("x,y\n-,-\n2,1\n3,9\n", ["line 2, column 1", "\"-\"", "--skip-missing"]),
        ("0,1\n#####,7\n3,9\n", ["line 2, column 1", "#####", "correct it"]),
        ("1\n2\n3\n", ["line 1", "1 column", "--delimiter"]),
    ] {
        let run = fit("", text);
        run.refuses(&phrases);
        run.refuses(&["standard input"]);
    }
    run("solve -", "a,b,c\n1,2\n-1,3\n").refuses(&["line 2, column 3"]);
    fit("--columns 2,3", "id,x,y\np,,\nq,1,2\nr,2,2\n").refuses(&["line 2, column 2"]);
    fit("--columns x,y", "x,y,z\n1,20,\nSecond run\n3,4,1\n4,9,1\n").refuses(&["line 3"]);
    run("solve -", ",x,y\n0,1.5,2\n1,2.5,4\n").refuses(&["label the rows", "--columns"]);
    ["", "x,y\n", "# nothing\n"].iter().for_each(|text| fit("", text).refuses(&["no rows"]));
    fit("", b"PK\x03\x04").refuses(&["workbook"]);
    run("fit absent.csv", "").refuses(&["absent.csv"]);
    assert_eq!(fit("--decimal comma", "0;1,250\n1;1,250\n").json()["exact"]["point"], json!(["0", "5/4"]));
}

#[test]
fn mistakes_past_the_guessed_part_are_named_too() {
    let rows = "1,2.5\n".repeat(5000);
    fit("", format!("{rows}3,4,5\n")).refuses(&["line 5001, column 3"]);
    fit("", format!("{rows}3,\"4,5\"\n")).refuses(&["line 5001, column 2", "line 1, column 2"]);
    assert!(
        run("fit -", format!("{rows}\n\n0,9\n2,9\n")).out.contains("line 5003 (above), line 5004 (above)")
    );
}

#[test]
fn limits_are_refused_and_rounding_is_warned_of() {
    fit("", "1".repeat(3 << 20)).refuses(&["line 1", "1 MiB"]);
    fit("--exact-input", "0,1\n1,1e2001\n").refuses(&["line 2, column 2", "±2000"]);
    fit("--exact-input", "0,1\n1,1e-99999999999999\n").refuses(&["±2000"]);
    fit("--exact-input", format!("0,1\n1,{}\n", "7".repeat(2001))).refuses(&["2000 digits"]);
    fit("--exact-input", "0,1\n1,1/0\n").refuses(&["zero"]);
    assert_eq!(
        run("solve - --json --exact-input", "0,0.1\n0,1e-400\n0,1/3\n").json()["exact"]["value"],
        "1/3"
    );
    for (number, warns) in [
        ("9007199254740993", true),
        ("9007199254740994", false),
        ("1e-400", true),
        ("0.000000", false),
        ("1e30", false),
    ] {
        assert_eq!(fit("", format!("0,1\n1,{number}\n")).errors.contains("--exact-input"), warns, "{number}");
    }
}

#[test]
fn exact_numbers_stay_exact_when_one_needs_more_room() {
    let edges =
        ["9223372036854775807", "9223372036854775808", "-9223372036854775808", "1/9223372036854775808"];
    let decimals = [
        ("1e18", "1000000000000000000"),
        ("1e19", "10000000000000000000"),
        ("-1e-18", "-1/1000000000000000000"),
        ("1e-19", "1/10000000000000000000"),
        ("2.500000000000000000000", "5/2"),
        ("1/-3", "-1/3"),
    ];
    for (written, exact) in edges.map(|edge| (edge, edge)).into_iter().chain(decimals) {
        let answer = fit("--exact-input --over 0.1:", format!("0.1,{written}\n")).exact();
        let [slope, intercept] =
            [0, 1].map(|axis| answer["point"][axis].as_str().unwrap().parse::<BigRational>().unwrap());
        assert_eq!((slope * "1/10".parse::<BigRational>().unwrap() + intercept).to_string(), exact);
        let kept = run("prune - --exact-input --over square", format!("0.1,0.50,{written}\n")).out;
        assert_eq!(kept, format!("1/10,1/2,{exact}\n"));
    }
}

fn npy(kind: &str, by_column: bool, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let order = if by_column { "True" } else { "False" };
    let header =
        format!("{:117}\n", format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': {shape}, }}"));
    b"\x93NUMPY\x01\x00\x76\x00".iter().copied().chain(header.bytes()).chain(data).collect()
}

#[test]
fn numpy_files_are_read_in_either_order() {
    let by_row = || POINTS.into_iter().flatten();
    fits_the_points("", npy("<f8", false, "(4, 2)", by_row().flat_map(f64::to_le_bytes)));
    let columns =
        [1, 1, 0].map(|column| POINTS.iter().map(move |point| point[column] as f32).chain([f32::NAN]));
    let gappy = npy(">f4", true, "(5, 3)", columns.into_iter().flatten().flat_map(f32::to_be_bytes));
    assert!(fits_the_points("--columns 3,1 --skip-missing", &gappy).contains("1 row with missing"));
    fit("--columns 3,1", &gappy).refuses(&["row 5, column 1", "--skip-missing"]);
    let integers = npy("<i8", false, "(1, 2)", [0, i64::MAX].into_iter().flat_map(i64::to_le_bytes));
    assert_eq!(run("solve - --json --exact-input", &integers).json()["exact"]["value"], i64::MAX.to_string());
    assert!(run("solve -", &integers).errors.contains("warning"));
    fit("", npy("<f8", true, "(99999999999, 2)", [0; 20])).refuses(&["row 3, column 1", "ends early"]);
    for (kind, shape) in
        [("<f8", "(8,)"), ("<f8", "(99999999999, 99999999999)"), ("<c16", "(2, 2)"), ("|O", "(2, 2)")]
    {
        fit("", npy(kind, false, shape, [0; 64])).refuses(&["save"]);
    }
}

#[test]
fn the_readmes_data_set_is_fitted_and_verified() {
    let data = include_str!("../../examples/data/mauna_loa_co2.csv");
    let folder = Folder::with(&[("co2.csv", data)]);
    assert!(include_str!("../../README.md").contains(&folder.run("fit co2.csv", "").out));
    assert_eq!(folder.run("verify co2.csv -", folder.run("fit co2.csv --json", "").out).status, 0);
}

/// The first byte of a seed chooses the fuzz target's options, and an even one means a raw file.
#[test]
fn the_readers_seeds_are_read_or_refused() {
    for seed in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/seeds/table")).unwrap() {
        let seed = seed.unwrap();
        let is_mesh = seed.file_name() == "obj" || seed.file_name() == "ply";
        let command = if is_mesh { "enclose ball" } else { "solve" };
        let run = run(
            &format!("{command} - --skip-missing --exact-input"),
            &std::fs::read(seed.path()).unwrap()[1..],
        );
        assert_eq!(run.status, if seed.file_name() == "dialect" { 2 } else { 0 }, "{run:?}");
    }
}
