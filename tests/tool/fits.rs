//! Chosen powers, tolerances and stored coefficients.

use serde_json::{Value, json};

use crate::{Folder, fit, run};

/// y = x² + 1 at the middle of each interval, but for the second point.
const TABLE: &str = "x,y,tolerance,low,high\n0,1,1,0.5,1.5\n1,3,2,2,4\n2,5,1,4.5,5.5\n";

fn sine() -> String {
    (0..=200).map(|step| f64::from(step) / 256.0).map(|x| format!("{x},{}\n", x.sin())).collect()
}

/// The answer, which `verify` has accepted, and its picture.
fn answered(table: &str, flags: &str) -> (Value, String) {
    let folder = Folder::with(&[("points.csv", table)]);
    let done = folder.run(&format!("fit points.csv {flags} --json --plot fit.svg"), "");
    let check = folder.run(&format!("verify points.csv - {flags}"), &done.out);
    assert_eq!(check.status, 0, "{flags}: {check:?}");
    let picture = folder.read("fit.svg");
    assert!(!picture.contains("NaN"), "{flags}");
    (done.json(), picture)
}

#[test]
fn each_kind_of_error_is_minimised_and_drawn() {
    // The middle point is 1 above the curve through the others, and the weights of the proof are 3/4, 1 and
    // 1/4.
    for (flags, value, title) in [
        ("--columns x,y", "1/2", "largest vertical error 0.5"),
        ("--columns x,y --relative", "1/5", "largest relative error 0.2"),
        ("--columns x,y --tolerance tolerance", "1/3", "largest error in tolerances 0.333333"),
        ("--columns x --between low,high", "2/3", "largest error in half-widths 0.666667"),
    ] {
        for reading in ["", "--exact-input"] {
            let (answer, picture) = answered(TABLE, &format!("{flags} --powers 0,2 {reading}"));
            assert_eq!(answer["exact"]["value"], value, "{flags}");
            assert!(picture.contains(title), "{flags}: {picture}");
        }
    }
}

#[test]
fn the_options_combine() {
    for errors in
        ["x,y", "x,y --relative", "x,y --tolerance 3", "x --between 4,5", "x,tolerance --between 4,5"]
    {
        for terms in
            ["", "--powers 2,0", "--degree 0"].into_iter().take(if errors.contains(",t") { 1 } else { 3 })
        {
            for more in
                ["", "--over -1:0.25 --exact-input", "--coefficients f16", "--coefficients q2 --over 0.3:"]
            {
                let answer = answered(TABLE, &format!("--columns {errors} {terms} {more}")).0;
                assert_eq!(answer["stored"].is_object(), more.contains("--coefficients"));
            }
        }
    }
}

#[test]
fn without_columns_the_others_are_x_and_y() {
    let point = |flags, table| fit(flags, table).exact()["point"].clone();
    assert_eq!(point("--tolerance t", "t,x,y\n1,0,1\n1,1,3\n"), json!(["2", "1"]));
    assert_eq!(point("--between 1,3", "0,0,2\n2,1,4\n"), json!(["2", "1"]));
    assert_eq!(point("--between 2,3 --origin 1", "0,0,2\n1,2,4\n"), json!(["2", "3"]));
    fit("--tolerance 2", "0,1\n1,2\n").refuses(&["1 column besides column 2"]);
}

#[test]
fn what_means_nothing_is_refused_by_name() {
    for (flags, phrases) in [
        ("--columns x,y --degree 2 --powers 1", &["--degree", "--powers"][..]),
        ("--columns x,y --relative --tolerance 3", &["--relative", "--tolerance"]),
        ("--columns x --relative --between 4,5", &["--relative", "--between"]),
        ("--columns x --tolerance 3 --between 4,5", &["--tolerance", "--between"]),
        ("--columns x --between 4", &["--between", "two columns"]),
        ("--columns x,y --between 4,5 --degree 2", &["--degree", "--between"]),
        ("--columns x,low,y --powers 1,2", &["--powers", "one x"]),
        ("--columns x,y --powers 1,2,1", &["--powers", "1 twice"]),
        ("--columns x,y --powers 64", &["--powers", "63"]),
        ("--columns x,y --coefficients f8", &["--coefficients", "qN"]),
        ("--columns x,y --tolerance width", &["no column", "width"]),
        ("--columns x --between high,low", &["line 2", "reversed"]),
        ("--columns x,y --coefficients q1 --over 0.1:0.2", &["--coefficients q1", "none were found"]),
    ] {
        fit(flags, TABLE).refuses(phrases);
    }
    fit("--tolerance 3", "0,1,1\n\n1,2,-1\n").refuses(&["line 3", "negative"]);
    run("solve - --relative", "1,2\n").refuses(&["--relative"]);
}

#[test]
fn points_of_tolerance_zero_can_be_in_conflict() {
    let (answer, picture) = answered("0,1,0\n1,5,1\n0,2,0\n", "--tolerance 3 --coefficients f32");
    assert_eq!((&answer["status"], &answer["exact"]["loosening"]), (&json!("infeasible"), &json!("1/2")));
    assert!(picture.contains("line 1") && picture.contains("line 3"));
    fit("--relative", "0,-1\n3,0\n").warns(&["tolerance zero"]);
}

#[test]
fn stored_coefficients_are_printed_without_loss() {
    let flags = "--powers 1,3,5,7 --relative --coefficients f32";
    let (answer, picture) = answered(&sine(), flags);
    assert!(picture.contains("with f32 coefficients") && picture.contains("Relative errors"));
    let stored: Vec<f64> = serde_json::from_value(answer["stored"]["point"].clone()).unwrap();
    let text = run(&format!("fit - {flags}"), sine()).without_warning().out;
    for (opening, closing) in [("[f32; 4] = [", "];"), ("float coefficients[4] = {", "};")] {
        let list = text.split_once(opening).unwrap().1.split_once(closing).unwrap().0;
        let read = |word: &str| f64::from(word.trim_end_matches('f').parse::<f32>().unwrap());
        assert_eq!(list.split(", ").map(read).collect::<Vec<_>>(), stored);
    }
    assert!(text.contains("not proven best") && text.contains("at the given points"), "{text}");
    let fixed = run("fit - --coefficients q4", "0,0.5\n1,-0.75\n").out;
    assert!(fixed.contains("[i32; 2] = [-20, 8]; // in units of 2^-4"), "{fixed}");
    run("fit - --coefficients f16", "0,0\n1,1e6\n").warns(&["past the range of f16"]);
}

#[test]
fn a_changed_answer_or_other_flags_are_refused() {
    let folder = Folder::with(&[("points.csv", TABLE)]);
    let flags = "--columns x,y --over 0:2";
    let answer = folder
        .run(&format!("fit points.csv {flags} --powers 2,0 --relative --coefficients f16 --json"), "")
        .json();
    let verify = |answer: &Value, more: &str| {
        folder.run(&format!("verify points.csv - {flags} {more}"), answer.to_string())
    };
    assert_eq!(verify(&answer, "").status, 0);
    for (place, value, fault) in [
        ("/stored/error_bound", json!(0.2), "bound"),
        ("/stored/error_bound", json!(null), "bound"),
        ("/stored/point/0", json!(0.1), "does not fit f16"),
        ("/stored/point/0", json!(3.0), "≤ 2"),
        ("/stored/point", json!([1.0]), "one for each"),
        ("/powers/0", json!(3), "refused"),
        ("/errors", json!(null), "refused"),
        ("/errors", json!("between"), "--between"),
    ] {
        let mut changed = answer.clone();
        *changed.pointer_mut(place).unwrap() = value;
        let check = verify(&changed, "");
        assert!(check.status == 1 && check.out.contains(fault), "{place}: {check:?}");
    }
    for more in ["--powers 0,2", "--degree 1", "--tolerance 3", "--coefficients f32"] {
        assert_eq!(verify(&answer, more).status, 1, "{more}");
    }
}

#[test]
fn a_title_has_the_equation_only_if_its_six_digits_have_that_error() {
    assert!(answered("0,0\n1,2\n2,2\n", "").1.contains("column2 = 1*column1 + 0.5, largest"));
    let picture = answered(&sine(), "--degree 7").1;
    assert!(picture.contains("minimax polynomial of degree 7, largest") && !picture.contains("*column1"));
}

#[test]
fn poor_stored_coefficients_are_called_so_and_an_origin_is_named() {
    let years: String =
        (1960..2020).map(|year| format!("{year},{}\n", (f64::from(year) / 7.0).sin())).collect();
    let poor = run("fit - --degree 6 --coefficients f32", &years);
    assert!(poor.errors.contains("too coarse") && poor.errors.contains("--origin"), "{poor:?}");
    let good = run("fit - --degree 6 --coefficients f32 --origin 1990", &years);
    assert!(good.status == 0 && !good.errors.contains("too coarse"), "{good:?}");
}
