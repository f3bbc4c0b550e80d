//! Area and clock rate on an FPGA, by Yosys and nextpnr.

use super::flow::Flow;
use super::netlist::Netlist;
use super::target::PIN_FILE;
use super::{Ecp5Size, Figures, SlowestPath, Target, xc7};
use crate::tool::Tool;
use anyhow::{Context, Result, bail};
use std::fs;

pub struct Fpga {
    target: Target,
    size: Ecp5Size,
    /// Placements to take the median of; 0 gives the area alone.
    seeds: u32,
    /// The commands that come before the family's synthesis, if the file needs any.
    settings: Option<&'static str>,
    pub nextpnr: Option<Tool>,
}

impl Fpga {
    pub fn new(
        target: Target,
        size: Ecp5Size,
        seeds: u32,
        settings: Option<&'static str>,
    ) -> Result<Self> {
        let needs_placer = seeds > 0 || target.resources().is_some();
        let nextpnr = if needs_placer { target.placer()? } else { None };
        Ok(Self { target, size, seeds, settings, nextpnr })
    }

    fn script(&self, synthesis: &str, top: &str) -> String {
        let settings = self.settings.map(|commands| format!("{commands}; ")).unwrap_or_default();
        format!("{settings}{synthesis} -top {top}")
    }

    /// The placer, if a clock rate is to be measured.
    fn timer(&self) -> Option<&Tool> {
        self.nextpnr.as_ref().filter(|_| self.seeds > 0)
    }

    /// Runs of a tool for each core.
    pub fn steps(&self) -> u64 {
        let for_area = 1 + u64::from(self.target.resources().is_some());
        for_area + self.timer().map_or(0, |_| 1 + u64::from(self.seeds))
    }

    /// Area is that of the bare module; the clock rate is measured with a register on every port.
    pub fn measure(&self, flow: &Flow, module: &str) -> Result<Figures> {
        let netlist = flow.synthesize(module, &self.script(self.target.synthesis(), module))?;
        let ([luts, rams], depth) = match self.nextpnr.as_ref().zip(self.target.resources()) {
            Some((nextpnr, kinds)) => (self.packed_area(flow, nextpnr, module, kinds)?, None),
            None => ([xc7::luts(&netlist), xc7::rams(&netlist)], Some(xc7::depth(&netlist))),
        };
        let timing = self.timer().map(|nextpnr| self.timing(flow, nextpnr, module, &netlist));
        let (mhz, slowest_path) = timing.transpose()?.unzip();
        let (ffs, slowest_path) = (netlist.flip_flops(), slowest_path.flatten());
        Ok(Figures::Fpga { luts, ffs, rams, mhz, depth, slowest_path })
    }

    /// How many cells of each of two `kinds` the core takes, once nextpnr has packed it.
    fn packed_area(
        &self,
        flow: &Flow,
        nextpnr: &Tool,
        module: &str,
        kinds: [&str; 2],
    ) -> Result<[usize; 2]> {
        let log = self.place(flow, nextpnr, module, &format!("{module}_packed"), "--pack-only")?;
        let [luts, rams] = kinds.map(|wanted| {
            let used = usage(&log).find(|(kind, ..)| *kind == wanted).map(|(_, used, _)| used);
            used.with_context(|| {
                format!("{} does not report {wanted}; use nextpnr 0.4 or later", nextpnr.name)
            })
        });
        Ok([luts?, rams?])
    }

    fn place(
        &self,
        flow: &Flow,
        nextpnr: &Tool,
        top: &str,
        name: &str,
        options: &str,
    ) -> Result<String> {
        // A clock constraint beyond reach keeps the placer working on the worst path.
        let part = self.target.placer_options(self.size);
        let arguments =
            format!("{part} --json {top}.json --freq 300 --timing-allow-fail {options}");
        let finished = flow.step(nextpnr, name, &arguments.split(' ').collect::<Vec<_>>())?;
        let lacking =
            |(kind, used, available): &(&str, _, _)| used > available && !kind.ends_with("IO");
        if let Some((kind, used, available)) = usage(&finished.log).find(lacking) {
            bail!(
                "the design does not fit the {}: {name} needs {used} {kind} of {available}; {}",
                self.target.part(self.size),
                self.target.larger()
            );
        }
        Flow::log_of(nextpnr, name, finished)
    }

    /// The median clock rate of the placements, and the slowest path of the median one.
    fn timing(
        &self,
        flow: &Flow,
        nextpnr: &Tool,
        module: &str,
        netlist: &Netlist,
    ) -> Result<(f64, Option<SlowestPath>)> {
        let top = flow.write_harness(module, netlist, self.target.output_pins())?;
        let harness =
            flow.synthesize_harness(&top, &self.script(self.target.chip_synthesis(), &top))?;
        let is_artix7 = self.target == Target::Artix7;
        if is_artix7 {
            flow.folder.write(PIN_FILE, include_str!("../../templates/synth/artix7.xdc"))?;
        }
        let place = |seed| {
            let name = format!("{module}_seed{seed}");
            let report = format!("{name}_report.json");
            let log = self.place(
                flow,
                nextpnr,
                &top,
                &name,
                &format!("--seed {seed} --report {report}"),
            )?;
            let rate = clock_rate(&log)
                .with_context(|| format!("{} reports no clock rate for {module}", nextpnr.name))?;
            Ok((rate, report))
        };
        let mut placements = (1..=self.seeds).map(place).collect::<Result<Vec<_>>>()?;
        placements.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (lower, report) = &placements[(placements.len() - 1) / 2];
        let (upper, _) = placements[placements.len() / 2];
        let mut slowest_path = None;
        // Synthesis for the Lattice families drops the names that tell whose a register is.
        if is_artix7 {
            let report = fs::read_to_string(flow.folder.path().join(report)).unwrap_or_default();
            slowest_path = SlowestPath::new(&report, &Netlist::read(&harness, &top)?);
        }
        Ok((lower.midpoint(upper), slowest_path))
    }
}

/// In MHz. The log's last figure is the one after routing.
fn clock_rate(log: &str) -> Option<f64> {
    let line = log.lines().rfind(|line| line.contains("Max frequency for clock"))?;
    line.split(" MHz").next()?.rsplit(' ').next()?.parse().ok()
}

/// The rows of nextpnr's utilisation table: a kind of cell, how many are used, and how many exist.
fn usage(log: &str) -> impl Iterator<Item = (&str, usize, usize)> {
    log.lines().filter_map(|line| {
        let (kind, counts) = line.strip_prefix("Info:")?.split_once(':')?;
        let (used, rest) = counts.split_once('/')?;
        Some((
            kind.trim(),
            used.trim().parse().ok()?,
            rest.split_whitespace().next()?.parse().ok()?,
        ))
    })
}
