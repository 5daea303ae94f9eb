//! Linear programs in the LP format and in MPS.

use serde_json::{Value, json};

use crate::{Folder, Run, run};

const WORKSHOP: &str = include_str!("../../examples/data/workshop.lp");

fn solve(extension: &str, flags: &str, text: &str) -> Run {
    let name = format!("model.{extension}");
    Folder::with(&[(&name, text)]).run(&format!("solve {name} {flags}"), "")
}

/// "x = 1, y = 2: VALUE", or the status. The answer must pass `verify`.
#[track_caller]
fn solved(extension: &str, text: &str) -> String {
    let name = format!("model.{extension}");
    let folder = Folder::with(&[(&name, text)]);
    let saved = folder.run(&format!("solve {name} --json --exact-input"), "");
    let answer = saved.json();
    assert_eq!(folder.run(&format!("verify {name} - --exact-input"), &saved.out).status, 0, "{text}");
    let word = |value: &Value| value.as_str().unwrap().to_owned();
    let Some(point) = answer["exact"]["point"].as_array() else { return word(&answer["status"]) };
    let named = answer["names"].as_array().unwrap().iter().zip(point);
    let unknowns: Vec<_> = named.map(|(name, value)| format!("{} = {}", word(name), word(value))).collect();
    format!("{}: {}", unknowns.join(", "), word(&answer["exact"]["value"]))
}

#[test]
fn the_manuals_example_is_what_the_tool_prints() {
    let page = include_str!("../../docs/programs.md").replace("\r\n", "\n");
    assert!(page.contains(&WORKSHOP.replace("\r\n", "\n")) && page.contains(&solve("lp", "", WORKSHOP).out));
    assert_eq!(run("solve -", WORKSHOP).out, solve("LP", "", WORKSHOP).out);
    let help = run("solve --help", "").out;
    assert_eq!(solved("lp", &help[help.find("Maximize").unwrap()..]), "chairs = 16/7, tables = 18/7: 138/7");
}

#[test]
fn the_lp_format_is_read_as_people_type_it() {
    for (text, expected) in [
        ("max 3x+5y st x+3y<=10\n3x+2y=<12 end", "x = 16/7, y = 18/7: 138/7"),
        (
            "\u{feff}MAXIMISE:\r\n 3*x\r\n +5\r\n y \\ gain\r\nSUCH THAT:\r\n 10 ≥ x + 3y\r\n 3x < 12 - 2y\r\nEND",
            "x = 16/7, y = 18/7: 138/7",
        ),
        ("min\n obj: 2 + x - 0.5 + 0.1 x\ns.t.\n x + 1 >= 4\nend", "x = 3: 24/5"),
        ("min 1/3 x - -2e1 e1\nsubject to\n r: 1 <= x - e1\n <= 2\nend", "x = 1, e1 = 0: 1/3"),
        ("max x\nst\n 5 >= x + 1 >= 2\nend", "x = 4: 4"),
        ("max x\nst\n x <= 5\n -x >= -3\nend", "x = 3: 3"),
        ("\\* two\n lines *\\ max x \\*****\nst\n x <= 5\n\\* more *\\\nend", "x = 5: 5"),
        ("max gen + end\nst\n gen + 2 end <= 4\n end <= 1\n max: gen = 1\nend", "gen = 1, end = 1: 2"),
        ("max x[1,2] + y_(1,'a')\nst\n x[1,2] + 2 y_(1,'a') <= 1\nend", "x[1,2] = 1, y_(1,'a') = 0: 1"),
        ("min\nst\n x >= 2\n empty: >= -1\nbounds\nbin\ngen\nsemi-continuous\nend", "x = 2: 0"),
        ("max x\nst\n x >= 2\n x <= +inf\nend", "unbounded"),
        ("max a;b\nst\n q!: a;b <= 4\nend", "a;b = 4: 4"),
        ("max x\nst\n never: >= 1\nend", "infeasible"),
    ] {
        assert_eq!(solved("lp", text), expected, "{text}");
    }
}

#[test]
fn every_kind_of_bound_is_read() {
    for (lp, mps, [least, greatest]) in [
        ("", "", ["0", "9"]),
        ("x <= 4", " UP B x 4", ["0", "4"]),
        ("-2 <= x", " LO x -2", ["-2", "9"]),
        ("-2.5 <= x <= 4", " LO B x -2.5\n UP B x 4", ["-5/2", "4"]),
        ("x = -3", " FX B x -3", ["-3", "-3"]),
        ("x FREE", " FR B x", ["-9", "9"]),
        ("-Infinity <= x <= -2", " UP B x -2\n MI B x", ["-9", "-2"]),
        ("x >= -inf", " MI x", ["-9", "9"]),
        ("x >= -1e30", " LO B x -1e30\n PL B x 0", ["-9", "9"]),
    ] {
        for (sense, value) in [("min", least), ("max", greatest)] {
            let expected = format!("x = {value}: {value}");
            assert_eq!(solved("lp", &format!("{sense} x\nst\n -9 <= x <= 9\nbounds\n{lp}\nend")), expected);
            let rows = "ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\nRHS\n RHS r 9\nRANGES\n RNG r 18";
            assert_eq!(solved("mps", &format!("OBJSENSE {sense}\n{rows}\nBOUNDS\n{mps}\nENDATA")), expected);
        }
    }
    assert_eq!(solved("lp", "max x\nbounds\n x <= 1e30\nend"), "unbounded");
    solve("lp", "", "max x\nbounds\n x <= 1e25\nend").warns(&["line 3", "other solvers"]);
    solve("lp", "", "max x\nbounds\n x <= -2\nend").warns(&["line 3", "still nonnegative"]);
    solve("lp", "", "max x\nbounds\n x <= 2\n x <= 3\nend").warns(&["line 4", "earlier one"]);
    solve("lp", "", "max x\nbounds\n X <= 2\nend").warns(&["line 3", "\"X\" is in no constraint"]);
}

#[test]
fn a_slip_that_makes_an_unknown_is_warned_of() {
    for (constraint, name) in [
        ("x >= 40 kg", "kg"),
        ("x <= 50%", "%"),
        ("x <= 1_000", "_000"),
        ("$3x <= 1", "$3x"),
        ("x,y >= 1", "x,y"),
    ] {
        solve("lp", "", &format!("min x\nst\n {constraint}\nend")).warns(&["line 3", &format!("\"{name}\"")]);
    }
    solve("lp", "", "min x\nst\n x >= 2 y\n y >= 1\n 1 <= z\n x >= w\nbounds\n 1 <= w\nend")
        .without_warning();
    solve("lp", "", "min x\nst\n c: x >= 1\n c: x >= 2\nend").warns(&["line 4", "\"c\""]);
}

#[test]
fn a_range_in_mps_goes_the_way_that_its_row_and_its_sign_say() {
    for (kind, range, ends) in
        [("L", -2, [3, 5]), ("G", -2, [5, 7]), ("E", 2, [5, 7]), ("E", -2, [3, 5]), ("E", 0, [5, 5])]
    {
        for (sense, end) in ["*SENSE:Minimize", "OBJSENSE\n  MAXIMIZE"].into_iter().zip(ends) {
            let text = format!(
                "{sense}\nNAME\nROWS\nN c\n{kind} r\nCOLUMNS\nx c 1 r 1\nRHS\nRHS r 5\nRANGES\nr {range}\nENDATA\n"
            );
            assert_eq!(solved("mps", &text), format!("x = {end}: {end}"), "{text}");
        }
    }
}

#[test]
fn each_writers_habits_are_understood() {
    let glpk = "Maximize\n o: + 3 x\n\\* constant term = 7.5 *\\\n\nSubject To\n r: + x - ~r_2 = 1\n\nBounds\n 0 <= ~r_2 <= 2\n\nEnd\n";
    assert_eq!(solved("lp", glpk), "x = 3: 33/2");
    assert_eq!(solved("lp", &glpk.replace("Maximize", "Minimize")), "x = 1: 21/2");

    let fixed = "\
NAME          TWO WORDS
ROWS
 N  NET COST
 G  LEAST 1
 N  SPARE
COLUMNS
    MY X      NET COST             2   LEAST 1              1
    MY X      SPARE                1
RHS
              NET COST             5   LEAST 1              3
ENDATA
";
    assert_eq!(solved("mps", fixed), "MY X = 3: 1");
    assert_eq!(solved("mps", &format!("* Format:     Fixed MPS\n{fixed}")), "MY X = 3: 11");
    assert_eq!(solved("mps", &fixed.replace("ROWS", "OBJNAME\n    SPARE\nROWS")), "MY X = 3: 3");
    let notes = run("solve -", fixed).without_warning().errors;
    assert!(notes.contains("minus its constant") && notes.contains("\"SPARE\""), "{notes}");
    assert_eq!(solved("mps", "ROWS\n N c\nCOLUMNS\n x c 0 $ empty column\nENDATA"), "x = 0: 0");
}

#[test]
fn numbers_are_floats_or_as_spelt_and_their_sums_are_exact() {
    let text = "min x\nst\n x - 0.1 >= 0.2\nend";
    assert_eq!(solved("lp", text), "x = 3/10: 3/10");
    assert_eq!(solve("lp", "--json", text).exact()["value"], "10808639105689191/36028797018963968");
    solve("lp", "", "min x\nst\n x >= 9007199254740993\nend").warns(&["line 3", "--exact-input"]);
}

#[test]
fn prices_and_conflicts_have_the_files_names_and_signs() {
    let limits = "st\n need: x + y >= 4\n tie: x - z = 1\nbounds\n y <= 1\nend";
    for (objective, prices) in [("min 3 x + y", ["3", "-2"]), ("max -3 x - y", ["-3", "2"])] {
        let answer = solve("lp", "--json", &format!("{objective}\n{limits}")).json();
        let [need, bound] = prices.map(|price| (price, price.parse::<f64>().unwrap()));
        assert_eq!(
            answer["prices"],
            json!([
                {"kind": "constraint", "name": "need", "relation": ">=", "exact": need.0, "price": need.1},
                {"kind": "bound", "name": "y", "relation": "<=", "exact": bound.0, "price": bound.1},
            ])
        );
    }
    for sense in ["min", "max"] {
        let answer = solve("lp", "--json", &format!("{sense} x\nst\n tie: 2 x = 3\nend")).json();
        assert_eq!(
            (&answer["prices"][0]["relation"], &answer["prices"][0]["exact"]),
            (&json!("="), &json!("1/2"))
        );
    }
    let never = "max x\nst\n x + y <= -1\nend";
    assert!(solve("lp", "", never).out.contains("line 3, x ≥ 0, y ≥ 0"));
    assert_eq!(
        solve("lp", "--json", never).json()["conflict"][0],
        json!({"kind": "constraint", "name": "line 3", "relation": "<="})
    );
    assert!(solve("lp", "", "max x\nend").out.contains("rises without end"));
}

#[test]
fn verify_checks_every_field_of_a_programs_answer() {
    let folder = Folder::with(&[("model.lp", WORKSHOP), ("cost.csv", "1,1,0\n")]);
    let answer = folder.run("solve model.lp --json", "").json();
    for (field, wrong) in [
        ("/names/0", json!("stools")),
        ("/sense", json!("minimize")),
        ("/exact/value", json!("-138/7")),
        ("/value", json!(-138.0 / 7.0)),
        ("/prices/0/exact", json!("-9/7")),
        ("/prices/0/price", json!(1.3)),
        ("/prices/1/name", json!("wood")),
        ("/prices", json!([])),
        ("/certificate/support/1/index", json!(99)),
    ] {
        let mut changed = answer.clone();
        *changed.pointer_mut(field).unwrap() = wrong;
        assert_eq!(folder.run("verify model.lp -", changed.to_string()).status, 1, "{field}");
    }
    assert_eq!(folder.run("verify cost.csv -", answer.to_string()).status, 1);
}

#[test]
fn what_is_no_small_linear_program_is_refused_with_its_line() {
    let many: String = (0..33).map(|number| format!("+ x{number}\n")).collect();
    for (line, phrase, text) in [
        (4, "integers", "max x\nst\n x <= 1\nGenerals\n x\nend"),
        (2, "integers", "max x\nbinary x\nend"),
        (2, "semi-continuous", "max x\nsemi-continuous\n x\nend"),
        (2, "ordered sets", "max x\nSOS\n s1: S1:: x:1\nend"),
        (3, "indicator", "max x\nst\n c: b = 1 -> x <= 1\nend"),
        (1, "quadratic", "min x + [ 2 x ^ 2 ] / 2\nend"),
        (3, "quadratic", "min x\nst\n x * y <= 1\nend"),
        (1, "quadratic", "min x²\nend"),
        (34, "limit is 32", &format!("min\n{many}end")),
        (1, "Minimize or Maximize", "3 x + y\nend"),
        (1, "\"y\"", "max 3 x y\nend"),
        (1, "lp_solve", "max: 3x + 2y;\n"),
        (1, "no name", "max 2 (x + y)\nend"),
        (1, "no name", "max x/2\nend"),
        (1, "before its unknown", "max x * 2\nend"),
        (3, "no name", "max x\nst\n x <= 1,000\nend"),
        (3, "not a number", "max x\nst\n x <= 1.000.000\nend"),
        (3, "<=", "max x\nst\n a: x + y\n b: x <= 1\nend"),
        (3, "a number", "max x\nst\n x <=\nend"),
        (3, "a number or an unknown", "max x\nst\n x + <= 1\nend"),
        (3, "a range like", "max x\nst\n 1 <= x >= 0\nend"),
        (3, "a range like", "max x\nst\n x <= y <= 3\nend"),
        (3, "may go on", "max x\nst\n z <= x\n - y <= 2\nend"),
        (3, "no name", "max x\nst\n x!=1\nend"),
        (3, "backslash", "max x\nst\n x <= 4 # cap\nend"),
        (3, "Bounds", "max x\nst\n x free\nend"),
        (1, "colon", "max z = 3 x\nend"),
        (1, "--exact-input", "max 1/2 x\nend"),
        (3, "infinite", "max x\nst\n x <= -inf\nend"),
        (3, "one unknown", "max x\nbounds\n 2 x <= 1\nend"),
        (2, "second objective", "max x\nmin y\nend"),
        (3, "after End", "max x\nend\n x <= 1"),
    ] {
        solve("lp", "", text).refuses(&["model.lp", &format!("line {line}:"), phrase]);
    }
    for (line, phrase, rest) in [
        (6, "integers", " M 'MARKER' 'INTORG'"),
        (7, "an integer", "BOUNDS\n BV B x"),
        (7, "semi-continuous", "BOUNDS\n SC B x 1"),
        (7, "quadratic", "QUADOBJ\n x x 1"),
        (7, "quadratic", "QCMATRIX r\n x x 1"),
        (6, "\"q\" is not among the ROWS", " x q 1"),
        (6, "second value", " x r 2"),
        (6, "not a number", " y r 1,5"),
        (6, "no section", "EXTRAS"),
        (7, "\"y\" is not among the COLUMNS", "BOUNDS\n UP B y 1"),
        (8, "second set", "RHS\n A r 1\n B c 1"),
        (7, "no range", "RANGES\n R c 1"),
        (7, "after ENDATA", "ENDATA\n y r 1"),
    ] {
        let text = format!("ROWS\n N c\n L r\nCOLUMNS\n x c 1 r 1\n{rest}\nENDATA\n");
        solve("mps", "", &text).refuses(&["model.mps", &format!("line {line}:"), phrase]);
    }
    solve("lp", "", "max x\nst\n x <= 1").warns(&["no End"]);
    solve("mps", "", "ROWS\n N c\nCOLUMNS\n x c 1").warns(&["no ENDATA"]);
    solve("lp", "", "max 3\nend").refuses(&["no unknowns"]);
    solve("lp", "--over 0:1", WORKSHOP).refuses(&["--over is for tables"]);
    run("fit -", WORKSHOP).refuses(&["linear program", "solve"]);
    assert_eq!(run("solve -", "max,min\n1,0\n-1,0\n").status, 0);
}

#[test]
fn headings_labels_and_comments_are_told_apart() {
    for (text, expected) in [
        ("max a subject to a <= 1 bounds a <= 5 end", "a = 1: 1"),
        ("max a + 3 st a <= 9 bounds\n a <= 5\nend", "a = 5: 8"),
        ("max x\nst\n c: x <= 2 bound\n d: bound <= 3\nend", "x = 6, bound = 3: 6"),
        ("max x\nst\n x <= end\n end <= 3\nend", "x = 3, end = 3: 3"),
        ("max - x\nst\n x <= 10\n bound:\n x >= -2\nend", "x = 0: 0"),
        ("max x\nst\nend:\n x <= 2\ngen:\n x <= 1\nEnd:", "x = 1: 1"),
        ("min x\nst:\n x <= 10\nBounds:\n x >= -2\nend", "x = -2: -2"),
        ("max x\nst\n x <= 10\n\\* off *\\ x <= 1\nend", "x = 10: 10"),
    ] {
        assert_eq!(solved("lp", text), expected, "{text}");
    }
    solve("lp", "", "max x\nst\n x <= 4\n\\* off *\\ x <= 1\nend").warns(&["line 4", "end of the line"]);
    solve("lp", "", "max x\nst\n x <= 4\n bound:\n x <= 1\nend").warns(&["line 4", "name of a constraint"]);
    solve("lp", "", "max x\nst\n x <= 4\n#c2: x <= 1\nend").warns(&["line 4", "#"]);
    solve("lp", "", "Maximize profit\n - 3 x\nend").warns(&["line 1", "\"profit\"", "colon"]);
    solve("lp", "", "Maximize y\n - 3 x\nst\n y <= 1\nend").without_warning();
    solve("lp", "", "max x\nst\n\\* off\n x <= 1 \\ old *\\\nend").warns(&["line 4", "closes nothing"]);
    solve("lp", "", "min x\nst\nBounds: x >= -1\nend").warns(&["line 3", "named Bounds"]);
    assert_eq!(run("solve - --json", "max 3 x st x <= 4 end").exact()["value"], "12");
    for name in ["abs(x)", "x/y", "NaN"] {
        solve("lp", "", &format!("min x\nst\n {name} + x >= 1\nend")).warns(&["line 3", name]);
    }
}

#[test]
fn a_hexadecimal_float_is_told_from_zero_times_an_unknown() {
    assert_eq!(solved("lp", "max x\nst\n 0x1p-1 x <= 0X1.8P1\nend"), "x = 6: 6");
    assert_eq!(solved("lp", "max x\nst\n x + 0x1p1 <= 3\nend"), "x = 3, x1p1 = 0: 3");
    assert_eq!(solved("lp", "max x\nst\n 0x1p+2x <= 3\nend"), "x = 3/2, x1p = 0: 3/2");
}

#[test]
fn several_bounds_may_share_a_line() {
    for bounds in [
        "1 <= u <= 3 -2 <= v <= 2",
        "u <= 3 v >= -2",
        "u = 3 -2 <= v",
        "-2 <= v -inf <= u <= 3",
        "u free u <= 3 v = -2",
    ] {
        assert_eq!(solved("lp", &format!("min - u + v\nst\nbounds\n {bounds}\nend")), "u = 3, v = -2: -5");
    }
}

#[test]
fn mps_drops_nothing_unremarked() {
    let with = |rest: &str| format!("ROWS\n N c\n L r\nCOLUMNS\n x c -1 r 1\n{rest}\nENDATA\n");
    assert_eq!(
        solved("mps", &with(" *y c -2 r 1\n * remark\n*z c -3\nRHS\n *R r 0x1p1")),
        "x = 0, *y = 2: -4"
    );
    solve("mps", "", &with(" *y c 1\nRHS")).warns(&["line 6", "taken as data"]);
    solve("mps", "", &with(" * y c 1\nRHS")).warns(&["line 6", "taken as a comment"]);
    solve("mps", "", &with(" RHS r 5")).warns(&["no heading RHS"]);
    solve("mps", "", &with("RHS\nBOUNDS\n FR B x\n UP B x 4")).warns(&["line 9", "HiGHS"]);
    solve("mps", "", "ROWS\n L r\nCOLUMNS\n x r 1\nRHS\nENDATA").warns(&["no objective"]);
    let blank = "ROWS\n N  c\n L  r\nCOLUMNS\n    x         c                 -1.0\n              r                  2.0\nRHS\n R r 8\nENDATA";
    assert_eq!(solved("mps", blank), "x = 4: -4");
    solve("mps", "", &with("BOUNDS\n UP B x")).refuses(&["line 7", "no value"]);
    solve("mps", "", &with("BOUNDS\n FX B x 1e30")).refuses(&["line 7", "1e30"]);
    solve("mps", "", &with("RHS\n R r -1e30").replace(" L ", " E ")).refuses(&["line 7", "1e30"]);
}

#[test]
fn a_refusal_names_its_cause() {
    solve("lp", "", "\\* a *\\ max\n x\nend").refuses(&["end of the line"]);
    solve("lp", "", "max x\nst\n x <= 4\nGeneral:\n x\nEnd").refuses(&["line 4", "integers"]);
    solve("lp", "", "max profit\n 3 x\nend").refuses(&["colon"]);
    solve("mps", "", "ROWS\n N c\nCOLUMNS\n x c 1\nRHS\n UP B x 3\nENDATA").refuses(&["line 6", "BOUNDS"]);
    solve("lp", "", "max x\nst\n x = 1e30\nend").refuses(&["line 3", "1e30"]);
    solve("lp", "", "max x\nst\n x <= 1\nend\n\0\0\0").refuses(&["line 5", "NUL"]);
    for rest in ["x <=\n y <= 3", "x <=\n 0 <= y <= 3", "x\n y <= 3"] {
        solve("lp", "", &format!("max x + y\nbounds\n {rest}\nend"))
            .refuses(&["line 3", "value of this bound"]);
    }
}

/// Each input has no end, so only a reader that stops at the fault can pass.
#[cfg(target_os = "linux")]
#[test]
fn too_many_unknowns_are_refused_before_the_rest_is_read() {
    for (start, each, line) in
        [("max x0\\nst\\n", " x%.0f <= 1", 34), ("ROWS\\n N c\\nCOLUMNS\\n", " x%.0f c 1", 36)]
    {
        let script =
            format!("(printf '{start}'; seq -f '{each}' 1 inf) | (ulimit -v 200000; \"$0\" solve -)");
        let mut shell = std::process::Command::new("sh");
        let done = shell.args(["-c", &script, env!("CARGO_BIN_EXE_exact-minmax")]).output().unwrap();
        let errors = String::from_utf8(done.stderr).unwrap();
        assert!(errors.contains(&format!("line {line}:")) && errors.contains("limit is 32"), "{errors}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_million_constraints_fit_in_350_megabytes() {
    let constraints: String =
        (1..=1_000_000).map(|k| format!(" c{k}: {k} x + 0.5 y <= {}\n", 2 * k + 1)).collect();
    let folder = Folder::with(&[("model.lp", &format!("max y\nst\n{constraints}end\n"))]);
    let mut shell = std::process::Command::new("sh");
    let script = "ulimit -v 341000; \"$0\" solve model.lp --json";
    let done =
        shell.args(["-c", script, env!("CARGO_BIN_EXE_exact-minmax")]).current_dir(folder.path("")).output();
    assert_eq!(serde_json::from_slice::<Value>(&done.unwrap().stdout).unwrap()["exact"]["value"], "6");
}

#[test]
fn what_looks_like_a_number_is_no_silent_unknown() {
    for term in ["½x", "2½ x", "２x", "٣ x", "Ⅳ"] {
        solve("lp", "", &format!("max x\nst\n c: {term} <= 1\n d: x <= 9\nend"))
            .refuses(&["line 3", "no name"]);
    }
    solve("lp", "", "max x\nst\n c: x⁴ <= 1\n d: x <= 9\nend").warns(&["line 3", "x⁴"]);
    solve("lp", "", "max x₁\nst\n ①: x₁ <= 1\nend").without_warning();
}

#[test]
fn a_range_may_break_its_line_anywhere() {
    let words: Vec<&str> = "c: 1 <= 2 x + 1 y <= 4".split(' ').collect();
    for place in 1..words.len() {
        let text =
            format!("max 3 x + y\nst\n {}\n {}\nend", words[..place].join(" "), words[place..].join(" "));
        assert_eq!(solved("lp", &text), "x = 2, y = 0: 6");
        solve("lp", "", &text).without_warning();
    }
    solve("lp", "", "max x\nst\n 1 <= x\n + y <= 2\nend").warns(&["line 3", "name each"]);
    assert_eq!(solved("lp", "max y\nst\n 1 <= x\n y <= 2\nend"), "y = 2, x = 1: 2");
}

#[test]
fn the_sense_and_the_objective_may_follow_any_section() {
    let sections =
        ["ROWS\n N a\n N o\n L c\n", "COLUMNS\n x o 3 c 1\n", "RHS\n c 4\n", "BOUNDS\n UP B x 9\n"];
    for place in 0..=sections.len() {
        let [before, after] = [&sections[..place], &sections[place..]].map(<[_]>::concat);
        let text = format!("NAME t\n{before}OBJSENSE MAX\nOBJNAME o\n{after}ENDATA\n");
        assert_eq!(solved("mps", &text), "x = 4: 12");
    }
}

#[test]
fn long_numbers_get_an_answer_or_meet_a_limit() {
    let sum = |denominators: Vec<String>| {
        let terms: String = denominators.iter().map(|below| format!(" + 1/{below} x\n")).collect();
        format!("max x\nst\n c: {terms} <= 1\nend")
    };
    // The terms 1/(k·(k + 1)) up to n add up to n/(n + 1).
    let telescoping = sum((1..=3000_u64).map(|k| (k * (k + 1)).to_string()).collect());
    assert_eq!(solved("lp", &telescoping), "x = 3001/3000: 3001/3000");
    let coprime = sum((1..30).map(|k| format!("{k}{}1", "0".repeat(1000))).collect());
    solve("lp", "--exact-input", &coprime).refuses(&["line", "40,000 digits"]);
    let wide: String = (0..32).map(|unknown| format!(" + 12345678901234567890123 x{unknown}")).collect();
    let many = format!("max x0\nst\n{wide} <= 1\n{}end", "x5<=6\n".repeat(260_000));
    solve("lp", "--exact-input", &many).refuses(&["line", "8 million coefficients"]);
}

#[test]
fn names_in_windows_1252_stay_apart_however_late_they_come() {
    let program = b"max x\xe4 + x\xf6\nst\n x\xe4 <= 1\n x\xf6 <= 2\nend\n";
    let folder = Folder::with(&[]);
    std::fs::write(folder.path("late.lp"), ["\\ remark\n".repeat(9000).as_bytes(), program].concat())
        .unwrap();
    assert_eq!(folder.run("solve late.lp --json", "").exact()["value"], "3");
}
