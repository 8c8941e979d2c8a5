//! What came of a request.

use std::time::Duration;

use dualheap_harness::Fault;

use crate::protocol::{self, Reply, Request, Status};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Ending {
    #[default]
    Returned,
    /// It passed the limit on comparisons.
    Stopped,
    /// It used up the patience.
    TimedOut,
    /// We stopped waiting, for reasons of our own.
    Abandoned,
    Failed(Fault),
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub ending: Ending,
    pub comparisons: u64,
    /// By the clock, within its process.
    pub wall: Duration,
    /// Processor time where that is less, so that a loaded machine does not add to it.
    pub time: Duration,
    /// As the routine left it, if it returned.
    pub array: Vec<u64>,
    /// As an adversary left them, unless they died with the process.
    pub keys: Vec<u64>,
    /// Whether it was the first call in its process, and returned.
    pub was_first: bool,
    pub message: String,
}

impl Outcome {
    pub(super) fn of(reply: Reply, request: &Request) -> Self {
        let (n, width) = (request.case.n(), request.element_width());
        let array = n * width * usize::from(reply.status == Status::Done);
        let due = array + n * size_of::<f64>() * usize::from(request.edge != 0);
        let is_whole = reply.bytes.len() == due;
        let ending = match reply.status {
            Status::Strayed => {
                Ending::Failed(Fault::WroteOutside(reply.message.parse().unwrap_or(0)))
            }
            Status::Invented => Ending::Failed(Fault::InventedItem),
            Status::Threw if reply.message.is_empty() => Ending::Failed(Fault::Threw),
            Status::Threw => Ending::Failed(Fault::Raised(reply.message.clone())),
            _ if !is_whole => Ending::Failed(Fault::Nonsense(format!(
                "it sent {} bytes where {due} were due. Did the array keep its length?",
                reply.bytes.len()
            ))),
            Status::Done => Ending::Returned,
            _ => Ending::Stopped,
        };
        let mut outcome = Self {
            ending,
            comparisons: reply.comparisons,
            wall: reply.wall,
            time: reply.wall,
            message: reply.message,
            ..Self::default()
        };
        if !reply.cpu.is_zero() {
            outcome.time = reply.cpu.min(reply.wall);
        }
        if is_whole {
            outcome.array = protocol::words(&reply.bytes[..array], width);
            outcome.keys = protocol::words(&reply.bytes[array..], size_of::<f64>());
        }
        outcome
    }

    pub fn has_returned(&self) -> bool {
        self.ending == Ending::Returned
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.ending, Ending::Failed(_))
    }

    /// Zero for the first call in a process, which may have had to load or compile.
    pub fn telling_time(&self) -> Duration {
        self.time * u32::from(!self.was_first)
    }

    /// Whether it was still running when its comparisons or its time were used up.
    pub fn has_stalled(&self) -> bool {
        matches!(self.ending, Ending::Stopped | Ending::TimedOut)
    }
}
