//! Dates and times, as columns of a fit.

use crate::{fit, run};

/// The exact seconds that the first of these cells is read as. A fit through (t, 0) of slope −1 has the
/// intercept t.
#[track_caller]
fn seconds(flags: &str, cells: &[&str]) -> String {
    let others: String = cells[1..].iter().map(|cell| format!("{cell}\t\n")).collect();
    let answer = fit(
        &format!("--exact-input --skip-missing --over -1:-1 {flags}"),
        format!("t\ty\n{}\t0\n{others}", cells[0]),
    );
    answer.exact()["point"][1].as_str().unwrap().to_owned()
}

#[test]
fn every_spelling_gives_the_same_moment() {
    for cell in [
        "2024-01-15",
        "2024/1/15",
        "2024.01.15",
        "15/01/2024",
        "1/15/2024",
        "15.01.2024",
        "15. 1. 2024",
        "15-01-2024",
        "01/15/24",
        "15 Jan 2024",
        "15-JAN-24",
        "15JAN2024",
        "January 15, 2024",
        "Jan. 15th, 2024",
        "Monday, 15th of January 2024",
        "2024-Jan-15",
        "'2024-01-15'",
        "2024-01-14T24:00",
        "2024-01-14T23:59:60Z",
        "1/15/2024 12:00:00 AM",
    ] {
        assert_eq!(seconds("", &[cell]), "1705276800", "{cell}");
    }
    for cell in [
        "2024-01-15T13:30",
        "2024-01-15 13:30:00",
        "2024-01-15_13:30:00.000",
        "2024-01-15_13-30-00",
        "20240115T133000Z",
        "20240115_1330",
        "20240115 133000",
        "2024-01-15T14:30:00+01:00",
        "2024-01-15 08:30:00-05",
        "2024-01-15 19:00:00 +0530",
        "2024-01-15 13:30 UTC",
        "2024-01-15T14:30:00+01:00[Europe/Paris]",
        "1/15/2024 1:30 PM",
        "Jan 15, 2024, 1:30:00\u{202f}p.m.",
        "Mon, 15 Jan 2024 13:30:00 GMT",
        "Mon Jan 15 13:30:00 2024",
        "15/Jan/2024:13:30:00 +0000",
    ] {
        assert_eq!(seconds("", &[cell]), "1705325400", "{cell}");
    }
    for cell in ["2024-01", "2024/01", "01/2024", "Jan 2024", "January-2024", "2024 Jan"] {
        assert_eq!(seconds("", &[cell]), "1704067200", "{cell}");
    }
    for (order, cell) in [
        ("ymd", "20240101"),
        ("ymd", "202401"),
        ("ymd", "2024.01"),
        ("ymd", "202401010000"),
        ("dmy", "1012024"),
        ("mdy", "Jan-24"),
        ("ymd", "2024/1"),
    ] {
        assert_eq!(seconds(&format!("--dates {order}"), &[cell]), "1704067200", "{cell}");
    }
    assert_eq!(seconds("", &["12:30 pm"]), "45000");
}

#[test]
fn fractions_of_a_second_are_exact_or_warned_of() {
    assert_eq!(seconds("", &["2024-01-15T00:00:00.000000001Z"]), "1705276800000000001/1000000000");
    assert_eq!(seconds("", &["1969-12-31 23:59:59,25"]), "-3/4");
    assert_eq!(seconds("", &["2024-01-15T00:00:00.000000000001"]), "1705276800000000000001/1000000000000");
    fit("", "2024-01-15T00:00:00.000000001,1\n").warns(&["--exact-input"]);
    fit("", "2024-01-15T00:00:00.001,1\n").without_warning();
}

#[test]
fn the_whole_column_settles_the_order() {
    let far_below = |last| [vec!["01/02/2024"; 500], vec![last]].concat();
    assert_eq!(seconds("", &far_below("13/02/2024")), "1706745600");
    assert_eq!(seconds("", &far_below("02/13/2024")), "1704153600");
    assert_eq!(seconds("--dates mdy", &["01/02/2024"]), "1704153600");
    assert_eq!(seconds("", &["01/01/2024", "02/02/2024"]), "1704067200");
    fit("", "d,v\n01/02/2024,1\n03/02/2024,2\n").refuses(&["line 2", "--dates dmy", "--dates mdy"]);
    fit("", "d,v\n30/12/22,1\n31/12/22,2\n").refuses(&["--dates dmy", "--dates ymd"]);
    fit("", "d,v\n13/02/2024,1\n02/14/2024,2\n").refuses(&["line 3", "line 2"]);
    fit("--dates mdy", "d,v\n13/02/2024,1\n").refuses(&["line 2", "--dates"]);
    fit("", "d,v\nJan-24,1\nFeb-24,2\n").refuses(&["line 2", "--dates mdy"]);
}

#[test]
fn a_fault_is_named_by_its_line_and_never_skipped() {
    for cell in [
        "2023-02-29",
        "2023-13-01",
        "31/04/2023",
        "32/01/2023",
        "2023-02-28 25:00",
        "2023-02-28 13:00 PM",
        "2023-02-28 10:60",
    ] {
        for text in [
            format!("d,v\n2023-01-01,1\n{cell},2\n"),
            format!("\nd,v\n{cell},1\n2023-01-01,2\n2023-01-02,2\n"),
        ] {
            let run = fit("--skip-missing", text);
            run.refuses(&["line 3", "does not exist"]);
            assert!(!run.errors.contains("--skip-lines"), "{run:?}");
        }
    }
    fit("--dates ymd", "d,v\n20230227,1\n20230228,1\n20230229,2\n").refuses(&["line 4", "does not exist"]);
    fit("", "d,v\n2023-01-01,1\n2023-01-02,1\n2023.1,2\n").refuses(&["line 4", "not a date"]);
    fit("", "d,v\n1,1\n2,1\n2023-01-02,2\n").refuses(&["line 4", "among numbers"]);
    fit("", "d,v\n2023-01-01,1\n10:00:00,2\n").refuses(&["line 3", "alike"]);
    for (cell, phrase) in
        [("2024-01-15 10:00 EST", "offset"), ("2024-W03", "2024-12-31"), ("15 janvier 2024", "2024-12-31")]
    {
        let run = fit("", format!("d,v\n{cell},1\n{cell},2\n"));
        run.refuses(&["line 2", phrase]);
        assert!(!run.errors.contains("--skip-lines"), "{run:?}");
    }
}

#[test]
fn numbers_that_may_be_dates_stay_numbers_with_a_warning() {
    for (cells, order) in [
        (["20231231", "20240101"], "ymd"),
        (["202312", "202401"], "ymd"),
        (["31122023", "13012024"], "dmy"),
        (["2023.12", "2024.01"], "ymd"),
    ] {
        let text = format!("d,v\n{},1\n{},2\n", cells[0], cells[1]);
        let doubted = fit("", &text);
        let plain = fit("--dates none", &text).without_warning();
        doubted.warns(&[&format!("--dates {order}")]);
        assert_eq!(doubted.exact(), plain.exact());
        assert_ne!(fit(&format!("--dates {order}"), &text).without_warning().exact(), plain.exact());
    }
    assert_eq!(seconds("", &["2001/2", "2003/2"]), "2001/2");
    assert_eq!(seconds("", &["1/2000", "2/2000", "0/2000"]), "1/2000");
    assert_eq!(seconds("", &["2023/11", "2023/12"]), "1698796800");
    assert_eq!(seconds("--dates none", &["2023/11", "2023/12"]), "2023/11");
    fit("--exact-input", "2001/2,1\n2003/2,2\n").warns(&["--dates ymd"]);
    fit("", "11/23,1\n12/23,2\n").refuses(&["a date needs", "11 ÷ 23"]);
    fit("", "1700000000,1\n1700000060,2\n").without_warning();
}

#[test]
fn what_is_assumed_is_said() {
    let said = fit("", "day,v\n13/01/2024,1\n").without_warning().errors;
    assert!(
        ["\"day\"", "day first", "UTC", "2024-01-13T00:00:00Z"].iter().all(|phrase| said.contains(phrase)),
        "{said}"
    );
    fit("", "01/15/24,1\n").warns(&["1969 to 2068"]);
    fit("", "2024-01-15 10:00+02:00,1\n2024-01-15 11:00,2\n").warns(&["line 2", "UTC"]);
    fit("", "23:59:00,1\n00:01:00,2\n").warns(&["line 2", "same day"]);
    fit("--columns 1,4", "2024-03-09 10:00 EST 1\n2024-03-11 10:00 EDT 2\n").warns(&["column 3", "zones"]);
    fit("", "10:30,1\n11:00,2\n").warns(&["hours and minutes"]);
    fit("", "v,day\n1,2024-01-15\n").warns(&["--columns"]);
    fit("--dates dmy", "1,2\n").warns(&["no column"]);
}

#[test]
fn a_date_may_span_several_cells() {
    let expected = fit("", "2024-01-15T10:00,1\n2024-01-16T22:00,4\n").exact();
    assert_eq!(expected["point"][0], "1/43200");
    let apart = "date,time,v\n2024-01-15,10:00,1\n2024-01-16,22:00,4\n";
    for (flags, text) in [
        ("", "2024-01-15 10:00:00 1\n2024-01-16 22:00:00 4\n"),
        ("", "when v\n15 Jan 2024 10:00 AM 1\n16 Jan 2024 10:00 PM 4\n"),
        ("--columns when,v", "when v w\n2024-01-15 10:00 1 7\n2024-01-16 22:00 4 7\n"),
        ("--columns 1,3", "2024-01-15 10:00 1 7\n2024-01-16 22:00 4 7\n"),
        ("--columns date+time,v", apart),
        ("--columns 1+2+3+4,5", "2024,1,15,10:00,1\n2024,1,16,22:00,4\n"),
    ] {
        assert_eq!(fit(flags, text).without_warning().exact(), expected, "{text}");
    }
    fit("", "when\n2024-01-15 10:00:00\n2024-01-16 22:00:00\n").refuses(&["1 column"]);
    fit("--columns date,v", apart).warns(&["1+2"]);
    let joined = run("fit - --columns year+month+day,v", "year,month,day,v\n2024,1,15,1\n2024,1,16,4\n");
    assert!(joined.out.contains("*\"year+month+day\""), "{joined:?}");
    fit("--columns date,v", apart.replace(',', " ")).warns(&["1+2"]);
}

#[test]
fn the_slope_is_also_given_in_a_unit_that_suits_the_span() {
    for (last, rate) in [
        ("2028-01-01", "3.0 per year"),
        ("2024-01-07", "2.0 per day"),
        ("2024-01-01 03:00", "4.0 per hour"),
        ("2024-01-01 00:02", "6.0 per minute"),
    ] {
        let report = run("fit -", format!("2024-01-01,0\n{last},12\n")).out;
        assert!(report.contains(rate) && report.contains("Unix seconds"), "{report}");
    }
}
