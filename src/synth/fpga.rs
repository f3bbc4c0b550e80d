//! Area and clock rate on an FPGA, by Yosys and nextpnr.

use super::flow::{Flow, find_tool};
use super::netlist::Netlist;
use super::{Ecp5Size, Figures, Target, xc7};
use crate::tool::Tool;
use anyhow::{Context, Result, bail};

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
        Ok(Self {
            target,
            size,
            seeds,
            settings,
            nextpnr: target.placer().map(find_tool).transpose()?,
        })
    }

    fn script(&self, top: &str) -> String {
        let settings = self.settings.map(|commands| format!("{commands}; ")).unwrap_or_default();
        format!("{settings}{} -top {top}", self.target.synthesis())
    }

    /// Runs of a tool for each core.
    pub fn steps(&self) -> u64 {
        match (&self.nextpnr, self.seeds) {
            (None, _) => 1,
            (_, 0) => 2,
            (_, seeds) => 3 + u64::from(seeds),
        }
    }

    /// Area is that of the bare module; the clock rate is measured with a register on every port.
    pub fn measure(&self, flow: &Flow, module: &str) -> Result<Figures> {
        let synthesis = self.script(module);
        let netlist = flow.synthesize(module, &synthesis)?;
        let ffs = netlist.flip_flops();
        let Some(nextpnr) = &self.nextpnr else {
            let (luts, rams) = (xc7::luts(&netlist), xc7::rams(&netlist));
            return Ok(Figures::Fpga {
                luts,
                ffs,
                rams,
                mhz: None,
                depth: Some(xc7::depth(&netlist)),
            });
        };
        let log = self.place(flow, nextpnr, module, &format!("{module}_packed"), "--pack-only")?;
        let [luts, rams] = self.target.resources().map(|wanted| {
            let used = usage(&log).find(|(kind, ..)| *kind == wanted).map(|(_, used, _)| used);
            used.with_context(|| {
                format!("{} does not report {wanted}; use nextpnr 0.4 or later", nextpnr.name)
            })
        });
        let (luts, rams) = (luts?, rams?);
        let mhz = (self.seeds > 0).then(|| self.clock_rate(flow, nextpnr, module, &netlist));
        Ok(Figures::Fpga { luts, ffs, rams, mhz: mhz.transpose()?, depth: None })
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
        let part = self.target.part_options(self.size);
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

    fn clock_rate(
        &self,
        flow: &Flow,
        nextpnr: &Tool,
        module: &str,
        netlist: &Netlist,
    ) -> Result<f64> {
        let top = flow.write_harness(module, netlist)?;
        flow.synthesize_harness(&top, &self.script(&top))?;
        let rate = |seed| {
            let (name, options) = (format!("{module}_seed{seed}"), format!("--seed {seed}"));
            let log = self.place(flow, nextpnr, &top, &name, &options)?;
            let line = log.lines().rfind(|line| line.contains("Max frequency for clock"));
            let rate =
                line.and_then(|line| line.split(" MHz").next()?.rsplit(' ').next()?.parse().ok());
            rate.with_context(|| format!("{} reports no clock rate for {module}", nextpnr.name))
        };
        let mut rates = (1..=self.seeds).map(rate).collect::<Result<Vec<f64>>>()?;
        rates.sort_by(f64::total_cmp);
        Ok(rates[(rates.len() - 1) / 2].midpoint(rates[rates.len() / 2]))
    }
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
