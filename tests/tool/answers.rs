//! What the commands answer, and what `verify` makes of saved answers.

use exact_minmax::BigRational;
use serde_json::{Value, json};

use crate::{Folder, run};

const PLANES: &str = "a,b,c\n3,-2,-2\n2,5,-5\n\n-5,0,4\n-3,5,-1\n-6,-1,1\n";

fn folder() -> Folder {
    let files = [
        ("planes.csv", PLANES),
        ("line.csv", "1,0\n"),
        ("points.csv", "0,0\n3,1\n"),
        ("limit.csv", "a,b\n-3,4\n"),
    ];
    Folder::with(&files)
}

#[test]
fn an_answer_is_a_few_clear_lines() {
    let expected = "optimal
  x           0.8888888888888888  (exactly 8/9)
  y           0.5555555555555556  (exactly 5/9)
  value       -0.4444444444444444  (exactly -4/9)
  decided by  line 2, line 3, line 5
";
    assert_eq!(run("solve - --over square", PLANES).out, expected);
    assert!(run("solve -", "0,2\n1,4\n").out.contains("not unique"));
    assert!(run("solve -", "2,0\n").out.contains("in direction  (-0.5)"));
    let conflict = folder().run("solve line.csv --over :1 --subject-to limit.csv", "").out;
    assert!(
        conflict.contains("x ≤ 1, line 2 of limit.csv") && conflict.contains("0.25  (exactly 1/4)"),
        "{conflict}"
    );
    let counts = run("solve - --stats", PLANES).out;
    assert!(
        ["scans", "rows pruned", "float filter", "big rationals"].iter().all(|word| counts.contains(word))
    );
}

#[test]
fn the_manuals_example_is_what_the_tool_prints() {
    let printed = run("fit - --degree 2", "t,height\n0,1\n1,6\n2,9\n3,10\n4,8\n").out;
    let example = format!("exact-minmax fit - --degree 2\n{printed}```");
    assert!(include_str!("../../docs/cli.md").replace("\r\n", "\n").contains(&example), "{example}");
}

#[test]
fn domains_and_the_absolute_form() {
    let point =
        |flags: &str| run(&format!("solve - --json {flags}"), "1,-1,-9\n").json()["exact"]["point"].clone();
    assert_eq!(point("--over -1:1,-inf:2.5"), json!(["-1", "5/2"]));
    assert_eq!(point("--over triangle"), json!(["0", "1"]));
    assert_eq!(point("--over triangle --abs"), json!(["1", "0"]));
    assert_eq!(point("--over 1/3:,:0.1 --exact-input"), json!(["1/3", "1/10"]));
    assert_eq!(point("--over 0:1"), Value::Null);
    for (over, phrase) in
        [("circle", "X0:X1"), ("0:x", "\"x\""), ("inf:1", "\"inf\""), ("0:1,0:1,0:1", "3 unknowns")]
    {
        run(&format!("solve - --over {over}"), PLANES).refuses(&[phrase]);
    }
    folder().run("solve planes.csv --subject-to limit.csv", "").refuses(&["limit.csv", "takes 3"]);
    assert_eq!(run("solve - --json", "5e-324,0\n-5e-324,1e300\n").json()["point"], json!([null]));
}

#[test]
fn the_error_bound_holds_for_the_printed_coefficients() {
    let answer = folder().run("fit points.csv --json", "").json();
    assert_eq!((&answer["value"], &answer["point"]), (&json!(0.0), &json!([0.3333333333333333, 0.0])));
    // As a decimal the slope errs by 1e-16 at x = 3, and as a float by 2⁻⁵⁴, which is less.
    let bound = BigRational::from_float(answer["error_bound"].as_f64().unwrap()).unwrap();
    let scaled = bound * BigRational::from_integer(10_i64.pow(16).into());
    assert_eq!(scaled.to_integer(), 1.into());
}

#[test]
fn prune_and_sign_list_their_results() {
    let answer = run("prune - --over square --json", PLANES).json();
    assert_eq!(
        answer,
        json!({"format": 1, "kept": [0, 1, 2, 3], "discarded": {"behind": 1, "too_steep": 0, "dominated": 0}})
    );
    let kept = run("prune - --over square", PLANES);
    assert_eq!(run("solve - --over square --json", &kept.out).json()["exact"]["value"], "-4/9");
    assert!(kept.errors.contains("kept 4 of 5") && kept.errors.contains("1 row with a, b and c all smaller"));
    run("prune -", PLANES).refuses(&["--over"]);
    let turns = "2,0,0,2,0.4,1.6\n0,0,1,0,0,1\n";
    assert_eq!(
        [run("sign orient2d -", turns).out, run("sign orient2d - --exact-input", turns).out],
        ["-1\n1\n", "0\n1\n"]
    );
    let counted = run("sign orient2d - --json --stats", turns).json();
    assert_eq!(
        (&counted["signs"], &counted["statistics"]["decided_by_continued_fractions"]),
        (&json!([-1, 1]), &json!(1))
    );
    assert_eq!(counted["statistics"]["decided_by_fixed_width_integers"], 0);
    assert_eq!(run("sign orient3d -", "0 0 0 1 0 0 0 1 0 0 0 -1").out, "1\n");
    assert_eq!(run("sign incircle -", "5 0 0 5 -5 0 9 9").out, "-1\n");
    assert_eq!(run("sign insphere -", "1 0 0 0 1 0 -1 0 0 0 0 -1 0 0 0").out, "1\n");
}

/// Answers in format 1, as first released. Every later release must verify them unchanged.
const FORMAT_1: [(&str, &str); 4] = [
    ("planes.csv --over square", include_str!("format_1/optimal.json")),
    ("points.csv", include_str!("format_1/fit.json")),
    ("line.csv --over :1", include_str!("format_1/unbounded.json")),
    ("line.csv --over :1 --subject-to limit.csv", include_str!("format_1/infeasible.json")),
];

/// The JSON pointers of all numbers, strings and booleans.
fn leaves(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(fields) => {
            fields.iter().flat_map(|(key, field)| leaves(field, &format!("{path}/{key}"))).collect()
        }
        Value::Array(items) => {
            (0..items.len()).flat_map(|index| leaves(&items[index], &format!("{path}/{index}"))).collect()
        }
        _ => vec![path.to_owned()],
    }
}

#[test]
fn saved_answers_verify_and_no_field_can_be_changed() {
    let folder = folder();
    for (arguments, saved) in FORMAT_1 {
        let (file, flags) = arguments.split_once(' ').unwrap_or((arguments, ""));
        let verify = |answer: &[u8]| folder.run(&format!("verify {file} - {flags}"), answer);
        assert!(verify(saved.as_bytes()).out.starts_with("the certificate holds"));
        assert_eq!(
            verify(&format!("\u{feff}{saved}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
                .status,
            0
        );
        let good: Value = serde_json::from_str(saved).unwrap();
        let command = if good["fit"] == true { "fit" } else { "solve" };
        assert_eq!(
            verify(folder.run(&format!("{command} {arguments} --json --stats"), "").out.as_bytes()).status,
            0
        );
        for path in leaves(&good, "") {
            let mut changed = good.clone();
            let leaf = changed.pointer_mut(&path).unwrap();
            *leaf = match &*leaf {
                Value::Bool(flag) => json!(!flag),
                Value::Number(number) => number.as_u64().map_or(json!(-7.5), |index| json!(index + 1)),
                _ => json!("5/7"),
            };
            let expected =
                if path.ends_with("kind") || path == "/status" || path == "/format" { 2 } else { 1 };
            assert_eq!(verify(changed.to_string().as_bytes()).status, expected, "{path} in {changed}");
        }
    }
    let refusal = folder.run("verify planes.csv - --over triangle --json", FORMAT_1[0].1);
    assert!(refusal.status == 1 && refusal.out.contains("violate x + y ≤ 1"), "{refusal:?}");
}

#[test]
fn a_damaged_answer_is_bad_input() {
    let folder = folder();
    let good = FORMAT_1[0].1;
    for (answer, phrase) in [
        (good[..50].to_owned(), "not an answer"),
        (good.replace("\"format\":1", "\"format\":2"), "format 2"),
        (good.replace("-4/9", "-4/0"), "\"-4/0\""),
        (good.replace("-4/9", &"9".repeat(200_001)), "200000 digits"),
        ("[".repeat(100_000), "not an answer"),
        (" ".repeat(33 << 20), "32 MiB"),
    ] {
        folder.run("verify planes.csv - --over square", answer).refuses(&[phrase]);
    }
}
