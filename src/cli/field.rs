//! `rsgen field`.

use super::{Outcome, print};
use crate::code::{self, parse};
use crate::gf::{Field, Symbol, binary};
use anyhow::{Context, Result};

#[derive(clap::Args)]
pub struct Listing {
    /// Bits per symbol, 2 to 16 (default: the degree of --poly)
    #[arg(long, value_parser = parse::number, required_unless_present = "poly")]
    m: Option<u32>,
    /// Field polynomial (default: the smallest primitive one)
    #[arg(long, value_parser = parse::polynomial)]
    poly: Option<u32>,
    /// List every primitive polynomial of degree m, in decimal
    #[arg(long)]
    list_polys: bool,
}

pub fn run(arguments: &Listing) -> Result<Outcome> {
    let m = arguments.m.map(Ok).or(arguments.poly.map(code::degree_of));
    let m = m.context("no symbol size; give --m, from 2 to 16")??;
    let field = code::field(m, arguments.poly)?;
    if arguments.list_polys {
        return print(&binary::primitives(m).map(|poly| format!("{poly}\n")).collect::<String>());
    }
    print(&table(&field))
}

/// The elements in the order of their powers, and beside them the logs in the order of their values.
fn table(field: &Field) -> String {
    let (m, poly) = (field.m(), field.poly());
    let spell = |element: Symbol| binary::spell(element.into()).replace('x', "a");
    let (widest, bits) =
        (spell(field.period() as Symbol).len().max("polynomial".len()), m.max("binary".len()));
    let row = |cells: [&str; 6]| {
        let [power, polynomial, binary, decimal, value, log] = cells;
        format!(
            "{power:<7}  {polynomial:<widest$}  {binary:>bits$}  {decimal:>7}  |  {value:>5}  {log:>6}\n"
        )
    };
    let mut text = format!("GF(2^{m}), {} ({poly}); a = alpha = 2\n", binary::spell(poly));
    text += &row(["power", "polynomial", "binary", "decimal", "i", "log(i)"]);
    for index in 0..=field.period() {
        let (power, element) = match index.checked_sub(1) {
            None => ("0".into(), 0),
            Some(exponent) => (format!("a^{exponent}"), field.alpha(exponent as i64)),
        };
        let log = field.log(index as Symbol).map_or("-".into(), |log| log.to_string());
        text += &row([
            &power,
            &spell(element),
            &format!("{element:0m$b}"),
            &element.to_string(),
            &index.to_string(),
            &log,
        ]);
    }
    text
}
