//! Cuts a network of XORs into levels, each of which is one LUT deep or ends in registers.

use super::{LinearMap, Pipelining};
use crate::rtl::parts::{Library, Network};
use std::collections::{BTreeSet, HashMap};

/// The operands of a registered sum in a portable file: one LUT of six inputs, or two of four.
/// A mapper cannot undo what stands between registers.
pub(super) const PARTIAL_OPERANDS: usize = 6;

/// A level of a network, and whether registers follow it.
type Level = (Network, bool);

impl Library {
    /// The size of the LUTs that each level of a map is made of. The largest maps have none with 4-input
    /// LUTs: so many small terms take more wires than nextpnr can route in an ECP5.
    pub(super) fn kept_luts(&self, map: LinearMap) -> Option<usize> {
        self.lut_inputs.filter(|&size| size > 4 || !map.pipelining.is_pinned())
    }

    pub(super) fn levels(&self, mut rest: Network, map: LinearMap) -> Vec<Level> {
        let Pipelining { terms, partial_sums, .. } = map.pipelining;
        let heaviest = |network: &Network| network.rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut levels = Vec::new();
        if !rest.terms.is_empty() && (terms || partial_sums > 0 || self.lut_inputs.is_some()) {
            levels.push((take_terms(&mut rest), terms));
        }
        if let Some(size) = self.kept_luts(map) {
            let (room, mut sums) = (size - map.crowding, Vec::new());
            while heaviest(&rest) > room {
                let fits = |most: &usize| most * size >= heaviest(&rest);
                let most = (0..).map(|level| room * size.pow(level)).find(fits).unwrap_or(room);
                sums.push(take_partial_sums(&mut rest, size, most));
            }
            // The first levels serve only the heaviest rows, so with too few registers they do best without.
            let first =
                if self.keeps_wires_short { sums.len().saturating_sub(partial_sums) } else { 0 };
            let registered = first..first + partial_sums;
            levels
                .extend((0..).zip(sums).map(|(index, level)| (level, registered.contains(&index))));
        } else if partial_sums > 0 && heaviest(&rest) > PARTIAL_OPERANDS {
            let most = heaviest(&rest).div_ceil(PARTIAL_OPERANDS).max(4);
            levels.push((take_partial_sums(&mut rest, PARTIAL_OPERANDS, most), true));
        }
        levels.push((rest, false));
        levels
    }
}

/// Makes a level of the shared terms, and of the inputs that rows take directly.
fn take_terms(network: &mut Network) -> Network {
    let terms = std::mem::take(&mut network.terms);
    let inputs = network.inputs;
    let part = |&i: &usize| i.checked_sub(inputs).map_or(vec![i], |term| terms[term].clone());
    take_level(network, |row| row.iter().map(part).collect())
}

/// Makes a level of as few sums of up to `size` operands as leave each row with at most `most`.
fn take_partial_sums(network: &mut Network, size: usize, most: usize) -> Network {
    take_level(network, |mut row| {
        let (mut parts, mut excess) = (Vec::new(), row.len().saturating_sub(most));
        while !row.is_empty() {
            let (part, rest) = row.split_at(size.min(excess + 1).min(row.len()));
            parts.push(part.to_vec());
            (row, excess) = (rest, excess + 1 - part.len());
        }
        parts
    })
}

/// Moves the `parts` of every row into a level of their own, which computes equal ones once.
fn take_level(network: &mut Network, parts: impl Fn(&[usize]) -> Vec<Vec<usize>>) -> Network {
    let rows: Vec<_> = network.rows.iter().map(|row| parts(row)).collect();
    let copied: BTreeSet<_> = rows.iter().flatten().filter(|part| part.len() == 1).collect();
    let (mut level, mut places) = (Vec::new(), HashMap::new());
    for part in copied.into_iter().chain(rows.iter().flatten()) {
        places.entry(part).or_insert_with(|| {
            level.push(part.clone());
            level.len() - 1
        });
    }
    network.rows = rows.iter().map(|row| row.iter().map(|part| places[part]).collect()).collect();
    let inputs = std::mem::replace(&mut network.inputs, level.len());
    Network { inputs, terms: Vec::new(), rows: level }
}
