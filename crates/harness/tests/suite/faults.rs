//! Steps and locks that fail on demand.

use std::cell::Cell;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::time::Duration;

use dualheap_harness::store::disk;

thread_local! {
    static TAKEN: Cell<usize> = const { Cell::new(0) };
    static FAILING: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Runs `work` with the numbered steps failing. Also returns how many steps it tried.
pub fn failing<T>(steps: Range<usize>, work: impl FnOnce() -> T) -> (T, usize) {
    disk::BEFORE_STEP.set(step);
    TAKEN.set(0);
    FAILING.set((steps.start, steps.end));
    let outcome = work();
    FAILING.set((0, 0));
    (outcome, TAKEN.get())
}

/// Gives this thread a file system with locks or without.
pub fn set_locks(has_locks: bool) {
    disk::PATIENCE.set(Duration::from_millis(20));
    disk::LOCK_FILE.set(match has_locks {
        true => File::lock,
        false => |_| Err(io::ErrorKind::Unsupported.into()),
    });
}

fn step() -> io::Result<()> {
    let (start, end) = FAILING.get();
    if (start..end).contains(&TAKEN.replace(TAKEN.get() + 1)) {
        return Err(io::ErrorKind::StorageFull.into());
    }
    Ok(())
}

#[cfg(unix)]
#[test]
fn only_a_sync_that_is_not_supported_is_forgiven() {
    use rustix::io::Errno;

    let file = tempfile::tempfile().unwrap();
    let after = |code: Errno| disk::settle_for_less(&file, Err(code.into()));
    for code in [Errno::NOTSUP, Errno::NOTTY, Errno::INVAL] {
        after(code).unwrap();
    }
    for code in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
        after(code).unwrap_err();
    }
}
