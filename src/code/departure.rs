//! The warning for options that turn a preset into a code that is not the standard's.

use super::parse::word;
use super::presets::{self, Preset};
use super::{Options, Pad, Spec};

/// What sets `spec` apart from `preset`, and what `given` probably meant.
///
/// Shortening is no departure, nor is another size that the standard has.
pub fn warning(preset: &Preset, given: &Options, spec: &Spec) -> Option<String> {
    let own = differences(&preset.options(), spec);
    let mut sizes = preset.other_sizes().map(|flags| preset.resized(flags));
    if own.is_empty() || sizes.any(|size| differences(&size, spec).is_empty()) {
        return None;
    }
    let shorten = shortening(preset, given).map(|flags| format!("to shorten it, give {flags}"));
    let sibling = sibling(preset, spec)
        .map(|flags| format!("for the standard's code with r = {}, give {flags}", spec.code.r()));
    let cures: Vec<_> = sibling.into_iter().chain(shorten).collect();
    let cure = match cures.is_empty() {
        true => format!(
            "to keep it, give {}",
            own.iter().map(|it| it.flag.as_str()).collect::<Vec<_>>().join(" ")
        ),
        false => cures.join("; "),
    };
    // The cure's --k would contradict it.
    let without =
        if given.t.is_some() && cure.contains("--k") { ", and leave out --t" } else { "" };
    let facts: Vec<_> = own.iter().map(|difference| difference.fact.as_str()).collect();
    Some(format!(
        "{} is not the code of --preset {}: {}; {cure}{without}",
        spec.title(),
        preset.name,
        facts.join("; ")
    ))
}

/// The flags that shorten `preset` to the one of n and k that is `given`.
pub fn shortening(preset: &Preset, given: &Options) -> Option<String> {
    let standard = preset.options();
    let (longest, r) = (standard.n?, standard.n? - standard.k?);
    let (n, k) = match (given.n, given.k, given.t) {
        (Some(n), None, None) => (n, n.checked_sub(r)?),
        (None, Some(k), None) => (k.checked_add(r)?, k),
        _ => return None,
    };
    (k > 0 && n < longest).then(|| format!("--n {n} --k {k}"))
}

/// The flags of another code of the same standard that has as much parity as `spec`.
fn sibling(preset: &Preset, spec: &Spec) -> Option<String> {
    let family = |preset: &Preset| preset.name.split('-').next();
    let others = presets::ALL
        .iter()
        .filter(|other| other.name != preset.name && family(other) == family(preset));
    let others = others.map(|other| (other.options(), format!("--preset {}", other.name)));
    let sizes = preset.other_sizes().map(|flags| (preset.resized(flags), flags.to_string()));
    let r = |options: &Options| Some((options.n? - options.k?) as usize);
    let is_match =
        |options: &Options| r(options) == Some(spec.code.r()) && r(options) != r(&preset.options());
    others.chain(sizes).find(|(options, _)| is_match(options)).map(|(_, flags)| flags)
}

struct Difference {
    fact: String,
    /// What restores the standard's value.
    flag: String,
}

fn differences(standard: &Options, spec: &Spec) -> Vec<Difference> {
    let usual = standard.clone().validate().expect("the built-in presets are tested");
    let (code, due) = (&spec.code, &usual.code);
    let mut found = Vec::new();
    if code.r() != due.r() || code.n() > due.n() {
        let fact = match code.r() == due.r() {
            true => format!("n is {}, not {}", code.n(), due.n()),
            false => format!("r is {}, not {}", code.r(), due.r()),
        };
        found.push(Difference { fact, flag: format!("--n {} --k {}", due.n(), due.k()) });
    }
    let settings = |spec: &Spec, pad: Pad, interleave: usize| {
        let code = &spec.code;
        [
            ("m", code.m().to_string()),
            ("poly", format!("{:#x}", code.field().poly())),
            ("b", code.b().to_string()),
            ("spacing", code.spacing().to_string()),
            ("basis", word(&spec.basis)),
            ("puncture", code.puncture().to_string()),
            ("extend", code.extend().to_string()),
            ("pad", word(&pad)),
            ("interleave", interleave.to_string()),
            ("non-systematic", spec.non_systematic.to_string()),
        ]
    };
    // A code that is never shortened has no padding, and most standards leave the depth open.
    let due_pad = standard.pad.unwrap_or_default();
    let pad = match code.gap() {
        0 if code.n() == code.longest() && !spec.variable_length => due_pad,
        0 => Pad::Leading,
        _ => Pad::Trailing,
    };
    let due_depth = standard.interleave.map_or(spec.interleave, |depth| depth as usize);
    let pairs =
        settings(spec, pad, spec.interleave).into_iter().zip(settings(&usual, due_pad, due_depth));
    found.extend(pairs.filter(|(now, due)| now != due).map(|((key, now), (_, due))| Difference {
        fact: format!("{key} is {now}, not {due}"),
        flag: format!("--{key}{}{due}", if due == "false" { '=' } else { ' ' }),
    }));
    found
}
