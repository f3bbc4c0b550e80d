//! The VHDL package that declares the cores as components.

use crate::code::Spec;
use crate::rtl::ports::Ports;
use askama::Template;
use std::path::Path;

#[derive(Template)]
#[template(path = "bundle/package.vhd", escape = "none")]
struct Package<'a> {
    spec: &'a Spec,
    name: String,
    cores: Vec<Ports>,
}

pub fn package(spec: &Spec) -> String {
    let cores = spec.emit.iter().map(|&core| Ports::new(spec, core)).collect();
    Package { spec, name: format!("{}_pkg", spec.name), cores }.to_string()
}

pub fn is_vhdl(path: &Path) -> bool {
    let extension = path.extension().map(|extension| extension.to_ascii_lowercase());
    extension.is_some_and(|extension| extension == "vhd" || extension == "vhdl")
}

/// A Verilog name as VHDL writes it. Only an extended identifier may have `_` doubled or first.
fn identifier(name: &str) -> String {
    let is_basic = name.split('_').all(|part| !part.is_empty());
    if is_basic { name.into() } else { format!("\\{name}\\") }
}
