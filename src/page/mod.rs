//! All that the web page shows and downloads. Its script only passes the options in, and puts the
//! answers in their places.

mod form;
mod implied;
mod overview;
mod query;
#[cfg(test)]
mod tests;

pub use query::Query;

use crate::bundle;
use crate::testbench::Effort;
use anyhow::Result;
use overview::Overview;
use serde::Serialize;
use std::collections::BTreeMap;

/// What changes on the page after an edit.
#[derive(Default, Serialize)]
pub struct View {
    /// Why the options cannot be built. There is then no overview and no name.
    refusal: Option<String>,
    /// The HTML that describes the code and its cores.
    overview: Option<String>,
    /// What the downloads are named after.
    name: Option<String>,
    /// What each empty field stands for.
    implied: BTreeMap<String, String>,
}

/// The HTML of the form, filled in with `query`.
pub fn form(query: &Query) -> String {
    form::Form::new(query).to_string()
}

/// What `query` gives, or why it is refused.
pub fn view(query: &Query) -> View {
    let refused = |error| View { refusal: Some(format!("{error:#}")), ..View::default() };
    let given = match query::options(query) {
        Ok(given) => given,
        Err(error) => return refused(error),
    };
    let accepted = given.clone().resolve().and_then(|spec| {
        Ok(View {
            refusal: None,
            overview: Some(Overview::new(&spec)?.to_string()),
            implied: implied::values(&given, Some(&spec)),
            name: Some(spec.name),
        })
    });
    accepted
        .unwrap_or_else(|error| View { implied: implied::values(&given, None), ..refused(error) })
}

/// The Verilog file.
pub fn verilog(query: &Query) -> Result<String> {
    Ok(crate::verilog(&query::options(query)?.resolve()?))
}

/// The bundle's files, as pairs of path and content. They lie in one folder, named after the cores.
pub fn bundle(query: &Query) -> Result<Vec<(String, String)>> {
    let spec = query::options(query)?.resolve()?;
    let files = bundle::files(&spec, Effort { blocks: None, seed: 1 })?;
    Ok(files.into_iter().map(|(file, text)| (format!("{}/{file}", spec.name), text)).collect())
}
