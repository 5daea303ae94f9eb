//! Files that invite a wrong reading: each is read right, warned of, or refused.

use serde_json::json;

use crate::{fit, run};

#[test]
fn names_stay_over_their_columns() {
    for text in [
        "t,temp,rh\n1,10,50,\n2,20,51,\n3,30,57,\n",
        "t;temp;rh\n1;10;50;;\n2;20;51;;\n3;30;57;;\n",
        "t\ttemp\trh\n1\t10\t50\t\n2\t20\t51\n3\t30\t57\t\n",
        "t,temp,rh,\n1,10,50\n2,20,51\n3,30,57\n",
        "t|temp|rh\n|1|10|50|\n|2|20|51|\n|3|30|57|\n",
        "\"t\",\"temp\",\"rh\"\n\"1\",10,50,\n\"2\",20,51,\n\"3\",30,57,\n",
        "\"t\",\"temp\"\n\"a\",1,10,\n\"b\",2,20,\n\"c\",3,30,\n",
        "# t,temp,rh\n1,10,50,\n2,20,51,\n3,30,57,\n",
        "'t' 'temp' 'rel. humidity'\n1 10 50\n2 20 51\n3 30 57\n",
        "'t','temp','rh, %'\n'1','10','50'\n'2','20','51'\n'3','30','57'\n",
    ] {
        let answer = fit("--columns t,temp", text);
        assert_eq!(
            (answer.exact(), &answer.errors[..]),
            (json!({"point": ["10", "0"], "value": "0"}), ""),
            "{text}"
        );
    }
}

#[test]
fn a_header_that_is_one_name_short_is_warned_of() {
    let short = "x,y\n1,10,0\n2,20,0\n3,30,1\n";
    fit("--columns x,3", short).warns(&["line 1", "one name short", "\"x\" is column 2", "by number"]);
    run("solve -", short).warns(&["one name short"]);
    assert!(
        run("fit - --columns 1,2", short).without_warning().out.contains("\"column 2\" against \"column 1\"")
    );
    fit("--columns 1,y", "x,y\n1,10,\n2,20,checked\n3,30,\n").warns(&["\"y\" is column 2"]);
}

#[test]
fn a_header_of_numbers_is_noticed_and_can_be_named() {
    let years = "country,1960,2000\nA,5,2\nB,6,3\nC,7,3\n";
    let expected = json!({"point": ["1/2", "-1/4"], "value": "1/4"});
    for flags in [
        "--columns 1960,2000",
        "--columns 2,2000",
        "--columns 2,3 --skip-lines 1",
        "--columns 1960,2000 --skip-lines 1",
    ] {
        assert_eq!(fit(flags, years).without_warning().exact(), expected);
    }
    assert_eq!(fit("--columns 0,1", ",0,1\nA,5,2\nB,6,3\nC,7,3\n").exact(), expected);
    fit("--columns 2,3 --skip-lines 0", years).without_warning();
    for text in [
        years,
        "Land,2000,1960\nA,5,2\n",
        "country,1960,2000\nA,1900,1950\n",
        "nm,450,550\nA,0.5,0.2\nB,0.6,0.3\nC,0.7,0.35\n",
    ] {
        fit("--columns 2,3", text).warns(&["line 1", "--skip-lines 1"]);
    }
    for text in ["1990,2000\n1991,2010\n1992,1985\n", "1990,5\n1991,6\n", "1,2\n2,4\n3,7\n4,8\n"] {
        fit("", text).without_warning();
    }
    fit("--columns 2,1 --skip-lines 1", "0,1\n5,2\n6,3\n").warns(&["1 is taken as a column's number"]);
}

#[test]
fn a_summary_row_is_warned_of() {
    let rows = "item,x,y\nA,1,11\nSummer,2,12\nC,3,13\n";
    for label in ["Total", "SUM", "mean", "Grand total", "Total:", "\"Average, all\"", "Total 2023"] {
        fit("--columns x,y", format!("{rows}{label},6,36\n")).warns(&["line 5", "total", "#"]);
    }
    fit("--columns x,y", format!("{rows}{}Subtotal,6,36\nD,4,14\n", "B,2,12\n".repeat(300)))
        .warns(&["line 305"]);
    fit("--columns x,y", format!("{rows}#Total,6,36\n")).without_warning();
    fit("--columns x,y --skip-missing", format!("{rows}Total,,36\n")).without_warning();
    fit("--columns x,y", "kind,x,y\nmean,1,2\nmean,2,3\n").without_warning();
}

/// The exact value of the last of these cells.
#[track_caller]
fn last_value(flags: &str, cells: &[&str]) -> String {
    let rows: String = cells.iter().map(|cell| format!("0\t0\t{cell}\n")).collect();
    let values = ["", "--exact-input"]
        .map(|mode| run(&format!("solve - --json {mode} {flags}"), &rows).exact()["value"].clone());
    assert_eq!(values[0], values[1]);
    values[0].as_str().unwrap().to_owned()
}

#[test]
fn grouped_digits_are_read_where_the_file_shows_the_marks() {
    for cell in [
        "1,234,567.5",
        "1.234.567,5",
        "1 234 567,5",
        "1\u{a0}234\u{a0}567.5",
        "1'234'567.5",
        "12,34,567.5",
        "$1,234,567.50",
    ] {
        assert_eq!(last_value("", &[cell]), "2469135/2", "{cell}");
    }
    for (flags, cells, value) in [
        ("", &["0.5", "1,125"][..], "1125"),
        ("", &["1,125", "0,5"], "9/8"),
        ("", &["1.125", "2.000", "0,5"], "2000"),
        ("", &["1.125", "-1.000.000"], "1125"),
        ("", &["1.125", "1"], "9/8"),
        ("--decimal point", &["712", "1,125"], "1125"),
        ("--decimal comma", &["712", "1.125"], "1125"),
        ("", &[&["1,125"; 300][..], &["-1,000,000"]].concat(), "1125"),
    ] {
        assert_eq!(last_value(flags, cells), value, "{cells:?}");
    }
    assert_eq!(fit("--columns 1,2", "0;1.125;0,5\n1;1.125;2\n").exact()["point"][1], "1125");
    assert_eq!(fit("--skip-missing", "1.125;\n7;7\n0,5;7\n").exact()["point"], json!(["0", "7"]));
    assert_eq!(fit("", "2020  1,234.5\n2021  1,234.5\n").exact()["point"][1], "2469/2");
    fit("", "0.5\t1,125\n").warns(&["read as thousands", "\"0.5\""]);
    fit("", "1,000,000\t1,125\n").without_warning();
    fit("", "1,712\n2,\"1,125\"\n").refuses(&["--decimal point if the comma groups thousands"]);
    fit("", "1\t1.125 €\n").refuses(&["--decimal comma if the point groups thousands"]);
    fit("", "1 100,5\n2 200,5\n").refuses(&["--delimiter space"]);
    fit("--columns 1,2", "0\t1.125\t0,5\n1\t1.125\t2,5\n").warns(&["--decimal comma"]);
}

#[test]
fn one_sign_throughout_a_column_is_dropped() {
    for cell in ["-$2.50", "$-2.50", "($2.50)", "$ (2.50)", "-2,50 €", "−£2.5", "-2.5%", "-US$2.5"] {
        assert_eq!(last_value("", &[cell]), "-5/2", "{cell}");
    }
    assert!(fit("", "x,share\n1,5%\n2,7%\n").errors.contains("\"%\" is dropped from column \"share\""));
    for rows in ["1,$5\n2,€7\n", "1,5%\n2,0.07\n", "1,0.05\n2,7%\n"] {
        fit("", format!("x,y\n{rows}")).refuses(&["line 3, column 2", "line 2", "one unit"]);
    }
    assert!(run("fit -", "dose,95%\n1,2\n2,3\n").out.contains("\"95%\" against \"dose\""));
}

#[test]
fn labels_are_the_names_and_not_the_units() {
    for above in [
        "time,level\ns,mm\n",
        "time,level\n[s],[fathoms]\n",
        "Run 7, morning\ntime,level\n",
        "#time,level\n#s,m/s\n",
        "LOG,site\ntime,level\nTS,\n,Smp\n",
    ] {
        let report = run("fit -", format!("{above}1,2\n2,3\n")).out;
        assert!(report.contains("\"level\" against \"time\""), "{above}: {report}");
    }
}

#[test]
fn other_formats_are_named() {
    for (start, phrases) in [
        (&b"[\n {\"x\": 1, \"y\": 2},\n {\"x\": 2, \"y\": NaN}\n]\n"[..], ["JSON", "CSV"]),
        (b"\xef\xbb\xbf{\"x\": 1}\n{\"x\": 2}\n", ["JSON", "CSV"]),
        (b"[[1, 2], [3, 4]]", ["JSON", "CSV"]),
        (b"PK\x03\x04......[Content_Types].xml", ["a workbook", "save the sheet"]),
        (b"\x1f\x8b\x08", ["compressed", "gzip -dc"]),
        (b"BZh91AY&SY", ["compressed", "bzip2 -dc"]),
        (b"\xfd7zXZ\0", ["compressed", "xz -dc"]),
        (b"PAR1\x15", ["Parquet", "CSV"]),
        (b"<html><table>", ["HTML", "CSV"]),
    ] {
        fit("", start).refuses(&phrases);
    }
    fit("", "{\"run\": 7}\nx,y\n1,2\n").without_warning();
    fit("", "{\"run\": 7}\nx,y\n1,2\n2,x\n").refuses(&["line 4"]);
}
