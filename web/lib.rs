//! The library as WebAssembly. One buffer carries the request in, as JSON, and the answer out.

use anyhow::{Result, bail};
use rsgen::page;
use std::io::{Cursor, Write};
use std::sync::Mutex;
use zip::write::{SimpleFileOptions, ZipWriter};

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn buffer() -> impl std::ops::DerefMut<Target = Vec<u8>> {
    BUFFER.lock().expect("a panic ends the program")
}

/// Makes the buffer `length` bytes long, and gives its address.
#[unsafe(no_mangle)]
extern "C" fn resize(length: usize) -> *mut u8 {
    let mut buffer = buffer();
    buffer.resize(length, 0);
    buffer.as_mut_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn length() -> usize {
    buffer().len()
}

/// Replaces the request in the buffer by its answer, or else by the reason why there is none.
#[unsafe(no_mangle)]
extern "C" fn run() -> bool {
    let mut buffer = buffer();
    let answer = answer(&buffer);
    let is_answered = answer.is_ok();
    *buffer = answer.unwrap_or_else(|error| format!("{error:#}").into());
    is_answered
}

fn answer(request: &[u8]) -> Result<Vec<u8>> {
    let (job, query): (String, Vec<_>) = serde_json::from_slice(request)?;
    Ok(match job.as_str() {
        "form" => page::form(&query).into(),
        "view" => serde_json::to_vec(&page::view(&query))?,
        "verilog" => page::verilog(&query)?.into(),
        "bundle" => archive(page::bundle(&query)?)?,
        _ => bail!("there is no job {job:?}"),
    })
}

fn archive(files: Vec<(String, String)>) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, SimpleFileOptions::DEFAULT)?;
        zip.write_all(content.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}
