//! Output files, pipes, pictures and help.

use crate::{Folder, run};

#[test]
fn a_failed_run_leaves_existing_files_as_they_were() {
    let folder = Folder::with(&[("out.json", "old"), ("out.svg", "<svg/>"), ("in.csv", "0,1\n1,2\n")]);
    folder.run("fit - --output out.json --plot out.svg", "0,1\n1,x\n").refuses(&["line 2"]);
    folder.run("fit in.csv --output out.json --plot absent/out.svg", "").refuses(&["absent"]);
    folder.run("fit in.csv --plot ./in.csv", "").refuses(&["already an input"]);
    assert_eq!(
        ["out.json", "out.svg", "in.csv"].map(|name| folder.read(name)),
        ["old", "<svg/>", "0,1\n1,2\n"]
    );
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

#[cfg(unix)]
#[test]
fn a_large_solve_runs_where_no_thread_can_start() {
    let rows: String = (0..70_000).map(|row| format!("{},{}\n", row % 7 - 3, -row)).collect();
    let folder = Folder::with(&[("rows.csv", &rows)]);
    // A thread's stack would take 4 GiB, and the address space is capped at 1 GiB.
    let script =
        "ulimit -v 1048576; RUST_MIN_STACK=4294967296 RAYON_NUM_THREADS=4 \"$0\" solve rows.csv --json";
    let mut shell = std::process::Command::new("sh");
    let capped = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_exact-minmax")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert!(capped.status.success() && capped.stderr.is_empty(), "{capped:?}");
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&capped.stdout).unwrap()["exact"]["value"], "-3");
}

#[cfg(unix)]
mod as_a_shell_redirects {
    use std::fs::{File, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use crate::Folder;

    fn folder() -> Folder {
        Folder::with(&[("in.csv", "0,1\n1,2\n"), ("old", "old\n")])
    }

    #[test]
    fn a_log_behind_a_descriptor_is_added_to() {
        for (output, redirection) in [
            ("/dev/stdout", ">>"),
            ("link", ">>"),
            ("old", ">>"),
            ("/dev/stderr", "2>>"),
            ("/dev/fd/3", "3>>"),
        ] {
            let folder = folder();
            symlink("/dev/stdout", folder.path("link")).unwrap();
            let script = format!("\"$0\" fit in.csv --output {output} {redirection} old");
            let shell = Command::new("sh")
                .args(["-c", &script, env!("CARGO_BIN_EXE_exact-minmax")])
                .current_dir(folder.path(""))
                .status();
            assert!(shell.unwrap().success() && folder.read("old").starts_with("old\noptimal"), "{output}");
        }
    }

    #[test]
    fn links_are_followed_and_kept() {
        let folder = folder();
        std::fs::create_dir(folder.path("inner")).unwrap();
        for (link, target) in [
            ("inner/first", "../second"),
            ("second", "new"),
            ("to-old", "old"),
            ("loop", "loop"),
            ("nowhere", "absent/new"),
        ] {
            symlink(target, folder.path(link)).unwrap();
        }
        folder.run("fit in.csv --output inner/first --plot new", "").refuses(&["already"]);
        std::fs::write(folder.path("old"), "<svg/>").unwrap();
        assert_eq!(folder.run("fit in.csv --output inner/first --plot to-old", "").status, 0);
        assert!(folder.read("new").starts_with("optimal") && folder.read("old").contains("viewBox"));
        for output in ["loop", "nowhere", "inner", "folder/"] {
            folder.run(&format!("fit in.csv --output {output}"), "").refuses(&["cannot write", output]);
        }
        assert!(
            ["inner/first", "second", "to-old", "loop", "nowhere"]
                .iter()
                .all(|link| folder.path(link).is_symlink())
        );
    }

    #[test]
    fn a_file_keeps_its_other_names_and_its_mode() {
        let folder = folder();
        std::fs::set_permissions(folder.path("old"), Permissions::from_mode(0o600)).unwrap();
        assert_eq!(folder.run("fit in.csv --output old", "").status, 0);
        assert_eq!(folder.path("old").metadata().unwrap().permissions().mode() & 0o777, 0o600);
        std::fs::hard_link(folder.path("old"), folder.path("twin")).unwrap();
        for command in ["solve in.csv", "fit in.csv --json"] {
            assert_eq!(folder.run(&format!("{command} --output old"), "").status, 0);
            assert_eq!(folder.read("twin"), folder.run(command, "").out);
        }
    }

    /// The list that lets user 1234 read and write, and the file's group do nothing, as Linux stores it.
    #[cfg(target_os = "linux")]
    fn access_list() -> Vec<u8> {
        let entries = [
            (0x01, 6, u32::MAX),
            (0x02, 6, 1234),
            (0x04, 0, u32::MAX),
            (0x10, 6, u32::MAX),
            (0x20, 0, u32::MAX),
        ];
        let entry =
            |(tag, rights, id): (u8, u8, u32)| [tag, 0, rights, 0].into_iter().chain(id.to_le_bytes());
        [2, 0, 0, 0].into_iter().chain(entries.into_iter().flat_map(entry)).collect()
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_file_keeps_its_access_list_and_attributes_and_inherits_none() {
        const ACCESS: &str = "system.posix_acl_access";
        let folder = folder();
        std::fs::write(folder.path("plain"), "").unwrap();
        if let Err(error) = xattr::set(folder.path("old"), ACCESS, &access_list()) {
            return assert_eq!(
                error.kind(),
                std::io::ErrorKind::Unsupported,
                "this file system has access lists"
            );
        }
        let has_remark = xattr::set(folder.path("old"), "user.remark", b"kept").is_ok();
        assert_eq!(folder.run("fit in.csv --output old", "").status, 0);
        assert!(folder.read("old").starts_with("optimal"));
        assert_eq!(xattr::get(folder.path("old"), ACCESS).unwrap(), Some(access_list()));
        assert!(
            !has_remark || xattr::get(folder.path("old"), "user.remark").unwrap() == Some(b"kept".into())
        );

        xattr::set(folder.path(""), "system.posix_acl_default", &access_list()).unwrap();
        assert_eq!(folder.run("fit in.csv --output plain", "").status, 0);
        assert_eq!(xattr::get(folder.path("plain"), ACCESS).unwrap(), None);
    }

    #[test]
    fn read_only_files_and_inputs_are_refused() {
        let folder = folder();
        std::fs::set_permissions(folder.path("old"), Permissions::from_mode(0o444)).unwrap();
        folder.run("fit in.csv --output old", "").refuses(&["cannot write old"]);
        std::fs::write(folder.path("old.svg"), "<svg/>").unwrap();
        std::fs::set_permissions(folder.path("old.svg"), Permissions::from_mode(0o444)).unwrap();
        folder.run("fit in.csv --output new --plot old.svg", "").refuses(&["cannot write old.svg"]);
        std::fs::hard_link(folder.path("in.csv"), folder.path("twin")).unwrap();
        folder.run("fit in.csv --output twin", "").refuses(&["already an input"]);
        let redirected = folder
            .command("fit - --output in.csv")
            .stdin(File::open(folder.path("in.csv")).unwrap())
            .output();
        assert_eq!(redirected.unwrap().status.code(), Some(2));
        assert_eq!([folder.read("old"), folder.read("in.csv")], ["old\n", "0,1\n1,2\n"]);
        assert!(!folder.path("new").exists());
        assert_eq!(folder.run("fit in.csv --output /dev/null --plot /dev/null", "").status, 0);
    }
}

#[test]
fn a_picture_replaces_only_a_picture() {
    let table = "0,1\n1,2\n";
    let drawn = "\u{feff}<?xml version=\"1.0\"?>\n<!-- by hand -->\n<svg/>";
    let page = "<html><svg/></html>";
    let folder = Folder::with(&[
        ("run1.csv", table),
        ("run2.csv", table),
        ("table.svg", table),
        ("page", page),
        ("drawn", drawn),
        ("empty", ""),
    ]);
    for name in ["run1.csv", "table.svg", "page"] {
        let before = folder.read(name);
        folder.run(&format!("fit --plot {name} run2.csv"), "").refuses(&[name, "not an SVG picture"]);
        assert_eq!(folder.read(name), before);
    }
    for name in ["drawn", "empty", "empty"] {
        assert_eq!(folder.run(&format!("fit --plot {name} run2.csv"), "").status, 0);
        assert!(folder.read(name).contains("viewBox"));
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
