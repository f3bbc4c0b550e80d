//! Polynomials over GF(2), held in an integer whose bit `i` is the coefficient of x^i.

/// The degree of a polynomial; 0 for the zero polynomial.
pub fn degree(poly: u32) -> u32 {
    poly.checked_ilog2().unwrap_or(0)
}

/// One clock of the Galois LFSR: `value` times x, modulo `poly`.
pub fn times_x(value: u32, poly: u32) -> u32 {
    let shifted = value << 1;
    if shifted >> degree(poly) & 1 == 1 { shifted ^ poly } else { shifted }
}

fn multiply(a: u32, b: u32, poly: u32) -> u32 {
    (0..degree(poly)).rev().fold(0, |sum, bit| times_x(sum, poly) ^ (a * (b >> bit & 1)))
}

/// x^`exponent` modulo `poly`: the state of the Galois LFSR that many clocks after 1.
pub fn power_of_x(exponent: u32, poly: u32) -> u32 {
    (0..=degree(exponent)).rev().fold(1, |power, bit| {
        let square = multiply(power, power, poly);
        if exponent >> bit & 1 == 1 { times_x(square, poly) } else { square }
    })
}

/// Whether `poly`, of degree 2 or more, has no factor of lower degree.
pub fn is_irreducible(poly: u32) -> bool {
    let remainder = |divisor: u32| {
        (degree(divisor)..=degree(poly)).rev().fold(poly, |rest, bit| {
            rest ^ ((divisor << (bit - degree(divisor))) * (rest >> bit & 1))
        })
    };
    (2..2 << (degree(poly) / 2)).all(|divisor| remainder(divisor) != 0)
}

/// Whether the powers of x run through every non-zero residue of `poly`, of degree 2 or more.
pub fn is_primitive(poly: u32) -> bool {
    let period = (1u32 << degree(poly)) - 1;
    let repeats_after = |clocks| power_of_x(clocks, poly) == 1;
    repeats_after(period)
        && (2..=period.isqrt())
            .filter(|&divisor| period.is_multiple_of(divisor))
            .all(|divisor| !repeats_after(divisor) && !repeats_after(period / divisor))
}

/// Every primitive polynomial of a degree of 2 or more, in rising order.
pub fn primitives(degree: u32) -> impl Iterator<Item = u32> {
    ((1 << degree) + 1..2 << degree).step_by(2).filter(|&poly| is_primitive(poly))
}

/// The default field polynomial.
pub fn smallest_primitive(degree: u32) -> u32 {
    primitives(degree).next().expect("every degree has a primitive polynomial")
}

/// A primitive trinomial if there is one, since its LFSR needs a single XOR.
pub fn sparse_primitive(degree: u32) -> u32 {
    (1..degree)
        .map(|tap| 1 << degree | 1 << tap | 1)
        .find(|&poly| is_primitive(poly))
        .unwrap_or_else(|| smallest_primitive(degree))
}

/// The polynomial written out, such as `x^3+x+1`.
pub fn spell(poly: u32) -> String {
    let terms: Vec<_> = (0..=degree(poly))
        .rev()
        .filter(|bit| poly >> bit & 1 == 1)
        .map(|bit| match bit {
            0 => "1".to_string(),
            1 => "x".to_string(),
            _ => format!("x^{bit}"),
        })
        .collect();
    if terms.is_empty() { "0".into() } else { terms.join("+") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_primitive_polynomials() {
        let counts: Vec<_> = (2..=10).map(|m| primitives(m).count()).collect();
        assert_eq!(counts, [1, 2, 2, 6, 6, 18, 16, 48, 60]);
    }

    #[test]
    fn tells_irreducible_from_primitive() {
        assert!(is_irreducible(283) && !is_primitive(283));
        assert!(!is_irreducible(0b10101) && !is_irreducible(0x11c));
        assert_eq!(smallest_primitive(8), 285);
    }

    #[test]
    fn steps_and_powers_agree() {
        let poly = sparse_primitive(23);
        let stepped = (0..1000).fold(1, |value, _| times_x(value, poly));
        assert_eq!(power_of_x(1000, poly), stepped);
        assert_eq!(spell(poly), "x^23+x^5+1");
    }
}
