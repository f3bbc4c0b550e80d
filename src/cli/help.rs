//! Which of the shared options a command's help lists. Every command accepts them all.

use clap::Arg;

/// The last paragraph of a help that leaves options out.
pub const OTHER_OPTIONS: &str = "The other options of `rsgen --help` are accepted too, so one \
    command line or config file serves every command.";

/// What decides the error rates: the sizes, and not the field polynomial or the roots.
const SIZES: &[&str] =
    &["config", "preset", "m", "k", "t", "n", "interleave", "non_systematic", "puncture", "extend"];
/// What else decides the codewords.
const ROOTS: &[&str] = &["poly", "b", "spacing", "basis", "pad"];
/// What decides how a symbol file is cut into blocks, and a captured beat into symbols.
const FRAMING: &[&str] = &["variable_length", "variable_parity", "lanes", "packed", "byte_aligned"];

/// The options that `-h` lists. `--help` has them all.
const USUAL: &[&str] = &["preset", "m", "n", "k", "lanes", "erasures", "strict_tlast", "no_stall"];

pub fn briefly(argument: Arg) -> Arg {
    let is_rare = is_shared(&argument) && !USUAL.contains(&argument.get_id().as_str());
    argument.hide_short_help(is_rare)
}

pub fn for_errors(argument: Arg) -> Arg {
    list_only(argument, &[SIZES])
}

pub fn for_encode(argument: Arg) -> Arg {
    list_only(argument, &[SIZES, ROOTS, FRAMING])
}

pub fn for_decode(argument: Arg) -> Arg {
    list_only(argument, &[SIZES, ROOTS, FRAMING, &["erasures", "keep_parity"]])
}

/// Whether every command with a code has `argument`.
pub fn is_shared(argument: &Arg) -> bool {
    matches!(argument.get_help_heading(), Some("The code" | "The cores"))
}

fn list_only(argument: Arg, lists: &[&[&str]]) -> Arg {
    let is_listed = lists.iter().any(|list| list.contains(&argument.get_id().as_str()));
    if is_shared(&argument) && !is_listed { argument.hide(true) } else { argument }
}
