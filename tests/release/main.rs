//! What worked with releases 0.1.0 (15593ad) and 0.2.0 (4f9c805) still works.
//!
//! `rtl-tests/test_release.py` has the Verilog side.

mod commands;
mod program_0_1;
mod program_0_2;
