//! The encoder's stages.

use crate::code::Spec;
use crate::rtl::parts::Pipelining;

pub struct EncoderPlan {
    /// Lanes that the last message beat leaves for parity.
    pub spare_lanes: usize,
    /// How the lanes beyond r are summed, if there are any.
    pub bypass: Option<Pipelining>,
    /// Whether the divider can still hold something when a block starts: in a RAM, which a reset
    /// does not clear, or as parity that went out through the spare lanes.
    pub restarts: bool,
    /// Registers before the divider: the input register, or as many as the bypass has.
    pub input_stages: usize,
    /// Registers after it. One lane needs none; the sums of several are too deep for a port.
    pub output_stages: usize,
}

impl EncoderPlan {
    pub fn new(spec: &Spec) -> Self {
        let code = &spec.code;
        let spare_lanes = code.k().next_multiple_of(spec.lanes) - code.k();
        let beyond_r = spec.lanes.checked_sub(code.r()).filter(|&lanes| lanes > 0);
        let bypass = beyond_r.map(|lanes| Pipelining::new(code.r() * code.m(), lanes * code.m()));
        let parity_beats = spec.clocks_per_block() - spec.beats(code.k());
        Self {
            restarts: spec.interleave > 1 || parity_beats < spec.beats(code.r()),
            spare_lanes,
            bypass,
            input_stages: bypass.map_or(1, Pipelining::clocks),
            output_stages: usize::from(spec.lanes > 1) + usize::from(spare_lanes > 0),
        }
    }
}
