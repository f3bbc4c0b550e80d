//! Arithmetic over GF(2) and GF(2^m). Nothing here knows about codes or hardware.

pub mod binary;
mod field;
mod matrix;
pub mod poly;

pub use field::{Field, Symbol};
pub use matrix::Matrix;

/// Whether two numbers share no factor.
pub fn coprime(a: usize, b: usize) -> bool {
    if b == 0 { a == 1 } else { coprime(b, a % b) }
}
