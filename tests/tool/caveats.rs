//! Tables and flags that could mislead, and ordinary ones that are less common.

use serde_json::json;

use crate::{Folder, fit, run};

#[test]
fn a_pruned_file_keeps_its_header_and_so_its_answer() {
    for header in ["u,v,c", "\"gain, net\",v,c"] {
        let rows = format!("{header}\n-1,-2,0\n-5,-5,-100\n");
        let walls = format!("v,{},c\n1,0,-1\n0,1,-5\n-1,0,0\n0,-1,0\n", header.trim_end_matches(",v,c"));
        let folder = Folder::with(&[("rows.csv", &rows), ("walls.csv", &walls)]);
        assert_eq!(folder.run("prune rows.csv --subject-to walls.csv -o kept.csv", "").status, 0);
        assert_eq!(folder.read("kept.csv"), format!("{header}\n-1.0,-2.0,0.0\n"));
        assert_eq!(folder.run("solve kept.csv --subject-to walls.csv --json", "").exact()["value"], "-7");
    }
}

#[test]
fn a_tolerance_that_is_another_column_or_a_value_is_named() {
    let table = "1,2,1\n2,3,1\n3,5,2\n";
    fit("--columns 1,2 --tolerance 1", table).warns(&["--tolerance", "column 1"]);
    fit("--tolerance 1", table).warns(&["--tolerance", "x is column 2"]);
    fit("--columns 1 --between 2,2", "1,2\n2,3\n").warns(&["--between", "column 2"]);
    fit("--tolerance 3", table).without_warning();
    fit("--tolerance 0.5", table).refuses(&["columns, not values"]);
}

#[test]
fn a_conflict_that_rounding_may_have_made_names_exact_input() {
    let program = |sum: &str| format!("min x\nSubject To:\n x = 0.1\n y = 0.2\n x + y = {sum}\nend");
    run("solve -", program("0.3")).warns(&["infeasible by only", "--exact-input"]);
    assert_eq!(
        run("solve - --exact-input --json", program("0.3")).without_warning().json()["status"],
        "optimal"
    );
    assert!(run("solve -", program("0.4")).without_warning().out.starts_with("infeasible"));
}

#[test]
fn digits_that_floats_drop_are_named_where_they_limit_the_fit() {
    let thirds = |noise: u32| -> String {
        let y =
            |x: u32| format!("{}.{}", (x + x * x * noise) / 3, ["0", "3", "6"][(x as usize) % 3].repeat(30));
        (0..9).map(|x| format!("{x},{}\n", y(x))).collect()
    };
    fit("", thirds(0)).warns(&["more digits", "--exact-input"]);
    fit("--exact-input", thirds(0)).without_warning();
    fit("", thirds(3)).without_warning();
}

#[test]
fn a_relative_fit_across_a_zero_is_warned_of() {
    fit("--relative", "3,2.1\n0,-1\n2,1\n").warns(&["line 2 and line 3", "--tolerance"]);
    fit("--relative --coefficients f64", "0,-1\n1,0\n2,1\n").without_warning();
    fit("--relative --powers 1", "-1,-1.1\n2,2\n").without_warning();
}

#[test]
fn stored_constants_are_short_and_are_said_not_to_fit_their_word() {
    run("fit - --coefficients q15", "0,0\n1,1\n").warns(&["16 bits", "--over"]);
    run("fit - --coefficients q15", "0,0.5\n1,-0.5\n").without_warning();
    let report = run("fit - --degree 0 --coefficients f32", "0,0.1\n").out;
    assert!(report.contains("= [0.1];") && report.contains("= {0.1f};"), "{report}");
}

#[test]
fn hexadecimal_floats_are_read_with_every_bit() {
    for flags in ["", "--exact-input"] {
        let line = fit(flags, "0x0p0,-0X1P-1\n0x1p0,0x1.8p+0\n").without_warning().exact();
        assert_eq!(line["point"], json!(["2", "-1/2"]));
        for (text, float) in
            [("0x1.fffffffffffffp1023", f64::MAX), ("0x0.0000000000001p-1022", 5e-324), ("0x.ep4", 14.0)]
        {
            assert_eq!(fit(&format!("{flags} --degree 0"), format!("0,{text}\n")).json()["point"][0], float);
        }
    }
    fit("", "0,1\n1,2\n2,0x1p1024\n").refuses(&["line 3", "too large"]);
}

#[test]
fn a_coefficient_is_fixed_by_its_power() {
    let folder = Folder::with(&[("points.csv", "0,1\n1,2\n2,5\n")]);
    let saved = folder.run("fit points.csv --fix 0=1 --json", "");
    assert_eq!(saved.exact(), json!({"point": ["5/3", "1"], "value": "2/3"}));
    assert_eq!(folder.run("verify points.csv - --fix 0=1", &saved.out).status, 0);
    assert_eq!(folder.run("verify points.csv -", &saved.out).status, 1);
    let both = folder.run("fit points.csv --powers 0,2,1 --fix 2=-1 --fix 0=1 --json", "").exact();
    assert_eq!([&both["point"][0], &both["point"][1]], ["1", "-1"]);
    folder.run("fit points.csv --fix 2=1", "").refuses(&["--fix 2=1", "no such power"]);
    folder.run("fit points.csv --fix 1", "").refuses(&["POWER=VALUE"]);
}

#[test]
fn the_advice_for_a_compressed_file_suits_any_command() {
    let refused = run("solve -", b"\x1f\x8b\x08\0");
    refused.refuses(&["gzip -dc"]);
    assert!(!refused.errors.contains("fit"));
}
