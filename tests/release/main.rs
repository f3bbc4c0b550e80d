//! What worked with release 15593ad still works. `rtl-tests/test_release.py` has its Verilog side.

mod commands;
mod program;
