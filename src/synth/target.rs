//! What differs between the FPGA families.

use super::flow::find_tool;
use crate::tool::Tool;
use anyhow::Result;

/// The word that selects `value` on the command line.
pub fn word(value: &impl clap::ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_string()).unwrap_or_default()
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    /// Lattice ECP5, speed grade 6
    Ecp5,
    /// Lattice iCE40 HX8K
    Ice40,
    /// Xilinx 7-series: synthesis only, so LUT depth and no clock rate
    Xc7,
    /// The same, placed and routed on an Artix-7 XC7A200T, speed grade 1
    Artix7,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Ecp5Size {
    #[value(name = "25k")]
    Small,
    #[value(name = "45k")]
    Medium,
    #[value(name = "85k")]
    Large,
}

/// The file that gives each port of the harness a pin. Only the Artix-7's placer cannot choose.
pub(super) const PIN_FILE: &str = "pins.xdc";

impl Target {
    /// The value of `--lut-inputs` that suits the family. The iCE40 does best without one: each of
    /// its flip-flops fills a logic cell, and the tuned cores spend flip-flops to save LUTs.
    pub fn lut_inputs(self) -> Option<usize> {
        match self {
            Self::Ecp5 => Some(4),
            Self::Ice40 => None,
            Self::Xc7 | Self::Artix7 => Some(6),
        }
    }

    /// Yosys's command for a bare core.
    pub(super) fn synthesis(self) -> &'static str {
        match self {
            Self::Ecp5 => "synth_ecp5",
            Self::Ice40 => "synth_ice40",
            Self::Xc7 | Self::Artix7 => "synth_xilinx -family xc7 -flatten -noiopad",
        }
    }

    /// The same for a whole chip, whose ports are pins.
    pub(super) fn chip_synthesis(self) -> &'static str {
        self.synthesis().trim_end_matches(" -noiopad")
    }

    /// The most pins that the harness's outputs take.
    pub(super) fn output_pins(self) -> usize {
        if self == Self::Artix7 { 1 } else { super::harness::USUAL_PINS }
    }

    pub(super) fn placer(self) -> Result<Option<Tool>> {
        match self {
            Self::Ecp5 => find_tool("nextpnr-ecp5").map(Some),
            Self::Ice40 => find_tool("nextpnr-ice40").map(Some),
            Self::Xc7 => Ok(None),
            Self::Artix7 => Tool::find(
                &["nextpnr-himbaechel-xilinx"],
                "install it as \"The Artix-7\" in docs/performance.md says, or use --target xc7 for the area alone",
            )
            .map(Some),
        }
    }

    pub(super) fn part(self, size: Ecp5Size) -> String {
        match self {
            Self::Ecp5 => format!("ECP5 {}, CABGA381, speed 6", word(&size)),
            Self::Ice40 => "iCE40 HX8K, CT256".into(),
            Self::Xc7 => "Xilinx 7-series, not placed".into(),
            Self::Artix7 => "Artix-7 XC7A200T, SBG484, speed 1".into(),
        }
    }

    /// nextpnr's options. On the Artix-7 its default placer loses up to a third of the clock rate.
    pub(super) fn placer_options(self, size: Ecp5Size) -> String {
        match self {
            Self::Ecp5 => format!("--{} --package CABGA381 --speed 6", word(&size)),
            Self::Ice40 => "--hx8k --package ct256".into(),
            Self::Xc7 | Self::Artix7 => format!(
                "--device xc7a200tsbg484-1 --placer static --router router2 -o xdc={PIN_FILE}"
            ),
        }
    }

    /// nextpnr's names for a LUT and a block RAM; `None` where the netlist's cells are counted.
    pub(super) fn resources(self) -> Option<[&'static str; 2]> {
        match self {
            Self::Ecp5 => Some(["TRELLIS_COMB", "DP16KD"]),
            Self::Ice40 => Some(["ICESTORM_LC", "ICESTORM_RAM"]),
            Self::Xc7 | Self::Artix7 => None,
        }
    }

    /// What to try when a design does not fit.
    pub(super) fn larger(self) -> &'static str {
        match self {
            Self::Ecp5 => "use a larger --size, fewer lanes, or --target xc7, which has no limit",
            Self::Ice40 => "use --target ecp5, or a smaller code",
            Self::Xc7 | Self::Artix7 => "use fewer lanes, or --target xc7, which has no limit",
        }
    }
}
