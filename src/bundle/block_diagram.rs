//! A core's stages as boxes in a row, as an SVG file. All lengths are in pixels.

use crate::rtl::Stage;
use askama::Template;

const BOX_WIDTH: usize = 100;
/// From one box to the next.
const PITCH: usize = 126;
/// Room for a port's name at each end.
const MARGIN: usize = 70;

#[derive(Template)]
#[template(path = "diagrams/blocks.svg")]
pub struct BlockDiagram<'a> {
    module: &'a str,
    /// What the input and the output are called.
    ports: [&'static str; 2],
    boxes: Vec<StageBox>,
    bypass: Option<Bypass>,
    /// Where the last box ends.
    right: usize,
}

struct StageBox {
    x: usize,
    lines: Vec<&'static str>,
    copies: usize,
}

/// The way of the received symbols, from before the stages beside it to the adder after them.
struct Bypass {
    name: &'static str,
    fork: usize,
    adder: usize,
}

impl<'a> BlockDiagram<'a> {
    pub fn new(module: &'a str, ports: [&'static str; 2], stages: &[Stage]) -> Self {
        let (mut boxes, mut bypass, mut open, mut x) = (Vec::new(), None, None, MARGIN);
        let gap = PITCH - BOX_WIDTH;
        for (index, stage) in stages.iter().enumerate() {
            if stage.is_bypass {
                open = Some((stage, x - gap * 2 / 3));
                continue;
            }
            // The bypass ends before the first stage that outlasts it.
            let is_last = index + 1 == stages.len();
            if let Some((beside, fork)) = open.take_if(|(it, _)| is_last || stage.last > it.last) {
                bypass = Some(Bypass { name: beside.name, fork, adder: x + gap / 3 });
                x += gap * 5 / 3;
            }
            let lines = stage.name.rsplit_once(' ').map_or(vec![stage.name], |(a, b)| vec![a, b]);
            boxes.push(StageBox { x, lines, copies: stage.copies });
            x += PITCH;
        }
        Self { module, ports, boxes, bypass, right: x - gap }
    }
}
