//! A user's program that touches every public item of release 0.1.0. Never change it to make it compile.

use rsgen::model::{self, Codec, Decoded, Divider, Field, Locator, Symbol};
use rsgen::{Basis, Code, Core, OnFail, Optimize, Options, Spec};
use std::error::Error;

fn is_a_plain_value<T: Clone + std::fmt::Debug + Send + Sync + 'static>(_: &T) {}

#[test]
fn options_resolve_to_verilog() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    (options.preset, options.name) = (Some(String::from("dvb")), Some(String::from("outer")));
    (options.m, options.n, options.k, options.t) =
        (Some(8u32), Some(20u32), Some(16u32), None::<u32>);
    (options.poly, options.b, options.spacing) = (Some(0x187u32), Some(120u32), Some(11u32));
    (options.interleave, options.lanes) = (Some(1u32), Some(2u32));
    (options.basis, options.optimize) = (Some(Basis::CcsdsDual), Some(Optimize::Latency));
    (options.on_fail, options.keep_parity) = (Some(OnFail::Passthrough), Some(true));
    (options.non_systematic, options.variable_length) = (Some(false), Some(false));
    (options.erasures, options.byte_aligned) = (Some(true), Some(true));
    options.emit = Some(vec![Core::Encoder, Core::Decoder, Core::Lfsr]);
    assert_eq!(options.clone().or(Options::from_toml("m = 4\nk = 3")?), options);
    assert_eq!(
        (Basis::default(), Optimize::default(), OnFail::default()),
        (Basis::Conventional, Optimize::Area, OnFail::Flag)
    );
    assert!(Core::Encoder < Core::Decoder && Options::from_toml("m = ").is_err());

    is_a_plain_value(&options);
    let spec: Spec = options.resolve()?;
    is_a_plain_value(&spec);
    let verilog: String = rsgen::verilog(&spec);
    assert!(
        ["encoder", "decoder", "lfsr"]
            .iter()
            .all(|core| verilog.contains(&format!("module outer_{core} (")))
    );
    Ok(())
}

#[test]
fn the_model_works_the_papers_example() -> Result<(), Box<dyn Error>> {
    let spec = Options::from_toml("m = 3\nk = 3\nerasures = true")?.resolve()?;
    let code: &Code = spec.code();
    let sizes: [usize; 5] = [code.m(), code.n(), code.k(), code.r(), code.t()];
    assert_eq!((sizes, code.b(), code.spacing()), ([3, 7, 3, 4, 2], 1u32, 1u32));
    assert_eq!(code.generator(), [1, 3, 1, 2, 3]);
    let field: &Field = code.field();
    assert_eq!((field.m(), field.poly(), field.period()), (3usize, 11u32, 7usize));
    assert_eq!((field.alpha(-1i64), field.log(3), field.log(0)), (5u16, Some(3usize), None));
    assert_eq!((field.mul(7, 5), field.inverse(2)), (6, 5));

    let received: [Symbol; 7] = [2, 5, 3, 6, 2, 2, 1];
    assert_eq!(Divider::new(code).parity(&[2, 5, 1]), [6, 6, 2, 1]);
    let syndromes: Vec<Symbol> = model::syndromes(code, &received);
    assert_eq!(syndromes, [1, 1, 7, 0]);
    let locator: Locator = model::berlekamp_massey(code, &syndromes, &[]);
    assert_eq!((&locator.sigma, locator.length), (&vec![1, 2, 5], 2usize));
    let mut degrees: Vec<usize> = model::chien_search(code, &locator.sigma, 7);
    degrees.sort_unstable();
    assert_eq!(degrees, [2, 4]);
    let evaluator = model::error_evaluator(code, &syndromes, &locator.sigma);
    assert_eq!(
        [2, 4].map(|degree| model::forney(code, &locator.sigma, &evaluator, degree)),
        [4, 2]
    );

    let codec = Codec::new(&spec);
    is_a_plain_value(&codec);
    assert_eq!(codec.encode(&[2, 5, 1])?, [2, 5, 1, 6, 6, 2, 1]);
    let Decoded { symbols, corrected, failed, .. } = codec.decode(&received, &[2usize])?;
    assert_eq!((symbols, corrected, failed), (vec![2, 5, 1], 2usize, Vec::<usize>::new()));
    assert_eq!(codec.decode(&[1, 1, 1, 0, 0, 0, 1], &[])?.failed, [0]);
    assert!(codec.encode(&[2, 5]).is_err() && codec.encode(&[2, 5, 8]).is_err());
    Ok(())
}
