use crate::{command, run, run_in};
use std::fs;
use std::io::{Read, Write};

const CODE: &str = "--m 3 --k 3";

#[test]
fn bad_input_leaves_the_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept");
    fs::write(&path, "precious").unwrap();
    run_in(folder.path(), "--m 3 --k 7 -o kept", "").ends(2, &[]);
    run_in(folder.path(), &format!("encode {CODE} -o kept"), "1 2 3 ".repeat(50_000) + "9")
        .ends(2, &[]);
    run_in(folder.path(), &format!("{CODE} -o absent/rs.v"), "")
        .ends(2, &["absent does not exist"]);
    run_in(folder.path(), &format!("{CODE} -o ."), "").ends(2, &["folder"]);
    assert_eq!(fs::read_to_string(path).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn check_compares_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let check = |flags| run_in(folder.path(), &format!("{CODE} {flags} --check -o rs.v"), "");
    check("").ends(1, &["does not exist"]);
    run_in(folder.path(), &format!("{CODE} -o rs.v"), "").succeeds();
    check("--b 0").ends(1, &["differs", "line 3"]);
    check("").succeeds();
    let path = folder.path().join("rs.v");
    fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
    check("").ends(1, &["only in its line endings"]);
    run(&format!("{CODE} --check"), "").ends(2, &["--output"]);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut child = command(&std::env::temp_dir(), "field --m 16").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[test]
fn an_input_is_never_the_output() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, words) in [
        ("code.toml", "m = 3\nk = 3", "--config code.toml -o ./code.toml"),
        ("capture", "2 5 1 6 6 2 1", "decode --m 3 --k 3 capture -o capture"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
        run_in(folder.path(), words, "").ends(2, &["would replace an input"]);
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn a_reader_that_leaves_hides_no_failure_and_loses_no_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("words"), "1 1 1 0 0 0 1\n".repeat(30_000)).unwrap();
    let unheard = |words: &str| {
        let mut child = command(folder.path(), words).spawn().unwrap();
        drop((child.stdout.take(), child.stderr.take()));
        child.wait().unwrap().code()
    };
    assert_eq!(unheard(&format!("decode {CODE} words")), Some(1));
    assert_eq!(unheard(&format!("encode {CODE} --trace words -o coded")), Some(0));
    assert_eq!(fs::read_to_string(folder.path().join("coded")).unwrap().lines().count(), 70_000);
}

#[test]
fn a_killed_run_leaves_nothing_behind() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = command(folder.path(), &format!("encode {CODE} -o coded")).spawn().unwrap();
    // This is more than a pipe holds, so the output is under way when the write returns.
    child.stdin.as_mut().unwrap().write_all("2 5 1\n".repeat(100_000).as_bytes()).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[cfg(unix)]
#[test]
fn links_pipes_and_modes_survive() {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    let (folder, expected) = (tempfile::tempdir().unwrap(), run(CODE, "").succeeds());
    let [real, link, pipe] = ["real", "link", "pipe"].map(|name| folder.path().join(name));
    fs::write(&real, "old").unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", &link).unwrap();

    run_in(folder.path(), &format!("encode {CODE} -o link"), "9").ends(2, &[]);
    assert_eq!(fs::read_to_string(&real).unwrap(), "old");
    for name in ["link", "real"] {
        run_in(folder.path(), &format!("{CODE} -o {name}"), "").succeeds();
        assert!(link.is_symlink() && fs::read_to_string(&real).unwrap() == expected);
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let mut writer = command(folder.path(), &format!("{CODE} -o pipe")).spawn().unwrap();
    assert_eq!(fs::read_to_string(&pipe).unwrap(), expected);
    assert!(writer.wait().unwrap().success() && pipe.metadata().unwrap().file_type().is_fifo());
}

#[test]
fn verilog_under_another_languages_name_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name| run_in(folder.path(), &format!("{CODE} -o {name}"), "");
    for name in ["rs.py", "rs.c", "rs.core", "v.json"] {
        write(name).ends(0, &["warning", "holds Verilog"]);
    }
    for name in ["rs.v", "RS.SV", "rs.v.new", "rs", "-"] {
        assert_eq!(write(name).err, "", "{name}");
    }
}

#[cfg(unix)]
#[test]
fn check_stops_reading_an_endless_file() {
    run(&format!("{CODE} --check -o /dev/zero"), "").ends(1, &["first in line 1"]);
}

#[cfg(unix)]
#[test]
fn an_interrupt_during_the_last_copy_leaves_the_file_whole_and_nothing_else() {
    use rustix::process::{Pid, Signal, kill_process};
    const BLOCKS: usize = 20_000;
    let folder = tempfile::tempdir().unwrap();
    let [input, real, link] = ["input", "real", "link"].map(|name| folder.path().join(name));
    fs::write(input, [7; 254].repeat(BLOCKS)).unwrap();
    std::os::unix::fs::symlink("real", link).unwrap();
    let entries = || fs::read_dir(folder.path()).unwrap().count();
    let length = || real.metadata().unwrap().len() as usize;

    for name in ["real", "link"] {
        fs::write(&real, "old").unwrap();
        let words = "encode --m 8 --k 254 --format bin --output-format bits input -o";
        let mut child = command(folder.path(), &format!("{words} {name}")).spawn().unwrap();
        while child.try_wait().unwrap().is_none() {
            if entries() > 3 || length() != 3 {
                kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
                break;
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        child.wait().unwrap();
        assert!(entries() == 3 && [3, BLOCKS * 255 * 9].contains(&length()), "{name}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_dangling_link_and_an_open_file_get_the_result() {
    let (folder, expected) = (tempfile::tempdir().unwrap(), run(CODE, "").succeeds());
    std::os::unix::fs::symlink("real", folder.path().join("link")).unwrap();
    run_in(folder.path(), &format!("{CODE} -o link"), "").succeeds();
    assert_eq!(fs::read_to_string(folder.path().join("real")).unwrap(), expected);

    let mut held = tempfile::NamedTempFile::new().unwrap();
    let mut writer = command(folder.path(), &format!("{CODE} -o /dev/fd/1"));
    assert!(writer.stdout(held.reopen().unwrap()).status().unwrap().success());
    assert_eq!(std::io::read_to_string(&mut held).unwrap(), expected);
}
