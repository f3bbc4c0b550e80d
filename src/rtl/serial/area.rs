//! Estimates of the two decoders' logic, for one lane and a slow pace. They are fitted to the iCE40
//! cells of small codes, where the two come close, and leave out the RAMs.

use crate::code::Spec;

pub fn serial(spec: &Spec) -> usize {
    let code = &spec.code;
    let (control, multiplier) = (210, code.m() * code.m());
    let counters = 14 * (code.r().ilog2() as usize + 1);
    let erasures = if spec.erasures || code.puncture() > 0 { 30 } else { 0 };
    control + multiplier + counters + erasures + 20 * code.extend()
}

pub fn streaming(spec: &Spec) -> usize {
    let code = &spec.code;
    let (control, multipliers) = (120, 7 * code.m() * code.m() / 2);
    let syndrome_bits = code.r() * code.m();
    let erasures = if spec.erasures { 40 + 6 * syndrome_bits } else { 0 };
    let interleaving = if spec.interleave > 1 { 100 + 4 * syndrome_bits } else { 0 };
    control + multipliers + 10 * syndrome_bits + erasures + interleaving + 60 * code.extend()
}
