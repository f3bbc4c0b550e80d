//! From options to a request that the hardware can meet.

use crate::code::{Options, Spec};
use crate::rtl::stream::least_latency;
use anyhow::{Result, ensure};

impl Options {
    /// Applies the preset and the defaults, and checks everything.
    ///
    /// An error names the option at fault and how to mend it.
    pub fn resolve(self) -> Result<Spec> {
        let spec = self.validate()?;
        if let Some(most) = spec.max_latency {
            let least = least_latency(&spec);
            ensure!(
                least <= most,
                "no decoder for these options meets --max-latency {most}; the least is {least} clocks, and more --lanes would lower it"
            );
        }
        Ok(spec)
    }
}
