//! From a [`Spec`] back to options: the header's command, and the keys of `info`.

use super::declaration::Declaration;
use super::{Options, Pad, Spec};
use serde_json::{Map, Value};

impl Spec {
    /// Every option but the preset, with the value that it has here.
    fn options(&self) -> Options {
        let code = &self.code;
        let count = |count: usize| Some(count as u32);
        Options {
            m: count(code.m()),
            n: count(code.n()),
            k: count(code.k()),
            t: count(code.t()),
            poly: Some(code.field().poly()),
            b: Some(code.b()),
            spacing: Some(code.spacing()),
            puncture: count(code.puncture()),
            extend: count(code.extend()),
            pad: Some(if code.gap() > 0 { Pad::Trailing } else { Pad::Leading }),
            ..self.settings()
        }
    }

    /// The same as JSON, with null for an option that has no value.
    pub(crate) fn options_as_json(&self) -> Map<String, Value> {
        let options = self.options();
        let entry = |option: &Declaration| (option.name.into(), (option.get)(&options).into());
        Declaration::all().filter(|option| option.name != "preset").map(entry).collect()
    }

    /// The options without those that follow from others.
    fn independent_options(&self) -> Options {
        let mut options = Options { t: None, ..self.options() };
        if self.field_only {
            (options.n, options.k, options.b) = (None, None, None);
        }
        if self.min_length == self.code.n() {
            options.min_length = None;
        }
        if self.variable_parity {
            options.variable_length = None;
        }
        options
    }

    /// Whether the other options combine with this `--clocks-per-block`.
    pub(crate) fn allows_pace(&self, clocks: usize) -> bool {
        let clocks_per_block = u32::try_from(clocks).ok();
        Options { clocks_per_block, ..self.independent_options() }.validate().is_ok()
    }

    /// The command that gives this value again: the whole code, and the options not at their default.
    pub(crate) fn command(&self) -> String {
        let options = self.independent_options();
        let flag = |option: &Declaration| Some(option.flag(&option.in_use(&options)?));
        format!("rsgen {}", Declaration::all().filter_map(flag).collect::<Vec<_>>().join(" "))
    }
}
