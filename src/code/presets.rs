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
    "dvb", "atsc", "g975", "g709", "ccsds", "ccsds-e8", "kr4", "kp4", "epon-10g", "xgpon",
    "dab-plus", "usb4", "hdmi-frl", "iess-308", "uwb", "gbt"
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

    /// How well its parameters are confirmed.
    pub fn evidence(&self) -> &'static str {
        self.comment("# Evidence: ")
    }

    fn comment(&self, label: &str) -> &'static str {
        self.text.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default()
    }
}
