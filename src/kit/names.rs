//! The names that a bundle's files know one another by.

use super::bench::Bench;
use crate::code::Spec;

pub struct Names<'a> {
    pub spec: &'a Spec,
    pub bench: &'a Bench<'a>,
    pub rtl: String,
    pub cocotb_test: String,
    pub cocotb_vectors: String,
}
