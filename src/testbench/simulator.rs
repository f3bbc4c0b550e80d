//! How Icarus and Verilator are called, by `verify` and by a bundle's Makefile alike.

#[cfg(feature = "cli")]
use crate::tool::{MinimumVersion, Tool};
use anyhow::Result;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Simulator {
    Icarus,
    Verilator,
}

const INSTALL_ICARUS: &str =
    "install Icarus Verilog, which on Debian or Ubuntu is `sudo apt-get install iverilog`";
const INSTALL_VERILATOR: &str = "install Verilator, make and a C++ compiler, which on Debian or Ubuntu is `sudo apt-get install verilator make g++`";

impl Simulator {
    #[cfg(feature = "cli")]
    pub fn compiler(self) -> Result<Tool> {
        match self {
            Self::Icarus => Tool::find(&["iverilog"], INSTALL_ICARUS),
            Self::Verilator => {
                let verilator = Tool::find(&["verilator"], INSTALL_VERILATOR)?;
                Tool::find(&["make"], INSTALL_VERILATOR)?;
                Tool::find(&["g++", "c++", "clang++"], INSTALL_VERILATOR)?;
                Ok(verilator)
            }
        }
    }

    /// The first with `--binary` and delays.
    pub const OLDEST_VERILATOR: &str = "5.002";

    #[cfg(feature = "cli")]
    pub fn least(self) -> MinimumVersion {
        match self {
            Self::Icarus => MinimumVersion {
                version: "10.0",
                cure: "install a newer one, or use --sim verilator",
            },
            Self::Verilator => MinimumVersion {
                version: Self::OLDEST_VERILATOR,
                cure: "install a newer one, or use --sim icarus",
            },
        }
    }

    /// The compiler's options, a line at a time. The top module and the sources follow them.
    pub fn build_options(self) -> &'static [&'static str] {
        match self {
            Self::Icarus => &["-g2005 -Wportbind -o simulation -s"],
            // Registers start at random, as they may in silicon; the C++ is run once, so hardly optimised.
            // In 5.006 the pass that merges trees of bit operations gets gate netlists wrong.
            // Each C++ file pays for Verilator's headers again, so only a large design is split.
            Self::Verilator => &[
                "--binary -j 0 -Wno-fatal -Wno-lint -Wno-style -fno-const-bit-op-tree",
                "-Wwarn-PINMISSING -Werror-PINMISSING --x-assign unique --x-initial unique",
                "--output-split 200000 --output-split-cfuncs 20000",
                "-MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 -o simulation --top-module",
            ],
        }
    }

    /// Keeps the commands of the C++ build out of the log, so that the compiler's words stand alone.
    #[cfg(feature = "cli")]
    pub fn quiet_options(self) -> &'static [&'static str] {
        match self {
            Self::Icarus => &[],
            Self::Verilator => &["-MAKEFLAGS", "--silent"],
        }
    }

    /// Whether a line of the compiler's log says that a port is missing or left open.
    #[cfg(feature = "cli")]
    pub fn faults_a_port(self, line: &str) -> bool {
        match self {
            Self::Icarus => {
                line.contains("is not a port of") || line.contains("dangling input port")
            }
            Self::Verilator => {
                line.starts_with("%Error-PINMISSING") || line.starts_with("%Error-PINNOTFOUND")
            }
        }
    }

    pub const VERILATOR_RUN_OPTIONS: &str = "+verilator+rand+reset+2 +verilator+seed+1";
    /// A short run that checks the state at power-up where registers start as zeros, as on an FPGA.
    pub const VERILATOR_ZEROS_OPTIONS: &str = "+verilator+rand+reset+0 +zeros";

    /// What runs the simulation that was built in `folder`, and the options of each run.
    #[cfg(feature = "cli")]
    pub fn program(self, folder: &Path) -> Result<(Tool, &'static [&'static str])> {
        Ok(match self {
            Self::Icarus => (Tool::find(&["vvp"], INSTALL_ICARUS)?, &["-n simulation"]),
            Self::Verilator => (
                Tool::at("the Verilator simulation", folder.join("obj_dir/simulation")),
                &[Self::VERILATOR_ZEROS_OPTIONS, Self::VERILATOR_RUN_OPTIONS],
            ),
        })
    }
}
