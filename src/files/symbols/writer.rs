//! Spells blocks in a format.

use super::form::{BitOrder, Form, Format};
use crate::gf::Symbol;

pub struct SymbolWriter {
    format: Format,
    order: BitOrder,
    form: Form,
    bytes: Vec<u8>,
    /// Bits of `packed` that fill no byte yet, and their number.
    spare: (u32, usize),
}

impl SymbolWriter {
    pub fn new(format: Format, order: BitOrder, form: Form) -> Self {
        Self { format, order, form, bytes: Vec::new(), spare: (0, 0) }
    }

    /// The bytes of the next block.
    pub fn block(&mut self, symbols: &[Symbol]) -> &[u8] {
        self.bytes.clear();
        let width = self.form.width();
        match self.format {
            Format::Bin if width <= 8 => {
                self.bytes.extend(symbols.iter().map(|&symbol| symbol as u8))
            }
            Format::Bin => {
                self.bytes.extend(symbols.iter().flat_map(|symbol| symbol.to_le_bytes()))
            }
            Format::Packed => {
                symbols
                    .iter()
                    .for_each(|&symbol| self.pack(self.order.arrange(symbol.into(), width), width));
            }
            Format::Text => self.line::<10>(symbols, 1),
            Format::Hex => self.line::<16>(symbols, self.form.hex_digits()),
            Format::Bits => self.line::<2>(symbols, width),
        }
        &self.bytes
    }

    /// The bytes that end the file.
    pub fn end(&mut self) -> &[u8] {
        self.bytes.clear();
        self.pack(0, (8 - self.spare.1) % 8);
        &self.bytes
    }

    fn pack(&mut self, value: u32, width: usize) {
        let (bits, mut held) = (self.spare.0 << width | value, self.spare.1 + width);
        while held >= 8 {
            held -= 8;
            self.bytes.push(self.order.arrange(bits >> held & 0xff, 8) as u8);
        }
        self.spare = (bits & ((1 << held) - 1), held);
    }

    fn line<const RADIX: u16>(&mut self, symbols: &[Symbol], least_digits: usize) {
        for &symbol in symbols {
            let (start, mut rest) = (self.bytes.len(), symbol);
            while rest > 0 || self.bytes.len() < start + least_digits {
                self.bytes.push(b"0123456789abcdef"[usize::from(rest % RADIX)]);
                rest /= RADIX;
            }
            if RADIX != 2 || self.order == BitOrder::Msb {
                self.bytes[start..].reverse();
            }
            self.bytes.push(b' ');
        }
        self.bytes.pop();
        self.bytes.push(b'\n');
    }
}
