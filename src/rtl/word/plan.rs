//! The decoder's method, its steps, and the pipeline registers between them.
//!
//! Depths are estimates, in 6-input LUTs.

use super::{inversion, sums};
use crate::code::{Core, Optimize, Spec};
use crate::rtl::Stage;

/// ABC is quick on a stage of up to this depth, and on any logic behind so few syndrome bits.
const EASY_DEPTH: usize = 10;
const EASY_SYNDROME_BITS: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// r = 1 only detects.
    Detection,
    /// t = 1: each place compares the syndromes.
    Comparison,
    /// t = 1: their quotient names the place.
    Division,
    TwoErrors,
    Unrolled,
}

impl Method {
    fn of(spec: &Spec) -> Self {
        match spec.code.t() {
            _ if spec.erasures => Self::Unrolled,
            0 => Self::Detection,
            1 if divides(spec) => Self::Division,
            1 => Self::Comparison,
            2 if spec.code.extend() == 0 => Self::TwoErrors,
            _ => Self::Unrolled,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Detection => "detection",
            Self::Comparison => "comparison of syndromes",
            Self::Division => "division of syndromes",
            Self::TwoErrors => "Peterson's determinants",
            Self::Unrolled => "unrolled Berlekamp-Massey",
        }
    }
}

/// Whether one divider serves the goal better than a comparison at each place, by estimates in LUTs.
fn divides(spec: &Spec) -> bool {
    let (m, n) = (spec.code.m(), spec.code.n());
    let depth = |method| depth_of(&steps(spec, method, false));
    match spec.optimize {
        Optimize::Area => inversion::luts(m) + m * m < n * (1 + m / 2),
        Optimize::Latency | Optimize::Clock => depth(Method::Division) < depth(Method::Comparison),
    }
}

/// Logic that no pipeline register can cut.
pub(super) struct Step {
    pub name: &'static str,
    pub clock: usize,
    depth: usize,
}

fn depth_of(steps: &[Step]) -> usize {
    steps.iter().map(|step| step.depth).sum()
}

pub struct Plan {
    pub method: Method,
    /// Whether the errors of a failed codeword must be held back. Those of r < 3 are zeros anyway.
    pub(super) gated: bool,
    /// Whether ABC's SAT solver, which is poor at XORs, would meet too much logic in one piece.
    pub stalls_abc: bool,
    /// Whether reciprocals come from a chain of multipliers.
    pub(super) has_chain: bool,
    pub(super) stages: usize,
    pub(super) steps: Vec<Step>,
}

impl Plan {
    pub fn new(spec: &Spec) -> Self {
        let method = Method::of(spec);
        let gated = spec.passthrough() && (spec.erasures || spec.code.r() > 2);
        let mut steps = steps(spec, method, gated);
        let depths: Vec<_> = steps.iter().map(|step| step.depth).collect();
        let starts = balance(&depths, spec.stages.min(steps.len() - 1));
        // Registers to spare go to the input, where the fewest bits pass.
        for (index, step) in steps.iter_mut().enumerate() {
            step.clock = spec.stages - starts.iter().filter(|&&start| start > index).count();
        }
        let has_chain = steps.iter().filter(|step| step.name == "reciprocal").count() > 1;
        let plan = Self { method, gated, has_chain, stalls_abc: false, stages: spec.stages, steps };
        let is_wide = spec.code.r() * spec.code.m() > EASY_SYNDROME_BITS;
        let is_open = spec.lut_inputs.is_none() && spec.emit.contains(&Core::Decoder);
        Self { stalls_abc: is_wide && is_open && plan.stage_depth() > EASY_DEPTH, ..plan }
    }

    pub fn latency(&self, core: Core) -> usize {
        match core {
            Core::Decoder => self.stages,
            Core::Encoder => self.stages.min(1),
            Core::Lfsr => 0,
        }
    }

    /// The depth of the whole decoder.
    pub fn depth(&self) -> usize {
        depth_of(&self.steps)
    }

    /// The depth of the deepest stage, counting those from the inputs and to the outputs.
    pub fn stage_depth(&self) -> usize {
        let stages = self.steps.chunk_by(|step, next| step.clock == next.clock);
        stages.map(depth_of).max().unwrap_or(0)
    }

    /// The least `--stages` that makes a stage as shallow as it can be, and that depth.
    pub fn limit(&self) -> (usize, usize) {
        let deepest = self.steps.iter().map(|step| step.depth).max().unwrap_or(0);
        let (mut cuts, mut filled) = (0, 0);
        for step in &self.steps {
            filled += step.depth;
            if filled > deepest {
                (cuts, filled) = (cuts + 1, step.depth);
            }
        }
        (cuts, deepest)
    }

    /// The steps under the field's names.
    pub fn decoder_stages(&self, spec: &Spec) -> Vec<Stage> {
        let mut stages = Vec::<Stage>::new();
        for step in &self.steps {
            let name = match step.name {
                "terms" | "syndromes" => "Syndrome stage",
                "prepare" | "determinants" | "erasures" | "solve" | "infinity" => "Error locator",
                "correct" | "gate" => "Failure check",
                _ => "Positions and values",
            };
            match stages.last_mut() {
                Some(stage) if stage.name == name => stage.last = step.clock,
                _ => stages.push(Stage::new(name, spec.interleave, step.clock, 1)),
            }
        }
        stages.insert(
            0,
            Stage { is_bypass: true, ..Stage::new("Received word", 1, 0, self.stages + 1) },
        );
        stages.push(Stage::new("Output", 1, self.stages, 1));
        stages
    }
}

/// The depth of a tree over this many signals. Mappers seldom fill all six inputs.
fn tree(signals: usize) -> usize {
    (signals.max(2) - 1).ilog(5) as usize + 1
}

fn steps(spec: &Spec, method: Method, gated: bool) -> Vec<Step> {
    let (code, mut steps) = (&spec.code, Vec::<Step>::new());
    let (m, n, r) = (code.m(), code.n(), code.r());
    let mut add = |name, depth| steps.push(Step { name, clock: 0, depth });
    let (linear, product) = (|symbols: usize| tree(symbols * m / 2), 1 + tree(m));

    if sums::have_terms(code) {
        add("terms", 1);
        add("syndromes", (linear(n) - 1).max(1));
    } else {
        add("syndromes", linear(n));
    }
    let divide = |add: &mut dyn FnMut(&'static str, usize), beside: usize| {
        for depth in inversion::depths(m, product) {
            add("reciprocal", depth.max(beside));
        }
    };
    match method {
        Method::Detection => add("correct", tree(m)),
        Method::Comparison => {
            add("prepare", if r == 3 { product } else { linear(1) });
            add("search", tree(2 * m));
            add("correct", tree(n + r));
        }
        Method::Division => {
            divide(&mut add, 1);
            add("locator", product);
            add("correct", tree(m + 1).max(tree(n + r)));
        }
        Method::TwoErrors => {
            add("determinants", product);
            divide(&mut add, product + r % 2);
            add("line", product);
            add("search", tree(3 * m));
            add("correct", tree(n + r));
        }
        Method::Unrolled => {
            let degree = if spec.erasures { r } else { r / 2 };
            if spec.erasures {
                add("erasures", 2 * tree(n));
            }
            (0..r).for_each(|_| add("solve", product + usize::from(spec.erasures)));
            if code.extend() > 0 {
                add("infinity", 3);
            }
            add("evaluate", linear(degree));
            divide(&mut add, tree(2 * m));
            add("values", product.max(tree(n) + 1));
            if code.extend() > 0 && (spec.erasures || spec.keep_parity) {
                add("extension", linear(n));
            }
            add("correct", if spec.erasures { tree(m) + tree(n) + 2 } else { 2 });
        }
    }
    if gated {
        add("gate", 1);
    }
    if spec.interleave > 1 && method != Method::Detection {
        // The sum of the counts stands outside the codewords' modules, after their last register.
        steps.last_mut().expect("there are steps").depth += spec.interleave.ilog2() as usize;
    }
    steps
}

/// The steps before which `count` cuts leave the deepest stage shallowest, and the rest most even.
fn balance(depths: &[usize], count: usize) -> Vec<usize> {
    let stage = |from: usize, to: usize| depths[from..to].iter().sum::<usize>();
    // For each end: the deepest stage, the sum of squared depths and the cuts, over the steps before it.
    let whole = |end| (stage(0, end), stage(0, end).pow(2), Vec::new());
    let mut best: Vec<_> = (0..=depths.len()).map(whole).collect();
    for cut in 1..=count {
        for end in (cut + 1..=depths.len()).rev() {
            let cut_at = |start: usize| {
                let ((deepest, squares, cuts), last) = (&best[start], stage(start, end));
                (last.max(*deepest), squares + last * last, [&cuts[..], &[start]].concat())
            };
            best[end] = (cut..end).map(cut_at).min().expect("there is a step for each cut");
        }
    }
    best.swap_remove(depths.len()).2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_leave_the_deepest_stage_shallowest() {
        let depths = [1, 3, 3, 2, 6, 1, 1];
        assert_eq!(balance(&depths, 0), [0; 0]);
        assert_eq!(balance(&depths, 1), [4]);
        assert_eq!(balance(&depths, 3), [2, 4, 5]);
        assert_eq!(balance(&depths, 6), [1, 2, 3, 4, 5, 6]);
    }
}
