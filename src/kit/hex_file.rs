//! The vector files that a testbench reads.

use std::fmt::Write;

/// A file for `$readmemh`. Each word has a high 1, by which the bench sees that it was read.
#[derive(Default)]
pub struct HexFile {
    pub name: String,
    pub text: String,
    pub words: usize,
}

impl HexFile {
    pub fn new(name: String) -> Self {
        Self { name, ..Self::default() }
    }

    /// Appends a word, given as pairs of value and width from its lowest bits up.
    pub fn push(&mut self, fields: impl IntoIterator<Item = (u64, usize)>) {
        let fields = fields.into_iter().chain([(1, 1)]);
        let bits: Vec<_> =
            fields.flat_map(|(value, width)| (0..width).map(move |bit| value >> bit & 1)).collect();
        for digit in bits.chunks(4).rev() {
            let _ =
                write!(self.text, "{:x}", digit.iter().rev().fold(0, |sum, bit| sum << 1 | bit));
        }
        self.text.push('\n');
        self.words += 1;
    }
}
