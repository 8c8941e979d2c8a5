use core::fmt;

use super::meter::{Meter, at};
use super::{Exchange, Natural, Order, Phase, Probe};

/// The only way an algorithm reaches its data, so that no comparison or move goes uncounted.
///
/// Whatever the algorithm and the comparison do, panics included, the slice keeps exactly the
/// elements it had. Every method panics on an index that is out of bounds.
///
/// ```
/// use dualheap::{Counter, Slots};
///
/// let mut values = [2, 1];
/// let mut slots = Slots::new(&mut values, Counter::default());
/// if slots.less(1, 0) {
///     slots.swap(0, 1);
/// }
/// assert_eq!(slots.probe().counts().moves, Some(3));
/// ```
pub struct Slots<'a, T, O, P> {
    values: &'a mut [T],
    meter: Meter<O, P>,
}

impl<'a, T: Ord, P: Probe<T>> Slots<'a, T, Natural, P> {
    /// Wraps `data` under its natural order.
    pub fn new(data: &'a mut [T], probe: P) -> Self {
        Self::with_order(data, Natural, probe)
    }
}

// Apart from `with_order`, because only an `FnMut` bound lets a closure infer its arguments.
impl<'a, T, F: FnMut(&T, &T) -> bool, P: Probe<T>> Slots<'a, T, F, P> {
    /// Wraps `data` under the order `is_less`.
    pub fn by(data: &'a mut [T], is_less: F, probe: P) -> Self {
        Self::with_order(data, is_less, probe)
    }
}

impl<'a, T, O: Order<T>, P: Probe<T>> Slots<'a, T, O, P> {
    /// Wraps `data` under any [`Order`].
    ///
    /// ```
    /// use dualheap::{NoProbe, Order, Slots, algorithms};
    ///
    /// struct NearestTo(i32);
    ///
    /// impl Order<i32> for NearestTo {
    ///     fn is_less(&mut self, a: &i32, b: &i32) -> bool {
    ///         a.abs_diff(self.0) < b.abs_diff(self.0)
    ///     }
    /// }
    ///
    /// let mut values = [1, 20, 9];
    /// algorithms::dualheap(&mut Slots::with_order(&mut values, NearestTo(10), NoProbe), 0);
    /// assert_eq!(values[0], 9);
    /// ```
    pub fn with_order(data: &'a mut [T], order: O, probe: P) -> Self {
        Self {
            values: data,
            meter: Meter { order, probe },
        }
    }

    /// The number of slots.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no slots.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether slot `a` holds less than slot `b`: one comparison.
    #[inline(always)]
    pub fn less(&mut self, a: usize, b: usize) -> bool {
        self.meter.less(at(self.values, a), at(self.values, b))
    }

    /// Exchanges two slots: three moves, or none if they are the same slot.
    #[inline(always)]
    pub fn swap(&mut self, a: usize, b: usize) {
        self.meter.swap(self.values, a, b);
    }

    /// Hands the bare slice to foreign code, with a comparison that still counts. The moves of
    /// the run are then unknown.
    ///
    /// ```
    /// use dualheap::{Counter, Slots};
    ///
    /// let mut values = [2, 1];
    /// let mut slots = Slots::new(&mut values, Counter::default());
    /// assert!(slots.opaque(|values, is_less| is_less(&values[1], &values[0])));
    /// let counts = slots.probe().counts();
    /// assert_eq!((counts.comparisons, counts.moves), (1, None));
    /// ```
    pub fn opaque<R>(
        &mut self,
        run: impl FnOnce(&mut [T], &mut dyn FnMut(&T, &T) -> bool) -> R,
    ) -> R {
        self.meter.probe.moves_hidden();
        run(self.values, &mut |a, b| self.meter.less(a, b))
    }

    /// The probe, with all it has seen so far.
    #[inline(always)]
    pub fn probe(&self) -> &P {
        &self.meter.probe
    }

    /// Releases the slice and returns the probe.
    pub fn into_probe(self) -> P {
        self.meter.probe
    }

    /// For code that must split the slice. It is to count through the meter.
    #[inline(always)]
    pub(crate) fn parts(&mut self) -> (&mut Meter<O, P>, &mut [T]) {
        (&mut self.meter, self.values)
    }

    #[inline(always)]
    pub(crate) fn start_phase(&mut self, phase: Phase) -> (&mut Meter<O, P>, &mut [T]) {
        self.meter.probe.phase_started(phase, self.values);
        self.parts()
    }

    #[inline(always)]
    pub(crate) fn end_round(&mut self) {
        self.meter.probe.round_ended(self.values);
    }

    /// Shows the probe the exchange of two nodes, each given with its slot, and then makes it.
    #[inline(always)]
    pub(crate) fn exchange(&mut self, small: (usize, usize), large: (usize, usize)) {
        self.meter.probe.exchanging(&Exchange {
            small_node: small.0,
            large_node: large.0,
            from_small: at(self.values, small.1),
            from_large: at(self.values, large.1),
        });
        self.swap(small.1, large.1);
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn assert_index(&self, index: usize) {
        assert_index(index, self.len());
    }
}

/// The contract shared by all algorithms, worded as in the standard library.
#[inline]
#[track_caller]
pub(crate) fn assert_index(index: usize, len: usize) {
    // Out of line, or both numbers are written to the stack on every call.
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn refuse(index: usize, len: usize) -> ! {
        panic!("selection index {index} is out of bounds for a slice of length {len}")
    }
    if index >= len {
        refuse(index, len);
    }
}

impl<T: fmt::Debug, O: fmt::Debug, P: fmt::Debug> fmt::Debug for Slots<'_, T, O, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Slots")
            .field("data", &format_args!("[{} slots]", self.values.len()))
            .field("order", &self.meter.order)
            .field("probe", &self.meter.probe)
            .finish()
    }
}
