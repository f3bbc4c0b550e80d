//! The names that a bundle's files know one another by.

use super::dpi::Dpi;
use super::proof::Proof;
use crate::code::Spec;
use crate::testbench::Bench;

pub const COCOTB_TEST: &str = "test_cores.py";
pub const COCOTB_VECTORS: &str = "cocotb_vectors.json";
pub const CURVE: &str = "error_rates.svg";

pub struct Names<'a> {
    pub spec: &'a Spec,
    pub bench: &'a Bench<'a>,
    pub dpi: Option<Dpi<'a>>,
    pub proof: Option<Proof>,
    pub rtl: String,
    pub vhdl: String,
}
