//! The values that the form's empty fields stand for.

use crate::code::{Declaration, Options, Spec, presets};
use std::collections::BTreeMap;

/// For each flag that is not `given`: the preset's value, or else the one that it has in `spec`.
pub fn values(given: &Options, spec: Option<&Spec>) -> BTreeMap<String, String> {
    let preset = given.preset.as_deref().and_then(|name| presets::find(name).ok());
    let merged = given.clone().or(preset.map(presets::Preset::options).unwrap_or_default());
    let resolved = spec.map(Spec::options_as_json).unwrap_or_default();
    let entry = |option: &Declaration| {
        let value = (option.get)(&merged).or_else(|| resolved.get(option.name).cloned());
        let flag = option.flag(&value.filter(|value| !value.is_null())?);
        Some((option.key(), flag.split_once(' ')?.1.to_string()))
    };
    Declaration::all().filter(|option| (option.get)(given).is_none()).filter_map(entry).collect()
}
