//! A user's program that touches every public item that release 0.2.0 added. Never change it to make it compile.

use rsgen::model::Codec;
use rsgen::{Options, Pad};
use std::error::Error;

fn is_a_small_value<T: Copy + Eq + std::fmt::Debug + Send + Sync + 'static>(_: T) {}

#[test]
fn each_new_option_is_a_field_and_a_key() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    (options.puncture, options.extend, options.pad) = (Some(1u32), Some(2u32), Some(Pad::Trailing));
    (options.min_length, options.id_bits) = (Some(3u32), Some(4u32));
    (options.max_latency, options.stages) = (Some(5u32), Some(6u32));
    (options.packed, options.variable_parity) = (Some(true), Some(false));
    (options.strict_tlast, options.error_mask) = (Some(true), Some(false));
    options.whole_word = Some(true);
    let keys = "puncture = 1, extend = 2, pad = 'trailing', min-length = 3, id-bits = 4, \
        max-latency = 5, stages = 6, packed = true, variable-parity = false, strict-tlast = true, \
        error-mask = false, whole-word = true";
    for spelling in [keys.to_string(), keys.replace('-', "_")] {
        assert_eq!(Options::from_toml(&spelling.replace(", ", "\n"))?, options);
    }
    assert_eq!(Pad::default(), Pad::Leading);
    is_a_small_value(Pad::Leading);
    Ok(())
}

#[test]
fn a_spec_warns_when_it_leaves_its_preset() -> Result<(), Box<dyn Error>> {
    let changed = Options::from_toml("preset = 'dvb'\nb = 1")?.resolve()?;
    let warning: Option<&str> = changed.warning();
    assert!(warning.is_some());
    assert_eq!(Options::from_toml("preset = 'dvb'")?.resolve()?.warning(), None);
    Ok(())
}

#[test]
fn the_model_takes_a_blocks_own_parity() -> Result<(), Box<dyn Error>> {
    let spec = Options::from_toml("m = 3\nk = 3\nvariable-parity = true")?.resolve()?;
    let codec: Codec = Codec::new(&spec).with_parity(2usize)?;
    assert_eq!(codec.encode(&[0, 0, 0, 0, 1])?, [0, 0, 0, 0, 1, 6, 3]);
    assert_eq!(codec.decode(&[0, 5, 0, 0, 1, 6, 3], &[])?.symbols, [0, 0, 0, 0, 1]);
    Ok(())
}
