//! Seeded properties of the readers: any symbols, saved in any way, come back as they were.

use super::form::BitOrder;
use super::notes::Notes;
use super::queue::Queue;
use super::*;
use crate::gf::Symbol;
use anyhow::Result;
use fastrand::Rng;
use std::io::{BufReader, Cursor, Read};

fn open(
    file: impl Read + 'static,
    reading: &Reading,
    form: Form,
    length: usize,
    lanes: usize,
) -> Result<SymbolReader> {
    let framing = Framing { length, lanes, ..Framing::default() };
    let (reading, notes) = (reading.clone(), Notes::unheard());
    let queue = Queue { items: Default::default(), reading, form, framing, notes };
    // A small buffer cuts the file at odd places, as a pipe does.
    SymbolReader::over(Box::new(BufReader::with_capacity(7, file)), queue)
}

struct Case {
    random: Rng,
    form: Form,
    length: usize,
    lanes: usize,
    symbols: Vec<Symbol>,
}

impl Case {
    fn each(check: impl Fn(&mut Self)) {
        for seed in 0..150 {
            let mut random = Rng::with_seed(seed);
            let (m, length) = (random.usize(2..=16), random.usize(4..200));
            let form = Form { m: Some(m), byte_aligned: random.u8(..4) == 0 };
            let mut symbols: Vec<_> =
                (0..length * random.usize(1..4)).map(|_| random.u32(..1 << m) as Symbol).collect();
            // Dumps and .mif files abbreviate repeats.
            symbols[2..length].fill(if random.bool() { 0 } else { 3 });
            symbols[0] |= 1;
            check(&mut Self { random, form, length, lanes: 1, symbols });
        }
    }

    fn read(&self, bytes: &[u8], reading: &Reading) -> Result<Vec<Symbol>> {
        let mut reader =
            open(Cursor::new(bytes.to_vec()), reading, self.form, self.length, self.lanes)?;
        let mut symbols = Vec::new();
        while let Some(block) = reader.read()?.filter(|_| symbols.len() < 1 << 16) {
            symbols.extend(&block.symbols);
        }
        Ok(symbols)
    }

    /// Also damages the file, which may then mean anything, but must not cause a panic or an impossible symbol.
    #[track_caller]
    fn reads_back(&mut self, file: impl AsRef<[u8]>, reading: &Reading) {
        let mut bytes = file.as_ref().to_vec();
        let read = self.read(&bytes, reading).map_err(|error| format!("{error:#}"));
        assert_eq!(read.as_ref(), Ok(&self.symbols), "{}", String::from_utf8_lossy(&bytes));
        for _ in 0..4 {
            let place = self.random.usize(..bytes.len().min(120));
            bytes[place] = self.pick(b"0f ,;:*@?'\"#/[]()=.-%\n\r\xff\0");
            let symbols = self.read(&bytes, reading).unwrap_or_default();
            assert!(symbols.iter().all(|&symbol| u32::from(symbol) >> self.form.m.unwrap() == 0));
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn written(&self, format: Format, order: BitOrder) -> Vec<u8> {
        let mut writer = SymbolWriter::new(format, order, self.form);
        let blocks: Vec<_> =
            self.symbols.chunks(self.length).map(|block| writer.block(block).to_vec()).collect();
        [&blocks.concat(), writer.end()].concat()
    }

    fn either_text(&mut self) -> Reading {
        as_format(self.pick(&[Format::Text, Format::Hex]))
    }
}

fn as_format(format: Format) -> Reading {
    Reading { format, ..Reading::default() }
}

#[test]
fn every_format_reads_what_it_writes() {
    Case::each(|case| {
        for format in [Format::Text, Format::Hex, Format::Bin, Format::Bits, Format::Packed] {
            let bit_order = case.pick(&[BitOrder::Msb, BitOrder::Lsb]);
            case.reads_back(
                case.written(format, bit_order),
                &Reading { bit_order, ..as_format(format) },
            );
        }
    });
}

#[test]
fn a_list_may_mix_its_spellings() {
    Case::each(|case| {
        let (before, after) = case.pick(&[
            ("", ""),
            ("sep=,\nRun 7 of today\n\n", "\n"),
            ("#include <stdint.h>\nconst uint16_t frame[] =\n{", "};\nunsigned frame_len = 4;\n"),
            ("import numpy as np\nframe = np.array([", "], dtype=np.uint16)"),
            ("pub static FRAME: &[u16] = &[", "];"),
        ]);
        let mut text = before.to_string();
        for symbol in case.symbols.clone() {
            text += &match case.random.u8(..8) {
                0 => format!("{symbol:#x}"),
                1 => format!("0b{:b}_{:b}", symbol >> 1, symbol & 1),
                2 => format!("16'h{symbol:X}"),
                3 => format!("'o{symbol:o}"),
                4 => format!("{symbol}.00"),
                5 => format!("{symbol}u16"),
                6 => format!("\"{symbol}\""),
                _ => symbol.to_string(),
            };
            text += case.pick(&[" ", ",", " ,\t", "\r\n", ",// 5\n", "/* 6\n7 */", "#8\r"]);
        }
        case.reads_back(text + after, &as_format(Format::Text));
    });
}

#[test]
fn runs_of_digits_may_be_spaced_in_any_way() {
    Case::each(|case| {
        for (format, step) in [(Format::Hex, case.form.hex_digits()), (Format::Bits, 1)] {
            let mut digits = case.written(format, BitOrder::Msb);
            digits.retain(u8::is_ascii_hexdigit);
            let (width, gap) = (step * case.pick(&[3, 7, 1000]), case.pick(b" \n_"));
            let runs: Vec<_> = digits.chunks(width).collect();
            case.reads_back(runs.join(&gap), &as_format(format));
        }
    });
}

#[test]
fn a_dump_holds_the_bytes_of_its_file() {
    Case::each(|case| {
        let (bytes, tool) = (case.written(Format::Bin, BitOrder::Msb), case.random.u8(..4));
        let offset = |at: usize| match tool {
            0 => format!("{at:08x}:"),
            1 => format!("{at:08x} "),
            2 => format!("{at:06x}"),
            _ => format!("{at:07o}"),
        };
        let (mut text, rows) = (String::new(), bytes.chunks(16).collect::<Vec<_>>());
        for (index, row) in rows.iter().enumerate() {
            if tool > 0 && index > 0 && rows[index - 1] == *row {
                text += if text.ends_with("*\n") { "" } else { "*\n" };
                continue;
            }
            text += &offset(16 * index);
            for (place, byte) in row.iter().enumerate() {
                let gap =
                    [["", " "][1 - place % 2], [" ", "  "][usize::from(place == 8)], " ", " "];
                text += &format!("{}{byte:02x}", gap[usize::from(tool)]);
            }
            let shown: String =
                row.iter().map(|&b| if b.is_ascii_graphic() { b.into() } else { '.' }).collect();
            text += &[format!("  {shown}\n"), format!("  |{shown}|\n"), "\n".into(), "\n".into()]
                [usize::from(tool)];
        }
        if tool > 0 {
            text += &offset(bytes.len());
        }
        let reading = case.either_text();
        case.reads_back(text, &reading);
    });
}

#[test]
fn memory_files_are_read_in_their_own_radix() {
    Case::each(|case| {
        let (radix, name) = case.pick(&[(2, "BIN"), (10, "UNS"), (16, "HEX")]);
        let spell = |symbol: &Symbol| match radix {
            2 => format!("{symbol:b}"),
            10 => format!("{symbol}"),
            _ => format!("{symbol:x}"),
        };
        let values: Vec<_> = case.symbols.iter().map(spell).collect();
        let (reading, list) = (case.either_text(), values.join(case.pick(&[",", " ", ",\n"])));
        let coe = format!(
            "; 1, 2\nMEMORY_INITIALIZATION_RADIX = {radix}; 3\nmemory_initialization_vector=\n{list};\n"
        );
        case.reads_back(coe, &reading);
        let mut mif = format!(
            "-- 1 : 2;\nDEPTH = {};\nDATA_RADIX={name}; % 3\n4 %\nCONTENT\nBEGIN\n",
            values.len()
        );
        mif += &format!(
            "0 : {} {};\n[2..{:X}]: {};\n",
            values[0],
            values[1],
            case.length - 1,
            values[2]
        );
        mif.extend(
            values
                .iter()
                .enumerate()
                .skip(case.length)
                .map(|(at, value)| format!("{at:x}:{value}; -- 5\n")),
        );
        case.reads_back(mif + "END;", &reading);
    });
}

#[test]
fn a_tables_rows_are_beats() {
    Case::each(|case| {
        case.lanes = case.random.usize(1..=8);
        let separator = case.pick(&[",", ";", "\t", "  "]);
        let mut text = "The tdata of today\n".to_string()
            + &["n", "top/s_tdata[7:0]", "top/s_tvalid\n"].join(separator);
        for beat in case.symbols.chunks(case.length).flat_map(|block| block.chunks(case.lanes)) {
            // Spare lanes hold anything.
            let spare = if beat.len() < case.lanes { 1 } else { 0 };
            let tdata = beat
                .iter()
                .rev()
                .fold(spare, |bits, &symbol| bits << case.form.width() | u128::from(symbol));
            text += &["0", &format!("{tdata:x}"), "1\n"].join(separator);
            text += &["0", "xx", "0\n"].join(separator).repeat(case.random.usize(..3));
        }
        let (column, conditions) = (Some("s_tdata".into()), vec!["tvalid".into()]);
        case.reads_back(text, &Reading { column, conditions, ..as_format(Format::Hex) });
    });
}

#[test]
fn a_file_without_end_gives_its_blocks() {
    let form = Form { m: Some(8), byte_aligned: false };
    let starred = "000000 11 11\n*\nfffffe 11\n";
    let ranged = "DEPTH=4000000000;\nCONTENT BEGIN [0..EE000000] : 11;";
    let table = Reading { column: Some("@1".into()), ..as_format(Format::Hex) };
    for (start, filler, reading) in [
        ("", b'1', as_format(Format::Hex)),
        ("00010001_00010001_00010001", b'1', as_format(Format::Bits)),
        ("", 0x11, as_format(Format::Packed)),
        (starred, b'\n', as_format(Format::Text)),
        (ranged, b' ', as_format(Format::Text)),
        ("11\n11\n11\n", b'\n', table),
    ] {
        let file = Cursor::new(start).chain(std::io::repeat(filler));
        let mut reader = open(file, &reading, form, 3, 1).unwrap();
        assert_eq!(reader.read().unwrap().unwrap().symbols, [0x11; 3], "{start}");
    }
}
