//! The rules that turn [`Options`] into a [`Spec`].

use super::options::count;
use super::sizes::{code, lessen_parity};
use super::{Core, OnFail, Options, Spec, combinations, departure, limits, name, presets};
use anyhow::{Result, ensure};

impl Options {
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
        let spec = Self::spec(merged)?;
        Ok(Spec { warning: departure::warning(preset, &self, &spec), ..spec })
    }

    fn spec(options: Self) -> Result<Spec> {
        let mut emit = options.emit.clone().unwrap_or(Spec::USUAL_CORES.into());
        emit.sort();
        emit.dedup();
        combinations::check(&options)?;
        let field_only = emit == [Core::Lfsr] && options.k.is_none() && options.t.is_none();
        let code = code(&options, field_only)?;
        let lessen_parity = lessen_parity(&options);
        let variable_parity = options.variable_parity.unwrap_or_default();
        let mark_failed = options.mark_failed.unwrap_or_default();
        let no_stall = options.no_stall.unwrap_or_default();
        let packed = options.packed.unwrap_or_default();
        let spec = Spec {
            name: options.name.unwrap_or(Spec::USUAL_NAME.into()),
            emit,
            basis: options.basis.unwrap_or_default(),
            interleave: options.interleave.unwrap_or(1) as usize,
            lanes: options.lanes.unwrap_or(1) as usize,
            optimize: options.optimize.unwrap_or_default(),
            on_fail: match mark_failed {
                true => OnFail::Passthrough,
                false => options.on_fail.unwrap_or_default(),
            },
            non_systematic: options.non_systematic.unwrap_or_default(),
            keep_parity: options.keep_parity.unwrap_or_default() || (no_stall && packed),
            erasures: options.erasures.unwrap_or_default(),
            variable_length: options.variable_length.unwrap_or_default() || variable_parity,
            byte_aligned: options.byte_aligned.unwrap_or_default(),
            packed,
            min_length: options.min_length.map_or(code.n(), |length| length as usize),
            variable_parity,
            strict_tlast: options.strict_tlast.unwrap_or_default(),
            id_bits: count(options.id_bits),
            error_mask: options.error_mask.unwrap_or_default(),
            max_latency: options.max_latency.map(|clocks| clocks as usize),
            no_stall,
            mark_start: options.mark_start.unwrap_or_default(),
            mark_failed,
            histogram: count(options.histogram),
            lut_inputs: options.lut_inputs.map(|inputs| inputs as usize),
            no_timescale: options.no_timescale.unwrap_or_default(),
            whole_word: options.whole_word.unwrap_or_default(),
            stages: count(options.stages),
            field_only,
            warning: None,
            code,
        };
        name::check(&spec.name)?;
        limits::check(&spec, lessen_parity)?;
        Ok(spec)
    }
}
