//! How a code relates to the presets.

use super::{Code, Pad, Spec, presets};
use std::collections::BTreeSet;

pub struct PresetMatch {
    pub preset: &'static str,
    /// The preset has the same generator, but another n.
    pub other_length: bool,
    pub other_depth: bool,
    /// The words fit the preset when read backwards.
    pub mirrored: bool,
}

/// The presets with the same field, basis, shape and roots as `spec`, or as its mirror image; closest first.
pub fn matching_presets(spec: &Spec) -> Vec<PresetMatch> {
    let roots = |code: &Code, mirrored: bool| {
        let image = |root| if mirrored { code.field().inverse(root) } else { root };
        code.roots().map(image).collect::<BTreeSet<_>>()
    };
    let relate = |preset: &'static presets::Preset| {
        let standard = preset.options().validate().ok()?;
        let (theirs, ours) = (&standard.code, &spec.code);
        let is_trailing = preset.options().pad == Some(Pad::Trailing);
        let is_plain = ours.puncture() + ours.extend() + ours.gap() == 0;
        let alike = standard.basis == spec.basis
            && (theirs.puncture(), theirs.extend()) == (ours.puncture(), ours.extend())
            && (is_trailing == (ours.gap() > 0) || ours.n() == ours.longest())
            && standard.code.field().poly() == spec.code.field().poly();
        let mirrored = [false, true].into_iter().find(|&mirrored| {
            alike && (is_plain || !mirrored) && roots(theirs, false) == roots(ours, mirrored)
        })?;
        let (other_length, other_depth) =
            (theirs.n() != ours.n(), standard.interleave != spec.interleave);
        Some(PresetMatch { preset: preset.name, other_length, other_depth, mirrored })
    };
    let mut found: Vec<_> = presets::ALL.iter().filter_map(relate).collect();
    // An exact length, and then an exact depth, makes the other presets beside the point.
    if found.iter().any(|found| !found.other_length) {
        found.retain(|found| !found.other_length);
    }
    if found.iter().any(|found| !found.other_depth) {
        found.retain(|found| !found.other_depth);
    }
    found.sort_by_key(|found| found.mirrored);
    found
}
