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

#[test]
fn no_line_below_the_header_is_dropped_without_a_word() {
    let sizes = "thread,dia,load\n#6,1,9\n#8,2,14\n1/4-20,3,32\n5/16-18,4,52\n";
    fit("--columns dia,load", sizes).warns(&["2 comments", "line 2", "#6", "--no-comments"]);
    let all = fit("--columns dia,load", sizes.replace('#', "No. ")).exact();
    assert_eq!(fit("--columns dia,load --no-comments", sizes).without_warning().exact(), all);
    assert_eq!(fit("--columns 1,3 --no-comments", "1 #6 9\n2 #8 14\n3 #9 32\n4 #10 52\n").exact(), all);
    fit("--columns X,Y", "Point,X,Y\n#1,0,0.5\n#2,1,1\n").refuses(&["2 comments", "--no-comments"]);
    fit("--columns 2,3", "#1,0,5\nb,1,1\nc,2,4\n").warns(&["line 1", "--no-comments"]);

    let narrow = "date\tv\n########\t100\n1/15/2024\t1\n1/16/2024\t2\n";
    fit("", narrow).warns(&["line 2", "########"]);
    fit("--no-comments", narrow).refuses(&["line 2", "too narrow"]);
    fit("", "x,y\n#####,#####\n1,2\n2,3\n").refuses(&["line 2", "too narrow"]);
    for (line, said) in [("# calibrated today", "1 comment"), ("***,***", "skipped 1 line")] {
        let run = fit("", format!("x,y\n{line}\n1,2\n2,3\n")).without_warning();
        assert!(run.errors.contains(said) && run.errors.contains("line 2"), "{run:?}");
    }
}

#[test]
fn a_row_needs_only_the_columns_in_use() {
    let line = json!({"point": ["5/2", "3/4"], "value": "1/4"});
    for text in [
        "t\tv\tComment\n0\t1\n1\t3\n2\t6\n",
        "t,v,Comment\n0,1,start\n1,3\n2,6\n",
        "t,v,w\n0,1,5\n1,3,5\n2,6\n",
        "t,v,Start,Increment,\nSequence,Volt,-3e-3,5e-6\n0,1,\n1,3,\n2,6,\n",
        "t v remark\n0 1 ok\n1 3\n2 6 ok\n",
    ] {
        assert_eq!(fit("--columns t,v", text).without_warning().exact(), line, "{text}");
    }
    assert!(fit("--columns t,v", "t,v,w\n0,1,5\n1,3,5\n2,6\n").errors.contains("shorter than most"));
    // Between spaces, any of the three may be the one that is missing.
    fit("--columns t,v", "t v w\n0 1 5\n1 3\n2 6 5\n").refuses(&["line 3"]);
    fit("--columns t,Comment", "t\tv\tComment\n0\t1\n1\t3\n").refuses(&["line 2, column 3"]);
}

#[test]
fn a_reading_that_makes_a_steady_column_jump_is_warned_of() {
    for amounts in
        [["500", "1.000", "2.000", "4.000"], ["5", "20", "1.000", "2.000"], ["1.200", "950", "1.100", "980"]]
    {
        let text: String = amounts.iter().map(|amount| format!("{amount}\t100\n")).collect();
        fit("", &text).warns(&["--decimal comma"]);
        fit("--decimal point", &text).without_warning();
    }
    for text in ["1,1\n2,1.125\n3,2\n4,2.375\n", "0,0\n1,1.125\n2,2.375\n", "1,1500\n2,1.125\n"] {
        fit("", text).without_warning();
    }

    let clock =
        "date,time,t,half\n1/15/2024,11:00,11,a.m.\n1/15/2024,12:00,12,p.m.\n1/15/2024,1:00,13,p.m.\n";
    fit("--columns date+time,t", clock).warns(&["AM and PM in column 4", "1+2+4"]);
    assert_eq!(fit("--columns 1+2+4,t", clock).without_warning().exact()["value"], "0");
    fit("", "11:30:00,1\n12:30:00,2\n1:30:00,3\n").warns(&["line 3", "twelve-hour"]);
    fit("", "2024-01-15 12:30,1\n2024-01-16 01:30,2\n").without_warning();

    for name in ["quarter", "week", "day"] {
        fit(&format!("--columns year+{name},v"), format!("year,{name},v\n2023,3,3\n2023,4,4\n2024,1,5\n"))
            .warns(&[name, "months"]);
    }
    fit("--columns 1+2,3", "2023,3,3\n2023,4,4\n2024,1,5\n").warns(&["line 3", "quarters"]);
    fit("", "2023.3,3\n2023.4,4\n2024.1,5\n").warns(&["line 3", "quarters"]);
    fit("", "2023-03,3\n2023-04,4\n2024-01,5\n").warns(&["quarters"]);
    fit("--columns year+Monat,v", "year,Monat,v\n2023,11,3\n2023,12,4\n2024,1,5\n").without_warning();

    let logged = |values: [&str; 2]| {
        format!("2024-01-15 10:00:00 {} 20.5\n2024-07-15 11:00:00 {} 21.5\n", values[0], values[1])
    };
    for values in [["-1005", "-1005"], ["-1000", "-1200"], ["+2000", "+2000"]] {
        fit("", logged(values)).warns(&["offset", "header"]);
    }
    fit("", logged(["-0500", "-0400"])).without_warning();
}

#[test]
fn numbers_in_flags_follow_the_decimal_mark() {
    let point = |flags: &str| {
        run(&format!("solve - --json {flags}"), "-1;-1;0\n").without_warning().exact()["point"].clone()
    };
    assert_eq!(point("--decimal comma --over 0:1.000,0:2"), json!(["1000", "2"]));
    assert_eq!(point("--decimal comma --over 0:1,5;0:2,125"), json!(["3/2", "17/8"]));
    assert_eq!(point("--decimal point --over 0:1,500;0:2.125"), json!(["1500", "17/8"]));
    assert_eq!(point("--decimal comma --over 0:1.5,0:2"), json!(["3/2", "2"]));
    run("solve - --decimal comma --over 0:1,5,0:2", "-1;-1;0\n").refuses(&["semicolons"]);
    run("solve - --over 0:1.000", "-0,5;0\n").warns(&["1.000", "--decimal comma"]);
    for (origin, exact) in [("1,5", "3/2"), ("2.000", "2000")] {
        assert_eq!(
            fit(&format!("--decimal comma --origin {origin}"), "0;1\n1;2\n").json()["origin"],
            json!([exact])
        );
    }
    assert_eq!(
        fit("--columns 1,2,3 --origin 1 --origin 2", "0,0,1\n1,0,2\n0,1,2\n").json()["origin"],
        json!(["1", "2"])
    );
}

#[test]
fn what_spreadsheets_write_is_understood() {
    let without = fit("", "1,2\n3,6\n4,9\n").exact();
    for error in ["#DIV/0!", "#VALUE!", "#NAME?", "#WERT!", "#ДЕЛ/0!", "Err:502"] {
        for row in [format!("2,{error}"), format!("{error},2")] {
            let text = format!("x,y\n1,2\n{row}\n3,6\n4,9\n");
            assert_eq!(fit("--skip-missing", &text).exact(), without, "{row}");
            fit("", &text).refuses(&["line 3", "missing value"]);
        }
    }
    assert_eq!(last_value("", &["-1,300.00", "(1,200.50)"]), "-2401/2");
    assert!(fit("", "1,5\n2,(300.00)\n").without_warning().errors.contains("read as negative"));
    fit("", "1,(0.05)\n2,(0.07)\n").warns(&["brackets"]);
    assert_eq!(fit("", "x,y\n(1),(2)\n1,2\n3,6\n4,9\n").exact(), without);
    run("solve - --over (1):", "1,0\n").refuses(&["not a number"]);
    assert_eq!(fit("--columns L(\"),y", "\"L(\"\")\",y,run\n1,2,1\n3,6,1\n4,9,1\n").exact(), without);
}

#[test]
fn a_second_array_is_noted() {
    let header = format!("{:117}\n", "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 2), }");
    let array = [b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes(), &[0, 1, 1, 3]].concat();
    let alone = fit("", &array).without_warning().exact();
    let twice = fit("", array.repeat(2));
    twice.warns(&["second array"]);
    assert_eq!(twice.exact(), alone);
}

#[test]
fn a_limit_that_is_hit_is_named() {
    fit("", format!("{}1,2\n2,3\n", format!("{}\n", "title".repeat(20_000)).repeat(45)))
        .refuses(&["100,000 lines or 4 MiB"]);
    for date in ["2024-01-15T10:00:00", "1/2/2024 10:00:00", "10:00:00"] {
        let text = |places: usize| format!("t,y\n{date}.{},1\n", "1".repeat(places));
        fit("--exact-input --dates dmy", text(19)).refuses(&["line 2", "limit of 18 decimals"]);
        assert_eq!(fit("--exact-input --dates dmy", text(18)).status, 0);
    }
    fit("--exact-input", "1e2000,1e-2000\n".repeat(400_000))
        .refuses(&["limit of 400 million digits", "line 100"]);
}
