//! The vector files that a testbench reads.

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

    /// Appends a word, given as [`hex`] takes it.
    pub fn push(&mut self, fields: impl IntoIterator<Item = (u64, usize)>) {
        self.text += &hex(fields.into_iter().chain([(1, 1)]));
        self.text.push('\n');
        self.words += 1;
    }
}

/// The digits of a number of any width, given as pairs of value and width from its lowest bits up.
pub fn hex(fields: impl IntoIterator<Item = (u64, usize)>) -> String {
    let bits_of = |(value, width): (u64, usize)| (0..width).map(move |bit| value >> bit & 1);
    let bits: Vec<_> = fields.into_iter().flat_map(bits_of).collect();
    let value = |digit: &[u64]| digit.iter().rev().fold(0, |sum, &bit| sum << 1 | bit as usize);
    bits.chunks(4).rev().map(|digit| char::from(b"0123456789abcdef"[value(digit)])).collect()
}
