//! The standard codes: files of `configs`, built into the program.

use super::{Options, parse};
use anyhow::{Result, anyhow};

/// A word that more descriptions have than this says nothing about any of them.
const MOST_SUGGESTIONS: usize = 5;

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
    "ll-fec",
    "epon-10g",
    "xgpon",
    "dab-plus",
    "usb4",
    "usb4-gen4",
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
    "uat",
    "opengmsl",
    "galileo-has",
    "galileo-inav"
];

/// The preset of this name, in any letter case.
pub fn find(name: &str) -> Result<&'static Preset> {
    ALL.iter().find(|preset| preset.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let offer = |preset: &&Preset| format!("`{}` ({})", preset.name, preset.covers());
        let offers: Vec<_> = suggestions(name).iter().map(offer).collect();
        let guess = match offers.is_empty() {
            true => String::new(),
            false => format!("did you mean {}? ", offers.join(", or ")),
        };
        anyhow!("unknown preset {}; {guess}`rsgen presets` lists them all", parse::quoted(name))
    })
}

/// The presets whose descriptions name `wrong`, or else the one that is spelt like it.
fn suggestions(wrong: &str) -> Vec<&'static Preset> {
    let described: Vec<_> = ALL.iter().filter(|preset| preset.mentions(wrong)).collect();
    if (1..=MOST_SUGGESTIONS).contains(&described.len()) {
        return described;
    }
    let nearest = parse::nearest(wrong, ALL.iter().map(|preset| preset.name));
    ALL.iter().filter(|preset| Some(preset.name) == nearest).collect()
}

impl Preset {
    pub fn options(&self) -> Options {
        Options::from_toml(self.text).expect("the built-in presets are tested")
    }

    /// What the code is used for.
    pub fn covers(&self) -> &'static str {
        self.comment("# Covers: ")
    }

    /// Whether `phrase` is some whole words of [`Self::covers`], however they are punctuated.
    fn mentions(&self, phrase: &str) -> bool {
        let words: Vec<_> = self.covers().split([' ', '-']).map(parse::bare).collect();
        let phrase = parse::bare(phrase);
        let mut runs = (1..=words.len()).flat_map(|length| words.windows(length));
        phrase.len() > 2 && runs.any(|run| run.concat() == phrase)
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
