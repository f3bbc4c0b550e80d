//! From options to a request that the hardware can meet.

use crate::code::{Options, Spec};
use anyhow::Result;

impl Options {
    /// Applies the preset and the defaults, and checks everything.
    ///
    /// An error names the option at fault and how to mend it.
    pub fn resolve(self) -> Result<Spec> {
        self.validate()
    }
}
