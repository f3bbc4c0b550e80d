//! The clocks in which each stage works on one block, as bars in an SVG file. Lengths are in pixels.

use crate::rtl::Stage;
use askama::Template;

/// Where clock 0 stands, and how far the last clock is from it.
const LEFT: usize = 170;
const SPAN: usize = 560;
const TOP: usize = 44;
const ROW: usize = 24;

#[derive(Template)]
#[template(path = "diagrams/timing.svg")]
pub struct TimingDiagram<'a> {
    module: &'a str,
    stages: &'a [Stage],
    /// Clocks to point out, each with what happens there.
    marks: Vec<(usize, &'static str)>,
    clocks: usize,
}

impl<'a> TimingDiagram<'a> {
    pub fn new(
        module: &'a str,
        stages: &'a [Stage],
        mut marks: Vec<(usize, &'static str)>,
    ) -> Self {
        // Labels stand to the left of their lines, so none is crossed if the latest is on top.
        marks.sort_by_key(|&(clock, _)| std::cmp::Reverse(clock));
        let ends = stages.iter().map(|stage| stage.last + 1);
        let clocks = ends.chain(marks.iter().map(|&(clock, _)| clock)).max().unwrap_or(1);
        Self { module, stages, marks, clocks }
    }

    fn x(&self, clock: impl std::borrow::Borrow<usize>) -> usize {
        // In 64 bits, since WebAssembly's `usize` is too small for the longest blocks.
        LEFT + (*clock.borrow() as u64 * SPAN as u64 / self.clocks as u64) as usize
    }

    /// Even a single clock of a long block stays visible.
    fn bar_width(&self, stage: &Stage) -> usize {
        (self.x(stage.last + 1) - self.x(stage.first)).max(2)
    }
}
