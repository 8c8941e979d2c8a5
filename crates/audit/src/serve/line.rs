//! The line to the harness, on which any thread may speak. A process has one.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock};
use std::time::Duration;
use std::{process, thread};

use crate::protocol::{MARK, Reply, Status, VERSION};
use crate::routine::background;

/// Rarer than the harness looks at its patience, which a sign of life interrupts.
const HEARTBEAT: Duration = Duration::from_secs(1);

thread_local!(static IS_MAIN: Cell<bool> = const { Cell::new(false) });
static OUTPUT: OnceLock<Mutex<BufWriter<File>>> = OnceLock::new();
/// The comparisons of this request. Only the main thread writes the first, so it needs no locked
/// instruction, which would double the time of a comparison.
static BY_MAIN: AtomicU64 = AtomicU64::new(0);
static BY_OTHERS: AtomicU64 = AtomicU64::new(0);

/// Greets with the `forms`, and from then on says now and then that the routine is still comparing.
pub fn open(mut file: File, forms: &str) -> io::Result<()> {
    IS_MAIN.set(true);
    let mut seen = 0;
    background(Box::new(move || {
        loop {
            thread::sleep(HEARTBEAT);
            let (mut output, count) = (output(), comparisons());
            if count != seen && count > 0 {
                let _ = Reply::new(Status::Busy, count, String::new()).write(&mut *output);
            }
            seen = count;
        }
    }))?;
    file.write_all(format!("\n{MARK}{VERSION} {forms}\n").as_bytes())?;
    OUTPUT.get_or_init(|| Mutex::new(BufWriter::with_capacity(1 << 16, file)));
    Ok(())
}

fn output() -> MutexGuard<'static, BufWriter<File>> {
    OUTPUT.wait().lock().expect("no holder panics")
}

/// Ends a request.
pub fn send(reply: &Reply) {
    let mut output = output();
    BY_MAIN.store(0, Relaxed);
    BY_OTHERS.store(0, Relaxed);
    let _ = reply.write(&mut *output);
}

/// There is no way out of foreign code but to end the process.
pub fn leave(reply: &Reply) -> ! {
    let mut output = output();
    let _ = reply.write(&mut *output);
    process::exit(0)
}

#[inline]
pub fn comparisons() -> u64 {
    BY_MAIN.load(Relaxed) + BY_OTHERS.load(Relaxed)
}

/// Counts one more, and returns how many there are now.
#[inline]
pub fn count_comparison() -> u64 {
    if IS_MAIN.get() {
        BY_MAIN.store(BY_MAIN.load(Relaxed) + 1, Relaxed);
    } else {
        BY_OTHERS.fetch_add(1, Relaxed);
    }
    comparisons()
}
