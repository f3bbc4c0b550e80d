//! An instance of a module, and the wires on its ports.

use super::{Bus, Interface, Port, Probe, Signal, Signals, Storage, text};

/// An instance with up to this many ports does not give each a line.
const FEW_PORTS: usize = 6;
const LINE: usize = 100;

impl Interface {
    /// An instance whose ports all go to the wires of their own names.
    pub fn named(self, name: &str) -> Instance {
        Instance {
            interface: self,
            name: name.into(),
            copies: 1,
            start: None,
            from: "in_".into(),
            to: "out_".into(),
            links: Vec::new(),
            joined: Signals::default(),
            assigned: Signals::default(),
            unknown: Vec::new(),
        }
    }
}

/// What a [`Module`](super::Module) needs to know to place a module.
///
/// ```text
/// solver.named("solver").copies(2).from("job_").to("solved_").link("in_valid", "start")
/// ```
///
/// This is the array `u_solver[1:0]`. Its port `in_syndromes` goes to the wire `job_syndromes`,
/// `out_locator` to `solved_locator`, `in_valid` to `start`, and `clk` to `clk`. A link is wiring
/// alone. An input that takes any logic is [`Self::assigned`] in the template.
pub struct Instance {
    interface: Interface,
    pub(super) name: String,
    pub(super) copies: usize,
    pub(super) start: Option<usize>,
    from: String,
    to: String,
    links: Vec<(String, String)>,
    /// The wires that an output drives as one concatenation.
    pub(super) joined: Signals,
    /// The wires of those inputs that the template assigns.
    pub(super) assigned: Signals,
    /// The links to ports that the module does not have.
    pub(super) unknown: Vec<String>,
}

impl Instance {
    /// Makes it an array. An input as wide as its port goes to every copy.
    #[must_use]
    pub fn copies(self, copies: usize) -> Self {
        Self { copies, ..self }
    }

    /// Sets the module's clock 0. By default that is as early as its inputs allow.
    #[must_use]
    pub fn at(self, clock: usize) -> Self {
        Self { start: Some(clock), ..self }
    }

    /// Says that all its ports have the same clock.
    #[must_use]
    pub fn combinational(mut self) -> Self {
        self.interface.ports.iter_mut().for_each(|port| port.signal.clock = Some(0));
        self
    }

    /// Connects each port `in_x` to `x` behind this prefix.
    #[must_use]
    pub fn from(self, prefix: &str) -> Self {
        Self { from: prefix.into(), ..self }
    }

    /// Connects each port `out_x` to `x` behind this prefix.
    #[must_use]
    pub fn to(self, prefix: &str) -> Self {
        Self { to: prefix.into(), ..self }
    }

    /// Connects one port. A register is named without its `_q`.
    #[must_use]
    pub fn link(mut self, port: &str, value: impl ToString) -> Self {
        if !self.ports().iter().any(|it| stem(&it.name) == port) {
            self.unknown.push(port.into());
        }
        self.links.insert(0, (port.into(), value.to_string()));
        self
    }

    /// Connects a port that the module has only with some options.
    #[must_use]
    pub fn link_if_present(mut self, port: &str, value: impl ToString) -> Self {
        if !self.interface.absent.iter().any(|name| stem(name) == port) {
            return self.link(port, value);
        }
        self.links.insert(0, (port.into(), value.to_string()));
        self
    }

    /// Connects an input to a wire of its own, `<instance>_<port>`, which the template assigns.
    /// If these options leave the port out, there is no such wire.
    #[must_use]
    pub fn assigned(mut self, port: &str) -> Self {
        let wire = format!("{}_{port}", self.name);
        let bus = self.ports().iter().find(|it| it.name == port).map_or(Bus::bits(0), |it| it.bus);
        self.assigned = self.assigned + Signal::new(&wire, bus);
        self.link_if_present(port, wire)
    }

    /// Connects an output to several wires side by side.
    #[must_use]
    pub fn drives(self, port: &str, wires: Signals) -> Self {
        Self { joined: wires.clone(), ..self.link(port, wires) }
    }

    pub fn ports(&self) -> &[Port] {
        &self.interface.ports
    }

    pub(super) fn module(&self) -> &str {
        &self.interface.module
    }

    /// What a port is connected to.
    pub(super) fn wire(&self, port: &str) -> String {
        let name = stem(port);
        let linked = self.links.iter().find(|(linked, _)| linked == name);
        let behind = |own: &str, prefix: &str| Some(format!("{prefix}{}", name.strip_prefix(own)?));
        (linked.map(|(_, value)| value.clone()))
            .or_else(|| behind("in_", &self.from))
            .or_else(|| behind("out_", &self.to))
            .unwrap_or_else(|| name.into())
    }

    /// The wires that its absent ports would go to.
    pub(super) fn absent_wires(&self) -> impl Iterator<Item = String> {
        self.interface.absent.iter().map(|port| self.wire(port))
    }

    /// The instantiation, with these `wires` on its ports.
    pub(super) fn text(&self, wires: &[String]) -> String {
        let head = format!("{} u_{}{}", self.interface.module, self.name, Bus::bits(self.copies));
        let link = |(port, wire): (&Port, &String)| format!(".{}({wire})", port.name);
        let links: Vec<_> = self.ports().iter().zip(wires).map(link).collect();
        let list = links.join(", ");
        if head.len() + list.len() < LINE {
            format!("\n  {head} ({list});")
        } else if links.len() <= FEW_PORTS && list.len() < LINE {
            format!("\n  {head} (\n      {list});")
        } else {
            format!("\n  {head} (\n      {}\n  );", links.join(",\n      "))
        }
    }

    /// The module's probes, by their paths from the parent. An array has none.
    pub(super) fn probes(&self) -> impl Iterator<Item = Probe> {
        let probes = self.interface.probes.iter().filter(|_| self.copies == 1);
        probes.map(|it| Probe { path: format!("u_{}.{}", self.name, it.path), ..it.clone() })
    }

    /// The module's storage, by its paths from the parent.
    pub(super) fn storage(&self) -> Vec<Storage> {
        let within = |copy: usize| {
            let index = if self.copies > 1 { format!("[{copy}]") } else { String::new() };
            self.interface.storage.iter().map(move |storage| {
                let below = text::when(!storage.instance.is_empty(), ".");
                let instance = format!("u_{}{index}{below}{}", self.name, storage.instance);
                Storage { instance, ..*storage }
            })
        };
        (0..self.copies).flat_map(within).collect()
    }
}

/// A port's name without the `_q` that a register has.
fn stem(port: &str) -> &str {
    port.strip_suffix("_q").unwrap_or(port)
}
