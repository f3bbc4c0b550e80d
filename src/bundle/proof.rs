//! The proof in a bundle, and what it must know of the code.

use crate::code::{Core, Spec};
use crate::rtl::word::{codeword_module, parity_matrix};

/// Syndromes times sets of erasures, each of which the proof evaluates.
const MOST_CASES: f64 = (1_u64 << 32) as f64;

/// A proof that a bundle can run again.
pub struct Proof {
    /// Pairs of name and content.
    pub files: Vec<(String, String)>,
    /// Runs it in the bundle's folder, and fails if it does not hold.
    pub command: String,
    pub needs: &'static str,
    pub claim: String,
}

/// The proof of the file `rtl`, if that holds a whole-word decoder whose cases can be exhausted.
pub fn proof(spec: &Spec, rtl: &str) -> Option<Proof> {
    let code = &spec.code;
    let module = |core| spec.emit.contains(&core).then(|| codeword_module(spec, core));
    let decoder = module(Core::Decoder).filter(|_| spec.whole_word && cases(spec) <= MOST_CASES)?;
    let claim = format!(
        "proves for every input that `{decoder}` corrects what is in reach of a codeword, and flags the rest"
    );
    let facts = serde_json::json!({
        "rtl": rtl,
        "encoder": module(Core::Encoder),
        "decoder": decoder,
        "m": code.m(),
        "n": code.n(),
        "k": code.k(),
        "stages": spec.stages,
        "passthrough": spec.passthrough(),
        "parity": parity_matrix(spec).rows,
    });
    Some(Proof {
        files: vec![
            ("prove.py".into(), include_str!("../../templates/word/prove.py").into()),
            ("proof.json".into(), format!("{facts}\n")),
        ],
        command: r#""$(PYTHON)" prove.py"#.into(),
        needs: "Yosys, Python 3.10",
        claim,
    })
}

fn cases(spec: &Spec) -> f64 {
    let (n, r) = (spec.code.n(), spec.code.r());
    let sets_of = |size| (0..size).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
    let sets: f64 = (0..=if spec.erasures { r } else { 0 }).map(sets_of).sum();
    sets * ((r * spec.code.m()) as f64).exp2()
}
