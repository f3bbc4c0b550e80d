//! From options to a request that the hardware can meet.

use crate::code::{Options, Spec};
use crate::rtl::stream::least_latency;
use anyhow::{Result, ensure};

impl Options {
    /// Applies the preset and the defaults, and checks everything.
    ///
    /// An error names the option at fault and how to mend it.
    pub fn resolve(self) -> Result<Spec> {
        let spec = self.clone().validate()?;
        if let Some(most) = spec.max_latency.filter(|_| !spec.field_only) {
            let least = least_latency(&spec);
            let wider = Self { lanes: Some(spec.lanes as u32 + 1), ..self };
            let cure =
                if wider.validate().is_ok() { ", and more --lanes would lower it" } else { "" };
            ensure!(
                least <= most,
                "no decoder for these options meets --max-latency {most}; the least is {least} clocks{cure}"
            );
        }
        Ok(spec)
    }
}
