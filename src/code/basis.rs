//! How symbols stand on the ports and in files.

use super::parse::Choice;
use crate::gf::Symbol;

/// The basis in which symbols enter and leave a core.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Basis {
    /// Bit i is the coefficient of alpha^i
    #[default]
    Conventional,
    /// Berlekamp's dual basis, as CCSDS uses it (m = 8, poly 0x187)
    CcsdsDual,
}

impl Choice for Basis {
    const WORDS: &[(Self, &str)] =
        &[(Self::Conventional, "conventional"), (Self::CcsdsDual, "ccsds-dual")];
}

/// The images of bits 0 to 7.
const TO_DUAL: [Symbol; 8] = [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d];
const FROM_DUAL: [Symbol; 8] = [0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5];

impl Basis {
    /// The only field in which the dual basis is defined.
    pub(crate) const CCSDS_POLY: u32 = 0x187;

    /// The field element that a symbol on a port stands for.
    pub(crate) fn inward(self, symbol: Symbol) -> Symbol {
        self.convert(&FROM_DUAL, symbol)
    }

    /// A field element as it stands on a port.
    pub(crate) fn outward(self, element: Symbol) -> Symbol {
        self.convert(&TO_DUAL, element)
    }

    fn convert(self, images: &[Symbol; 8], value: Symbol) -> Symbol {
        match self {
            Self::Conventional => value,
            Self::CcsdsDual => (0..8).fold(0, |sum, bit| sum ^ (images[bit] * (value >> bit & 1))),
        }
    }
}
