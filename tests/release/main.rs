//! What worked with releases 0.1.0 (15593ad), 0.2.0 (4f9c805) and 0.3.0 (9e3b2e4) still works.
//!
//! `rtl-tests/test_release.py` has the Verilog and Python sides.

mod commands;
mod program_0_1;
mod program_0_2;
mod program_0_3;
