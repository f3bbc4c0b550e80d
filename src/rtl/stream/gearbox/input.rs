//! From the port's lanes to the core's.

use super::for_lanes;
use crate::rtl::parts::{
    Bus, Counter, Interface, Library, Module, Signal, Signals, shifter_clocks, text,
};
use crate::rtl::stream::framing::time_slots;
use crate::rtl::stream::plan::Gearing;
use askama::Template;

#[derive(Clone, Copy)]
pub struct InputGearbox {
    pub gearing: Gearing,
    /// Whether packed blocks come in whole. No beat out is then narrower than a beat in, so the input never waits.
    pub is_steady: bool,
    /// Whether a beat with `in_flush` can come: what follows it starts on a new beat.
    pub flushes: bool,
    /// Whether `in_drop` can end a block that is not whole.
    pub drops: bool,
    /// Whether spare lanes must be zero.
    pub clears: bool,
}

/// The newest units that must be kept.
fn history(gearing: Gearing) -> usize {
    gearing.port + (gearing.core - 1).max(gearing.port)
}

/// The places in that history where a beat may start.
fn window_start(gearing: Gearing) -> Bus {
    // Packed blocks are whole, so no beat out is narrower than a block's last.
    Bus::holding(history(gearing) - if gearing.layout.packed { gearing.tail } else { 1 })
}

/// From the beat in that completes a beat out to that beat: the history, the shifter, the output register.
pub fn clocks(gearing: Gearing) -> usize {
    1 + shifter_clocks(window_start(gearing), false) + 1
}

impl InputGearbox {
    /// `fields` is what each lane has.
    pub fn build(self, library: &Library, fields: &Signals) -> Interface {
        let (gearing, layout, clocks) = (self.gearing, self.gearing.layout, clocks(self.gearing));
        let has_tail = layout.packed && gearing.tail < gearing.core && layout.slots == 1;
        // A steady gearbox marks the ends of blocks for a decoder. Any other marks what it flushes.
        let marks_blocks = self.is_steady && self.clears;
        let clears = self.clears && (gearing.tail < gearing.core || !layout.packed);
        let flags = Signals::from([
            Signal::flag("valid").control(),
            Signal::flag("last").when(marks_blocks || !self.is_steady),
            Signal::flag("drop").when(self.drops).control(),
        ]);
        let mut module = library
            .module("input_gearbox", "clk rst run")
            .inputs(self.inputs() + for_lanes(fields, layout.port_lanes).prefixed("in_"))
            .outputs(Signal::flag("in_ready").when(!self.is_steady).meaning("if run is high"))
            .outputs(flags.prefixed("out_").at(clocks))
            .registers(for_lanes(fields, layout.lanes).prefixed("out_").at(clocks));

        let level = Bus::holding(history(gearing));
        module.declare([Signal::flag("pop").at(0).control(), Signal::new("need", level).at(0)]);
        let ends_rows = layout.slots > 1 && !self.is_steady;
        let counts = marks_blocks || has_tail || ends_rows || layout.has_idle_group();
        module.declare(Signal::flag("gives").when(counts));
        if marks_blocks || has_tail {
            let counter = Counter::new("beat", gearing.beats).last("block_ends");
            let counter = library.counter("gearbox_beats", "The core's beats in a block.", counter);
            module.declare(Signal::flag("block_ends").at(0));
            module.add(counter.named("beats").link("step", "gives"));
        }
        if ends_rows || layout.has_idle_group() {
            let counter = time_slots(library, layout.slots, |counter| {
                counter
                    .abort_if(self.drops)
                    .flag_if(layout.has_idle_group(), "full_slot", 0..layout.full_slots)
                    .flag_if(ends_rows, "row_ends", layout.slots - 1..layout.slots)
            });
            module.add(
                counter.named("slots").link("step", "gives").link_if_present("abort", "in_drop"),
            );
        }
        module.add(self.control(library, level, clears).named("control").at(0));
        module.pass("pop", "out_valid");
        if marks_blocks {
            module.pass("block_ends", "out_last");
        }

        let histories = for_lanes(fields, history(gearing) * gearing.unit);
        for Signal { name, bus, .. } in histories.iter() {
            let shifter =
                library.shifter(*bus, gearing.unit * bus.unit, window_start(gearing), false);
            let shifter = shifter.named(&format!("{name}_shifter")).link("amount", "start");
            module
                .add(shifter.link("in", format!("{name}_q")).link("out", format!("{name}_window")));
        }
        let count = if self.is_steady { "need" } else { "count" };
        module.knows(Signal::flag("filled_units").when(false));
        if clears {
            module.align_as("filled_units", count, clocks - 1);
        }
        let (port, core) = (layout.port_lanes, layout.lanes);
        module.finish(InputTemplate {
            module: &module,
            gearing,
            port,
            core,
            histories,
            level,
            has_tail,
        })
    }

    fn inputs(self) -> Signals {
        let count = Signal::new("in_count", Bus::holding(self.gearing.port)).when(!self.is_steady);
        Signals::from([
            Signal::flag("in_valid"),
            Signal::flag("in_flush")
                .when(self.flushes)
                .meaning("what follows starts on a new beat"),
            Signal::flag("in_drop").when(self.drops).meaning("the block under way is given up"),
            count.meaning("the units in use"),
        ])
    }

    /// Decides when a beat goes out, and where in the history it starts.
    fn control(self, library: &Library, level: Bus, clears: bool) -> Interface {
        let (gearing, start) = (self.gearing, window_start(self.gearing));
        let (history, has_slots) = (history(gearing), gearing.layout.slots > 1);
        let module = library
            .module("input_gearbox_control", "clk rst run")
            .inputs(
                self.inputs()
                    + Signal::new("need", level).meaning("the units of the next beat out"),
            )
            .outputs(Signal::flag("pop").at(0).meaning("that beat is complete"))
            .registers(Signal::new("start", start).at(1).meaning("where it starts in the history"));
        if self.is_steady {
            return module.finish(SteadyControlTemplate {
                module: &module,
                gearing,
                history,
                level,
                start,
            });
        }
        let module = module.inputs(Signal::flag("row_ends").when(has_slots)).outputs([
            Signal::flag("in_ready"),
            Signal::flag("out_last").at(0).meaning("with pop: it empties the history"),
            Signal::flag("out_drop").when(self.drops).at(0).control(),
            Signal::new("count", level).when(clears).at(0).meaning("the units that it has"),
        ]);
        module.finish(FlushingControlTemplate { module: &module, gearing, history, level, start })
    }
}

#[derive(Template)]
#[template(path = "gearbox/input.v", escape = "none")]
struct InputTemplate<'a> {
    module: &'a Module<'a>,
    gearing: Gearing,
    port: usize,
    core: usize,
    histories: Signals,
    level: Bus,
    has_tail: bool,
}

#[derive(Template)]
#[template(path = "gearbox/steady_control.v", escape = "none")]
struct SteadyControlTemplate<'a> {
    module: &'a Module<'a>,
    gearing: Gearing,
    history: usize,
    level: Bus,
    start: Bus,
}

#[derive(Template)]
#[template(path = "gearbox/flushing_control.v", escape = "none")]
struct FlushingControlTemplate<'a> {
    module: &'a Module<'a>,
    gearing: Gearing,
    history: usize,
    level: Bus,
    start: Bus,
}
