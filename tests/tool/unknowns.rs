//! Three unknowns and more: linear programs, polynomials and planes.

use exact_minmax::BigInt;
use serde_json::{Value, json};

use crate::{Folder, fit, run};

const PARABOLA: &str = "t,level\n1700000000,1\n1700000060,2\n1700000120,5\n1700000180,10\n\
                        1700000240,17\n1700000300,26.5\n1700000360,37\n";

/// The answer, which `verify` must accept with the same flags.
#[track_caller]
fn verified(command: &str, flags: &str, rows: &str, limits: &str) -> Value {
    let folder = Folder::with(&[("rows.csv", rows), ("limits.csv", limits)]);
    let answer = folder.run(&format!("{command} rows.csv --json {flags}"), "");
    let verdict = folder.run(&format!("verify rows.csv - {flags}"), &answer.out);
    assert!(verdict.out.starts_with("the certificate holds"), "{answer:?} {verdict:?}");
    answer.json()
}

#[test]
fn reported_inputs_have_their_exact_answers() {
    let limits = "2,1,2,-4\n1,2,1,-7\n0,0,1,-5\n-1,0,0,0\n0,-1,0,0\n0,0,-1,0\n";
    let brick = "1,0,0,-4\n-1,0,0,0\n0,1,0,-2\n0,-1,0,0\n0,0,1,-3\n0,0,-1,0\n";
    for (command, flags, rows, point, value) in [
        ("solve", "--unknowns 3 --subject-to limits.csv", "-2,-3,-2,0\n", ["0", "10/3", "1/3"], "-32/3"),
        ("solve", "--unknowns 3", brick, ["1", "1", "1"], "-1"),
        ("solve", "--columns 1,2,3,4", brick, ["1", "1", "1"], "-1"),
        ("fit", "--columns 1,2,3", "0,0,5\n1,0,6\n0,1,7\n1,1,8\n", ["1", "2", "5"], "0"),
        ("fit", "--degree 2", PARABOLA, ["49/180000", "-832999997/900", "177012498725000171/225"], "6/25"),
    ] {
        for mode in ["", "--exact-input"] {
            let answer = verified(command, &format!("{flags} {mode}"), rows, limits);
            assert_eq!(answer["exact"], json!({"point": point, "value": value}));
        }
    }
}

#[test]
fn every_size_is_solved_and_verified() {
    for count in (1..=13).chain([32]) {
        let numbers = |from: usize| (from..from + count).map(|number| number.to_string()).collect::<Vec<_>>();
        // The sum of the unknowns is least at the low end of each range.
        let flags = format!("--unknowns {count} --over {}:", numbers(1).join(":,"));
        assert_eq!(
            verified("solve", &flags, &("1,".repeat(count) + "0\n"), "")["exact"]["point"],
            json!(numbers(1))
        );
        // Errors that alternate at one point more than there are coefficients cannot be made smaller.
        let point =
            |x: usize| format!("{x},{}\n", 3 * BigInt::from(x).pow(count as u32 - 1) + [1, -1][x % 2]);
        let powers: String = (0..=count).map(point).collect();
        let answer = verified("fit", &format!("--degree {} --exact-input", count - 1), &powers, "");
        assert_eq!((&answer["exact"]["point"][0], &answer["exact"]["value"]), (&json!("3"), &json!("1")));
    }
    assert_eq!(verified("solve", "--unknowns 3", "1,2,3,4\n", "")["status"], "unbounded");
    let flags = "--degree 2 --over 1:,1:,1: --subject-to limits.csv";
    assert_eq!(verified("fit", flags, PARABOLA, "1,1,1,-2\n")["exact"]["loosening"], "1/4");
}

#[test]
fn the_limit_is_named() {
    let columns = |count: usize| vec!["1"; count].join(",");
    for words in [
        "solve - --unknowns 33".into(),
        "fit - --degree 32".into(),
        format!("fit - --columns {}", columns(33)),
        format!("solve - --columns {}", columns(34)),
    ] {
        run(&words, "1,2\n").refuses(&["33 unknowns", "limit is 32"]);
    }
    run("solve -", columns(14)).refuses(&["14 columns", "--columns"]);
    run("solve -", "1,2,3,4\n").refuses(&["--columns", "--unknowns 3"]);
    run("solve - --unknowns 2", "1,2\n").refuses(&["takes 3"]);
    run("solve - --unknowns 3 --over square", "1,2,3,4\n").refuses(&["a range"]);
    fit("", "1,2,3\n").refuses(&["--columns"]);
    fit("--degree 2 --columns 1,2,3", "1,2,3\n").refuses(&["one x"]);
}

#[test]
fn a_fit_is_an_equation_in_the_names_of_the_columns() {
    for (flags, text, equation) in [
        ("--degree 2", "t,h\n0,1\n1,-1.5\n2,-8\n", "h = -2*t^2 - 0.5*t + 1\n"),
        ("--degree 0", "t,h\n0,1\n1,2\n", "h = 1.5\n"),
        ("--origin -3", "0,1\n1,3\n", "column2 = 2*(column1 + 3) - 5\n"),
        (
            "--columns y,x,3 --origin 1,0",
            "x,y,z (mm)\n0,0,5\n1,0,6\n0,1,7\n",
            "\"z (mm)\" = 2*(y - 1) + 1*x + 7\n",
        ),
    ] {
        let report = run(&format!("fit - {flags}"), text).out;
        assert!(report.contains(equation) && report.contains("not perpendicular"), "{report}");
    }
}

#[test]
fn an_origin_mends_what_rounding_spoils() {
    fit("--degree 3", PARABOLA).warns(&["rounding", "--origin 1700000180"]);
    let far = fit("--degree 3", PARABOLA).json();
    let near = fit("--degree 3 --origin 1700000180", PARABOLA).without_warning().json();
    assert_eq!(far["exact"]["value"], near["exact"]["value"]);
    assert!(near["error_bound"].as_f64().unwrap() < 1.000_001 * near["value"].as_f64().unwrap());
    // No float is 1 − 2⁻⁶⁰, so the differences must be taken exactly.
    let answer = verified("fit", "--origin 8.673617379884035e-19", "0,0\n1,1\n", "");
    assert_eq!(answer["exact"]["point"], json!(["1", "1/1152921504606846976"]));
    let dated = "day,v\n2024-01-01,0\n2024-01-02,1\n";
    assert_eq!(verified("fit", "--origin 2024-01-02", dated, "")["exact"]["point"], json!(["1/86400", "1"]));
    fit("--origin 2024", dated).refuses(&["2024-12-31"]);
    fit("--origin 2024-01-02", PARABOLA).refuses(&["not a number"]);
    fit("--origin 1,2", PARABOLA).refuses(&["one for each"]);
}

#[test]
fn a_saved_fit_says_what_was_fitted() {
    let folder = Folder::with(&[("points.csv", PARABOLA)]);
    let status =
        |flags: &str, answer: &str| folder.run(&format!("verify points.csv - {flags}"), answer).status;
    let saved = folder.run("fit points.csv --json --degree 2 --origin 1700000100", "").out;
    assert!(
        saved.starts_with(r#"{"format":1,"fit":true,"degree":2,"origin":["1700000100"],"status""#),
        "{saved}"
    );
    assert_eq!(
        ["", "--degree 2", "--degree 3", "--origin 5"].map(|flags| status(flags, &saved)),
        [0, 0, 1, 1]
    );
    for (old, new, expected) in [
        ("\"degree\":2", "\"degree\":3", 1),
        ("\"degree\":2", "\"degree\":99", 2),
        ("1700000100", "1700000101", 1),
    ] {
        assert_eq!(status("", &saved.replace(old, new)), expected, "{new}");
    }
    assert!(fit("--degree 1", PARABOLA).out.starts_with(r#"{"format":1,"fit":true,"status""#));
}

#[test]
fn a_perfect_fit_names_no_point_as_above_or_below() {
    let report = run("fit - --degree 2", "0,1\n1,2\n2,5\n3,10\n").out;
    assert!(report.contains("each is exactly on the fit") && !report.contains("(above)"), "{report}");
}
