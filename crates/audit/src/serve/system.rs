//! What the server needs from the operating system.
#![allow(unsafe_code)]

#[cfg(unix)]
pub use unix::*;
#[cfg(windows)]
pub use windows::*;

#[cfg(unix)]
mod unix {
    use std::ffi::{c_int, c_void};
    use std::fs::File;
    use std::io::{self, Cursor, Write};
    use std::ops::Range;
    use std::os::fd::{AsFd, AsRawFd};
    use std::sync::OnceLock;
    use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::Relaxed};
    use std::time::Duration;
    use std::{mem, ptr};

    use crate::protocol::MARK;

    const SIGNALS: [c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];

    // A signal handler can be told nothing, and may take no lock.
    static OUTPUT: AtomicI32 = AtomicI32::new(-1);
    static WATCHED: [AtomicUsize; 4] = [const { AtomicUsize::new(0) }; 4];
    static EARLIER_HANDLERS: OnceLock<[libc::sigaction; 2]> = OnceLock::new();

    fn checked(status: c_int) -> io::Result<()> {
        if status < 0 {
            Err(io::Error::last_os_error())
        } else {
            Ok(())
        }
    }

    /// Takes over standard input and output. The routine reads nothing, and prints to standard error.
    pub fn private_pipes() -> io::Result<(File, File)> {
        let input = io::stdin().as_fd().try_clone_to_owned()?;
        let output = io::stdout().as_fd().try_clone_to_owned()?;
        let nothing = File::open("/dev/null")?;
        let no_core_files = libc::rlimit {
            rlim_cur: 0,
            rlim_max: 0,
        };
        // SAFETY: descriptors 0 and 1 stay open, and the limit outlives its call.
        unsafe {
            checked(libc::dup2(nothing.as_raw_fd(), 0))?;
            checked(libc::dup2(2, 1))?;
            libc::setrlimit(libc::RLIMIT_CORE, &no_core_files);
        }
        Ok((input.into(), output.into()))
    }

    /// Of all the threads of this process.
    pub fn cpu_time() -> Duration {
        // SAFETY: all zeros are a valid time, which outlives the call.
        let time = unsafe {
            let mut time: libc::timespec = mem::zeroed();
            libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time);
            time
        };
        Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
    }

    /// Makes pages unreadable.
    ///
    /// # Safety
    ///
    /// They are the caller's, and it never touches them again.
    pub unsafe fn forbid(start: *mut u8, bytes: usize) -> io::Result<()> {
        // SAFETY: as the caller promises.
        checked(unsafe { libc::mprotect(start.cast(), bytes, libc::PROT_NONE) })
    }

    /// A fault within `room` is a stray access beside the array at `start`.
    pub fn watch(room: Range<usize>, start: usize, width: usize) {
        let words = [room.start, room.end, start, width];
        for (watched, word) in WATCHED.iter().zip(words) {
            watched.store(word, Relaxed);
        }
    }

    /// From now on a stray access is reported to `output`, which must stay open, with its slot.
    pub fn report_strays(output: &File) {
        OUTPUT.store(output.as_raw_fd(), Relaxed);
        // SAFETY: all zeros are a valid action, and `on_fault` has the type that SA_SIGINFO asks for.
        EARLIER_HANDLERS.get_or_init(|| unsafe {
            SIGNALS.map(|signal| {
                let [mut action, mut earlier]: [libc::sigaction; 2] = mem::zeroed();
                action.sa_sigaction = on_fault as *const () as usize;
                action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
                libc::sigaction(signal, &action, &mut earlier);
                earlier
            })
        });
    }

    extern "C" fn on_fault(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        let [from, to, start, width] = WATCHED.each_ref().map(|word| word.load(Relaxed));
        // SAFETY: the system passes a valid record, which for these signals has an address.
        let (address, was_sent) = unsafe { ((*info).si_addr().addr(), (*info).si_code <= 0) };
        if (from..to).contains(&address) {
            let slot = (address.wrapping_sub(start) as isize).div_euclid(width as isize);
            let mut line = Cursor::new([0; 80]);
            let _ = writeln!(line, "\n{MARK}strayed 0 0 0 0 {slot}");
            let (length, bytes) = (line.position() as usize, line.into_inner());
            // SAFETY: that much of the buffer is filled, and a handler may call both functions.
            unsafe {
                libc::write(OUTPUT.load(Relaxed), bytes.as_ptr().cast(), length);
                libc::_exit(0);
            }
        }
        // The fault comes again, for whoever handled it before: Rust's runtime, or a sanitizer.
        // A signal that was sent does not, so it is sent again.
        let earlier = EARLIER_HANDLERS
            .get()
            .map(|all| &all[usize::from(signal == SIGNALS[1])]);
        // SAFETY: the action is one that the system gave us, and a handler may call these functions.
        unsafe {
            match earlier.filter(|_| !was_sent) {
                Some(earlier) => libc::sigaction(signal, earlier, ptr::null_mut()),
                None => {
                    libc::signal(signal, libc::SIG_DFL);
                    libc::raise(signal)
                }
            };
        }
    }
}

/// Here the margins alone show a stray write, and time is by the clock.
#[cfg(windows)]
mod windows {
    use std::fs::File;
    use std::io;
    use std::ops::Range;
    use std::os::windows::io::AsHandle;
    use std::time::Duration;

    /// Copies, which stay open whatever the routine does to the originals.
    pub fn private_pipes() -> io::Result<(File, File)> {
        let input = io::stdin().as_handle().try_clone_to_owned()?;
        let output = io::stdout().as_handle().try_clone_to_owned()?;
        Ok((input.into(), output.into()))
    }

    pub fn cpu_time() -> Duration {
        Duration::ZERO
    }

    /// # Safety
    ///
    /// As on Unix.
    pub unsafe fn forbid(_: *mut u8, _: usize) -> io::Result<()> {
        Ok(())
    }

    pub fn watch(_: Range<usize>, _: usize, _: usize) {}

    pub fn report_strays(_: &File) {}
}
