//! Where polynomials are zero. Here they are listed lowest degree first.

use crate::gf::{Field, Symbol, poly};

/// The value of `poly`, of at most `period` coefficients, at every power of α.
pub fn spectrum(field: &Field, poly: &[Symbol]) -> Vec<Symbol> {
    transform(field, poly, field.period())
}

/// The steps that [`spectrum`] takes.
pub fn cost(length: usize, points: usize) -> usize {
    let direct = length * points;
    split(length, points)
        .map_or(direct, |radix| radix * (points + cost(length.div_ceil(radix), points / radix)))
}

/// The factor of `points` by which it pays to split a transform.
fn split(length: usize, points: usize) -> Option<usize> {
    (3..=points.isqrt())
        .find(|&radix| points.is_multiple_of(radix))
        .filter(|radix| length > 2 * radix)
}

/// The values at the powers of the element whose order is `points`, by Cooley and Tukey's splitting.
fn transform(field: &Field, poly: &[Symbol], points: usize) -> Vec<Symbol> {
    let (mut values, stride) = (vec![0; points], field.period() / points);
    let Some(radix) = split(poly.len(), points) else {
        for (degree, &coefficient) in poly.iter().enumerate() {
            if let Some(log) = field.log(coefficient) {
                field.add_progression(&mut values, log, degree * stride);
            }
        }
        return values;
    };
    // The values that lie `inner` apart share their parts, so they are gathered side by side.
    let (inner, mut gathered) = (points / radix, vec![0; points]);
    for residue in 0..radix {
        let part: Vec<_> = poly[residue..].iter().step_by(radix).copied().collect();
        let (step, mut twiddle) = (residue * stride, 0);
        let wrapped = |log| if log >= field.period() { log - field.period() } else { log };
        for (sums, value) in gathered.chunks_mut(radix).zip(transform(field, &part, inner)) {
            if let Some(log) = field.log(value) {
                field.add_progression(sums, wrapped(log + twiddle), step * inner);
            }
            twiddle = wrapped(twiddle + step);
        }
    }
    for (point, sums) in gathered.chunks(radix).enumerate() {
        values[point..].iter_mut().step_by(inner).zip(sums).for_each(|(value, &sum)| *value = sum);
    }
    values
}

/// The greatest common divisor, with 1 as its highest coefficient and without the factors x.
pub fn common_divisor(field: &Field, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    let (mut a, mut b) = (poly::trimmed(a).to_vec(), poly::trimmed(b).to_vec());
    while let Some(&top) = b.last() {
        let inverse = field.inverse(top);
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = field.mul(a[a.len() - 1], inverse);
            poly::add_scaled(field, &mut a[shift..], factor, &b);
            a.truncate(poly::trimmed(&a).len());
        }
        std::mem::swap(&mut a, &mut b);
    }
    let scale = a.last().map_or(0, |&top| field.inverse(top));
    a.iter().skip_while(|&&low| low == 0).map(|&term| field.mul(term, scale)).collect()
}

/// The logs of the roots of a polynomial whose highest coefficient is 1.
pub fn roots(field: &Field, monic: &[Symbol]) -> Vec<usize> {
    match *monic {
        [] | [_] => Vec::new(),
        [root, _] => field.log(root).into_iter().collect(),
        _ => {
            let values = spectrum(field, monic);
            (0..values.len()).filter(|&log| values[log] == 0).collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gf::binary::smallest_primitive;

    #[test]
    fn agrees_with_horners_rule() {
        let mut random = fastrand::Rng::with_seed(1);
        for m in 2..=10 {
            let field = Field::new(smallest_primitive(m));
            for length in [1, field.period() / 3, field.period()] {
                let word: Vec<_> = (0..length).map(|_| random.u16(..1 << m)).collect();
                let each = field.powers().iter().map(|&x| poly::evaluate(&field, &word, x));
                assert_eq!(spectrum(&field, &word), each.collect::<Vec<_>>(), "{m} {length}");
            }
        }
    }
}
