//! What every kind of core adds to the testbench and the bundle.

use super::hex_file::HexFile;

/// The macro with which a bench reaches into its core, to watch the FIFOs. It compiles only
/// against a file that is laid out as rsgen wrote it.
pub const WATCH_FIFOS: &str = "WATCH_FIFOS";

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
    pub cocotb: serde_json::Value,
}

/// A proof that a bundle can run again.
pub struct Proof {
    /// Pairs of name and content.
    pub files: Vec<(String, String)>,
    /// Runs it in the bundle's folder, and fails if it does not hold.
    pub command: String,
    pub needs: &'static str,
    pub claim: String,
}
