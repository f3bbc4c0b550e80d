//! What every kind of core adds to the testbench and the bundle.

use super::hex_file::HexFile;
use serde::Serialize;
use serde_json::value::RawValue;

/// The macro with which a bench reaches into its core, to watch the FIFOs. It compiles only
/// against a file that is laid out as rsgen wrote it.
pub const WATCH_FIFOS: &str = "WATCH_FIFOS";

/// JSON that is already text. As a tree, the vectors of a long code would take gigabytes.
pub type Json = Box<RawValue>;

pub fn to_json(value: &impl Serialize) -> Json {
    serde_json::value::to_raw_value(value).expect("the vectors are numbers, text and lists")
}

/// The bench of one public module.
pub struct CoreBench {
    pub module: String,
    /// The module `<module>_tb`, whose one port is `passed`. It prints `FAIL` and a reason, or
    /// `checked <module> <count>`; under `+progress` also `progress <module> <steps done>`.
    pub verilog: String,
    pub vectors: Vec<HexFile>,
    pub steps: usize,
    /// The FIFOs that it watches under [`WATCH_FIFOS`].
    pub fifos: usize,
    /// What a run that passes has covered, a line at a time.
    pub coverage: Vec<String>,
    /// The vectors of the cocotb test, whose `kind` chooses the test.
    pub cocotb: Json,
}
