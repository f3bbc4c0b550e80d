//! `rsgen choose --whole-word`.

use super::{Outcome, print, print_json, remark};
use crate::code::Options;
use crate::rates::{self, RootSearch, Roots, Size};
use anyhow::Result;
use serde_json::json;

pub fn run(m: Option<u32>, n: Option<u32>, k: Option<u32>, json: bool) -> Result<Outcome> {
    let spec = Options { m, n, k, whole_word: Some(true), ..Options::default() }.resolve()?;
    let size @ Size { m, n, k } = Size::from(&spec.code);
    let RootSearch { best, is_optimal } = rates::search_roots(size);
    if n - k > 2 {
        remark("note: with 3 or more parity symbols, no roots miscorrect two flipped bits");
    } else if best[0].miscorrections > 0 {
        let finding = match is_optimal {
            true => "no code of this size catches every two flipped bits",
            false => "there are too many roots to try them all, and none that was tried reaches 0",
        };
        remark(format_args!("note: {finding}; 3 parity symbols always do, and a larger --m may"));
    }
    let flags = |Roots { poly, b, spacing, .. }: &Roots| {
        format!("--whole-word --m {m} --n {n} --k {k} --poly {poly:#x} --b {b} --spacing {spacing}")
    };
    if json {
        let entry = |roots: &Roots| {
            json!({
                "m": m, "n": n, "k": k, "poly": roots.poly, "b": roots.b, "spacing": roots.spacing,
                "two_bit_miscorrections": roots.miscorrections,
                "command": format!("rsgen {}", flags(roots)),
            })
        };
        return print_json(&best.iter().map(entry).collect::<Vec<_>>());
    }
    let patterns = crate::rates::two_bit_patterns(m, n);
    let row = |count: &str, flags: &str| format!("{count:>22}  {flags}\n");
    let mut text = row("two-bit miscorrections", "options");
    for roots in &best {
        text += &row(&format!("{} of {patterns}", roots.miscorrections), &flags(roots));
    }
    print(&text)
}
