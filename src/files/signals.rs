//! Holds back the signals that end the program, until it has tidied up.

use signal_hook::{consts, flag, low_level};
use std::fs;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

#[derive(Default)]
struct Signals {
    caught: Arc<AtomicUsize>,
    immediate: Arc<AtomicBool>,
    deferrals: AtomicUsize,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals::default();
    #[cfg(unix)]
    let ending =
        [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT, consts::SIGXFSZ];
    #[cfg(not(unix))]
    let ending = [consts::SIGINT, consts::SIGTERM];
    for signal in ending.into_iter().filter(|&signal| !is_ignored(signal)) {
        // Without a handler the signal still ends the program, only less tidily.
        let _ = flag::register_conditional_default(signal, Arc::clone(&signals.immediate));
        let _ = flag::register_usize(signal, Arc::clone(&signals.caught), signal as usize);
    }
    signals
});

/// Whether the parent had `signal` ignored, as `nohup` does. Only Linux tells.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

/// A signal that comes while any exists takes effect when the last is dropped.
pub struct Deferral;

impl Deferral {
    pub fn is_pending(&self) -> bool {
        SIGNALS.caught.load(Ordering::SeqCst) != 0
    }

    pub fn start() -> Self {
        SIGNALS.deferrals.fetch_add(1, Ordering::SeqCst);
        SIGNALS.immediate.store(false, Ordering::SeqCst);
        Self
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        if SIGNALS.deferrals.fetch_sub(1, Ordering::SeqCst) > 1 {
            return;
        }
        SIGNALS.immediate.store(true, Ordering::SeqCst);
        let signal = SIGNALS.caught.load(Ordering::SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
