use crate::run_in;
use std::fs;

#[test]
fn a_bundle_replaces_only_its_own_unchanged_files() {
    let folder = tempfile::tempdir().unwrap();
    let bundle = |flags| run_in(folder.path(), &format!("bundle --m 3 {flags} -o ."), "");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let write = |name, text| fs::write(folder.path().join(name), text).unwrap();

    write("Makefile", "mine");
    write("notes.txt", "mine");
    bundle("--k 3").ends(2, &["Makefile", "did not write"]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

    fs::remove_file(folder.path().join("Makefile")).unwrap();
    bundle("--k 3").succeeds();
    bundle("--k 5").succeeds();
    assert!(read("rs.v").contains("RS(7,5)"));

    write("test_cores.py", "extended");
    bundle("--k 3").ends(2, &["test_cores.py"]);
    assert!(read("rs.v").contains("RS(7,5)"));
    assert_eq!([read("test_cores.py"), read("notes.txt")], ["extended", "mine"]);
}

#[test]
fn a_bundle_changes_whole_or_not_at_all_and_names_what_it_leaves() {
    let folder = tempfile::tempdir().unwrap();
    let bundle = |flags| run_in(folder.path(), &format!("bundle --m 3 {flags} -o ."), "");
    let bench = || fs::read_to_string(folder.path().join("rs_tb.v")).unwrap();
    bundle("--k 3").succeeds();
    let (before, rtl) = (bench(), folder.path().join("rs.v"));
    let mut permissions = rtl.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&rtl, permissions).unwrap();

    bundle("--k 5").ends(2, &["read-only"]);
    assert!(bench() == before);
    bundle("--k 5 --name other").ends(0, &["earlier bundle", "rs.core"]);
}

#[test]
fn the_manuals_diagrams_are_current() {
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), "bundle --m 8 --k 239 --emit decoder --blocks 2 -o .", "").succeeds();
    for name in ["blocks", "timing"] {
        let drawn =
            fs::read_to_string(folder.path().join(format!("rs_decoder_{name}.svg"))).unwrap();
        let stored = format!("{}/docs/decoder-{name}.svg", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("REDRAW").is_some() {
            fs::write(&stored, &drawn).unwrap();
        }
        let is_current =
            fs::read_to_string(&stored).is_ok_and(|text| text.lines().eq(drawn.lines()));
        assert!(is_current, "{stored} is stale; run REDRAW=1 cargo test --test cli diagrams");
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_midway_leaves_the_old_bundle_whole() {
    let folder = tempfile::tempdir().unwrap();
    let contents = || -> std::collections::BTreeMap<_, _> {
        let paths = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        paths.map(|path| (path.clone(), fs::read(path).ok())).collect()
    };
    run_in(folder.path(), "bundle --m 3 --k 3 --blocks 2 -o .", "").succeeds();
    let before = contents();
    // The first files are below this limit on a file's size, and the Verilog is above it.
    for signal in ["trap '' XFSZ", "ulimit -c 0"] {
        let script =
            format!("{signal}; ulimit -f 40; exec \"$0\" bundle --m 3 --k 5 --blocks 2 -o .");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_rsgen")]).current_dir(folder.path());
        assert!(!shell.output().unwrap().status.success());
        assert!(contents() == before, "{signal}");
    }
}
