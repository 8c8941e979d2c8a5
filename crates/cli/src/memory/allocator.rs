//! An allocator that reports a lack of memory, where Rust's own would abort.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;
use std::{fmt, process, thread};

/// Smaller blocks go uncounted, so that threads do not contend for the count.
const SMALLEST_COUNTED: usize = 1 << 16;

/// The most bytes that may be held.
pub static RATION: AtomicUsize = AtomicUsize::new(usize::MAX);
static HELD: AtomicUsize = AtomicUsize::new(0);
#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

/// The system's allocator, within the ration.
struct Rationed;

/// The block from `allocate`, which takes the place of `old` bytes with `new` ones.
#[inline]
fn grant(old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let (released, taken) = (counted(old), counted(new));
    let fits = taken <= released
        || HELD.load(Relaxed).saturating_add(taken - released) <= RATION.load(Relaxed);
    let Some(block) = fits.then(allocate).filter(|block| !block.is_null()) else {
        give_up(new.saturating_sub(old))
    };
    if taken != released {
        HELD.fetch_add(taken.wrapping_sub(released), Relaxed);
    }
    block
}

fn counted(size: usize) -> usize {
    if size < SMALLEST_COUNTED { 0 } else { size }
}

/// It must not allocate. A panic cannot leave an `extern "C"` function, and must not leave an allocator.
#[cold]
extern "C" fn give_up(wanted: usize) -> ! {
    static REPORTED: AtomicBool = AtomicBool::new(false);
    // Another thread is about to end the process.
    if REPORTED.swap(true, Relaxed) {
        thread::sleep(Duration::from_secs(1));
    } else {
        let _ = writeln!(
            io::stderr(),
            "error: out of memory: this needs at least {}, and was refused the last {}; choose a smaller input or fewer --threads, or allow it more memory",
            Size(HELD.load(Relaxed).saturating_add(wanted)),
            Size(wanted)
        );
    }
    process::exit(1)
}

/// Bytes, shown without allocating.
struct Size(usize);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 as f64 / 1e6 {
            megabytes if megabytes < 1e3 => write!(f, "{megabytes:.1} MB"),
            megabytes => write!(f, "{:.1} GB", megabytes / 1e3),
        }
    }
}

// SAFETY: every block comes from `System` and goes back to it unchanged, and nothing unwinds.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has made the same promises.
        grant(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has made the same promises.
        grant(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller has made the same promises.
        let resize = || unsafe { System.realloc(block, layout, size) };
        grant(layout.size(), size, resize)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if counted(layout.size()) > 0 {
            HELD.fetch_sub(layout.size(), Relaxed);
        }
        // SAFETY: the caller has made the same promises.
        unsafe { System.dealloc(block, layout) }
    }
}
