//! What `--plot` draws.

use crate::Folder;

fn picture(words: &str, input: &str) -> String {
    let folder = Folder::with(&[
        ("limits.csv", "a,b,c\n-1,0,0\n0,-1,0\n1,2,-4\n3,1,-6\n2,3,-6.8\n"),
        ("never.csv", "0,0,1\n"),
    ]);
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
    assert!(fit.contains("+ 0.5, largest vertical error 0.5") && fit.matches("<circle").count() == 6);
    assert!(picture("solve -", "1,0\n-1,4\n").contains("least value 2 at (x) = (2)"));
    assert!(picture("prune - --over square", "-4,-4,0\n-1,-1,-4\n-5,-5,-1\n").contains("keeps 2 of 3"));
}

#[track_caller]
fn shows(picture: &str, present: &[&str], absent: &[&str]) {
    let texts =
        picture.split("</text>").filter_map(|part| part.rsplit_once('>')).map(|(_, text)| text.trim());
    let text = texts.collect::<Vec<_>>().join(" ");
    assert!(present.iter().all(|phrase| text.contains(phrase)), "{present:?} in {text}");
    assert!(!absent.iter().any(|phrase| text.contains(phrase)), "{absent:?} in {text}");
}

#[test]
fn a_caption_names_what_is_drawn_and_no_more() {
    let conflict = picture("solve - --over 5: --subject-to limits.csv", "1,1,0\n");
    shows(&conflict, &["infeasible", "x ≥ 5", "line 3 of limits.csv", "tinted side"], &["optimum", "Red"]);
    shows(&picture("solve - --over 1:0", "1,0\n"), &["x ≥ 1", "x ≤ 0"], &["optimum", "walk"]);
    shows(&picture("fit - --over 2:1", "1,0\n"), &["slope ≥ 2", "slope ≤ 1", "intercept"], &["band"]);
    shows(
        &picture("solve - --subject-to never.csv", "1,1,0\n"),
        &["line 1 of never.csv", "weights"],
        &["side"],
    );
    for rows in ["1,0\n2,1\n", "1,1,0\n2,1,1\n"] {
        shows(&picture("solve -", rows), &["unbounded", "a ray"], &["optimum", "walk", "domain", "cost"]);
    }
    // The third of these is tight too, though two decide the optimum.
    let program = picture("solve - --subject-to limits.csv --exact-input", "-1,-1,0\n");
    shows(
        &program,
        &["the cost falls", "tight", "line 4 of", "line 5 of", "line 6 of"],
        &["line 2 of", "cells", "ray"],
    );
    shows(&picture("prune - --over square", "-4,-4,0\n-5,-5,-1\n"), &["rows kept", "rows discarded"], &[]);
    shows(&picture("prune - --over square", "1,0,0\n0,1,0\n"), &["rows kept"], &["discarded"]);
}

#[test]
fn more_unknowns_have_pictures_too() {
    let points = "t,u,v\n0,1,0\n1,0,1\n2,5,4\n3,2,9\n4,4,17\n";
    shows(
        &picture("fit - --columns t,v --degree 2", points),
        &["polynomial of degree 2", "band", "v − fit"],
        &[],
    );
    shows(&picture("fit - --columns t,u,v", points), &["Vertical errors", "*u"], &["Points and"]);
    shows(
        &picture("solve - --unknowns 3 --over 0:1,0:1,0:1", "1,1,-1,0\n"),
        &["x3 ≤ 1", "tight"],
        &["x3 ≥ 0", "ray"],
    );
    shows(&picture("solve - --unknowns 3", "1,1,-1,0\n"), &["along the ray"], &["optimum"]);
    shows(&picture("solve - --unknowns 3 --over 0:1,2:1,0:1", "1,1,-1,0\n"), &["x2 ≥ 2", "x2 ≤ 1"], &["x1"]);
}

#[test]
fn dates_are_on_the_axis() {
    for (last, tick) in [
        ("2044-01-01", "2030"),
        ("2025-01-01", "2024-07"),
        ("2024-01-05", "2024-01-03"),
        ("2024-01-01 04:00", "02:00"),
        ("2024-01-01 00:00:40", "00:00:20"),
    ] {
        shows(&picture("fit -", &format!("day,level\n2024-01-01,1\n{last},2\n")), &[tick], &["e9"]);
    }
}

/// The labels inside each panel do not overprint, at six pixels a letter.
#[track_caller]
fn assert_labels_apart(picture: &str) {
    assert!(picture.contains("<text"));
    for panel in picture.split("translate(") {
        let label = |element: &str| {
            let number = |name: &str| element.split(name).nth(1)?.split('"').next()?.parse::<f64>().ok();
            let letters = element.split(['>', '<']).nth(1)?.trim().chars().count() as f64;
            Some([number(" x=\"")?, number(" y=\"")?, 3.0 * letters])
        };
        let labels: Vec<[f64; 3]> = panel
            .split("<text")
            .filter(|element| !element.contains("rotate"))
            .filter(|element| element.contains("\"middle\""))
            .filter_map(label)
            .collect();
        for (index, [x, y, half]) in labels.iter().enumerate() {
            let is_apart =
                |other: &[f64; 3]| (other[0] - x).abs() >= other[2] + half || (other[1] - y).abs() >= 11.0;
            assert!(labels[..index].iter().all(is_apart), "{labels:?}");
        }
    }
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
        ("prune - --over -1:1,-1:1", &bowl),
        ("fit -", "1,1\n"),
        ("fit -", "0001-01-01,1\n9999-12-31,2\n"),
        ("fit - --over 1:0", "1e308,-1e308\n-1e308,5e-324\n"),
        ("solve -", "5e-324,0\n-5e-324,1e300\n"),
        ("solve - --over 1:0", "0,0\n"),
        ("solve - --exact-input", "1e900,1,1e-900\n"),
        ("solve - --abs --over 2:2,:", "1e308,-1e308,1e308\n0,0,0\n"),
    ] {
        assert_labels_apart(&picture(words, input));
    }
}

#[test]
fn a_program_is_drawn_in_its_own_names_and_sense() {
    let workshop = picture("solve -", include_str!("../../examples/data/workshop.lp"));
    shows(
        &workshop,
        &["greatest value 19.7143 at (chairs, tables)", "wood", "hours", "objective rises"],
        &["falls", "no room"],
    );
    shows(&picture("solve -", "max 2 t\nst\n cap: t <= 3\nend"), &["greatest value 6", "cap"], &["falls"]);
    shows(&picture("solve -", "max a + b\nst\n a - b <= 3\nend"), &["rises without end"], &["falls"]);
    shows(
        &picture("solve - --over 0:1,0:1", "speed,load,const\n1,1,0\n"),
        &["speed ≥ 0", "load ≥ 0"],
        &["x ≥"],
    );
}

#[test]
fn every_tight_constraint_of_many_unknowns_is_labelled() {
    for unknowns in [5, 32] {
        let names: Vec<_> = (0..unknowns).map(|number| format!("a_long_name_of_limit_{number}_")).collect();
        let limits: String =
            names.iter().enumerate().map(|(number, name)| format!("{name}: x{number} <= 1\n")).collect();
        let sum: String = (0..unknowns).map(|number| format!("+ x{number}")).collect();
        let drawn =
            picture("solve -", &format!("max {sum}\nst\n{limits} spare: x0 + x1 = 2\n loose: x0 <= 9\nend"));
        shows(
            &drawn,
            &names.iter().map(String::as_str).chain(["spare"]).collect::<Vec<_>>(),
            &["loose", "More are"],
        );
    }
}

/// The numbers in the attribute with this name.
fn numbers(element: &str, name: &str) -> Vec<f64> {
    let value = element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap();
    value.split(['M', 'L', ' ']).filter_map(|number| number.parse().ok()).collect()
}

#[test]
fn labels_stay_off_the_lines_of_a_program() {
    for slope in [0.05, 0.3, 1.0, 4.0] {
        let limits =
            format!("first_limit: {slope} x + y <= 5\n second_limit: 5 x + y <= 20\n third: x - y <= 3");
        let drawn = picture("solve -", &format!("max 4.5 x + y\nst\n{limits}\nend"));
        let lines: Vec<_> = drawn
            .split("<path")
            .filter(|path| path.contains("stroke-width=\"1.5\""))
            .map(|path| numbers(path, "d"))
            .collect();
        let labels: Vec<_> = drawn.split("<text").filter(|text| text.contains("paint-order")).collect();
        assert!(lines.len() >= 3 && labels.len() >= 2, "{drawn}");
        for label in labels {
            let half_width = 3.0 * label.split(['>', '<']).nth(1).unwrap().trim().len() as f64;
            let centre = [numbers(label, "x")[0], numbers(label, "y")[0] - 4.0];
            for ends in lines.iter().flat_map(|line| line.as_chunks::<2>().0.windows(2)) {
                let is_clear = |step: i32| {
                    let offset = |axis: usize| {
                        ends[0][axis] + f64::from(step) / 500.0 * (ends[1][axis] - ends[0][axis])
                            - centre[axis]
                    };
                    offset(0).abs() > half_width || offset(1).abs() > 5.0
                };
                assert!((0..=500).all(is_clear), "{label}");
            }
        }
    }
}
