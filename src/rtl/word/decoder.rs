//! What the decoders of all methods have in common: the syndromes before, and the outputs after.
//!
//! A method goes from the syndromes to the wires `errors`, `good` and `count`.

use super::pipeline::Pipeline;
use super::plan::{Method, Plan};
use super::{one_error, sums, two_errors, unrolled};
use crate::code::{Code, Spec};
use crate::gf::{Matrix, Symbol};
use crate::rtl::parts::{Bus, Interface, LinearMap, Module, Pipelining, Signal, Signals, text};
use askama::Template;

pub fn decoder<'a>(module: Module<'a>, spec: &'a Spec, plan: &'a Plan) -> Interface {
    let mut it = Pipeline::new(module, spec, plan);
    match plan.method {
        Method::Detection => detection(&mut it),
        Method::Comparison => one_error::by_comparison(&mut it),
        Method::Division => one_error::by_division(&mut it),
        Method::TwoErrors => two_errors::decode(&mut it),
        Method::Unrolled => unrolled::decode(&mut it),
    }
    let kept = it.symbols(spec.kept_symbols());
    if plan.gated {
        it.step("gate");
        it.select("changes", "good", "errors", kept.count);
    }
    let changes =
        (plan.method != Method::Detection).then_some(if plan.gated { "changes" } else { "errors" });
    let changes = changes.map(|name| (it.read(name), it.read("count")));
    let (good, kept_as_received) = (it.read("good"), it.as_received());
    let (code, no_count, first_root) = (&spec.code, it.count("").bus.zero(), it.checks.first_root);
    let (module, has_mask) = (it.module, spec.error_mask);
    module.finish(DecoderTemplate {
        module: &module,
        code,
        plan,
        first_root,
        kept,
        has_mask,
        kept_as_received,
        changes,
        good,
        no_count,
    })
}

/// One parity symbol shows an error, but not its place.
fn detection(it: &mut Pipeline) {
    it.syndromes(it.symbol("syndrome").into(), |_, x| x);
    it.step("correct");
    it.flag_zero("good", &["syndrome"]);
}

impl Pipeline<'_> {
    /// The wires `s0`, `s1` and so on.
    pub fn single_syndromes(&self) -> Signals {
        (0..self.spec.code.r()).map(|index| self.symbol(&format!("s{index}"))).collect()
    }

    /// Computes the syndromes into `wires`, the first lowest. Each is as `basis(index, value)` maps it.
    pub fn syndromes(&mut self, wires: Signals, basis: impl Fn(usize, Symbol) -> Symbol) {
        let (code, start) = (&self.spec.code, self.clock);
        let matrix = Matrix::of_symbols(code.m(), code.r(), code.n(), |index, place, x| {
            basis(
                index,
                code.field().mul(self.checks.entry(index, place), self.spec.basis.inward(x)),
            )
        });
        if sums::have_terms(code) {
            self.step("terms");
        }
        self.step("syndromes");
        let purpose = "The syndromes, the first lowest. They are zero for a codeword.";
        let pipelining = if self.clock > start { Pipelining::TERMS_ONLY } else { Pipelining::NONE };
        let map = LinearMap::of_symbols("syndromes", purpose, code.m()).pipelined(pipelining);
        let instance = sums::build(self.library, map, &matrix).named("syndromes");
        let clocks = instance.ports().iter().filter_map(|port| port.clock).max().unwrap_or(0);
        let wires = Signals::from_iter(wires.iter().rev().cloned()).at(start + clocks);
        self.module.declare(wires.clone());
        self.module.add(
            instance
                .at(start)
                .link_if_present("run", "enable")
                .link("in", "received")
                .link("out", wires),
        );
    }

    /// The symbols that leave, as they came in. Parity that stays behind passes no more registers.
    fn as_received(&mut self) -> String {
        if self.spec.keep_parity {
            return self.read("received");
        }
        let (message, clock) = (self.symbols(self.spec.code.k()), self.word_needed);
        let received = self.module.align("received", clock);
        self.module
            .wire(Signal::new("message", message).at(clock), &format!("{received}{message}"));
        self.read("message")
    }
}

#[derive(Template)]
#[template(path = "word/decoder.v", escape = "none")]
struct DecoderTemplate<'a> {
    module: &'a Module<'a>,
    code: &'a Code,
    plan: &'a Plan,
    first_root: i64,
    kept: Bus,
    has_mask: bool,
    kept_as_received: String,
    changes: Option<(String, String)>,
    good: String,
    no_count: String,
}
