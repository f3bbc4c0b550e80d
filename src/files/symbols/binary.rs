//! Files of bytes: `bin`, with whole bytes for a symbol, and `packed`, with no gaps.

use super::form::Format;
use super::queue::Queue;
use super::warnings;
use crate::gf::Symbol;
use anyhow::{Context, Result, ensure};
use std::io::{BufRead, Read};

pub const ODD_BYTE: &str = "one byte is left over; with m > 8 a symbol has two bytes";

pub struct Binary {
    file: Box<dyn BufRead>,
    bytes: Vec<u8>,
    /// Bytes read before `bytes`.
    offset: u64,
    /// Bits of the last byte that no symbol has taken yet, and their number.
    spare: (u32, usize),
}

impl Binary {
    pub fn open(mut file: Box<dyn BufRead>, queue: &mut Queue) -> Result<Self> {
        for _ in 0..queue.reading.skip_lines {
            if file.skip_until(b'\n')? == 0 {
                break;
            }
        }
        warnings::text_as_bytes(file.fill_buf()?, &mut queue.notes);
        Ok(Self { file, bytes: Vec::new(), offset: 0, spare: (0, 0) })
    }

    /// Appends `count` symbols, or all that are left.
    pub fn read(&mut self, count: usize, block: &mut Vec<Symbol>, queue: &mut Queue) -> Result<()> {
        let is_packed = queue.reading.format == Format::Packed;
        let width = if is_packed { queue.form.width() } else { 8 * queue.form.bytes() };
        let wanted = (count * width).saturating_sub(self.spare.1).div_ceil(8);
        self.offset += self.bytes.len() as u64;
        self.bytes.clear();
        (&mut self.file).take(wanted as u64).read_to_end(&mut self.bytes)?;
        if is_packed {
            self.unpack(count, block, queue)?;
        } else if width == 8 {
            block.extend(self.bytes.iter().map(|&byte| Symbol::from(byte)));
        } else {
            let (pairs, rest) = self.bytes.as_chunks();
            ensure!(rest.is_empty(), ODD_BYTE);
            block.extend(pairs.iter().map(|&pair| Symbol::from_le_bytes(pair)));
        }
        if let Some(m) = queue.form.m.filter(|&m| m < width)
            && block.iter().fold(0, |all, symbol| all | symbol) >> m != 0
        {
            for (index, symbol) in block.iter_mut().enumerate() {
                let place = || format!("byte offset {}", self.offset + (index * width / 8) as u64);
                *symbol = queue.symbol((*symbol).into()).with_context(place)?;
            }
        }
        Ok(())
    }

    fn unpack(&mut self, count: usize, block: &mut Vec<Symbol>, queue: &mut Queue) -> Result<()> {
        let (order, width) = (queue.reading.bit_order, queue.form.width());
        let ((mut bits, mut held), mut bytes) = (self.spare, self.bytes.iter());
        while block.len() < count {
            if held >= width {
                held -= width;
                block.push(order.arrange(bits >> held, width) as Symbol);
                bits &= (1 << held) - 1;
            } else if let Some(&byte) = bytes.next() {
                (bits, held) = (bits << 8 | order.arrange(byte.into(), 8), held + 8);
            } else {
                break;
            }
        }
        let could_be_fill = self.bytes.is_empty() && self.spare.0 == 0;
        self.spare = (bits, held);
        let is_short = block.len() < count;
        if is_short && could_be_fill {
            block.clear();
            self.spare = (0, 0);
        } else if is_short && !queue.framing.is_open() {
            // A remainder of whole symbols is the reader's to report.
            ensure!(
                bits == 0 && held < 8 || !queue.framing.variable_length && !block.is_empty(),
                "{held} bits are left over, which are not the zeros that fill a last byte; check --m and --bit-order"
            );
        }
        let is_in_doubt = match is_short {
            true => queue.framing.variable_length && block.last() == Some(&0) && held + width < 8,
            false => could_be_fill && !queue.framing.is_live && self.file.fill_buf()?.is_empty(),
        };
        if is_in_doubt && !queue.framing.is_open() {
            queue.notes.warn(
                "the last zeros are read as symbols, but may only fill the last byte; --format bits or bin leaves no doubt",
            );
        }
        Ok(())
    }
}
