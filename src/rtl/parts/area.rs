//! What XORs cost, in LUTs.

/// LUTs of `size` inputs that combine `operands` signals.
pub fn luts(operands: usize, size: usize) -> usize {
    operands.saturating_sub(1).div_ceil(size - 1)
}

/// A measure of area.
#[derive(Clone, Copy)]
pub enum Area {
    /// LUTs of so many inputs, which synthesis keeps as they are.
    Luts(usize),
    /// The LUTs on a 4-input and on a 6-input family together. Mappers for the second favour five
    /// inputs, since two such functions can share a LUT.
    Portable,
}

impl Area {
    /// The area of one XOR.
    pub fn of(self, operands: usize) -> usize {
        match self {
            Self::Luts(size) => luts(operands, size),
            Self::Portable => luts(operands, 4) + luts(operands, 5),
        }
    }

    /// The same, in a unit in which each operand of a long XOR costs `operand`.
    pub fn in_operands(self, operands: usize, operand: usize) -> usize {
        // Sixty further operands fill whole LUTs of every size up to seven.
        self.of(operands) * operand * 60 / self.of(61)
    }

    /// The area of rows that each feed a LUT with `crowding` other signals.
    pub fn of_rows(self, rows: &[Vec<usize>], crowding: usize) -> usize {
        rows.iter().map(|row| self.of(row.len() + crowding)).sum()
    }
}
