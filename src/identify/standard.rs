//! How an identified code relates to the presets.

use crate::code::{Code, Spec, presets};
use crate::gf::Symbol;

pub struct Kinship {
    pub preset: &'static str,
    /// The preset has the same generator, but another n.
    pub other_length: bool,
    /// The words fit the preset when read backwards.
    pub mirrored: bool,
}

/// The presets with the same field, basis and roots as `spec`, or as its mirror image; closest first.
pub fn kinship(spec: &Spec) -> Vec<Kinship> {
    let roots = |code: &Code, mirrored: bool| {
        let mut roots: Vec<Symbol> = code
            .roots()
            .map(|root| if mirrored { code.field().inverse(root) } else { root })
            .collect();
        roots.sort_unstable();
        roots
    };
    let relate = |preset: &'static presets::Preset| {
        let standard = preset.options().resolve().ok()?;
        let alike = standard.basis == spec.basis
            && standard.code.field().poly() == spec.code.field().poly();
        let mirrored = [false, true].into_iter().find(|&mirrored| {
            alike && roots(&standard.code, false) == roots(&spec.code, mirrored)
        })?;
        Some(Kinship {
            preset: preset.name,
            other_length: standard.code.n() != spec.code.n(),
            mirrored,
        })
    };
    let mut found: Vec<_> = presets::ALL.iter().filter_map(relate).collect();
    // An exact length makes the presets of other lengths beside the point.
    if found.iter().any(|kin| !kin.other_length) {
        found.retain(|kin| !kin.other_length);
    }
    found.sort_by_key(|kin| kin.mirrored);
    found
}
