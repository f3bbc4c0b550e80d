//! The search for the locator's roots.

use crate::code::Code;
use crate::gf::Symbol;

/// The degrees below `length`, in rising order, at which `sigma` has the root β^−degree.
pub fn chien_search(code: &Code, sigma: &[Symbol], length: usize) -> Vec<usize> {
    let field = code.field();
    let (antilogs, period) = (field.antilogs(), field.period());
    let mut values = vec![0; length];
    // One term at a time. As in the hardware, each step multiplies it by a constant.
    for (power, &coefficient) in sigma.iter().enumerate() {
        let Some(mut log) = field.log(coefficient) else { continue };
        let step = field.log(code.beta(-(power as i64))).unwrap_or_default();
        for value in &mut values {
            *value ^= antilogs[log];
            log += step;
            log -= if log >= period { period } else { 0 };
        }
    }
    (0..length).filter(|&degree| values[degree] == 0).collect()
}
