//! The AXI4-Stream cores.
//!
//! `plan` has the choices. Each block's file states its ports and its clocks, each core's
//! `timetable` adds those up, and each core's `mod.rs` connects its blocks.

mod decoder;
mod divider;
mod encoder;
mod framing;
mod gearbox;
mod monitor;
mod plan;
mod port;

pub use decoder::histogram;

use super::parts::{Interface, Library, Module};
use super::stage::Stage;
use super::wrappers;
use crate::code::{Core, Spec};
use crate::model::hardware_trace::Choices;
use crate::model::root_basis::RootBasis;
use decoder::Timetable;
use monitor::MonitorPlan;
use plan::{ConstantPlan, DecoderPlan, EncoderPlan};

pub struct Plan {
    encoder: EncoderPlan,
    encoder_stages: Vec<Stage>,
    pub decoder: DecoderPlan,
    times: Timetable,
    root_basis: RootBasis,
    constants: ConstantPlan,
    monitor: Option<MonitorPlan>,
}

/// The lowest latency that `--max-latency` can ask for.
pub fn least_latency(spec: &Spec) -> usize {
    if !spec.self_check {
        return decoder::least_latency(spec);
    }
    let monitor = MonitorPlan::new(spec);
    decoder::least_latency(&monitor.core_spec) + monitor.added_clocks(Core::Decoder)
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        let monitor = spec.self_check.then(|| MonitorPlan::new(spec));
        let spec = monitor.as_ref().map_or(spec, |it| &it.core_spec);
        let (encoder, root_basis) = (EncoderPlan::new(spec), RootBasis::new(&spec.code));
        let (decoder, times) = decoder::choose(spec);
        let constants = ConstantPlan::new(&root_basis.code, &decoder);
        let encoder_stages = encoder::stages(spec, &encoder);
        Self { encoder, encoder_stages, decoder, times, root_basis, constants, monitor }
    }

    pub fn latency(&self, core: Core) -> usize {
        let added = self.monitor.as_ref().map_or(0, |monitor| monitor.added_clocks(core));
        self.bare_latency(core) + added
    }

    /// The latency without a monitor.
    fn bare_latency(&self, core: Core) -> usize {
        match core {
            Core::Decoder => self.times.latency,
            Core::Encoder => self.encoder_stages.last().map_or(0, |output| output.first),
            Core::Lfsr => 0,
        }
    }

    pub fn stages(&self, spec: &Spec, core: Core) -> Vec<Stage> {
        let bare_spec = self.monitor.as_ref().map_or(spec, |it| &it.core_spec);
        let stages = match core {
            Core::Decoder => self.times.stages(bare_spec, &self.decoder),
            Core::Encoder => self.encoder_stages.clone(),
            Core::Lfsr => return Vec::new(),
        };
        match &self.monitor {
            Some(monitor) => monitor.stages(core, stages),
            None => stages,
        }
    }

    /// What a trace needs to show the hardware's values. It follows only the plain form of the solver.
    pub fn choices(&self, spec: &Spec) -> Option<Choices<'_>> {
        let (code, positions) = (&spec.code, self.constants.positions);
        let is_plain = code.puncture() + code.extend() + code.gap() == 0 && !spec.variable_parity;
        let (divides, rows) = (self.decoder.solver.divides, self.decoder.layout.rows);
        (is_plain && !self.decoder.solver.is_direct() && self.constants.solution_ratio.is_none())
            .then_some(Choices { basis: &self.root_basis, positions, divides, rows })
    }

    /// Adds the encoder or the decoder to `library`, with the modules within it.
    pub(super) fn build(&self, library: &Library, spec: &Spec, core: Core) -> Interface {
        wrappers::around(library, spec, core, |module| match &self.monitor {
            Some(plan) => {
                let backlog = match core {
                    Core::Decoder => self.decoder.backlog_clocks(&plan.core_spec),
                    _ => 0,
                };
                let bare = |module: Module| self.fill(module, &plan.core_spec, core);
                monitor::around(module, spec, plan, core, (self.latency(core), backlog), bare)
            }
            None => self.fill(module, spec, core),
        })
    }

    /// Fills a module that has the ports of `core`.
    fn fill(&self, module: Module, spec: &Spec, core: Core) -> Interface {
        let Self { decoder: plan, root_basis, constants, times, .. } = self;
        let cx = decoder::Context { library: module.library, spec, plan, root_basis, constants };
        match core {
            Core::Decoder => decoder::build(cx, times, module),
            _ => encoder::build(spec, &self.encoder, module),
        }
    }
}
