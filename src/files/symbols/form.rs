//! What the command line says about a symbol file.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Decimal or 0x symbols; also arrays, dumps, and .coe and .mif files
    #[default]
    Text,
    /// The same with bare hexadecimal symbols
    Hex,
    /// One byte a symbol, or two (little-endian) for m > 8
    Bin,
    /// The digits 0 and 1, m to a symbol
    Bits,
    /// m bits a symbol in bytes, with no gaps
    Packed,
}

impl Format {
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Bin | Self::Packed)
    }

    /// Whether symbols are made of single bits, so that their order and m matter.
    pub fn is_bitwise(self) -> bool {
        matches!(self, Self::Bits | Self::Packed)
    }

    /// The radix of a number without a prefix.
    pub(super) fn radix(self) -> u32 {
        match self {
            Self::Hex => 16,
            Self::Bits => 2,
            _ => 10,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum BitOrder {
    /// The highest bit first
    #[default]
    Msb,
    /// The lowest bit first
    Lsb,
}

impl BitOrder {
    /// Turns a value of `width` bits into its bits as they are sent, the first highest; or back.
    pub(super) fn arrange(self, value: u32, width: usize) -> u32 {
        match self {
            Self::Msb => value,
            Self::Lsb => value.reverse_bits() >> (32 - width),
        }
    }
}

/// The flags of every command that reads symbols.
#[derive(Clone, Default, clap::Args)]
pub struct Reading {
    /// The form of the symbols
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// Which bit of a symbol and of a byte comes first, in `bits` and `packed`
    #[arg(long, default_value = "msb", value_name = "ORDER")]
    pub bit_order: BitOrder,
    /// Skip this many lines at the start
    #[arg(long, default_value = "0", value_name = "N", hide_default_value = true)]
    pub skip_lines: u64,
    /// Read this column of a table, one beat of tdata a row; @2 is the second column
    #[arg(long, value_name = "NAME")]
    pub column: Option<String>,
    /// Count a row only where this column is 1, or has this text; may be repeated
    #[arg(long = "where", value_name = "NAME[=TEXT]", requires = "column")]
    pub conditions: Vec<String>,
}

impl Reading {
    /// The name of each `--where`, and its text if it has one.
    pub(super) fn conditions(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.conditions
            .iter()
            .map(|all| all.split_once('=').map_or((&all[..], None), |(a, b)| (a, Some(b))))
    }
}

/// The size of a symbol.
#[derive(Clone, Copy)]
pub struct Form {
    /// `None` while the code is unknown.
    pub m: Option<usize>,
    /// Whether high zeros pad a symbol to whole bytes.
    pub byte_aligned: bool,
}

impl Form {
    /// Bits that a symbol takes up beside its neighbours. Of an unknown code, bytes are the best guess.
    pub(super) fn width(self) -> usize {
        let m = self.m.unwrap_or(8);
        if self.byte_aligned { m.next_multiple_of(8) } else { m }
    }

    /// The largest number that may stand for one symbol.
    pub(super) fn largest(self) -> u64 {
        (1 << self.m.map_or(16, |_| self.width())) - 1
    }

    pub(super) fn hex_digits(self) -> usize {
        self.width().div_ceil(4)
    }

    pub(super) fn bytes(self) -> usize {
        self.width().div_ceil(8)
    }
}

/// How input is cut into blocks, and what a block may hold.
#[derive(Clone, Copy, Default)]
pub struct Framing {
    /// Symbols in a full block.
    pub length: usize,
    pub variable_length: bool,
    /// Symbols in a row of a table.
    pub lanes: usize,
    /// Whether a block may start within such a row.
    pub packed: bool,
    /// Why an erasure mark is refused, if it is.
    pub erasure_refusal: Option<&'static str>,
    /// Symbols before the first block.
    pub offset: usize,
    /// Whether each block must be given as soon as it is in, since its writer may wait for the answer.
    pub is_live: bool,
}

impl Framing {
    /// For a capture of an unknown code: its lines or packets are the blocks, however long.
    pub fn open(lanes: usize, erasure_refusal: &'static str) -> Self {
        let open = Self { length: usize::MAX, variable_length: true, ..Self::default() };
        Self { lanes, erasure_refusal: Some(erasure_refusal), ..open }
    }

    pub(super) fn is_open(self) -> bool {
        self.length == usize::MAX
    }
}
