//! Delay lines, and the alignment of a signal to a clock.

use super::{Bus, Interface, Library, Module, Port, Sequence, Signal, Signals, text};
use askama::Template;

/// Below these sizes a RAM's pointers cost more than it saves.
const RAM_DEPTH: usize = 7;
const RAM_BITS: usize = 256;
/// From here on the RAM is likely a block RAM, whose slow output needs a register of its own.
const BLOCK_RAM_DEPTH: usize = 33;
/// Families with 6-input LUTs make a LUT of each bit of a shift register, though they have flip-flops to spare.
const FLIP_FLOP_DEPTH: usize = 5;

/// What a delay carries. A reset empties one that has any control signal.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Data,
    Controls,
    Both,
}

impl Library {
    /// A delay from `in` to `out` by some clocks of `run`.
    fn delay(&self, word: Bus, clocks: usize, content: Content) -> Interface {
        let cleared = content != Content::Data;
        if clocks < RAM_DEPTH || clocks * word.width() < RAM_BITS {
            return self.registers(word, clocks, content);
        }
        let word = Bus::bits(word.width());
        let registered = cleared || clocks >= BLOCK_RAM_DEPTH;
        let words = clocks - usize::from(registered);
        let (pointer, lead) = (Sequence::addresses(words), words - 1);
        let (output, role) = (Signal::new("out", word), format!("delay_{}x{clocks}", word.width()));
        let module = self.module(&role, "clk rst run").inputs(Signal::new("in", word));
        let mut module = if registered { module.registers(output) } else { module.outputs(output) };
        let ram = self.ram(word, pointer.bus, 1).named("ram");
        module.add(
            ram.link("write", "run")
                .link("write_address", "write_q")
                .link("write_data", "in")
                .link("read", "run")
                .link("read_address", "read_q")
                .link("read_data", if registered { "word" } else { "out" }),
        );
        let is_guarded = module.guards_its_state();
        module.finish(RamDelayTemplate {
            module: &module,
            is_guarded,
            word,
            clocks,
            cleared,
            registered,
            pointer,
            lead,
        })
    }

    /// A delay of data that is never a RAM.
    pub fn shift_register(&self, word: Bus, clocks: usize) -> Interface {
        self.registers(word, clocks, Content::Data)
    }

    fn registers(&self, word: Bus, clocks: usize, content: Content) -> Interface {
        let cleared = content != Content::Data;
        // Data may be X, which a parity bit would spread to the monitor.
        let is_guarded = content == Content::Controls && self.is_guarded;
        let is_short = self.lut_inputs == Some(6) && (3..=FLIP_FLOP_DEPTH).contains(&clocks);
        let in_flip_flops = is_short && !cleared && word.has_symbols;
        let role = [
            text::when(is_guarded, "guarded_"),
            text::when(cleared, "control_"),
            text::when(in_flip_flops, "kept_"),
            "pipeline",
        ];
        let module = self.module(&role.concat(), "");
        let template = DelayTemplate { module: &module, cleared, in_flip_flops, is_guarded };
        let name = module.finish(template).module;
        let controls =
            ["clk", "rst", "run"].map(|it| Signal::flag(it).when(cleared || it != "rst"));
        let inputs = Signals::from(controls) + Signal::new("in", word);
        let outputs =
            Signals::from([Signal::flag("upset").when(is_guarded), Signal::new("out", word)]);
        let outputs = outputs.iter().cloned().map(Port::output);
        Interface {
            module: format!("{name} #(.WIDTH({}), .CLOCKS({clocks}))", word.width()),
            ports: inputs.iter().cloned().map(Port::input).chain(outputs).collect(),
            absent: Vec::new(),
            storage: Vec::new(),
            probes: Vec::new(),
        }
    }
}

impl Module<'_> {
    /// Drives the wires `to` with `from`, as it was some clocks of `enable` ago.
    pub fn delay(&mut self, name: &str, from: &str, to: Signals, clocks: usize, enable: &str) {
        let content = match to.iter().filter(|signal| signal.is_control).count() {
            0 => Content::Data,
            controls if controls == to.len() => Content::Controls,
            _ => Content::Both,
        };
        let word = if to.len() == 1 { to[0].bus } else { to.bus() };
        let (delay, enable) = match self.plain_enable {
            Some(enable) => (self.library.registers(word, clocks, content), enable),
            None => (self.library.delay(word, clocks, content), enable),
        };
        self.add(delay.named(name).link("run", enable).link("in", from).drives("out", to));
    }

    /// The wire that is `name` at `clock`: the same one if that is its clock, or if it has none.
    ///
    /// For a wire `x` at clock 1, `align("x", 3)` adds two registers and gives `x_at_3`. After
    /// that `align("x", 4)` adds only one more. Clock 0 is a fault, since `x` is not there yet.
    pub fn align(&mut self, name: &str, clock: usize) -> String {
        if self.has(name) { self.aligned(name, clock) } else { name.into() }
    }

    /// Declares the wire `alias`, which is `name` at `clock`, for the template to read.
    pub fn align_as(&mut self, alias: &str, name: &str, clock: usize) {
        match self.find(name).cloned() {
            Some(signal) => {
                let aligned = self.aligned(name, clock);
                self.wire(signal.renamed(alias).at(clock), &aligned);
            }
            None => self.knows(Signal::flag(alias).when(false)),
        }
    }

    /// As [`Self::align`], for what may be no single wire.
    pub(super) fn aligned(&mut self, name: &str, clock: usize) -> String {
        let Some(signal) = self.lookup(name).filter(|it| it.clock.is_some_and(|own| own != clock))
        else {
            return name.into();
        };
        let copy = signal.renamed(format!("{name}_at_{clock}")).at(clock);
        if self.lookup(&copy.name).is_none() {
            self.delay_into(name, copy.clone());
        }
        copy.name
    }

    /// Drives an output with the wire `name`, delayed to the output's clock.
    pub fn pass(&mut self, name: &str, output: &str) {
        match self.lookup(output) {
            Some(output) => self.delay_into(name, output.clone()),
            None => self.fault(format!("there is no output {output}")),
        }
    }

    /// The delay starts from the latest copy of `name` that there is.
    fn delay_into(&mut self, name: &str, target: Signal) {
        let clock = target.clock.unwrap_or(0);
        let copy = (0..clock).rev().find_map(|at| self.lookup(&format!("{name}_at_{at}")));
        let Some(source) = copy.or(self.lookup(name)).cloned() else {
            return self.fault(format!("there is no wire {name}"));
        };
        let clocks = source.clock.and_then(|own| clock.checked_sub(own)).filter(|&it| it > 0);
        let Some(clocks) = clocks else {
            return self.fault(format!("{name} comes too late for {}", target.name));
        };
        let target = Signal { is_control: source.is_control || target.is_control, ..target };
        self.delay(&target.name.clone(), &source.name, target.into(), clocks, "run");
    }

    /// Gives each of several time slots its own copy of the registers `state`. Returns the prefix
    /// of the wires that show the copy of the slot at hand; one slot needs none.
    pub fn time_slots(&mut self, state: Signals, slots: usize, enable: &str) -> &'static str {
        if slots > 1 {
            let state: Signals = state.iter().map(|it| Signal::new(&it.name, it.bus)).collect();
            self.delay(
                "time_slots",
                &state.to_string(),
                state.prefixed("slot_"),
                slots - 1,
                enable,
            );
        }
        text::when(slots > 1, "slot_")
    }
}

#[derive(Template)]
#[template(path = "parts/ram_delay.v", escape = "none")]
struct RamDelayTemplate<'a> {
    module: &'a Module<'a>,
    word: Bus,
    clocks: usize,
    cleared: bool,
    registered: bool,
    is_guarded: bool,
    pointer: Sequence,
    lead: usize,
}

#[derive(Template)]
#[template(path = "parts/delay.v", escape = "none")]
struct DelayTemplate<'a> {
    module: &'a Module<'a>,
    cleared: bool,
    in_flip_flops: bool,
    is_guarded: bool,
}
