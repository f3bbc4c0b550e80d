//! What differs between the FPGA families.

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

impl Target {
    /// The value of `--lut-inputs` that suits the family.
    pub fn lut_inputs(self) -> usize {
        match self {
            Self::Ecp5 | Self::Ice40 => 4,
            Self::Xc7 => 6,
        }
    }

    pub(super) fn synthesis(self) -> &'static str {
        match self {
            Self::Ecp5 => "synth_ecp5",
            Self::Ice40 => "synth_ice40",
            Self::Xc7 => "synth_xilinx -family xc7 -flatten -noiopad",
        }
    }

    pub(super) fn placer(self) -> Option<&'static str> {
        match self {
            Self::Ecp5 => Some("nextpnr-ecp5"),
            Self::Ice40 => Some("nextpnr-ice40"),
            Self::Xc7 => None,
        }
    }

    pub(super) fn part(self, size: Ecp5Size) -> String {
        match self {
            Self::Ecp5 => format!("ECP5 {}, CABGA381, speed 6", word(&size)),
            Self::Ice40 => "iCE40 HX8K, CT256".into(),
            Self::Xc7 => "Xilinx 7-series, not placed".into(),
        }
    }

    pub(super) fn part_options(self, size: Ecp5Size) -> String {
        match self {
            Self::Ecp5 => format!("--{} --package CABGA381 --speed 6", word(&size)),
            _ => "--hx8k --package ct256".into(),
        }
    }

    /// nextpnr's names for a LUT and a block RAM.
    pub(super) fn resources(self) -> [&'static str; 2] {
        match self {
            Self::Ecp5 => ["TRELLIS_COMB", "DP16KD"],
            _ => ["ICESTORM_LC", "ICESTORM_RAM"],
        }
    }

    /// What to try when a design does not fit.
    pub(super) fn larger(self) -> &'static str {
        match self {
            Self::Ecp5 => "use a larger --size, fewer lanes, or --target xc7, which has no limit",
            _ => "use --target ecp5, or a smaller code",
        }
    }
}
