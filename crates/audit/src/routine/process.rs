//! A routine's process, as the harness sees it.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use dualheap_harness::Fault;

use super::group::{Group, Usage};
use super::outcome::Ending;
use crate::protocol::{MARK, Reply, Status};

const POLL: Duration = Duration::from_millis(100);
/// Only this much of a line is read at once, and kept.
const LONGEST_LINE: u64 = 400;
/// So that a program that replies without end cannot fill the memory.
const UNREAD_REPLIES: usize = 1_024;

#[derive(Debug)]
pub struct Process {
    child: Child,
    group: Group,
    requests: Sender<Vec<u8>>,
    /// The first is the greeting, as a message. An error is nonsense, and says what is amiss.
    replies: Receiver<Result<Reply, String>>,
    last_words: Arc<Mutex<String>>,
    /// Reads standard error to its end.
    listener: JoinHandle<()>,
    /// Whether it has yet to answer a request.
    pub is_fresh: bool,
}

/// How long to wait for one reply.
#[derive(Clone, Copy)]
pub struct Patience<'a> {
    pub time: Duration,
    /// Whether the time starts again whenever the routine is seen to compare.
    pub is_renewed: bool,
    /// Whether to stop waiting, for reasons of our own.
    pub is_over: &'a dyn Fn() -> bool,
}

impl<'a> Patience<'a> {
    pub fn new(time: Duration, is_over: &'a dyn Fn() -> bool) -> Self {
        Self {
            time,
            is_renewed: false,
            is_over,
        }
    }
}

impl Process {
    pub fn spawn(mut command: Command) -> io::Result<Self> {
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let (group, mut child) = Group::spawn(&mut command)?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (Some(mut input), Some(output), Some(errors)) = pipes else {
            unreachable!("all three are piped")
        };
        let (requests, to_write) = mpsc::channel::<Vec<u8>>();
        let (heard, replies) = mpsc::sync_channel(UNREAD_REPLIES);
        let last_words = Arc::<Mutex<String>>::default();
        let (printed, complained) = (last_words.clone(), last_words.clone());
        // Each pipe has a thread, so that no full pipe can block the harness.
        background(Box::new(move || {
            let write = |bytes: Vec<u8>| input.write_all(&bytes);
            let _ = to_write.iter().try_for_each(write);
        }))?;
        background(Box::new(move || {
            let mut output = BufReader::with_capacity(1 << 16, output);
            let greeting = next_marked(&mut output, &printed);
            let mut next = greeting.map(|line| Ok(Reply::new(Status::Done, 0, line)));
            while next.is_some_and(|reply| heard.send(reply).is_ok()) {
                next =
                    next_marked(&mut output, &printed).map(|line| Reply::read(&line, &mut output));
            }
        }))?;
        let listener = background(Box::new(move || {
            let mut errors = BufReader::with_capacity(1 << 16, errors);
            while next_marked(&mut errors, &complained).is_some() {}
        }))?;
        Ok(Self {
            child,
            group,
            requests,
            replies,
            last_words,
            listener,
            is_fresh: true,
        })
    }

    /// If the process has died, waiting finds out how.
    pub fn send(&self, requests: Vec<u8>) {
        let _ = self.requests.send(requests);
    }

    /// Only time that the routine works or sleeps is taken from `patience`, and none that it waits
    /// for a processor.
    pub fn wait(&mut self, patience: &mut Patience) -> Result<Reply, Ending> {
        let nonsense = |what| Ending::Failed(Fault::Nonsense(what));
        let mut before = None::<Usage>;
        loop {
            match self.replies.recv_timeout(POLL) {
                Ok(reply) => return reply.map_err(nonsense),
                Err(RecvTimeoutError::Timeout) => {}
                // Its output has ended, and so will it, unless it only closed that.
                Err(_) => poll(POLL, || matches!(self.child.try_wait(), Ok(Some(_)))),
            }
            if let Ok(Some(status)) = self.child.try_wait() {
                // What it started may be holding the pipes open.
                self.group.kill();
                if let Ok(reply) = self.replies.recv_timeout(20 * POLL) {
                    return reply.map_err(nonsense);
                }
                poll(20 * POLL, || self.listener.is_finished());
                let how = format!("{status}{}", self.last_words());
                return Err(Ending::Failed(Fault::Crashed(how)));
            }
            if (patience.is_over)() {
                return Err(Ending::Abandoned);
            }
            let now = self.group.usage();
            patience.time = patience.time.saturating_sub(match (before, now) {
                (Some(before), Some(now)) if now.is_ready || now.cpu > before.cpu => {
                    now.cpu.saturating_sub(before.cpu).min(2 * POLL)
                }
                (Some(_), Some(_)) => POLL,
                // With nothing to go by, allow for a loaded machine.
                _ => POLL / 3,
            });
            before = now;
            if patience.time.is_zero() {
                return Err(Ending::TimedOut);
            }
        }
    }

    /// A clause with the last line that it printed, if any.
    pub fn last_words(&self) -> String {
        match self.last_words.lock().expect("no holder panics").as_str() {
            "" => String::new(),
            words => format!(", after printing `{words}`"),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.group.kill();
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Boxed, so that one copy of the code that starts a thread serves all.
pub fn background(job: Box<dyn FnOnce() + Send>) -> io::Result<JoinHandle<()>> {
    thread::Builder::new().spawn(job)
}

fn poll(longest: Duration, mut is_done: impl FnMut() -> bool) {
    for _ in (0..longest.as_millis()).take_while(|_| !is_done()) {
        thread::sleep(Duration::from_millis(1));
    }
}

/// The next line that has the mark, without it. Other lines become the last words.
fn next_marked(output: &mut impl BufRead, last_words: &Mutex<String>) -> Option<String> {
    let mut line = Vec::new();
    loop {
        line.clear();
        let read = output.take(LONGEST_LINE).read_until(b'\n', &mut line);
        read.ok().filter(|&bytes| bytes > 0)?;
        let text = String::from_utf8_lossy(line.trim_ascii());
        if let Some(marked) = text.strip_prefix(MARK) {
            if !line.ends_with(b"\n") {
                output.skip_until(b'\n').ok()?;
            }
            return Some(marked.to_owned());
        }
        if !text.is_empty() {
            let mut kept = last_words.lock().expect("no holder panics");
            // A sanitizer follows its summary with a map of memory.
            if !kept.starts_with("SUMMARY: ") {
                *kept = text.replace(char::is_control, " ");
            }
        }
    }
}
