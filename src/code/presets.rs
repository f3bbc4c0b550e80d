//! The standard codes: files of `configs`, built into the program.

use super::{Options, parse};
use anyhow::{Result, anyhow};

pub struct Preset {
    pub name: &'static str,
    text: &'static str,
}

macro_rules! presets {
    ($($name:literal),*) => {
        &[$(Preset { name: $name, text: include_str!(concat!("../../configs/", $name, ".toml")) }),*]
    };
}

pub const ALL: &[Preset] = presets![
    "dvb",
    "atsc",
    "g975",
    "g709",
    "ccsds",
    "ccsds-e8",
    "kr4",
    "kp4",
    "epon-10g",
    "xgpon",
    "dab-plus",
    "usb4",
    "hdmi-frl",
    "iess-308",
    "uwb",
    "gbt",
    "j83b",
    "fx25",
    "lpgbt-fec5",
    "lpgbt-fec12",
    "wimax",
    "vdl2",
    "p25",
    "p25-facch",
    "p25-sacch",
    "dmr",
    "1000base-t1",
    "uat"
];

/// The preset of this name, in any letter case.
pub fn find(name: &str) -> Result<&'static Preset> {
    let lower = name.to_lowercase();
    ALL.iter().find(|preset| preset.name == lower).ok_or_else(|| {
        let nearest = parse::nearest(&lower, ALL.iter().map(|preset| preset.name));
        anyhow!("unknown preset {name:?}; did you mean `{nearest}`? `rsgen presets` lists them all")
    })
}

impl Preset {
    pub fn options(&self) -> Options {
        Options::from_toml(self.text).expect("the built-in presets are tested")
    }

    /// What the code is used for.
    pub fn covers(&self) -> &'static str {
        self.comment("# Covers: ")
    }

    /// The standard's other codes, each as the flags that turn the preset into it.
    pub fn other_sizes(&self) -> impl Iterator<Item = &'static str> {
        self.comment("# Also: ").split_terminator("; ")
    }

    /// The options of one of [`Self::other_sizes`].
    pub fn resized(&self, flags: &str) -> Options {
        let lines = flags.split("--").map(|flag| flag.replacen(' ', " = ", 1));
        let size = Options::from_toml(&lines.collect::<Vec<_>>().join("\n"));
        size.expect("the built-in presets are tested").or(self.options())
    }

    /// How well its parameters are confirmed.
    pub fn evidence(&self) -> &'static str {
        self.comment("# Evidence: ")
    }

    fn comment(&self, label: &str) -> &'static str {
        self.text.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default()
    }
}
