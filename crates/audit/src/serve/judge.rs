//! Answers the comparisons of one request, from any thread.

use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use dualheap_harness::catalog::opponent::{COMPARISONS_BETWEEN_LOOKS, Referee};

use super::line;
use crate::case::Script;
use crate::protocol::{CONCEDED, Reply, Request, Special, Status};

pub struct Judge<'a> {
    n: usize,
    limit: u64,
    script: Script,
    order: Order<'a>,
    began: Instant,
}

enum Order<'a> {
    Fixed(&'a [u64]),
    Mcilroy(Mcilroy),
    Special(Mutex<Box<dyn Referee + 'a>>),
}

/// As `docs/protocol.md` has it. It takes no lock: threads that race can spoil a game, but only
/// the replay of its keys is ever reported.
struct Mcilroy {
    /// N is at most 10⁹. Keys that are further out than these can be are not told apart.
    keys: Vec<AtomicI32>,
    edge: AtomicI32,
    suspect: AtomicUsize,
}

impl<'a> Judge<'a> {
    pub fn new(request: &'a Request, items: &[u32]) -> Self {
        let case = &*request.case;
        let whole = |&key: &u64| AtomicI32::new(f64::from_bits(key) as i32);
        let order = match &request.special {
            Some(Special::Against(opponent)) => {
                Order::Special(Mutex::new(opponent.referee(items, case.indices[0])))
            }
            _ if request.edge == 0 => Order::Fixed(&case.input),
            _ => Order::Mcilroy(Mcilroy {
                keys: case.input.iter().map(whole).collect(),
                edge: AtomicI32::new(request.edge as i32),
                suspect: AtomicUsize::new(0),
            }),
        };
        Self {
            n: case.n(),
            limit: request.limit,
            script: case.script,
            order,
            began: Instant::now(),
        }
    }

    #[inline]
    pub fn is_less(&self, a: &u32, b: &u32) -> bool {
        let (first, second) = (*a as usize, *b as usize);
        if first.max(second) >= self.n {
            self.leave(Status::Invented);
        }
        let count = line::count_comparison();
        let is_less = match &self.order {
            _ if count <= self.script.comparisons => self.script.answers >> (count % 31) & 1 == 1,
            Order::Fixed(keys) => f64::from_bits(keys[first]) < f64::from_bits(keys[second]),
            Order::Mcilroy(mcilroy) => mcilroy.is_less(first, second),
            Order::Special(referee) => {
                let mut referee = referee.lock().expect("no holder panics");
                if count.is_multiple_of(COMPARISONS_BETWEEN_LOOKS) {
                    referee.look_at_the_clock();
                }
                referee.is_less(a, b)
            }
        };
        if count > self.limit {
            self.leave(Status::Quit);
        }
        is_less
    }

    #[cold]
    pub fn leave(&self, status: Status) -> ! {
        line::leave(&self.reply(status))
    }

    /// With an adversary's keys, but without the array.
    pub fn reply(&self, status: Status) -> Reply {
        let mut reply = Reply::new(status, line::comparisons(), String::new());
        reply.wall = self.began.elapsed();
        let keys: Vec<f64> = match &self.order {
            Order::Fixed(_) => Vec::new(),
            Order::Mcilroy(it) => it.keys.iter().map(|key| key.load(Relaxed).into()).collect(),
            Order::Special(referee) => {
                let referee = referee.lock().expect("no holder panics");
                if referee.has_conceded() && status == Status::Done {
                    reply.message = CONCEDED.to_owned();
                }
                referee.input().into_iter().map(f64::from).collect()
            }
        };
        reply.bytes = keys.into_iter().flat_map(f64::to_le_bytes).collect();
        reply
    }
}

impl Mcilroy {
    #[inline]
    fn is_less(&self, a: usize, b: usize) -> bool {
        let key = |item: usize| self.keys[item].load(Relaxed);
        if a != b && key(a) == 0 && key(b) == 0 {
            let (edge, suspect) = (self.edge.load(Relaxed), self.suspect.load(Relaxed));
            self.keys[if a == suspect { a } else { b }].store(edge, Relaxed);
            self.edge.store(edge - edge.signum(), Relaxed);
        }
        let (first, second) = (key(a), key(b));
        if first == 0 {
            self.suspect.store(a, Relaxed);
        } else if second == 0 {
            self.suspect.store(b, Relaxed);
        }
        first < second
    }
}
