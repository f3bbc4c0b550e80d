//! The stall control, which turns `m_axis_tready` into the registered clock enable `run`.

use super::Bus;
use askama::Template;

#[derive(Template)]
#[template(path = "common/skid.v", escape = "none")]
pub struct Skid {
    pub module: String,
    pub beat: Bus,
}

impl Skid {
    pub fn new(core: &str, beat: Bus) -> Self {
        Self { module: format!("{core}_skid"), beat }
    }
}
