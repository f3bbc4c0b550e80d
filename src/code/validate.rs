//! The rules that turn [`Options`] into a [`Spec`].

use super::combinations::Combination;
use super::sizes::{code, lessen_parity};
use super::{Core, Options, Spec, departure, limits, name, presets};
use anyhow::{Result, ensure};

impl Options {
    /// These options, with `base` filling in those left out. `k` and `t` count as one option.
    #[must_use]
    pub fn or(self, mut base: Self) -> Self {
        if self.k.is_some() || self.t.is_some() {
            (base.k, base.t) = (None, None);
        }
        self.each_or(base)
    }

    /// Those of these options that name the code.
    pub(crate) fn code_alone(&self) -> Self {
        let Self { m, n, k, t, poly, b, spacing, basis, interleave, .. } = *self;
        let Self { non_systematic, puncture, extend, pad, .. } = *self;
        let sizes = Self { preset: self.preset.clone(), m, n, k, t, interleave, ..Self::default() };
        Self { poly, b, spacing, basis, non_systematic, puncture, extend, pad, ..sizes }
    }

    /// Applies the preset and the defaults, and checks all that needs no plan of the hardware.
    pub(crate) fn validate(self) -> Result<Spec> {
        let Some(preset) = self.preset.as_deref().map(presets::find).transpose()? else {
            return Self::spec(self);
        };
        let merged = self.clone().or(preset.options());
        if let Some(flags) = departure::shortening(preset, &self) {
            let (n, k) = (merged.n.unwrap_or(0), merged.k.unwrap_or(0));
            ensure!(
                k < n,
                "--n {n} leaves no parity after the preset's k = {k}; to shorten its code, give {flags}"
            );
        }
        let mut spec = Self::spec(merged)?;
        spec.warnings.extend(departure::warning(preset, &self, &spec).map(|line| line + "\n"));
        Ok(spec)
    }

    fn spec(given: Self) -> Result<Spec> {
        let Combination { options, warnings, .. } = Combination::new(given)?;
        let mut options = options.or(Self::defaults());
        if let Some(emit) = &mut options.emit {
            emit.sort();
            emit.dedup();
        }
        let has_size = options.k.is_some() || options.t.is_some();
        let field_only = options.emit == Some(vec![Core::Lfsr]) && !has_size;
        let code = code(&options, field_only)?;
        options.min_length.get_or_insert(code.n() as u32);
        let lessen_parity = lessen_parity(&options);
        let mut spec = Spec::unchecked(options, code, field_only);
        spec.warnings.extend(warnings.into_iter().map(|line| line + "\n"));
        name::check(&spec.name)?;
        limits::check(&spec, lessen_parity)?;
        Ok(spec)
    }
}
