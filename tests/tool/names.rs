//! The names of columns, in a table of rows and in one of constraints.

use serde_json::json;

use crate::{Folder, Run, run};

const COST: &str = "x,y,const\n-3,-5,0\n";

fn solve(flags: &str, cost: &str, limits: &str) -> Run {
    Folder::with(&[("limits.csv", limits)])
        .run(&format!("solve - --over 0:,0: --subject-to limits.csv {flags}"), cost)
}

#[test]
fn columns_are_matched_by_name() {
    let best = json!({"point": ["16/7", "18/7"], "value": "-138/7"});
    for limits in
        ["y,x,const\n3,1,-10\n2,3,-12\n", "CONST,Y,X\n-10,3,1\n-12,2,3\n", "y,c,x\n3,-10,1\n2,-12,3\n"]
    {
        assert_eq!(solve("--json", COST, limits).without_warning().exact(), best, "{limits}");
    }
    let cost = "item,const,chairs,tables\ngain,0,-3,-5\n";
    let limits = "item,const,chairs,tables\nwood,-10,1,3\nhours,-12,3,2\n";
    for columns in ["chairs,tables,const", "3,4,2"] {
        assert_eq!(
            solve(&format!("--json --columns {columns}"), cost, limits).without_warning().exact(),
            best
        );
    }
}

#[test]
fn constraints_on_a_fit_are_matched_to_its_coefficients() {
    let fit = |flags: &str, points: &str, limits: &str| {
        Folder::with(&[("limits.csv", limits)])
            .run(&format!("fit - --json --subject-to limits.csv {flags}"), points)
    };
    let line = "x,y\n0,3\n1,3\n";
    for (flags, points, limits) in [
        ("", line, "intercept,slope,const\n1,0,-1\n"),
        ("", line, "intercept,x,c\n1,0,-1\n"),
        ("", line, "a,b,c\n0,1,-1\n"),
        ("--degree 2", "x,y\n0,0\n1,5\n2,10\n", "x,x^2,intercept,c\n1,0,0,-1\n"),
        ("--columns u,v,y", "u,v,y\n0,0,0\n1,0,2\n0,1,3\n1,1,5\n", "v,u,intercept,c\n1,0,0,-1\n"),
    ] {
        assert_eq!(fit(flags, points, limits).without_warning().exact()["point"][1], "1", "{limits}");
    }
    fit("", line, "gain,level,c\n1,0,-1\n").warns(&["\"gain\"", "\"slope\", \"intercept\""]);
    fit("", line, "slope,intercept,rhs\n1,0,1\n").warns(&["right-hand sides"]);
}

#[test]
fn names_that_cannot_be_matched_are_warned_of() {
    solve("", COST, "x,depth,const\n1,3,-10\n").warns(&["limits.csv", "names differ", "\"depth\""]);
    // The b of one file is not that of the other.
    let other_letters = solve("--json", "a,b,c\n-3,-5,0\n", "a1,a2,b\n1,3,-10\n3,2,-12\n");
    assert!(other_letters.errors.contains("names differ") && other_letters.exact()["value"] == "-138/7");
    solve("--columns x,y,const", "const,x,y\n0,-3,-5\n", "1,3,-10\n").warns(&["--columns reorders"]);
    solve("", COST, "1,3,-10\n").without_warning();
    solve("", COST, "x,y,z,const\n1,3,1,-10\n").refuses(&["limits.csv", "\"z\"", "remove"]);
}

#[test]
fn a_column_that_may_not_be_what_its_place_makes_it_is_warned_of() {
    for name in ["rhs", "RHS", "right-hand side", "limit", "b"] {
        solve("", COST, &format!("x,y,{name}\n1,3,10\n")).warns(&[name, "right-hand sides", "at most zero"]);
    }
    run("solve -", "const,x,y\n0,1,2\n").warns(&["\"const\" is taken as a coefficient"]);
    for rows in
        ["Unnamed: 0,a,b\n0,1,0\n1,-1,2\n", ",b\n0,5\n1,3\n", "1,1,0\n2,-1,2\n3,0,0\n4,1,1\n5,2,2\n6,0,1\n"]
    {
        run("solve -", rows).warns(&["only number the rows", "--columns"]);
    }
    run("fit -", ",b\n0,5\n1,3\n").without_warning();
}

#[test]
fn a_cost_without_a_constant_is_told_so() {
    let lacking = "x,y\n3,5\n";
    for limits in ["x,y,const\n1,3,-10\n", "1,3,-10\n"] {
        solve("", lacking, limits).refuses(&["the cost has no constant"]);
    }
    run("solve - --over 0:,0:", "3,5\n").refuses(&["the cost has no constant"]);
    run("solve - --unknowns 3", "3,5,1\n").refuses(&["ends with a constant"]);
    run("solve -", lacking).warns(&["\"y\" is taken as the constant"]);
}

#[test]
fn the_answer_has_the_files_names_and_the_json_has_no_new_field() {
    let limits = "tables,chairs,const\n3,1,-10\n2,3,-12\n";
    for cost in ["tables,chairs,const\n-5,-3,0\n", "-5,-3,0\n"] {
        let report = solve("", cost, limits).out;
        assert!(
            report.contains("  chairs      2.2857") && report.contains("  tables      2.5714"),
            "{report}"
        );
    }
    assert!(run("solve - --over 1:0", "speed,const\n1,0\n").out.contains("speed ≥ 1, speed ≤ 0"));
    let answer = solve("--json", COST, "x,y,const\n1,3,-10\n").json();
    let fields: Vec<_> = answer.as_object().unwrap().keys().collect();
    assert_eq!(fields, ["certificate", "exact", "format", "point", "status", "unique", "value"]);
}
