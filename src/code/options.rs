//! Every option, declared once. [`Options`], the fields of [`Spec`], the flags, the keys of a config
//! file and of `info`, the header's command and the refused pairs all follow from this table.
//!
//! A row is the help text, the name, the type in [`Options`] and, after `=>`, the type in [`Spec`].
//! A row without `=>` goes into the [`Code`](super::Code) instead. Its settings come in this order:
//!
//! - `form`: how the value is written.
//! - `default`: the value at which the option is not in use, and the header leaves it out.
//! - `alias`: another name for it.
//! - `turns_on`: a value that it gives another option, and `with`, a third that this takes too.
//! - `refuses`: the options that it cannot be combined with. One row of each pair says so.

use super::Basis;
use super::choices::{Core, OnFail, Optimize, Pad};
use super::declaration::declare_options;
use super::form::{choice, list, number, polynomial, switch, text};

declare_options! {
    "The code" {
        /// A standard code (see `rsgen presets`)
        preset: String { form: text("NAME") }

        /// Bits per symbol, 2 to 16 (default: what --poly or --n needs)
        m: u32 { form: number("M") }

        /// Codeword symbols (default: the most, 2^m - 1 + extend - puncture)
        n: u32 { form: number("N") }

        /// Message symbols
        k: u32 { form: number("K") }

        /// Errors to correct, in place of k
        t: u32 { form: number("T") }

        /// Field polynomial: 285, 0x11d or x^8+x^4+x^3+x^2+1 (default: the smallest primitive one)
        poly: u32 { form: polynomial() }

        /// First root of the generator (default: 1)
        // It has no `default` here, so that the header always states it.
        b: u32 { form: number("B"), alias: "fcr" }

        /// Spacing of the roots, coprime to 2^m - 1 (default: 1)
        spacing: u32 { form: number("SPACING"), default: 1, alias: "prim" }

        /// How symbols stand on the ports (default: conventional)
        basis: Basis => Basis { form: choice("BASIS"), default: Basis::Conventional }

        /// Codewords in a block, woven symbol by symbol, up to 256 (default: 1)
        interleave: u32 => usize { form: number("I"), default: 1 }

        /// Encode by multiplying the message by the generator
        non_systematic: bool => bool {
            form: switch(),
            default: false,
            refuses: [
                lanes, interleave, variable_length, on_fail, puncture, extend, pad, error_mask,
                whole_word, no_stall,
            ],
        }

        /// Parity symbols that are computed but not sent, beyond n - k (default: 0)
        puncture: u32 { form: number("COUNT"), default: 0 }

        /// Parity symbols that extend the code, up to 2; n and k count them (default: 0)
        extend: u32 { form: number("COUNT"), default: 0, refuses: [puncture, pad] }

        /// Where the zeros of a shortened code stand (default: leading)
        pad: Pad { form: choice("PLACE"), default: Pad::Leading }
    }

    "The cores" {
        /// Prefix of every module (default: rs)
        name: String => String { form: text("NAME"), default: "rs".into() }

        /// Modules to write, separated by commas (default: encoder,decoder)
        emit: Vec<Core> => Vec<Core> {
            form: list("LIST"),
            default: vec![Core::Encoder, Core::Decoder],
        }

        /// Symbols per clock, up to 256 and a block's length (default: 1)
        lanes: u32 => usize { form: number("P"), default: 1 }

        /// What the cores are built for (default: area)
        optimize: Optimize => Optimize { form: choice("GOAL"), default: Optimize::Area }

        /// What comes out for a failed codeword (default: flag)
        on_fail: OnFail => OnFail { form: choice("MODE"), default: OnFail::Flag }

        /// The decoder gives all n symbols, not k
        keep_parity: bool => bool { form: switch(), default: false }

        /// The decoder takes erasure flags
        erasures: bool => bool { form: switch(), default: false }

        /// tlast shortens each block at run time
        variable_length: bool => bool {
            form: switch(),
            default: false,
            refuses: [packed, extend, pad, no_stall],
        }

        /// Pad each symbol on the ports to whole bytes
        byte_aligned: bool => bool { form: switch(), default: false }

        /// Each block starts in the lane after the last one's end
        packed: bool => bool { form: switch(), default: false, refuses: [id_bits, strict_tlast] }

        /// With --variable-length: the decoder is gapless down to codewords this short (default: n)
        min_length: u32 => usize { form: number("L") }

        /// cfg_parity gives each block's n - k at run time; turns on --variable-length
        variable_parity: bool => bool {
            form: switch(),
            default: false,
            turns_on: variable_length = true,
            refuses: [lanes, puncture],
        }

        /// The decoder fails a block that lacks its tlast
        strict_tlast: bool => bool { form: switch(), default: false }

        /// Width of a tag that travels with each block, up to 256 (default: 0)
        id_bits: u32 => usize { form: number("W"), default: 0 }

        /// The decoder shows which bits it changed
        error_mask: bool => bool { form: switch(), default: false }

        /// Build the smallest decoder whose latency is at most this many clocks
        max_latency: u32 => Option<usize> { form: number("N") }

        /// Build the smallest decoder that takes a block every N clocks or sooner (default: gapless)
        clocks_per_block: u32 => Option<usize> {
            form: number("N"),
            refuses: [no_stall, packed, min_length],
        }

        /// No tready on either side, for a line that cannot wait
        no_stall: bool => bool {
            form: switch(),
            default: false,
            turns_on: keep_parity = true,
            with: packed,
        }

        /// Both cores show where each block starts
        mark_start: bool => bool { form: switch(), default: false }

        /// The decoder marks each symbol of a failed codeword; turns on --on-fail passthrough
        mark_failed: bool => bool {
            form: switch(),
            default: false,
            turns_on: on_fail = OnFail::Passthrough,
        }

        /// The decoder counts its codewords by symbols changed, in counters of up to 64 bits (default: 0)
        histogram: u32 => usize { form: number("W"), default: 0 }

        /// Tune for LUTs of 4 inputs (ECP5) or 6 (Xilinx) (default: for any target, and best on the iCE40)
        lut_inputs: u32 => Option<usize> { form: number("4|6") }

        /// rst_n, which is active low and acts without a clock, takes the place of rst
        async_reset: bool => bool { form: switch(), default: false }

        /// The cores recover from a flipped bit, and the decoder flags what it spoiled; turns on --strict-tlast
        self_check: bool => bool {
            form: switch(),
            default: false,
            turns_on: strict_tlast = true,
            refuses: [packed, non_systematic, variable_length, clocks_per_block],
        }

        /// Tune for standard cells and clock gates
        asic: bool => bool { form: switch(), default: false, refuses: [lut_inputs] }

        /// The file sets no timescale, for designs that have none
        no_timescale: bool => bool { form: switch(), default: false }

        /// Take a whole block at once, with no handshake
        whole_word: bool => bool {
            form: switch(),
            default: false,
            refuses: [
                lanes, packed, variable_length, id_bits, strict_tlast, byte_aligned, max_latency,
                no_stall, mark_start, mark_failed, histogram, clocks_per_block, async_reset,
                self_check,
            ],
        }

        /// With --whole-word: pipeline stages of the decoder, up to 64 (default: 0)
        stages: u32 => usize { form: number("S"), default: 0 }
    }
}
