//! The smallest blocks of a decoder: sums, tests for zero, and choices.

use super::pipeline::Pipeline;
use crate::rtl::parts::{Bus, Module, Signal, text};
use askama::Template;

impl Pipeline<'_> {
    /// Places the wire `name`, which is `a` plus `b`. Each has `count` symbols.
    pub fn sum(&mut self, name: &str, a: &str, b: &str, count: usize) {
        let module = (self.library.module("adder", ""))
            .inputs([self.symbol("a"), self.symbol("b")])
            .outputs(self.symbol("sum"));
        let adder = module.finish(AdderTemplate { module: &module }).named(name).copies(count);
        self.add(adder.link("a", a).link("b", b).link("sum", name));
    }

    /// Places the flag that all of `sources` are zero.
    pub fn flag_zero(&mut self, name: &str, sources: &[impl AsRef<str>]) {
        self.zero_test(name, sources, true);
    }

    /// Places the flag that `source` is not.
    pub fn flag_nonzero(&mut self, name: &str, source: &str) {
        self.zero_test(name, &[source], false);
    }

    fn zero_test(&mut self, name: &str, sources: &[impl AsRef<str>], is_zero: bool) {
        let found = sources.iter().filter_map(|source| self.module.find(source.as_ref()));
        let all = Bus::bits(found.map(|source| source.bus.width()).sum());
        let module = self.library.module(if is_zero { "is_zero" } else { "is_nonzero" }, "");
        let module = module.inputs(Signal::new("in", all)).outputs(Signal::flag("out"));
        let test = module.finish(ZeroTestTemplate { module: &module, is_zero }).named(name);
        let sources = text::concat(sources.iter().map(|source| self.read(source.as_ref())));
        self.add(test.link("in", sources).link("out", name));
    }

    /// Places the wire `name`, which has `count` symbols of `values` where `flags` says so, and zeros elsewhere.
    pub fn select(&mut self, name: &str, flags: &str, values: &str, count: usize) {
        let module = self.library.module("error_select", "");
        let module = module.inputs([Signal::flag("found"), self.symbol("value")]);
        let (module, zero) = (module.outputs(self.symbol("error")), self.symbols(1).zero());
        let select =
            module.finish(ErrorSelectTemplate { module: &module, zero }).named(name).copies(count);
        self.add(select.link("found", flags).link("value", values).link("error", name));
    }

    /// The same for the first `count` places that are `found`.
    pub fn select_found(&mut self, name: &str, values: &str, count: usize) {
        let found = self.read_first("found", count);
        self.select(name, &found, values, count);
    }
}

#[derive(Template)]
#[template(path = "word/adder.v", escape = "none")]
struct AdderTemplate<'a> {
    module: &'a Module<'a>,
}

#[derive(Template)]
#[template(path = "word/zero_test.v", escape = "none")]
struct ZeroTestTemplate<'a> {
    module: &'a Module<'a>,
    is_zero: bool,
}

#[derive(Template)]
#[template(path = "word/error_select.v", escape = "none")]
struct ErrorSelectTemplate<'a> {
    module: &'a Module<'a>,
    zero: String,
}
