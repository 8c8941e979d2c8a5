//! Every kernel that this processor has, and the portable paths that it would never take.

use std::cell::Cell;
use std::cmp::Ordering;
use std::io::Write;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::{Vectors, portable, top_bits};
use crate::fast::partition::Ties;
use crate::fast::{Number, Numeric};
use crate::probe::{Meter, NoProbe};
use crate::{
    Counter, Natural, Slots, algorithms, select_nth_sampled, select_nth_tuned, select_nth_unstable,
};

type Select = fn(&mut Slots<u32, Natural, Counter>, usize);

thread_local! {
    /// Hides from this thread all vectors of more bits.
    pub(super) static WIDEST: Cell<u32> = const { Cell::new(512) };
}

fn random(n: usize) -> Vec<u32> {
    let mut rng = Pcg64::seed_from_u64(n as u64);
    (0..n).map(|_| rng.random_range(0..n as u32)).collect()
}

#[test]
fn top_bits_are_gathered_in_order() {
    let mut rng = Pcg64::seed_from_u64(1);
    for _ in 0..1_000 {
        let bits: u64 = rng.random();
        let bytes = std::array::from_fn(|at| ((bits >> at) as u8) << 7 | rng.random::<u8>() >> 1);
        assert_eq!((top_bits(&bytes), portable::top_bits(&bytes)), (bits, bits));
    }
}

fn vectors<T: Number>() -> Option<Vectors<T>> {
    Vectors::detect(&Meter {
        order: Numeric,
        probe: NoProbe,
    })
}

/// The widths of vector that have kernels for `T` and that this processor has. It says which it
/// lacks, past the test harness, which would hide that.
fn widths_here<T>(test: &str) -> Vec<u32> {
    let widths: &[_] = if size_of::<T>() < 4 {
        &[256]
    } else {
        &[256, 512]
    };
    let is_here = |&bits: &u32| {
        WIDEST.set(bits);
        let is_here = vectors::<u32>().is_some_and(|it| it.sortable() == bits as usize / 2);
        if !is_here {
            let number = std::any::type_name::<T>();
            let note = format!(
                "SKIPPED on {bits}-bit vectors, which this processor lacks: {number} {test}\n"
            );
            std::io::stderr().write_all(note.as_bytes()).unwrap();
        }
        is_here
    };
    widths.iter().copied().filter(is_here).collect()
}

/// Runs `change` on a copy of `input`, and checks that it writes nothing on either side.
fn guarded<T: Number>(input: &[T], guard: T, change: impl FnOnce(&mut [T])) -> Vec<T> {
    let mut padded = [&[guard; 17], input, &[guard; 17]].concat();
    change(&mut padded[17..][..input.len()]);
    let output = Vec::from_iter(padded.drain(17..17 + input.len()));
    assert!(
        padded
            .iter()
            .all(|v| !v.precedes(&guard) && !guard.precedes(v))
    );
    output
}

/// One step of DownHeap in lanes, against the same at one node after another.
fn check_step<T: Number>(vectors: Vectors<T>, input: &[T], compare: fn(&T, &T) -> Ordering) {
    let count = input.len() / 3 / vectors.lanes() * vectors.lanes();
    for small in [false, true] {
        let (mut output, mut expected) = (input.to_vec(), input.to_vec());
        let (parents, children) = output[..3 * count].split_at_mut(count);
        match small {
            true => vectors.step::<true>(parents, children),
            false => vectors.step::<false>(parents, children),
        }
        let nearer_the_root = if small {
            Ordering::Greater
        } else {
            Ordering::Less
        };
        for parent in 0..count {
            let outranks = |a, b| compare(&expected[a], &expected[b]) == nearer_the_root;
            let pair = count + 2 * parent;
            let (first, second) = (pair + usize::from(small), pair + usize::from(!small));
            let greedy = if outranks(second, first) {
                second
            } else {
                first
            };
            if outranks(greedy, parent) {
                expected.swap(greedy, parent);
            }
        }
        assert!(
            output
                .iter()
                .zip(&expected)
                .all(|(a, b)| compare(a, b).is_eq())
        );
    }
}

fn check_against_sorting<T: Number>(from_bits: fn(u64) -> T, compare: fn(&T, &T) -> Ordering) {
    let mut rng = Pcg64::seed_from_u64(2);
    let widths = [vec![0], widths_here::<T>("agrees with sorting")].concat();
    let guard = from_bits(0x1234_5678_9ABC_DEF0);
    let lengths = (1..450).chain([1_000, 2_047, 5_000, 9_001, 70_000]);
    for (n, shape) in lengths.flat_map(|n| (0..7).map(move |shape| (n, shape))) {
        // The least and greatest value of every type, and both zeros.
        const EDGES: [u64; 4] = [0, u64::MAX >> 1, 1 << 63, u64::MAX];
        let usual = EDGES[n % 4];
        let input = Vec::from_iter((0..n).map(|at| {
            from_bits(match shape {
                0 => rng.random(),
                1 => EDGES[rng.random_range(0..4)],
                2 if rng.random_range(0..n) < 3 => rng.random(),
                2 | 3 => usual,
                // As floats: no NaN, but infinities, and then now and again a zero of either sign.
                4 | 5 if rng.random_range(0..n) < 2 => 0x7FF << 52 | rng.random::<u64>() << 63,
                5 if rng.random_range(0..n) < 4 => rng.random::<u64>() << 63,
                4 | 5 => rng.random::<u64>() & !(1 << 52),
                _ => (at.min(n - at) as u64) << 40,
            })
        }));
        let mut sorted = input.clone();
        sorted.sort_unstable_by(compare);
        let assert_cut_at = |mut output: Vec<T>, cuts: [usize; 2]| {
            output[..cuts[0]].sort_unstable_by(compare);
            output[cuts[1]..].sort_unstable_by(compare);
            let is_sorted = output
                .iter()
                .zip(&sorted)
                .all(|(a, b)| compare(a, b).is_eq());
            assert!(
                is_sorted,
                "{} bits, N={n}, shape {shape}, {cuts:?}",
                WIDEST.get()
            );
        };
        let index = [0, n - 1, rng.random_range(0..n), n / 2][rng.random_range(0..4)];
        for &widest in &widths {
            WIDEST.set(widest);
            let output = guarded(&input, guard, |values| {
                _ = select_nth_sampled(values, index)
            });
            assert_cut_at(output, [index, index + 1]);
            let Some(vectors) = vectors() else { continue };
            if size_of::<T>() >= 4 {
                check_step(vectors, &input, compare);
            }
            if n <= vectors.sortable() {
                assert_cut_at(
                    guarded(&input, guard, |values| vectors.sort(values)),
                    [0, n],
                );
            }
            let pivot = sorted[index];
            for (ties, order) in [(Ties::Right, Ordering::Less), (Ties::Left, Ordering::Equal)] {
                let boundary = sorted.partition_point(|value| compare(value, &pivot) <= order);
                let output = guarded(&input, guard, |values| {
                    assert_eq!(vectors.split(values, pivot, ties), boundary);
                });
                assert_cut_at(output, [boundary; 2]);
            }
        }
    }
}

#[test]
fn every_kernel_agrees_with_sorting_on_32_bits() {
    check_against_sorting(|bits| (bits >> 32) as u32, u32::cmp);
    check_against_sorting(|bits| (bits >> 32) as i32, i32::cmp);
    check_against_sorting(|bits| f32::from_bits((bits >> 32) as u32), f32::total_cmp);
}

#[test]
fn every_kernel_agrees_with_sorting_on_64_bits() {
    check_against_sorting(|bits| bits, u64::cmp);
    check_against_sorting(|bits| bits as i64, i64::cmp);
    check_against_sorting(f64::from_bits, f64::total_cmp);
}

#[test]
fn every_kernel_agrees_with_sorting_on_8_and_16_bits() {
    check_against_sorting(|bits| (bits >> 56) as u8, u8::cmp);
    check_against_sorting(|bits| (bits >> 56) as i8, i8::cmp);
    check_against_sorting(|bits| (bits >> 48) as u16, u16::cmp);
    check_against_sorting(|bits| (bits >> 48) as i16, i16::cmp);
}

/// A scan that skips a slot fails only if the one number that matters stands there.
#[test]
fn scans_see_every_slot_at_every_alignment() {
    fn check<T: Number + From<u8> + PartialEq>() {
        let [least, usual, greatest] = [1, 2, 3].map(T::from);
        let block = 1_024 / size_of::<T>();
        for n in (2..140).chain([block - 1, block + 1, 2 * block + 77]) {
            for (slot, odd) in (0..n).flat_map(|slot| [(slot, least), (slot, greatest)]) {
                let end = if odd == least { 0 } else { n - 1 };
                for index in [end, end.abs_diff(1)] {
                    let mut padded = vec![usual; n + n % 7];
                    let values = &mut padded[n % 7..];
                    values[slot] = odd;
                    select_nth_sampled(values, index);
                    assert!(values[end] == odd, "slot {slot} of {n}, index {index}");
                }
            }
        }
    }
    check::<u8>();
    check::<i16>();
    check::<u32>();
    check::<i64>();
    check::<f64>();
}

/// A network that sorts all inputs of zeros and ones sorts anything. Beyond 16 lanes there are too
/// many, and random ones of every density stand in.
#[test]
fn the_networks_sort_zeros_and_ones() {
    fn check<T: Number + From<bool> + PartialOrd>() {
        for widest in widths_here::<T>("sorts zeros and ones") {
            WIDEST.set(widest);
            check_with(vectors::<T>().unwrap());
        }
    }
    fn check_with<T: Number + From<bool> + PartialOrd>(vectors: Vectors<T>) {
        let check = |bits: Vec<bool>| {
            let mut values = Vec::from_iter(bits.iter().copied().map(T::from));
            vectors.sort(&mut values);
            let ones = values.iter().filter(|&&value| value == T::from(true));
            assert_eq!(ones.count(), bits.iter().filter(|&&bit| bit).count());
            assert!(values.is_sorted(), "{bits:?}");
        };
        for n in 0..=16 {
            for bits in 0..1 << n {
                check(Vec::from_iter((0..n).map(|at| bits >> at & 1 == 1)));
            }
        }
        let mut rng = Pcg64::seed_from_u64(3);
        for at in 0..20_000 {
            let density = rng.random();
            check(Vec::from_iter(
                (0..=at % vectors.sortable()).map(|_| rng.random_bool(density)),
            ));
        }
    }
    check::<u8>();
    check::<i16>();
    check::<u32>();
    check::<u64>();
    check::<f64>();
}

#[test]
fn the_tuned_form_works_without_vectors() {
    WIDEST.set(0);
    assert!(vectors::<u32>().is_none());
    for n in (1..200).chain([5_000, 100_001]) {
        let [mut plain, mut tuned] = [(); 2].map(|()| random(n));
        select_nth_unstable(&mut plain, n / 2);
        select_nth_tuned(&mut tuned, n / 2);
        assert!(tuned == plain, "N={n}");
    }
}

#[test]
fn counts_do_not_depend_on_the_processor() {
    let [with, without] = [512, 0].map(|widest| {
        WIDEST.set(widest);
        let selects: [Select; 3] = [
            |s, i| algorithms::dualheap_tuned(s, i),
            |s, i| algorithms::dualheap_sampled(s, i),
            |s, i| algorithms::quickselect_parallel(s, i),
        ];
        selects.map(|select| {
            let mut values = random(300_000);
            let mut slots = Slots::new(&mut values, Counter::default());
            select(&mut slots, 100_000);
            (slots.probe().counts(), values)
        })
    });
    assert!(with == without);
}
