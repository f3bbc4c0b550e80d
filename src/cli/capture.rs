//! Guesses at the layout of a capture whose code is not known yet.

use crate::gf::Symbol;

/// Symbols of 9 to 15 bits show by the high bit that every second byte lacks.
pub fn join_byte_pairs(bytes: &mut Vec<Symbol>) {
    let (pairs, _) = bytes.as_chunks::<2>();
    let [low, high] = pairs.iter().fold([0, 0], |all, pair| [all[0] | pair[0], all[1] | pair[1]]);
    if pairs.len() >= 32 && low == 0xff && (1..0x80).contains(&high) {
        *bytes = pairs.iter().map(|[low, high]| high << 8 | low).collect();
    }
}

/// Without `tkeep`, the spare lanes of each packet's last beat are the ones that are always 0.
pub fn drop_spare_lanes(packets: &mut [Vec<Symbol>], lanes: usize) {
    let zeros =
        |packet: &Vec<Symbol>| packet.iter().rev().take_while(|&&symbol| symbol == 0).count();
    // The capture may end within its last packet.
    let whole = packets.len() - 1;
    let spare = packets[..whole].iter().map(zeros).fold(lanes - 1, usize::min);
    for packet in packets {
        packet.truncate(packet.len() - spare.min(zeros(packet)));
    }
}
