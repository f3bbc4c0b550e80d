//! The state machine that decodes one codeword. `schedule` counts its clocks.

use super::context::Context;
use crate::code::Spec;
use crate::rtl::parts::{Interface, Module, Port, Signal};
use askama::Template;

pub fn build(cx: Context) -> Interface {
    let code = &cx.spec.code;
    let decided = cx.walk() + cx.command() + cx.rewriting();
    let from_case = |signal: &Signal| Port { is_register: true, ..Port::output(signal.clone()) };
    let mut module = (cx.library.module("control", "clk rst"))
        .inputs([cx.decode(), cx.parity()])
        .outputs(cx.verdict())
        .inputs(cx.landmarks() + cx.erased() + cx.sum_flags())
        .ports(decided.iter().map(from_case))
        .registers(cx.index_and_point());
    module.declare(Signal::new("next_point", cx.symbol()));
    module.scale("next_point", "point_q", code.field(), &[code.beta(1)], 1);
    module.finish(ControlTemplate { module: &module, cx, spec: cx.spec })
}

#[derive(Template)]
#[template(path = "serial/control.v", escape = "none")]
struct ControlTemplate<'a> {
    module: &'a Module<'a>,
    cx: Context<'a>,
    spec: &'a Spec,
}
