//! A routine in processes of its own, so that nothing that it does can harm the harness.

use std::io::ErrorKind::{InvalidInput, NotFound, PermissionDenied};
use std::slice;
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

use dualheap_harness::Fault;
use dualheap_harness::error::{Error, Result};

use super::outcome::{Ending, Outcome};
use super::process::{Patience, Process};
use super::source::Source;
use crate::form::Form;
use crate::protocol::{self, MARK, Request, Status};

/// A command may have to compile itself.
const TIME_TO_START: Duration = Duration::from_secs(20);
/// The very first call may take this much longer than others, as one that compiles does.
const TIME_TO_WARM_UP: Duration = Duration::from_secs(10);

#[derive(Debug)]
pub struct Routine {
    pub source: Source,
    /// What it takes. Never empty.
    pub forms: Vec<Form>,
    /// Whether it takes several indices at once.
    pub takes_many: bool,
    /// One for each thread that has needed one.
    idle: Mutex<Vec<Process>>,
    /// What the first call in a process may take beyond the patience, once that is known.
    warm_up: Mutex<Option<Duration>>,
    /// Counts the games, which have the unreadable page at each end in turn.
    pub(super) games: AtomicU64,
}

impl Routine {
    /// Fails unless its process starts and greets. An algorithm is `Copy`, and a process opens only
    /// the few routines that its arguments name, so they are never freed.
    pub fn open(source: Source) -> Result<&'static Self> {
        if let Source::Library(path) = &source {
            path.metadata().map_err(Error::reading(path))?;
        }
        let refuse = |problem| source.refusal(problem);
        let (process, greeting) = start(&source, refuse)?;
        let (forms, takes_many) = protocol::read_greeting(&greeting).map_err(refuse)?;
        Ok(Box::leak(Box::new(Self {
            source,
            forms,
            takes_many,
            idle: Mutex::new(vec![process]),
            warm_up: Mutex::default(),
            games: AtomicU64::default(),
        })))
    }

    /// Ends its processes, so that the next request meets a new one.
    pub fn rest(&self) {
        self.idle.lock().expect("no holder panics").clear();
    }

    /// An error is ours, and says nothing of the routine.
    pub fn ask(&self, request: &Request, patience: Patience) -> Result<Outcome> {
        Ok(self.ask_all(slice::from_ref(request), patience)?.remove(0))
    }

    /// Sends all at once. The outcomes end with the first in which the routine did not return.
    pub fn ask_all(&self, requests: &[Request], patience: Patience) -> Result<Vec<Outcome>> {
        let idle = self.idle.lock().expect("no holder panics").pop();
        let mut process = match idle {
            Some(process) => process,
            None => start(&self.source, no_verdict)?.0,
        };
        let mut bytes = Vec::new();
        for request in requests {
            request.write(&mut bytes);
        }
        process.send(bytes);
        let mut outcomes = Vec::new();
        for request in requests {
            let (outcome, is_alive) = self.receive(&mut process, request, patience)?;
            let has_returned = outcome.has_returned();
            outcomes.push(outcome);
            if !is_alive || !has_returned && outcomes.len() < requests.len() {
                return Ok(outcomes);
            }
        }
        self.idle.lock().expect("no holder panics").push(process);
        Ok(outcomes)
    }

    /// The next outcome, and whether the process can go on.
    fn receive(
        &self,
        process: &mut Process,
        request: &Request,
        patience: Patience,
    ) -> Result<(Outcome, bool)> {
        let (was_first, began) = (std::mem::take(&mut process.is_fresh), Instant::now());
        let warm_up = || self.warm_up.lock().expect("no holder panics");
        let (mut left, mut outcome) = (patience, Outcome::default());
        if was_first {
            left.time += warm_up().unwrap_or(TIME_TO_WARM_UP);
        }
        outcome.ending = loop {
            let reply = match process.wait(&mut left) {
                Ok(reply) => reply,
                // Rust's last words, when our side of the process has no memory left.
                Err(Ending::Failed(Fault::Crashed(how)))
                    if how.contains("error: out of memory") && self.source.is_served() =>
                {
                    return Err(no_verdict(how));
                }
                Err(ending) => break ending,
            };
            let is_alive = match reply.status {
                Status::Error => return Err(no_verdict(reply.message)),
                Status::Busy if (patience.is_over)() => break Ending::Abandoned,
                Status::Busy => {
                    outcome.comparisons = reply.comparisons;
                    if patience.is_renewed {
                        left = patience;
                    }
                    continue;
                }
                Status::Done | Status::Stopped => true,
                Status::Threw => !self.source.is_served(),
                Status::Quit | Status::Strayed | Status::Invented => false,
            };
            let mut outcome = Outcome::of(reply, request);
            outcome.was_first = was_first && outcome.has_returned();
            if was_first {
                warm_up().get_or_insert((2 * began.elapsed()).min(TIME_TO_WARM_UP));
            }
            let is_sane = !matches!(outcome.ending, Ending::Failed(Fault::Nonsense(_)));
            return Ok((outcome, is_alive && is_sane));
        };
        if was_first && outcome.ending == Ending::TimedOut {
            warm_up().get_or_insert_default();
        }
        (outcome.wall, outcome.time) = (patience.time, patience.time);
        outcome.message = process.last_words();
        Ok((outcome, false))
    }
}

fn no_verdict(problem: String) -> Error {
    Error::invalid(format!(
        "the routine could not be run: {problem}. This is no verdict on it. \
         If the system is short of memory, processes or files, try fewer --threads"
    ))
}

/// A process with its greeting. `refuse` words a problem that may be the user's to mend.
fn start(source: &Source, refuse: impl Fn(String) -> Error) -> Result<(Process, String)> {
    let spawned = source.command().and_then(Process::spawn);
    let mut process = spawned.map_err(|error| match error.kind() {
        NotFound | PermissionDenied | InvalidInput if !source.is_served() => {
            refuse(error.to_string())
        }
        _ => no_verdict(error.to_string()),
    })?;
    let problem = match process.wait(&mut Patience::new(TIME_TO_START, &|| false)) {
        Ok(greeting) => return Ok((process, greeting.message)),
        Err(Ending::Failed(Fault::Crashed(how))) => format!("it ended with {how}"),
        _ => format!("it did not greet with `{MARK}…`{}", process.last_words()),
    };
    Err(refuse(problem))
}
