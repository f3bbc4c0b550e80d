//! The `rsgen` command.

fn main() -> std::process::ExitCode {
    rsgen::main(std::env::args_os().collect()).into()
}
