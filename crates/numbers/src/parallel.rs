//! A few large tasks on rayon's current pool. Its iterators take several times as long to compile.

/// What `work` makes of each of `items`. They start, and come back, in their order.
pub fn in_parallel<T: Send, R: Send>(
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> impl Iterator<Item = R> {
    let items = Vec::from_iter(items);
    let mut results = Vec::from_iter(items.iter().map(|_| None));
    rayon::scope_fifo(|scope| {
        for (item, result) in items.into_iter().zip(&mut results) {
            scope.spawn_fifo(|_| *result = Some(work(item)));
        }
    });
    results.into_iter().flatten()
}
