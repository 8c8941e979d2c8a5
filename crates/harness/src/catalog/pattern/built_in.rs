//! The patterns that suit any algorithm.

use rand_distr::{Distribution, Zipf};

use super::{Allowed, Parameter, Pattern};

pub(crate) const BUILT_IN: &[Pattern] = &[
    // ▃▇▁▅█▂▆▄
    Pattern::new(
        "random",
        "a uniform random permutation of 1 to N",
        |n, random| {
            let mut values: Vec<u32> = (1..n + 1).collect();
            random.shuffle(&mut values);
            values
        },
    ),
    // ▁▂▃▄▅▆▇█
    Pattern::new("sorted", "1 to N, ascending", |n, _| (1..=n).collect()),
    // █▇▆▅▄▃▂▁
    Pattern::new("reversed", "N to 1, descending", |n, _| {
        (1..=n).rev().collect()
    }),
    // ▁▃▅██▅▃▁
    Pattern::new("organ-pipe", "ascending, then descending", |n, _| {
        (1..=n).map(|i| i.min(n + 1 - i)).collect()
    }),
    // ▁▃▅█▁▃▅█
    Pattern::tunable(
        "sawtooth",
        "ascending runs of equal length",
        Parameter::new("the number of runs", 8.0, Allowed::Count),
        |n, runs, _| {
            let length = n.div_ceil(runs as u32);
            (0..n).map(|i| i % length + 1).collect()
        },
    ),
    // ▁█▄▄▁██▁
    Pattern::tunable(
        "few-distinct",
        "uniform draws from a few values",
        Parameter::new("the number of values", 8.0, Allowed::Count),
        |n, distinct, random| (0..n).map(|_| random.below(distinct as u32) + 1).collect(),
    ),
    // ▄▄▄▄▄▄▄▄
    Pattern::new("all-equal", "one value, N times", |n, _| {
        vec![1; n as usize]
    }),
    // ▂▇▂▅▇▁▅▇
    Pattern::tunable(
        "duplicates",
        "random order, where a share of the elements repeat another",
        Parameter::new("the share", 0.5, Allowed::UpTo(1.0)),
        |n, share, random| {
            let distinct = (n - (f64::from(n) * share).round() as u32).max(1);
            let mut values: Vec<u32> = (0..n).map(|i| i % distinct + 1).collect();
            random.shuffle(&mut values);
            values
        },
    ),
    // ▁▁▃▁█▂▁▂
    Pattern::tunable(
        "zipf",
        "draws from 1 to N by Zipf's law",
        Parameter::new("the exponent", 1.0, Allowed::UpTo(10.0)),
        |n, exponent, random| {
            let law = Zipf::new(f64::from(n), exponent).expect("N and the exponent are in range");
            (0..n).map(|_| law.sample(&mut random.0) as u32).collect()
        },
    ),
    // ▁▂▆▄▅▃▇█
    Pattern::tunable(
        "nearly-sorted",
        "ascending, but for some random swaps",
        Parameter::new("the swaps per element", 0.01, Allowed::UpTo(1.0)),
        |n, share, random| {
            let mut values: Vec<u32> = (1..=n).collect();
            for _ in 0..(f64::from(n) * share).ceil() as u32 {
                values.swap(random.below(n) as usize, random.below(n) as usize);
            }
            values
        },
    ),
    // ▂▃▄▅▆▇█▁
    Pattern::new(
        "minimum-last",
        "ascending, with the minimum moved to the end",
        |n, _| (1..=n).map(|i| i % n + 1).collect(),
    ),
    // ▁▅▃▇▂▄▆█
    Pattern::new(
        "median3-killer",
        "Musser's sequence against median-of-three pivots",
        |n, _| {
            // The sequence exists for multiples of four; the largest values fill up the rest.
            let half = n / 4 * 2;
            let front = (1..=half).map(|i| if i % 2 == 1 { i } else { half + i - 1 });
            let back = (1..=half).map(|i| 2 * i);
            let mut values: Vec<u32> = front.chain(back).collect();
            values.extend(2 * half + 1..=n);
            values
        },
    ),
];
