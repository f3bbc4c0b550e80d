//! The bench of the field generator.

use super::core_bench::{CoreBench, to_json};
use super::hex_file::HexFile;
use crate::code::{Core, Spec};
use askama::Template;
use serde_json::json;

/// The clocks that the cocotb test watches at most.
const COCOTB_CLOCKS: usize = 1024;

#[derive(Template)]
#[template(path = "bench/lfsr.v", escape = "none")]
struct LfsrBench<'a> {
    module: &'a str,
    m: usize,
    async_reset: bool,
    values: &'a HexFile,
}

pub fn bench(spec: &Spec) -> CoreBench {
    let (field, module) = (spec.code.field(), spec.module(Core::Lfsr));
    let mut values = HexFile::new(format!("{module}_out.hex"));
    field.powers().iter().for_each(|&power| values.push([(power.into(), field.m())]));
    let powers = field.powers().iter().cycle().take(field.period().min(COCOTB_CLOCKS) + 1);
    CoreBench {
        verilog: LfsrBench {
            module: &module,
            m: field.m(),
            async_reset: spec.async_reset,
            values: &values,
        }
        .to_string(),
        module,
        vectors: vec![values],
        fifos: 0,
        steps: 0,
        coverage: vec!["a whole period, with pauses and a reset".into()],
        cocotb: to_json(&json!({ "kind": "lfsr", "powers": powers.collect::<Vec<_>>() })),
    }
}
