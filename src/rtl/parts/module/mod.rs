//! A module while it is being written: its ports, its instances, and the clock of each of its wires.
//!
//! Rust states the ports and connects the instances. The template has the logic, between
//! `{{ module }}`, which prints the ports, and `{{ module.end() }}`.

mod printing;

use super::check::{self, Connection};
use super::{
    Bus, Instance, Interface, Library, Port, Probe, Signal, Signals, Storage, StorageKind, text,
};
use askama::Template;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

/// The inputs that a module gains as soon as one of its instances needs them.
const CONTROLS: [&str; 3] = ["clk", "rst", "run"];

/// A module that multiplies `a` by `b`, and gives the product two clocks later:
///
/// ```text
/// let mut module = library
///     .module("delayed_product", "")
///     .inputs([Signal::new("a", symbol).at(0), Signal::new("b", symbol).at(0)])
///     .outputs(Signal::new("out", symbol).at(2));
/// module.add(multiplier.named("multiplier").combinational().link("product", "out"));
/// module.structure("The product of two symbols.")
/// ```
///
/// The instance's `a` and `b` go to the ports of their own names. Its product comes two clocks
/// before `out` is due, so the module gains two registers, and the inputs `clk` and `run`.
///
/// A name that does not exist, a width that differs, an empty range, a wire that nothing drives
/// and logic in a link are faults. The [`Library`] collects them, and then gives no file.
#[derive(Template)]
#[template(path = "parts/ports.v", escape = "none")]
pub struct Module<'a> {
    pub library: &'a Library,
    pub name: String,
    is_kept: bool,
    /// The input that moves its pipeline registers in place of `run`, if none of those may be a RAM.
    pub(super) plain_enable: Option<&'static str>,
    /// The wire that the instances from here on take in place of `run`.
    narrower_run: Option<&'static str>,
    pub(super) ports: Vec<Port>,
    pub(super) upset_flags: Vec<String>,
    wires: Vec<Signal>,
    /// The ports and the wires that it has only with other options.
    absent_ports: Vec<String>,
    absent_wires: Vec<String>,
    connections: Vec<Connection>,
    /// The instances and their wires in order, each under its name, and how many have been printed.
    parts: Vec<(String, String)>,
    printed: Cell<usize>,
    functions: RefCell<BTreeMap<String, String>>,
    storage: Vec<Storage>,
    probes: Vec<Probe>,
}

impl Library {
    /// Starts a module. `controls` lists those of `clk`, `rst` and `run` that its own logic uses.
    pub fn module(&self, role: &str, controls: &str) -> Module<'_> {
        let mut module = Module {
            library: self,
            name: self.reserve(role),
            is_kept: false,
            plain_enable: None,
            narrower_run: None,
            ports: Vec::new(),
            upset_flags: Vec::new(),
            wires: Vec::new(),
            absent_ports: CONTROLS.map(String::from).into(),
            absent_wires: Vec::new(),
            connections: Vec::new(),
            parts: Vec::new(),
            printed: Cell::new(0),
            functions: RefCell::default(),
            storage: Vec::new(),
            probes: Vec::new(),
        };
        module.adopt_controls(controls);
        module
    }
}

/// Stating the interface.
impl Module<'_> {
    #[must_use]
    pub fn ports(mut self, ports: impl IntoIterator<Item = Port>) -> Self {
        for port in ports {
            match port.bus.count {
                0 => self.absent_ports.push(port.signal.name),
                _ => self.ports.push(port),
            }
        }
        self
    }

    fn with_ports(mut self, signals: &Signals, port: impl Fn(Signal) -> Port) -> Self {
        self.absent_ports.extend(signals.absent());
        self.ports(signals.iter().cloned().map(port))
    }

    #[must_use]
    pub fn inputs(self, signals: impl Into<Signals>) -> Self {
        self.with_ports(&signals.into(), Port::input)
    }

    #[must_use]
    pub fn outputs(self, signals: impl Into<Signals>) -> Self {
        self.with_ports(&signals.into(), Port::output)
    }

    /// Outputs that the template's `always` block drives. Their names gain `_q`.
    #[must_use]
    pub fn registers(self, signals: impl Into<Signals>) -> Self {
        let register = |signal| Port { is_register: true, ..Port::output(signal) };
        self.with_ports(&signals.into().registers(), register)
    }

    /// Says that each output is one LUT. Where the LUTs' size is known, synthesis must leave it so.
    #[must_use]
    pub fn one_lut_deep(self, holds: bool) -> Self {
        Self { is_kept: holds && self.library.lut_inputs.is_some(), ..self }
    }

    /// Makes every delay a plain shift register, which moves when the input `enable` is high.
    #[must_use]
    pub fn with_plain_registers(self, enable: &'static str) -> Self {
        Self { plain_enable: Some(enable), ..self }
    }

    /// Records that the module itself holds `words` words.
    #[must_use]
    pub fn stores(mut self, kind: StorageKind, words: usize, word: Bus) -> Self {
        self.storage.push(Storage { instance: String::new(), words, width: word.width(), kind });
        self
    }

    fn adopt_controls(&mut self, expression: &str) {
        for word in expression.split(|c| !is_in_name(c)) {
            if CONTROLS.contains(&word) && self.lookup(word).is_none() {
                self.ports.push(Port::input(Signal::flag(word)));
                let order = |port: &Port| CONTROLS.iter().position(|&name| name == port.name);
                self.ports.sort_by_key(|port| order(port).unwrap_or(CONTROLS.len()));
            }
        }
    }
}

/// Connecting instances.
impl Module<'_> {
    pub fn all_ports(&self) -> &[Port] {
        &self.ports
    }

    /// The port or the wire `name`, if these options need it. A name that the module has never
    /// been told of is a fault.
    pub fn find(&self, name: &str) -> Option<&Signal> {
        let found = self.lookup(name);
        let is_absent = self.absent_ports.iter().chain(&self.absent_wires).any(|it| it == name);
        if found.is_none() && !is_absent {
            self.fault(format!("there is no port or wire {name}"));
        }
        found
    }

    pub(super) fn fault(&self, fault: String) {
        self.library.fault(&self.name, fault);
    }

    /// As [`Self::find`], for a name that the caller has derived and that need not exist.
    pub fn lookup(&self, name: &str) -> Option<&Signal> {
        self.ports.iter().map(|port| &port.signal).chain(&self.wires).find(|it| it.name == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Makes wires known that the template declares, so that no instance declares them again.
    pub fn knows(&mut self, signals: impl Into<Signals>) {
        let signals = signals.into();
        self.absent_wires.extend(signals.absent());
        self.wires.extend(signals.iter().cloned());
    }

    /// Declares a wire that is `value`, which has no logic.
    pub fn wire(&mut self, signal: Signal, value: &str) {
        self.expect_wiring(value);
        self.parts.push((signal.name.clone(), format!("\n  wire {signal} = {value};")));
        self.knows(signal);
    }

    fn expect_wiring(&self, value: &str) {
        if value.contains(['&', '|', '^', '~', '!', '?', '=', '<', '>', '(']) {
            self.fault(format!("{value} is logic, which belongs in the template"));
        }
    }

    pub fn assign(&mut self, target: &str, value: &str) {
        self.expect_wiring(value);
        self.parts.push((target.into(), format!("\n  assign {target} = {value};")));
    }

    /// Declares those of `signals` that are new, ahead of whatever drives them.
    pub fn declare(&mut self, signals: impl Into<Signals>) {
        let signals = signals.into();
        let name = signals.first().map_or(String::new(), |first| first.name.clone());
        let text = self.declarations(signals);
        self.parts.push((name, text));
    }

    fn declarations(&mut self, signals: Signals) -> String {
        self.absent_wires.extend(signals.absent());
        let is_new = |signal: &&Signal| self.lookup(&signal.name).is_none();
        let new: Signals = signals.iter().filter(is_new).cloned().collect();
        let line = |group: &[Signal]| {
            let names = text::join(group.iter().map(|signal| &signal.name), ", ");
            format!("\n  wire {};", group[0].bus.named(&names))
        };
        self.knows(new.clone());
        new.chunk_by(|a, b| a.bus == b.bus).map(line).collect()
    }

    /// Offers `wire` to waveforms, under this `name`.
    pub fn probe(&mut self, name: &str, wire: &str) {
        let signal = self.find(wire).map(|signal| signal.renamed(name));
        self.probes.extend(signal.map(|signal| Probe { path: wire.into(), signal }));
    }

    /// Gives the wire `enable` to each further instance that would take `run`. `None` ends that.
    pub fn moves_with(&mut self, enable: Option<&'static str>) {
        self.narrower_run = enable;
    }

    /// Places an instance. Each input that has a clock is aligned to the clock of its port,
    /// and each output gets its wire.
    pub fn add(&mut self, instance: Instance) {
        let instance = self.with_upset_wire(instance);
        let ports = instance.ports();
        let mut wires: Vec<_> = ports.iter().map(|port| instance.wire(&port.name)).collect();
        let needs = |(port, wire): (&Port, &String)| {
            Some(self.lookup(wire).filter(|_| port.is_input)?.clock?.saturating_sub(port.clock?))
        };
        let start = instance.start.or(ports.iter().zip(&wires).filter_map(needs).max());

        let (mut driven, mut early) =
            (instance.assigned.clone() + instance.joined.clone(), Vec::new());
        for (port, wire) in ports.iter().zip(&mut wires) {
            let clock = start.zip(port.clock).map(|(start, clock)| start + clock);
            if port.is_input {
                if let Some(narrower) = self.narrower_run.filter(|_| wire == "run") {
                    *wire = narrower.into();
                }
                self.adopt_controls(wire);
                *wire = clock.map_or(wire.clone(), |clock| self.aligned(wire, clock));
            } else if wire.chars().all(is_in_name)
                && instance.joined.iter().all(|it| it.name != *wire)
            {
                let stated = self.lookup(wire).and_then(|signal| signal.clock);
                if let Some(clock) = clock.filter(|_| stated.is_some() && stated != clock) {
                    let inner = format!("{wire}_at_{clock}");
                    early.push((inner.clone(), std::mem::replace(wire, inner)));
                }
                driven = driven + Signal { clock, ..port.times(instance.copies).renamed(&*wire) };
            }
        }
        self.note_connections(&instance, &wires);
        let text = self.declarations(driven) + &instance.text(&wires);
        self.parts.push((instance.name.clone(), text));
        self.storage.extend(instance.storage());
        self.probes.extend(instance.probes());
        early.iter().for_each(|(inner, port)| self.pass(inner, port));
    }

    /// Keeps what the check of the finished module needs to know of an instance.
    fn note_connections(&mut self, instance: &Instance, wires: &[String]) {
        for port in &instance.unknown {
            self.fault(format!("u_{} has no port {port}", instance.name));
        }
        wires.iter().for_each(|wire| self.expect_wiring(wire));
        self.library.note_use(instance.module(), &self.name, &instance.name);
        self.absent_wires.extend(instance.absent_wires());
        let connection = |(port, wire): (&Port, &String)| Connection {
            instance: format!("u_{}", instance.name),
            port: port.name.clone(),
            is_input: port.is_input,
            width: port.bus.width(),
            copies: instance.copies,
            value: wire.clone(),
        };
        self.connections.extend(instance.ports().iter().zip(wires).map(connection));
    }

    /// Checks the module as `template` writes it, and adds it to its library.
    pub fn finish(&self, template: impl Template) -> Interface {
        let text = with_symbol_width(template.to_string(), self.library.m);
        if !self.library.is_outline {
            check::faults(&text, &self.connections).into_iter().for_each(|it| self.fault(it));
        }
        Interface {
            module: self.library.fill(&self.name, text),
            ports: self.ports.clone(),
            absent: self.absent_ports.clone(),
            storage: self.storage.clone(),
            probes: self.probes.clone(),
        }
    }

    /// Finishes a module that has only instances.
    pub fn structure(self, purpose: &str) -> Interface {
        let module = self;
        module.finish(StructureTemplate { module: &module, purpose })
    }
}

/// Declares `M` below the ports of a module that uses it.
fn with_symbol_width(text: String, m: usize) -> String {
    match check::uses(&text, "M") {
        true => {
            text.replacen("\n);", &format!("\n);\n  localparam M = {m};  // bits in a symbol"), 1)
        }
        false => text,
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

#[derive(Template)]
#[template(path = "parts/structure.v", escape = "none")]
struct StructureTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
}
