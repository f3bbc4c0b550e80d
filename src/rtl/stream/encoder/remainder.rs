//! The register for a remainder that is found outside the divider's loop.

use crate::rtl::parts::{Bus, Interface, Library, Module, Signal};
use askama::Template;

/// The other signals in the LUT before it, if it shifts: its next symbols, and the choice of those.
pub fn crowding(shifts: bool) -> usize {
    2 * usize::from(shifts)
}

/// It gives the `leading` symbols of the `whole`. If it `drains`, the others follow in later beats.
pub fn build(library: &Library, whole: Bus, leading: Bus, drains: bool) -> Interface {
    let module = (library.module("remainder", "clk run"))
        .inputs([
            Signal::flag("valid"),
            Signal::new("remainder", whole),
            Signal::flag("draining").when(drains).meaning("the remainder is shifted out"),
        ])
        .outputs(Signal::new("leading", leading).meaning("its highest terms"));
    module.finish(RemainderTemplate { module: &module, whole, leading })
}

#[derive(Template)]
#[template(path = "encoder/remainder.v", escape = "none")]
struct RemainderTemplate<'a> {
    module: &'a Module<'a>,
    whole: Bus,
    leading: Bus,
}
