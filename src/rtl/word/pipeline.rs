//! A decoder's module while its steps are being placed in it, one after another.

use super::checks::Checks;
use super::plan::{Plan, Step};
use crate::code::Spec;
use crate::gf::Matrix;
use crate::rtl::parts::{Bus, Instance, Library, LinearMap, Module, Multiplier, Signal};

pub struct Pipeline<'a> {
    pub module: Module<'a>,
    pub library: &'a Library,
    pub spec: &'a Spec,
    pub checks: Checks<'a>,
    /// The clock of the step at hand, and the steps after it.
    pub clock: usize,
    steps: &'a [Step],
    /// The last clock at which the whole received word is read.
    pub word_needed: usize,
}

impl<'a> Pipeline<'a> {
    pub fn new(module: Module<'a>, spec: &'a Spec, plan: &'a Plan) -> Self {
        let (library, checks) = (module.library, Checks::new(&spec.code));
        let clock = plan.steps[0].clock;
        Self { module, library, spec, checks, clock, steps: &plan.steps, word_needed: clock }
    }

    /// Goes on to the plan's next step, which must have this name.
    pub fn step(&mut self, name: &str) {
        let step = self.steps.split_off_first().filter(|step| step.name == name);
        self.clock = step.unwrap_or_else(|| panic!("the plan's next step is not {name}")).clock;
    }

    pub fn symbols(&self, count: usize) -> Bus {
        Bus::symbols(count, self.spec.code.m())
    }

    /// A port for one symbol.
    pub fn symbol(&self, name: &str) -> Signal {
        Signal::new(name, self.symbols(1))
    }

    /// A port or a wire for the numbers up to r.
    pub fn count(&self, name: &str) -> Signal {
        Signal::new(name, Bus::holding(self.spec.code.r()))
    }

    /// The wire that shows `name` in this step.
    pub fn read(&mut self, name: &str) -> String {
        self.module.align(name, self.clock)
    }

    /// The first `count` items of that wire.
    pub fn read_first(&mut self, name: &str, count: usize) -> String {
        let bus = self.module.find(name).expect("the decoder has that wire").bus;
        bus.part(&self.read(name), 0..count)
    }

    /// Declares a wire of this step, which is made of others that have been [`Self::read`].
    pub fn wire(&mut self, signal: Signal, value: &str) {
        self.module.wire(signal.at(self.clock), value);
    }

    /// Places a combinational block in this step.
    pub fn add(&mut self, instance: Instance) {
        self.module.add(instance.combinational().at(self.clock));
    }

    /// Places copies of a linear map. Returns the wire of the result, which has the map's role as
    /// its name, unless the map changes nothing.
    pub fn map(&mut self, map: LinearMap, matrix: &Matrix, source: &str, copies: usize) -> String {
        if matrix.rows.iter().map(Vec::as_slice).eq((0..matrix.inputs).map(|bit| [bit])) {
            return source.into();
        }
        let instance = self.library.linear_map(map, matrix).named(map.role).copies(copies);
        self.add(instance.link("in", source).link("out", map.role));
        map.role.into()
    }

    /// Places the wire `name`, with each of the `count` symbols of `source` squared some times.
    pub fn square(&mut self, name: &str, source: &str, times: usize, count: usize) {
        let field = self.spec.code.field();
        let matrix = Matrix::of_symbol(field.m(), |x| field.pow(x, 1 << times));
        let purpose = format!("A symbol to the power {}, which is linear.", 1 << times);
        let map = LinearMap::of_symbols("power", &purpose, field.m()).crowded(1);
        let instance = self.library.linear_map(map, &matrix).named(name).copies(count);
        self.add(instance.link("in", source).link("out", name));
    }

    /// Places the wire `name`, with the products of the `count` symbols of `a` and `b`.
    /// The path through `a` is the longer.
    pub fn multiply(&mut self, name: &str, a: &str, b: &str, count: usize) {
        let multiplier = Multiplier::of_symbols(self.library, self.spec.code.field());
        self.add(
            multiplier.named(name).copies(count).link("a", a).link("b", b).link("product", name),
        );
    }
}
