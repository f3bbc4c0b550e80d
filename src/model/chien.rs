//! The search for the locator's roots.

use crate::code::Code;
use crate::gf::Symbol;

/// The degrees below `length`, in rising order, at which `sigma` has the root β^−degree.
pub fn chien_search(code: &Code, sigma: &[Symbol], length: usize) -> Vec<usize> {
    let field = code.field();
    let mut values = vec![0; length];
    // One term at a time. As in the hardware, each step multiplies it by a constant.
    for (power, &coefficient) in sigma.iter().enumerate() {
        let step = field.log(code.beta(-(power as i64)));
        if let (Some(log), Some(step)) = (field.log(coefficient), step) {
            field.add_progression(&mut values, log, step);
        }
    }
    (0..length).filter(|&degree| values[degree] == 0).collect()
}
