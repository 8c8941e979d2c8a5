//! Work on rayon's current pool, whose size changes no result.

use rayon::prelude::*;

type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// What `work` makes of each item, in their order.
pub fn in_parallel<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    work: impl Fn(I) -> T + Sync,
) -> impl Iterator<Item = T> {
    let (items, work) = (Vec::from_iter(items), &work);
    let mut results = Vec::from_iter(items.iter().map(|_| None));
    let pairs = items.into_iter().zip(&mut results);
    let jobs = pairs.map(|(item, result)| Box::new(move || *result = Some(work(item))) as Job);
    run(jobs.collect());
    results.into_iter().flatten()
}

/// Not generic, so that rayon's code is compiled once.
fn run(jobs: Vec<Job>) {
    jobs.into_par_iter().with_max_len(1).for_each(|job| job());
}
