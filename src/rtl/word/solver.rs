//! The key-equation solver with all its steps side by side: the reformulated inversionless
//! Berlekamp-Massey algorithm. It ends in the wires `evaluator`, `locator`, `degree` and `correctable`.

use super::pipeline::Pipeline;
use crate::gf::Matrix;
use crate::rtl::parts::{
    Bus, Function, Instance, Interface, Module, Multiplier, Signal, Signals, text,
};
use askama::Template;

/// The sizes of the solver's state.
pub struct Solver {
    /// The cells start as the syndromes, `most` zeros, and a 1. They end as the evaluator, and
    /// above it the locator.
    cells: Bus,
    pub evaluator: Bus,
    pub locator: Bus,
    /// The highest degree of a locator.
    pub most: usize,
    /// 1 if the solver may stop a step early, which leaves everything a cell higher.
    pub early: usize,
    /// Holds the steps and the erasures so far.
    budget: Bus,
}

impl Solver {
    pub fn new(it: &Pipeline) -> Self {
        let (code, r) = (&it.spec.code, it.spec.code.r());
        let (most, early) = (if it.spec.erasures { r } else { code.t() }, code.extend().min(1));
        let (evaluator, locator) = (it.symbols(most + early), it.symbols(most + 1));
        let cells = it.symbols((r + most + 1).max(evaluator.count + locator.count));
        Self { cells, evaluator, locator, most, early, budget: Bus::holding(2 * r) }
    }

    pub fn solve(&self, it: &mut Pipeline) {
        let (r, erasures) = (it.spec.code.r(), it.spec.erasures);
        if erasures {
            it.step("erasures");
            take_first_erasure(it);
        }
        let block = self.step(it);
        for step in 0..r {
            it.step("solve");
            let mut instance = block.clone().named(&format!("step{step}"));
            instance = instance
                .from(&prefix(step))
                .to(&prefix(step + 1))
                .link_if_present("step", self.budget.decimal(step));
            if step == 0 {
                instance = self.start(it, instance);
            }
            if step == r - 1 {
                instance =
                    instance.link("out_theta", "unused_theta").link("out_gamma", "unused_gamma");
            }
            it.add(instance);
            if erasures {
                take_erasure(it, &format!("{}pending", prefix(step)), step + 1);
            }
        }
        self.finish(it);
    }

    fn step(&self, it: &Pipeline) -> Interface {
        let (cells, budget, erasures) = (self.cells, self.budget, it.spec.erasures);
        let state = Signals::from([
            Signal::new("delta", cells).meaning("its lowest cell is the discrepancy"),
            Signal::new("theta", cells),
            it.symbol("gamma"),
            it.count("degree").meaning("of the locator"),
            Signal::new("budget", budget)
                .meaning("the steps and the erasures so far")
                .when(erasures),
        ]);
        let inputs = state.prefixed("in_")
            + Signal::flag("in_erasing").meaning("this step takes an erasure").when(erasures)
            + it.symbol("in_erasure").meaning("its locator").when(erasures)
            + Signal::new("step", budget).meaning("its number, from 0").when(!erasures);
        let module =
            it.library.module("solver_step", "").inputs(inputs).outputs(state.prefixed("out_"));
        let (multiplier, degree) = (Multiplier::new(it.spec.code.field()), it.count("").bus);
        module.finish(SolverStepTemplate {
            module: &module,
            cells,
            budget,
            degree,
            erasures,
            multiplier,
        })
    }

    /// Gives the first step its state.
    fn start(&self, it: &mut Pipeline, step: Instance) -> Instance {
        let top = it.symbols(self.cells.count - it.spec.code.r() - self.most).one();
        let zeros = it.symbols(self.most).zero();
        let cells = text::concat([top, zeros, it.read("syndromes")]);
        it.wire(Signal::new("step0_delta", self.cells), &cells);
        step.link("in_theta", "step0_delta")
            .link("in_gamma", it.symbols(1).one())
            .link("in_degree", it.count("").bus.zero())
            .link_if_present("in_budget", self.budget.zero())
    }

    /// Takes the solution from the last step, or with an extension perhaps from the one before.
    fn finish(&self, it: &mut Pipeline) {
        let (r, erasures, extended) = (it.spec.code.r(), it.spec.erasures, self.early > 0);
        let state = Signals::from([
            Signal::new("delta", self.cells),
            it.count("degree"),
            Signal::new("budget", self.budget).when(erasures),
            Signal::flag("erasing").meaning("an erasure is still to be taken").when(erasures),
        ]);
        let inputs = state.prefixed("in_")
            + state.prefixed("earlier_").when(extended)
            + Signal::flag("infinity_erased").when(extended && erasures);
        let outputs = [
            Signal::new("evaluator", self.evaluator).meaning("the evaluator"),
            Signal::new("locator", self.locator).meaning("the locator"),
            it.count("degree"),
            Signal::flag("correctable").meaning("2 * errors + erasures is at most r"),
            Signal::flag("at_infinity").when(extended && !erasures),
        ];
        let module = it.library.module("solution", "").inputs(inputs).outputs(outputs);
        let (cells, used) = (self.cells, self.evaluator.count + self.locator.count);
        let (half, source) =
            (it.count("").bus.decimal(r / 2), if extended { "delta" } else { "in_delta" });
        let block = module.finish(SolutionTemplate {
            module: &module,
            cells,
            used,
            half,
            source,
            erasures,
            extended,
        });
        let earlier = |instance: Instance, signal: &Signal| {
            let wire = prefix(r - 1) + &signal.name;
            // The first step's degree and budget are constants.
            let wire = if r > 1 || ["delta", "erasing"].contains(&signal.name.as_str()) {
                wire
            } else {
                signal.bus.zero()
            };
            instance.link_if_present(&format!("earlier_{}", signal.name), wire)
        };
        let instance = state.iter().fold(block.named("solution").from(&prefix(r)), earlier);
        if extended {
            it.step("infinity");
        }
        it.add(instance);
    }
}

/// That of the wires which a step reads.
fn prefix(step: usize) -> String {
    format!("step{step}_")
}

/// The places but the one at infinity, whose erasure the solver does not take.
fn finite_places(it: &Pipeline) -> Bus {
    Bus::bits(it.spec.code.n() - it.spec.code.extend().min(1))
}

fn take_first_erasure(it: &mut Pipeline) {
    let (code, mut flags) = (&it.spec.code, it.read("erased"));
    if code.extend() > 0 {
        let (places, infinity) = (Bus::bits(code.n()), code.n() - code.extend());
        it.wire(Signal::flag("infinity_erased"), &places.item(&flags, infinity));
        flags = places.gather(&flags, (0..code.n()).filter(|&place| place != infinity));
    }
    take_erasure(it, &flags, 0);
}

/// Finds the erasure that `step` takes, which is the earliest of `flags`.
fn take_erasure(it: &mut Pipeline, flags: &str, step: usize) {
    let (code, places, degrees) = (&it.spec.code, finite_places(it), it.checks.degrees());
    if step == code.r() {
        return it.flag_nonzero(&(prefix(step) + "erasing"), flags);
    }
    let locator = |place: usize| degrees.get(place).map_or(0, |&degree| code.beta(degree));
    let row =
        |bit: usize| (0..places.count).filter(|&place| locator(place) >> bit & 1 == 1).collect();
    let matrix = Matrix { inputs: places.count, rows: (0..code.m()).map(row).collect() };
    let locator_of =
        Function::new("locator_of", "The locator X of the place whose bit is set.", &matrix, 0);
    let outputs = [
        Signal::flag("out_erasing").meaning("there is one"),
        it.symbol("out_erasure").meaning("its locator"),
        Signal::new("out_pending", places).meaning("the others"),
    ];
    let module = it
        .library
        .module("first_erasure", "")
        .inputs(Signal::new("erased", places))
        .outputs(outputs);
    let block = module.finish(FirstErasureTemplate { module: &module, places, locator_of });
    it.add(block.named(&format!("erasure{step}")).link("erased", flags).to(&prefix(step)));
}

#[derive(Template)]
#[template(path = "word/solver_step.v", escape = "none")]
struct SolverStepTemplate<'a> {
    module: &'a Module<'a>,
    cells: Bus,
    budget: Bus,
    degree: Bus,
    erasures: bool,
    multiplier: Multiplier,
}

#[derive(Template)]
#[template(path = "word/solution.v", escape = "none")]
struct SolutionTemplate<'a> {
    module: &'a Module<'a>,
    cells: Bus,
    used: usize,
    half: String,
    source: &'a str,
    erasures: bool,
    extended: bool,
}

#[derive(Template)]
#[template(path = "word/first_erasure.v", escape = "none")]
struct FirstErasureTemplate<'a> {
    module: &'a Module<'a>,
    places: Bus,
    locator_of: Function,
}
