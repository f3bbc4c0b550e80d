//! From the core's lanes to the port's.

use super::for_lanes;
use crate::code::Spec;
use crate::rtl::parts::{
    Bus, Fifo, Instance, Interface, Library, Module, Signal, Signals, shifter_clocks, text,
};
use crate::rtl::stream::plan::Gearing;
use askama::Template;

/// From this many lanes on, the FIFO has thousands of bits.
const SETTLING_LANES: usize = 32;

pub struct OutputGearbox<'a> {
    pub spec: &'a Spec,
    pub gearing: Gearing,
    /// What each lane has, and what each beat has.
    pub lane_fields: Signals,
    pub beat_fields: Signals,
    /// What goes out with a block's last symbol. It comes in with that symbol, or later.
    pub status: Signals,
    pub fifo_depth: usize,
    /// The clocks that a packet's first beat waits.
    pub head_start: usize,
    /// Whether it has the output `will_run`.
    pub looks_ahead: bool,
}

/// From a beat of the core to the FIFO.
pub fn placing_clocks(gearing: Gearing) -> usize {
    shifter_clocks(Bus::holding(gearing.port - 1), true)
}

/// From a beat of the core to the beat of the port that it completes: those, the FIFO, the output register.
pub fn clocks(spec: &Spec, gearing: Gearing) -> usize {
    placing_clocks(gearing) + 2 + settling_clocks(spec)
}

/// A wide FIFO gives its RAM a clock to settle, or Quartus would make it of flip-flops.
/// A file for known LUTs is for other vendors.
pub fn settling_clocks(spec: &Spec) -> usize {
    usize::from(spec.lut_inputs.is_none() && spec.lanes >= SETTLING_LANES)
}

impl OutputGearbox<'_> {
    /// Only an endless packet is never flushed.
    fn flushes(&self) -> bool {
        !self.spec.is_endless()
    }

    /// The units of a beat of the core, wherever in a beat of the port it starts.
    fn held(&self) -> usize {
        self.gearing.core + self.gearing.port - 1
    }

    fn depth(&self) -> usize {
        self.fifo_depth + settling_clocks(self.spec)
    }

    fn beats(&self) -> Bus {
        Bus::holding(self.held().div_ceil(self.gearing.port))
    }

    fn shows_keep(&self) -> bool {
        self.flushes() && self.gearing.port > 1
    }

    fn inputs(&self) -> Signals {
        let flags = Signals::from([
            Signal::flag("valid").control(),
            Signal::new("count", Bus::holding(self.gearing.core)).meaning("the units in use"),
            Signal::flag("flush").when(self.flushes()).meaning("what follows starts on a new beat"),
            Signal::flag("ends")
                .when(!self.status.is_empty())
                .meaning("it has a block's last symbol"),
        ]);
        let lanes = for_lanes(&self.lane_fields, self.gearing.layout.lanes);
        (flags + self.beat_fields.clone() + lanes).prefixed("in_").at(0)
    }

    /// What the FIFO holds of a beat besides its lanes.
    fn notes(&self) -> Signals {
        let (reports, rest) = (!self.status.is_empty(), Bus::holding(self.gearing.port - 1));
        let own = [
            Signal::new("beats", self.beats()).meaning("the port's beats that it completes"),
            Signal::new("rest", rest).when(self.shows_keep()).meaning("the units after those"),
            Signal::flag("ends_first").when(reports).meaning("a block ends in the first of them"),
            Signal::flag("ends_last").when(reports).meaning("or in the last"),
        ];
        self.beat_fields.clone() + Signal::flag("flush").when(self.flushes()) + own
    }

    fn lanes(&self) -> Signals {
        for_lanes(&self.lane_fields, self.held() * self.gearing.unit)
    }

    pub fn build(&self, library: &Library) -> Interface {
        let (gearing, stalls) = (self.gearing, !self.spec.no_stall);
        let (depth, settles) = (self.depth(), settling_clocks(self.spec) > 0);
        let (keep, reports) = (Bus::new(gearing.port, gearing.unit), !self.status.is_empty());
        let status = Signals::from(Signal::flag("reporting").when(reports)) + self.status.clone();
        let shown = Signals::from([
            Signal::flag("valid"),
            Signal::flag("last").when(self.flushes()),
            Signal::new("keep", keep).when(self.shows_keep()),
        ]);
        let shown = shown + for_lanes(&self.lane_fields, keep.width()) + status.clone();
        let mut module = library
            .module("output_gearbox", "clk rst run")
            .inputs(self.inputs() + status.prefixed("in_"))
            .registers(Signal::flag("may_run").when(stalls).meaning("the FIFO has room"))
            .outputs(Signal::flag("will_run").when(stalls && self.looks_ahead))
            .inputs(Signal::flag("out_ready"))
            .outputs(shown.prefixed("out_"))
            .registers(self.beat_fields.prefixed("out_"));

        let entry = self.notes() + self.lanes();
        module.declare(["load", "moves", "at_final_beat"].map(Signal::flag));
        module.add(self.placer(library).named("placer").to("placed_"));
        let purpose = "The core's beats on their way to the port.";
        let fifo = Fifo { counts: true, settles, ..Fifo::new(entry.bus(), depth) };
        module.add(
            (library.fifo("gearbox", purpose, fifo).named("fifo"))
                .assigned("push")
                .link("in", entry.prefixed("placed_"))
                .assigned("pop")
                .drives("out", entry.prefixed("next_")),
        );
        if self.head_start > 0 {
            self.add_head_start(&mut module);
        }
        if reports {
            module.add(self.status_block(library).named("status"));
        }
        let (lanes, beat_fields, beats) = (self.lanes(), &self.beat_fields, self.beats());
        let port = keep.width();
        for field in lanes.iter() {
            module.add(self.lane_register(library, field));
        }
        let is_guarded = reports && module.guards_its_state();
        module.finish(OutputTemplate {
            module: &module,
            is_guarded,
            gearing,
            port,
            nearly_full: Bus::holding(depth).decimal(self.fifo_depth - 1),
            beat_fields,
            keep,
            beats,
            has_head_start: self.head_start > 0,
        })
    }

    /// The register for one `field` of the lanes that have left the FIFO.
    fn lane_register(&self, library: &Library, field: &Signal) -> Instance {
        let (name, all) = (&field.name, field.bus);
        let beat = all.with_count(self.gearing.port * self.gearing.unit);
        let module = (library.module("gearbox_lanes", "clk rst"))
            .inputs([
                Signal::flag("moves"),
                Signal::flag("load").meaning("with moves: the next entry comes in"),
                Signal::flag("sent").meaning("with moves: the lowest beat goes out"),
                Signal::new("next", all),
            ])
            .outputs(Signal::new("out", beat));
        // The part-selects of the lowest beat, and of the lanes above it.
        let low = all.part("", 0..beat.count);
        let high = (all.count > beat.count).then(|| all.span(beat.count..all.count));
        let later = match &high {
            Some(high) => all.extend(&format!("lanes_q{high}"), all.width() - beat.width()),
            None => all.zero(),
        };
        let block = module.finish(LanesTemplate { module: &module, all, beat, low, high, later });
        (block.named(name).link("sent", "out_valid"))
            .link("next", format!("next_{name}"))
            .link("out", format!("out_{name}"))
    }

    /// Moves each beat to where it starts in a beat of the port.
    fn placer(&self, library: &Library) -> Interface {
        let (gearing, clocks) = (self.gearing, placing_clocks(self.gearing));
        let (start, reach) = (Bus::holding(gearing.port - 1), Bus::holding(self.held()));
        let valid = Signal::flag("valid").control();
        let mut module = library
            .module("gearbox_placer", "clk rst run")
            .inputs(self.inputs())
            .outputs((self.notes() + valid + self.lanes()).prefixed("out_").at(clocks));
        let modulo = library.modulo(self.held(), gearing.port).named("modulo");
        module.add(
            modulo.link("dividend", "reach").link("quotient", "whole").link("remainder", "rest"),
        );
        let core = for_lanes(&self.lane_fields, gearing.layout.lanes);
        for (Signal { name, bus, .. }, own) in self.lanes().iter().zip(core.iter()) {
            let shifter = library.shifter(*bus, gearing.unit * bus.unit, start, true);
            module.add(
                (shifter.named(&format!("{name}_shifter")).link("amount", "start_q"))
                    .link("in", bus.extend(&format!("in_{name}"), own.bus.width()))
                    .link("out", format!("out_{name}")),
            );
        }
        let source = |note: &Signal| match note.name.as_str() {
            "ends_first" => "ends_first_q".into(),
            name if module.lookup(&format!("in_{name}")).is_some() => format!("in_{name}"),
            name => name.into(),
        };
        let notes = text::concat(self.notes().iter().map(source));
        module.delay("notes", &notes, self.notes().prefixed("out_"), clocks, "run");
        module.pass("in_valid", "out_valid");
        let (beats, count) = (self.beats(), Bus::holding(gearing.core));
        let whole = Bus::holding(self.held() / gearing.port).resize("whole", beats);
        module.finish(PlacerTemplate { module: &module, start, reach, count, beats, whole })
    }

    fn add_head_start(&self, parent: &mut Module) {
        let module = (parent.library.module("head_start", "clk rst"))
            .inputs([
                Signal::flag("filled").meaning("a beat is waiting"),
                Signal::flag("restart").meaning("the next beat is a first one"),
            ])
            .outputs(Signal::flag("started"));
        let (clocks, count) = (self.head_start, Bus::holding(self.head_start));
        let block = module.finish(HeadStartTemplate { module: &module, clocks, count });
        parent.add(block.named("head_start").assigned("filled").assigned("restart"));
    }

    /// Gives each block's status with its last symbol.
    fn status_block(&self, library: &Library) -> Interface {
        let flags = |names: &[&str]| names.iter().copied().map(Signal::flag).collect::<Signals>();
        let status = flags(&["reporting"]) + self.status.clone();
        let mut module = library
            .module("gearbox_status", "clk rst run")
            .inputs(status.prefixed("in_") + flags(&["next_ends_first", "next_ends_last"]))
            .inputs(flags(&["load", "at_final_beat", "out_valid", "out_ready"]))
            .outputs(status.prefixed("out_"))
            .outputs(Signal::flag("waiting").meaning("the status has not come yet"));
        // Blocks may also end in the shifter, and two in the lanes that have left the FIFO.
        let depth = self.depth() + placing_clocks(self.gearing) + 2;
        let fifo = Fifo { counts: true, ..Fifo::new(self.status.bus(), depth) };
        module.add(
            (library
                .fifo("status", "The status of the blocks in the gearbox.", fifo)
                .named("fifo"))
            .assigned("push")
            .link("in", self.status.prefixed("in_"))
            .assigned("pop")
            .link("out", "oldest"),
        );
        let status = &self.status;
        module.finish(StatusTemplate { module: &module, status })
    }
}

#[derive(Template)]
#[template(path = "gearbox/output.v", escape = "none")]
struct OutputTemplate<'a> {
    module: &'a Module<'a>,
    gearing: Gearing,
    port: usize,
    nearly_full: String,
    beat_fields: &'a Signals,
    keep: Bus,
    beats: Bus,
    has_head_start: bool,
    is_guarded: bool,
}

#[derive(Template)]
#[template(path = "gearbox/lanes.v", escape = "none")]
struct LanesTemplate<'a> {
    module: &'a Module<'a>,
    all: Bus,
    beat: Bus,
    low: String,
    high: Option<String>,
    later: String,
}

#[derive(Template)]
#[template(path = "gearbox/placer.v", escape = "none")]
struct PlacerTemplate<'a> {
    module: &'a Module<'a>,
    start: Bus,
    reach: Bus,
    count: Bus,
    beats: Bus,
    whole: String,
}

#[derive(Template)]
#[template(path = "gearbox/head_start.v", escape = "none")]
struct HeadStartTemplate<'a> {
    module: &'a Module<'a>,
    clocks: usize,
    count: Bus,
}

#[derive(Template)]
#[template(path = "gearbox/status.v", escape = "none")]
struct StatusTemplate<'a> {
    module: &'a Module<'a>,
    status: &'a Signals,
}
