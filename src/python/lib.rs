//! The Python module `rsgen._native`: the library's types, on which `rsgen.Code` is built.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes};
use rsgen::model::Symbol;

/// The most symbols of any block: 256 codewords of 2^16 + 1.
const LONGEST_BLOCK: usize = 256 * 65_537;

fn value_error(error: anyhow::Error) -> PyErr {
    PyValueError::new_err(format!("{error:#}"))
}

/// The integers of any iterable. `noun` names one of them in an error.
fn integers<T: TryFrom<i64> + From<u8>>(items: &Bound<PyAny>, noun: &str) -> PyResult<Vec<T>> {
    let too_many = || PyValueError::new_err(format!("there are more {noun}s than any block has"));
    if items.len().is_ok_and(|length| length > LONGEST_BLOCK) {
        return Err(too_many());
    }
    if let Ok(bytes) = items.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().iter().map(|&byte| byte.into()).collect());
    }
    let mut integers = Vec::new();
    for item in items.try_iter()? {
        let item = item?;
        let integer = item.extract::<i64>();
        let is_other = |error: &PyErr| error.is_instance_of::<PyTypeError>(item.py());
        // A mask of flags would otherwise pass for the positions 0 and 1.
        if item.is_instance_of::<PyBool>() || integer.as_ref().is_err_and(is_other) {
            let kind = item.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "each {noun} must be an integer, not {kind}"
            )));
        }
        let Some(integer) = integer.ok().and_then(|integer| integer.try_into().ok()) else {
            return Err(PyValueError::new_err(format!("{noun} {item} is out of range")));
        };
        if integers.len() == LONGEST_BLOCK {
            return Err(too_many());
        }
        integers.push(integer);
    }
    Ok(integers)
}

#[pyclass(frozen, module = "rsgen._native")]
struct Spec(rsgen::Spec);

#[pymethods]
impl Spec {
    #[new]
    fn new(py: Python, options: Vec<(String, String)>) -> PyResult<Self> {
        py.detach(|| rsgen::Options::from_pairs(options)?.resolve()).map(Self).map_err(value_error)
    }

    fn warning(&self) -> Option<&str> {
        self.0.warning()
    }

    fn verilog(&self, py: Python) -> String {
        py.detach(|| rsgen::verilog(&self.0))
    }

    fn info_json(&self, py: Python) -> String {
        py.detach(|| rsgen::info(&self.0).to_string())
    }

    fn codec(&self, parity: Option<usize>) -> PyResult<Codec> {
        self.0.ensure_code().map_err(value_error)?;
        let codec = rsgen::model::Codec::new(&self.0);
        match parity {
            None => Ok(Codec(codec)),
            Some(parity) => codec.with_parity(parity).map(Codec).map_err(value_error),
        }
    }
}

#[pyclass(frozen, module = "rsgen._native")]
struct Codec(rsgen::model::Codec);

#[pymethods]
impl Codec {
    fn encode(&self, message: &Bound<PyAny>) -> PyResult<Vec<Symbol>> {
        self.0.encode(&integers(message, "symbol")?).map_err(value_error)
    }

    /// The symbols, the codewords that failed, and the count of corrections.
    fn decode(
        &self,
        received: &Bound<PyAny>,
        erased: &Bound<PyAny>,
    ) -> PyResult<(Vec<Symbol>, Vec<usize>, usize)> {
        let (received, erased) = (integers(received, "symbol")?, integers(erased, "position")?);
        let decoded = self.0.decode(&received, &erased).map_err(value_error)?;
        Ok((decoded.symbols, decoded.failed, decoded.corrected))
    }
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Codec, Spec};
    use pyo3::prelude::*;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn main(words: Vec<std::ffi::OsString>) -> u8 {
        rsgen::main(words)
    }
}
