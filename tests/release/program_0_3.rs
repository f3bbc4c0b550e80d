//! A user's program that touches every public item that release 0.3.0 added. Never change it to make it compile.

use rsgen::Options;
use std::error::Error;

#[test]
fn each_new_option_is_a_field_a_key_and_a_pair() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    (options.no_stall, options.no_timescale) = (Some(true), Some(false));
    (options.mark_start, options.mark_failed) = (Some(false), Some(true));
    (options.histogram, options.lut_inputs) = (Some(8u32), Some(6u32));
    let pairs = [
        ("no-stall", "true"),
        ("no_timescale", "false"),
        ("mark-start", "false"),
        ("mark_failed", "true"),
        ("histogram", "8"),
        ("lut-inputs", "6"),
    ];
    let file = pairs.map(|(key, value)| format!("{key} = {value}\n")).concat();
    assert_eq!(Options::from_toml(&file)?, options);
    assert_eq!(Options::from_pairs(pairs)?, options);
    let owned: Vec<(String, String)> = vec![("lane".into(), "2".into())];
    assert!(Options::from_pairs(owned).is_err());
    Ok(())
}

#[test]
fn info_describes_a_spec() -> Result<(), Box<dyn Error>> {
    let spec = Options::from_toml("preset = 'kp4'")?.resolve()?;
    let info: serde_json::Value = rsgen::info(&spec);
    assert_eq!(info["n"], 544);
    assert_eq!(info["decoder"]["ports"][2]["name"], "s_axis_tdata");
    Ok(())
}

#[test]
fn a_field_alone_is_no_code() -> Result<(), Box<dyn Error>> {
    let () = Options::from_toml("m = 3\nk = 3")?.resolve()?.ensure_code()?;
    assert!(Options::from_toml("m = 3\nemit = 'lfsr'")?.resolve()?.ensure_code().is_err());
    Ok(())
}
