//! The `rsgen` command.

fn main() -> std::process::ExitCode {
    rsgen::main()
}
