//! The reference model: the blocks of the hardware, one function each.
//!
//! [`Codec`] puts them together for a [`Spec`](crate::Spec). The blocks themselves work on one
//! codeword in the conventional basis. Words are listed as they are sent, highest degree first;
//! every other polynomial is listed lowest degree first. The blocks panic on a symbol of more than
//! m bits, which [`Codec`] reports as an error. Of a punctured or padded code they take the word
//! with zeros for the symbols that are not sent, and of an extended one without its extension.

mod attempt;
mod berlekamp_massey;
mod chien;
mod codec;
mod decoder;
mod divider;
mod forney;
pub(crate) mod hardware_trace;
pub(crate) mod ribm;
pub(crate) mod root_basis;
mod search;
pub(crate) mod shape;
mod syndromes;
pub(crate) mod trace;

#[cfg(test)]
mod hardware_tests;
#[cfg(test)]
mod tests;

pub use crate::gf::{Field, Symbol};
pub use berlekamp_massey::{Locator, berlekamp_massey};
pub use chien::chien_search;
pub use codec::{Codec, Decoded};
pub use divider::Divider;
pub use forney::{error_evaluator, forney};
pub use syndromes::syndromes;
