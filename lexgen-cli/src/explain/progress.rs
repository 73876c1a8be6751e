//! A line on the terminal that shows what a slow command is doing.

use crate::terminal;
use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Runs `work`, which must print nothing. Once the command has taken a second, shows `activity`.
pub fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    static BEGAN: OnceLock<Instant> = OnceLock::new();
    let began = *BEGAN.get_or_init(Instant::now);
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_working, done) = mpsc::channel();
        // Without a thread the work is done all the same.
        _ = thread::Builder::new().spawn_scoped(scope, move || show(activity, began, &done));
        work()
    })
}

fn show(activity: &str, began: Instant, done: &Receiver<()>) {
    let mut width = 0;
    while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        if began.elapsed() >= QUIET {
            let line = format!("{activity}... {:.1} s", began.elapsed().as_secs_f64());
            width = line.len();
            terminal::tell(&format!("\r{line}"));
        }
    }
    if width > 0 {
        terminal::tell(&format!("\r{:width$}\r", ""));
    }
}
