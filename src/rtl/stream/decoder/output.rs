//! The correction itself, and the output register.

use super::context::Context;
use crate::rtl::parts::{Bus, Delay, Divider, Signal, Skid};
use crate::rtl::ports::last_lanes;
use askama::Template;

#[derive(Template)]
#[template(path = "decoder/output.v", escape = "none")]
pub struct Output<'a> {
    cx: Context<'a>,
    pub module: String,
    flag_wait: Delay,
    /// The extra stage of passthrough or of the non-systematic code, which leads to the `late_` signals.
    extra_wait: Option<Delay>,
    /// What stands before the names of the signals that reach the output register.
    late: &'static str,
    pub divider: Option<Divider>,
    /// The last beat, if it has spare lanes to clear.
    trimmed: Option<String>,
    skid: Skid,
}

impl<'a> Output<'a> {
    pub(super) fn new(cx: Context<'a>) -> Self {
        let spec = cx.spec;
        let core = spec.module(crate::Core::Decoder);
        let divider = spec.divides_output().then(|| Divider::new(spec, &core, true));
        let mut flags = ["emit", "pass", "last"].map(Signal::flag).to_vec();
        flags.extend(divider.is_some().then(|| Signal::flag("first")));
        let beat = |name| Signal::new(name, cx.beat());
        let verdict =
            [Signal::new("failed", cx.codewords()), Signal::new("corrected", cx.corrected())];
        let extra =
            |depth| Delay::new("hold", depth, "run").carry_all(&flags, "", "late_").cleared();
        let extra_wait = if spec.passthrough() {
            Some(extra(spec.clocks_per_block()).carry_all(
                &[beat("received"), beat("errors")],
                "",
                "late_",
            ))
        } else {
            divider.is_some().then(|| {
                extra(1)
                    .carry("received ^ errors", beat("codeword"))
                    .carry_all(&verdict, "", "late_")
            })
        };
        let used = last_lanes(spec, spec.kept_symbols());
        Self {
            cx,
            module: cx.module("output"),
            flag_wait: Delay::new("flag_wait", cx.plan.stages.correction, "run")
                .carry_all(&flags, "sweep_", "")
                .cleared(),
            late: if extra_wait.is_some() { "late_" } else { "" },
            extra_wait,
            divider,
            trimmed: (used < spec.lanes).then(|| cx.beat().keep_low("data", used)),
            skid: Skid::new(
                &core,
                Bus::bits(Signal::joint_bus(&verdict).width() + 1 + cx.beat().width()),
            ),
        }
    }
}
