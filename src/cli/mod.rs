use clap::Parser;
#[derive(Parser)]
struct A {
    #[command(flatten)]
    o: crate::Options,
    #[arg(short = 'o')]
    out: Option<String>,
    #[arg(long)]
    json: bool,
    cmd: Option<String>,
}
/// x
pub fn main() -> std::process::ExitCode {
    let a = A::parse();
    let s = a.o.resolve().unwrap();
    if a.json {
        let p = crate::rtl::Plan::new(&s);
        println!(
            "{}",
            serde_json::json!({"generator": s.code().generator(), "encoder": {"latency": p.encoder.latency}, "decoder": {"latency": p.decoder.latency}})
        );
    } else {
        std::fs::write(a.out.unwrap(), crate::verilog(&s)).unwrap();
    }
    0.into()
}
