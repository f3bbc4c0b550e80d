//! One way to build the decoder.

use super::{Folding, Gearing, Layout, Part, Workload};
use crate::code::{Basis, Optimize, Spec};
use crate::model::ribm::Shape;
use crate::rtl::parts::{Pipelining, Summing};

/// Entries that the output gearbox needs beyond its backlog, for the clocks that a stall takes to act.
const FIFO_SLACK: usize = 6;
/// The widest symbol whose table of reciprocals still fits one block RAM.
const WIDEST_TABLE: usize = 10;
/// The most rows for which the search for one error needs no register between its terms and its comparisons.
const FEW_ROWS: usize = 16;
/// The input bits that gates can sum in about the time that a solver's cell takes.
const CELL_SUM_BITS: usize = 400;
/// Up to this many rows, the wires of the wide sums are short enough for any clock rate.
const MODEST_ROWS: usize = 8;
/// The bits of LUT RAM that one address can reach at a high clock rate.
const WIDEST_SLICE: usize = 128;
/// With more lanes, their tables would outnumber all other block RAMs and spread the core over a large part.
const MOST_TABLES: usize = 64;

#[derive(Clone, Copy)]
pub struct DecoderPlan {
    pub m: usize,
    /// Whether symbols stand in another basis on the ports.
    pub changes_basis: bool,
    pub is_padded: bool,
    pub layout: Layout,
    /// The core's beats in a full block, and the fewest to which a short one is padded.
    pub beats: usize,
    pub least_beats: usize,
    /// The solver's steps, one for each syndrome that it is given.
    pub steps: usize,
    /// Punctured symbols that it must take as erasures, since their positions depend on a block's length.
    pub moving_punctures: usize,
    pub shape: Shape,
    pub solver: Folding,
    pub scaling: Scaling,
    /// The clocks that the solvers need for a block beyond its beats. The input rests for them.
    pub shortfall: usize,
    pub divisions: Divisions,
    pub inversion: Inversion,
    /// Whether the solver and the search stand still for a clean codeword, and each division but for a root.
    pub skips_clean: bool,
    /// Whether Forney's formula waits for the verdict, rather than its result. That takes more
    /// flip-flops, but the product's last LUT can then add the received symbol too.
    pub divides_late: bool,
    pub pipelines: Pipelines,
    /// The data FIFO is this many side by side, so that no pointer has to reach a whole wide beat.
    pub buffer_slices: usize,
    /// Whether a whole block waits for its verdict. Otherwise only its last beat does.
    pub holds_blocks: bool,
}

/// Horner's rule counts positions from a block's end, and the Chien search counts them from its
/// start. Where the factors between the two are applied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scaling {
    /// A constant on each syndrome.
    Syndromes,
    /// A constant on each term of the solution. The LUTs that load a solver for several groups
    /// choose between jobs, and have no room for one.
    Solution,
    /// By general multipliers, since blocks differ in their beats.
    AtRunTime,
    /// Nowhere. In a code of full length the first position follows the last, so the search starts
    /// with the last, whose error is not needed, and finds every other error one row late.
    None,
}

/// How often Forney's formula divides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divisions {
    /// In each lane of each beat.
    EachPosition,
    /// Up to two errors, the locator's odd half is a single term. The evaluator is divided by that before the search.
    EachCodeword,
    /// A single error is a syndrome times a power of its locator.
    None,
}

/// How a reciprocal is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inversion {
    Table,
    /// Through the subfield of half as many bits, in LUTs.
    Subfield,
    /// Itoh and Tsujii's chain of multipliers.
    Chain,
}

/// How many registers the wide sums have. Fewer give a lower latency, and a lower clock rate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    Fast,
    Lean,
    Bare,
}

#[derive(Clone, Copy)]
pub struct Pipelines {
    /// The map from a beat to what it adds to the syndromes, unless that is the symbol itself.
    pub addends: Option<Pipelining>,
    /// The same for the syndromes that give the extension symbols' errors, if there are any.
    pub extension: Option<Pipelining>,
    /// The maps from the Chien search's terms to their sums.
    pub sums: Pipelining,
    /// The count of the roots in a beat.
    pub counting: Summing,
    /// The sum of the groups' counts.
    pub report: Summing,
}

impl Divisions {
    pub fn new(spec: &Spec, work: Workload) -> Self {
        // An erased or a punctured symbol adds a factor to the denominator.
        if spec.erasures || spec.code.puncture() > 0 || work.shape.capacity > 2 {
            Self::EachPosition
        } else if work.shape.capacity == 1 && !spec.variable_parity {
            Self::None
        } else if work.layout.rows > 1 {
            Self::EachCodeword
        } else {
            Self::EachPosition
        }
    }
}

impl Inversion {
    pub fn new(m: usize) -> Self {
        if m <= WIDEST_TABLE { Self::Table } else { Self::Chain }
    }

    /// In standard cells a table is gates, and only a small one is worth them.
    fn for_cells(m: usize) -> Self {
        match m {
            ..=7 => Self::Table,
            8 | 10 | 12 => Self::Subfield,
            _ => Self::Chain,
        }
    }

    /// The ways for Forney's formula, the best first. Only a file for known LUTs gives LUTs for block RAMs.
    pub fn for_forney(spec: &Spec, work: Workload) -> Vec<Self> {
        if spec.asic {
            return vec![Self::for_cells(work.m)];
        }
        let has_many = work.layout.lanes > MOST_TABLES
            && Divisions::new(spec, work) == Divisions::EachPosition;
        // The subfield's LUTs would crowd the router, where the tables leave it room.
        let has_luts_to_spare = spec.lut_inputs.is_some() && spec.optimize != Optimize::Clock;
        let trades = has_luts_to_spare && has_many && [8, 10].contains(&work.m);
        trades.then_some(Self::Subfield).into_iter().chain([Self::new(work.m)]).collect()
    }
}

impl Pipelines {
    fn new(spec: &Spec, work: Workload, changes_basis: bool, pace: Pace) -> Self {
        let (code, m) = (&spec.code, work.m);
        let is_direct = Divisions::new(spec, work) == Divisions::None;
        let lanes = work.layout.rows * Part::all(code).len();
        let sized = |rows: usize, inputs: usize| match pace {
            Pace::Fast if spec.asic && inputs * m <= CELL_SUM_BITS => Pipelining::RESULT_ONLY,
            Pace::Fast if spec.optimize == Optimize::Clock && work.layout.rows > MODEST_ROWS => {
                Pipelining::for_clock_rate(rows * m, inputs * m)
            }
            Pace::Fast => Pipelining::new(rows * m, inputs * m),
            _ => Pipelining::RESULT_ONLY,
        };
        // A single symbol's map is shallow, unless a change of basis comes first.
        let addends = if pace == Pace::Bare || (work.layout.rows == 1 && !changes_basis) {
            Pipelining::NONE
        } else {
            sized(code.r() + code.puncture(), lanes)
        };
        Self {
            addends: (changes_basis || lanes > 1).then_some(addends),
            extension: (code.extend() > 0).then(|| sized(code.extend(), lanes)),
            sums: match is_direct && work.layout.rows <= FEW_ROWS {
                true => Pipelining::NONE,
                false => sized(work.layout.rows, work.shape.capacity),
            },
            counting: Summing::direct_if(pace == Pace::Bare || is_direct),
            report: Summing::direct_if(is_direct && work.layout.groups <= 4),
        }
    }
}

impl Scaling {
    fn new(spec: &Spec, work: Workload, solver: Folding) -> Self {
        let code = &spec.code;
        let is_plain = !spec.erasures && code.puncture() + code.extend() + code.gap() == 0;
        let is_cyclic = code.n() == code.field().period() && !spec.variable_length;
        let has_no_room = solver.groups_per_bank > 1;
        // Unscaled syndromes can enter a solver word by word, which pays only in LUTs of a known size.
        let loads_words = spec.lut_inputs.is_some() && solver.has_ram();
        if work.period < work.layout.beats(code.n()) {
            Self::AtRunTime
        } else if !is_plain || work.layout.rows > 1 {
            Self::Syndromes
        } else if is_cyclic && !spec.keep_parity && loads_words {
            Self::None
        } else if has_no_room {
            Self::Solution
        } else {
            Self::Syndromes
        }
    }
}

/// The fewest equal slices of a beat's `bits` that are narrow enough.
fn buffer_slices(spec: &Spec, bits: usize) -> usize {
    let widest = if spec.optimize == Optimize::Clock { WIDEST_SLICE } else { bits };
    (1..=bits).find(|&slices| bits.is_multiple_of(slices) && bits / slices <= widest).unwrap_or(1)
}

impl DecoderPlan {
    pub fn new(
        spec: &Spec,
        work: Workload,
        solver: Folding,
        inversion: Inversion,
        pace: Pace,
    ) -> Self {
        let divisions = Divisions::new(spec, work);
        let changes_basis = spec.basis != Basis::Conventional || spec.code.spacing() != 1;
        // The last beat out waits for the verdict. If it is also the first for some blocks only, the latency would vary.
        let may_vary = spec.beats(spec.kept_symbols()) == 1 && spec.variable_parity;
        Self {
            m: work.m,
            changes_basis,
            is_padded: spec.code.gap() > 0,
            layout: work.layout,
            beats: work.layout.beats(spec.code.n()),
            least_beats: work.period,
            steps: work.steps,
            moving_punctures: work.steps - spec.code.r(),
            shape: work.shape,
            solver,
            scaling: Scaling::new(spec, work, solver),
            shortfall: work.shortfall(&solver),
            divisions,
            inversion,
            skips_clean: spec.asic,
            divides_late: (spec.lut_inputs == Some(6)
                || spec.asic
                || divisions != Divisions::EachPosition)
                && !work.layout.has_gearboxes
                && spec.code.extend() == 0,
            pipelines: Pipelines::new(spec, work, changes_basis, pace),
            buffer_slices: buffer_slices(spec, work.layout.lanes * work.m),
            holds_blocks: spec.passthrough() || may_vary,
        }
    }

    /// The clocks that the input rests after each block.
    pub fn pause(&self) -> usize {
        if self.shortfall > 0 { self.shortfall + self.layout.gearbox_jitter() } else { 0 }
    }

    /// Whether blocks differ in their beats, so that short ones may wait behind a long one.
    pub fn blocks_queue(&self) -> bool {
        self.least_beats < self.beats
    }

    /// Whether the locator of a block's end must be worked out.
    pub fn finds_end(&self) -> bool {
        self.moving_punctures > 0
    }

    /// The banks of solvers.
    pub fn banks(&self) -> usize {
        self.layout.groups / self.solver.groups_per_bank
    }

    /// The solvers of all banks.
    pub fn solvers(&self) -> usize {
        self.banks() * self.solver.solvers
    }

    /// The codewords of a block that go to one bank.
    pub fn jobs(&self) -> usize {
        self.solver.groups_per_bank * self.layout.slots
    }

    /// The blocks that can be waiting at once, if each waits as long as the search of a full one takes.
    pub fn waiting_blocks(&self) -> usize {
        self.beats.div_ceil(self.least_beats)
    }

    /// How the gearboxes see a block, if there are any: as it comes in, and as it goes out.
    pub fn gearings(&self, spec: &Spec) -> Option<[Gearing; 2]> {
        let gearing = |rows| self.layout.gearing(rows, !spec.variable_length);
        self.layout.has_gearboxes.then(|| [spec.code.n(), spec.kept_symbols()].map(gearing))
    }

    /// The entries of the output gearbox's FIFO.
    pub fn backlog(&self, spec: &Spec) -> usize {
        // Short blocks that waited behind a full one are searched at the core's rate, one after another.
        let queued = if self.blocks_queue() { self.beats } else { 0 };
        let lags = self.output_lags(spec).into_iter().scan(0, |least, lag| {
            *least = lag.min(*least);
            Some(lag - *least)
        });
        spec.beats_per_block() - self.beats + queued + lags.max().unwrap_or(0) as usize + FIFO_SLACK
    }

    /// The most clocks that the port needs to empty that FIFO, if there is one.
    pub fn backlog_clocks(&self, spec: &Spec) -> usize {
        let lanes = if self.layout.has_gearboxes { self.layout.lanes } else { 0 };
        (self.backlog(spec) * lanes).div_ceil(spec.lanes)
    }

    /// The clocks that the input must rest after a packet, for the output to make up what it lost in it.
    pub fn packet_pause(&self, spec: &Spec) -> usize {
        self.output_lags(spec).into_iter().fold(0, i64::max) as usize
    }

    /// The clocks that the first beat of an endless packet waits, so that no later one has to.
    /// A block that touches one beat more than the first is complete a clock later.
    pub fn head_start(&self, spec: &Spec) -> usize {
        let (block, lanes) = (spec.interleave * spec.code.n(), spec.lanes);
        let touched = |index: usize| (index * block % lanes + block).div_ceil(lanes);
        let blocks = if spec.no_stall && self.layout.packed { lanes } else { 1 };
        (0..blocks).map(touched).max().unwrap_or(0) - touched(0)
    }

    /// For packets of 1, 2 … blocks, until the pattern has repeated: the output's clocks less the input's.
    /// It loses a clock on each block whose last core beat completes no port beat.
    fn output_lags(&self, spec: &Spec) -> Vec<i64> {
        let (lanes, kept) = (spec.lanes, spec.kept_symbols());
        let mut lost = 0;
        let lag = |blocks: usize| {
            let beats = |rows: usize| spec.beats(blocks * rows) as i64;
            let lag = beats(kept) + lost - beats(spec.code.n());
            lost += i64::from(blocks * kept * spec.interleave % lanes >= self.layout.tail(kept));
            lag
        };
        (1..=if self.layout.packed { 2 * lanes } else { 0 }).map(lag).collect()
    }
}
