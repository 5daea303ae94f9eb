//! Output files, pipes, pictures and help.

use crate::{Folder, run};

#[test]
fn a_failed_run_leaves_existing_files_as_they_were() {
    let folder = Folder::with(&[("out.json", "old"), ("out.svg", "old"), ("in.csv", "0,1\n1,2\n")]);
    folder.run("fit - --output out.json --plot out.svg", "0,1\n1,x\n").refuses(&["line 2"]);
    folder.run("fit in.csv --output out.json --plot absent/out.svg", "").refuses(&["absent"]);
    folder.run("fit in.csv --plot ./in.csv", "").refuses(&["already an input"]);
    assert_eq!(["out.json", "out.svg", "in.csv"].map(|name| folder.read(name)), ["old", "old", "0,1\n1,2\n"]);
    assert_eq!(folder.run("fit in.csv --json --output out.json", "").out, "");
    assert!(folder.read("out.json").contains("optimal"));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn a_closed_pipe_ends_the_tool_quietly() {
    let folder = Folder::with(&[("turns.csv", &"0,0,1,0,0,1\n".repeat(50_000))]);
    let mut child = folder.command("sign orient2d turns.csv").spawn().unwrap();
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty(), "{done:?}");
}

fn picture(words: &str, input: &str) -> String {
    let folder = Folder::with(&[]);
    let run = folder.run(&format!("{words} --plot out.svg"), input);
    assert_eq!(run.status, 0, "{run:?}");
    let picture = folder.read("out.svg");
    assert!(picture.starts_with("<svg") && picture.len() < 1 << 20, "{} bytes", picture.len());
    let path_data = picture.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next());
    assert!(
        path_data.into_iter().all(|data| !data.contains("NaN") && !data.contains("inf")),
        "{words} on {input}"
    );
    picture
}

#[test]
fn pictures_show_the_answer_and_treat_text_as_text() {
    let fit = picture("fit -", "<script>&,\"y\u{1}\"\"/>\"\n0,0\n1,2\n2,2\n");
    assert!(fit.contains("&lt;script&gt;&amp;") && !fit.contains("<script") && !fit.contains('\u{1}'));
    assert!(fit.contains("slope 1, intercept 0.5, largest error 0.5") && fit.matches("<circle").count() == 6);
    assert!(picture("solve -", "1,0\n-1,4\n").contains("least value 2 at (2)"));
    assert!(picture("prune - --over square", "-4,-4,0\n-1,-1,-4\n-5,-5,-1\n").contains("keeps 2 of 3"));
}

#[test]
fn pictures_stay_small_and_finite_on_any_input() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut number = || random.f64() - 0.5;
    let cloud: String = (0..60_000).map(|_| format!("{},{}\n", number(), number())).collect();
    let bowl: String = (0..3000)
        .map(|_| [number(), number()])
        .map(|[a, b]| format!("{a},{b},{}\n", -a * a - b * b))
        .collect();
    for (words, input) in [
        ("fit -", cloud.as_str()),
        ("solve - --abs", &cloud),
        ("solve - --over -1:1,-1:1", &bowl),
        ("fit -", "1,1\n"),
        ("fit - --over 1:0", "1e308,-1e308\n-1e308,5e-324\n"),
        ("solve -", "5e-324,0\n-5e-324,1e300\n"),
        ("solve - --over 1:0", "0,0\n"),
        ("solve - --exact-input", "1e900,1,1e-900\n"),
        ("solve - --abs --over 2:2,:", "1e308,-1e308,1e308\n0,0,0\n"),
    ] {
        assert!(picture(words, input).contains("<text"));
    }
}

#[test]
fn help_has_an_example_for_each_command() {
    for command in ["solve", "fit", "prune", "sign", "verify"] {
        let example = format!("exact-minmax {command} ");
        assert!(run("--help", "").out.contains(&example));
        assert!(
            run(&format!("{command} --help"), "").out.split("Example:").nth(1).unwrap().contains(&example)
        );
    }
    run("solve", "").refuses(&["FILE"]);
}
