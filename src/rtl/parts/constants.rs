//! Multipliers by constants.

use super::{Bus, LinearMap, Module, Signal, text};
use crate::gf::{Field, Matrix, Symbol};

/// Such a multiplier's LUT also takes a select and one other value. In a portable file, counting
/// both leads to more shared terms than a 6-input family needs, so there they count as one.
const PORTABLE_CROWDING: usize = 1;

fn matrix(field: &Field, constant: Symbol) -> Matrix {
    Matrix::of_symbol(field.m(), |x| field.mul(constant, x))
}

/// An estimate of the area of one multiplier, for choosing between constants.
pub fn constant_cost(field: &Field, constant: Symbol) -> usize {
    super::unshared_luts(&matrix(field, constant), PORTABLE_CROWDING)
}

impl Module<'_> {
    /// Drives the wire `name` with each symbol of `source` times its constant, which is not 0.
    /// `crowding` is how many other signals enter the LUT that each bit feeds.
    pub fn scale(
        &mut self,
        name: &str,
        source: &str,
        field: &Field,
        constants: &[Symbol],
        crowding: usize,
    ) {
        let bus = Bus::symbols(constants.len(), field.m());
        let crowding = if self.library.lut_inputs.is_some() { crowding } else { PORTABLE_CROWDING };
        self.declare(Signal::new(name, bus));
        for (place, &constant) in constants.iter().enumerate() {
            let (from, to) = (bus.item(source, place), bus.item(name, place));
            let Some(log) = field.log(constant).filter(|&log| log != 0) else {
                self.assign(&to, &from);
                continue;
            };
            let (log, period) = (log as i64, field.period() as i64);
            let exponent = if 2 * log > period { log - period } else { log };
            let power = text::power("alpha", exponent);
            let role = format!("times_{}", power.replace("^-", "_minus_").replace('^', "_"));
            let purpose = format!("A symbol times {power}.");
            let map = LinearMap::of_symbols(&role, &purpose, field.m()).crowded(crowding);
            let block = self.library.linear_map(map, &matrix(field, constant));
            self.add(block.named(&format!("{name}{place}")).link("in", from).link("out", to));
        }
    }
}
