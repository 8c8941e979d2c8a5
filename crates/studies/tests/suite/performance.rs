//! The cost model against exact formulas, the threaded runs against the serial ones, and the
//! verdicts against made-up timings.

use dualheap::parallel::{self, Grain};
use dualheap::{Counter, ForkProbe, Probe, Slots, algorithms};
use dualheap_harness::scalar::Scalar;
use dualheap_harness::{Random, Rank, Silent};
use dualheap_studies::claims::Verdict;
use dualheap_studies::speed::claims;
use dualheap_studies::speed::span::{Cost, DEALT_TO, Split, Study, TaskProbe, processor_counts};
use dualheap_studies::speed::timings::Timings;
use serde_json::json;

fn random(n: usize) -> Vec<u32> {
    let pattern = dualheap_studies::catalog().pattern("random").unwrap();
    pattern
        .generate(n, n.div_ceil(2), &mut Random::new(1))
        .unwrap()
}

fn phases(values: &mut [u32], grain: usize) -> Vec<Cost> {
    let n = values.len();
    let mut slots = Slots::new(values, TaskProbe::default());
    parallel::dualheap(&mut slots, n / 2, Grain::Elements(grain));
    slots.into_probe().into_phases(n, n - n / 2)
}

/// `own` operations, after a fork if there are `branches`.
fn task(own: u64, branches: Option<[TaskProbe; 2]>) -> TaskProbe {
    let mut probe = TaskProbe::default();
    if let Some(branches) = branches {
        ForkProbe::<u32>::join(&mut probe, branches);
    }
    Probe::<u32>::compared(&mut probe, own);
    probe
}

#[test]
fn a_lopsided_tree_has_the_costs_worked_out_by_hand() {
    let heavy = task(1, Some([task(10, None), task(20, None)]));
    let cost = task(2, Some([heavy, task(5, None)])).into_phases(2, 1)[0];
    assert_eq!((cost.work(), cost.span), (38, 23));
    assert_eq!(
        [1, 2, 4, 1_024].map(|p| cost.time_when_split(Split::Halving, p)),
        [38, 33, 23, 23].map(Some)
    );
    assert_eq!([1, 2].map(|p| cost.time_when_shared(p)), [38.0, 30.5]);
}

#[test]
fn building_a_full_heap_from_descending_values_has_the_exact_span() {
    // Every value sinks to a leaf: 2 moves, and 2 comparisons and a move for each level.
    for height in 1..12 {
        let mut values: Vec<u32> = (1..2 << height).rev().collect();
        let span: u64 = (1..=height).map(|level| 2 + 3 * level).sum();
        assert_eq!(phases(&mut values, 1)[0].span, span);
    }
}

#[test]
fn work_is_the_serial_count_at_any_grain() {
    let mut values = random(5_000);
    let mut slots = Slots::new(&mut values, Counter::default());
    algorithms::dualheap(&mut slots, 2_500);
    let counts = slots.probe().counts().dualheap.unwrap();
    for grain in [1, 100, 5_000] {
        let costs = phases(&mut random(5_000), grain);
        assert_eq!(costs.len(), 3);
        for (phase, cost) in costs.iter().enumerate() {
            assert_eq!(
                cost.work(),
                counts.phase_comparisons[phase] + counts.phase_moves[phase]
            );
            assert_eq!(cost.span == cost.work(), grain == 5_000);
            let halving = processor_counts().map(|processors| (Split::Halving, processors));
            for (split, processors) in halving.chain(DEALT_TO.map(|count| (Split::BySize, count))) {
                let least = cost.work().div_ceil(processors as u64).max(cost.span);
                let time = cost.time_when_split(split, processors).unwrap();
                assert!(
                    (least..=cost.work()).contains(&time),
                    "{split} on {processors}"
                );
            }
        }
    }
}

#[test]
fn the_study_is_the_same_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        json!(
            pool.install(|| Study::run(&[3_000], &[Rank::Fraction(0.1)], 16, &Silent))
                .unwrap()
        )
    });
    assert_eq!(one, three);
}

#[test]
fn only_the_split_by_size_balances_a_ragged_heap() {
    // The last level lies wholly under the root's first child, which so has two thirds of the heap.
    let study = Study::run(&[3 << 14], &[], 256, &Silent).unwrap();
    let [halving, by_size] =
        Split::ALL.map(|split| study.balances(Rank::HALF, 0, split, 16)[0].1.value);
    assert!((halving - 0.75).abs() < 0.03, "{halving}");
    assert!(by_size > 0.93, "{by_size}");
}

#[test]
fn a_study_stored_without_ranks_is_judged_in_half_and_by_halving() {
    let cost = json!({"span": 1, "predefined": [1024, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1]});
    let row = json!({"algorithm": "dualheap", "n": 100, "cases": vec![[&cost; 3]; 2]});
    let stored = json!({"format": 1, "seed": 1, "grain": 1, "rows": [row]});
    let study: Study = serde_json::from_value(stored).unwrap();
    assert_eq!(study.ranks(), [Rank::HALF]);
    let verdicts = Split::ALL.map(|split| Some(claims::balanced(&study, split)?.verdict));
    assert_eq!(verdicts, [Some(Verdict::Holds), None]);
}

#[test]
fn threads_stop_at_the_same_budget_as_one_thread() {
    let input: Vec<Scalar> = random(70_000).into_iter().map(Scalar::from).collect();
    let serial = dualheap_studies::catalog().algorithm("dualheap").unwrap();
    let run = |algorithm: dualheap_harness::Algorithm, budget| {
        algorithm
            .run_on_numbers(&mut input.clone(), 35_000, budget)
            .unwrap()
    };
    let whole = run(serial, u64::MAX);
    let needed = whole.counts.comparisons + whole.counts.moves.unwrap();
    for algorithm in [serial, serial.on_threads().unwrap()] {
        assert_eq!(run(algorithm, needed), whole);
        assert!(
            [0, needed / 2, needed - 1]
                .iter()
                .all(|&budget| run(algorithm, budget).stopped)
        );
    }
}

#[test]
fn the_timed_verdict_follows_the_samples() {
    let verdicts = |tuned: &[f64], cores: usize| {
        let row = |algorithm: &str, samples: &[f64]| {
            json!({"algorithm": algorithm, "element": "u32", "pattern": "random", "n": 100,
                "threads": 2, "ns_per_element": samples[0], "samples": samples})
        };
        let timings: Timings = serde_json::from_value(json!({
            "format": 1,
            "machine": {"cores": cores, "platform": "any", "avx2": false, "release_build": true},
            "rows": [row("dualheap-tuned", tuned), row("quickselect-parallel", &[2.0; 6])],
        }))
        .unwrap();
        Vec::from_iter(
            claims::all(None, Some(&timings))
                .iter()
                .map(|claim| claim.verdict.clone()),
        )
    };
    assert_eq!(verdicts(&[1.0; 6], 2), [Verdict::Holds]);
    assert_eq!(verdicts(&[3.0; 6], 2), [Verdict::Fails]);
    assert_eq!(
        verdicts(&[1.0, 1.0, 1.0, 1.0, 1.0, 3.0], 2),
        [Verdict::Inconclusive]
    );
    assert_eq!(verdicts(&[3.0; 5], 2), [Verdict::Inconclusive]);
    // Two threads on one core say nothing of parallel processors.
    assert_eq!(verdicts(&[3.0; 6], 1), []);
}

#[test]
fn a_speed_up_divides_the_times_of_the_same_code() {
    let row = |n: usize, threads: usize, time: f64, alone: &[f64]| {
        json!({"algorithm": "dualheap", "element": "u32", "pattern": "random", "n": n,
            "threads": threads, "ns_per_element": time, "samples": [time], "alone": alone})
    };
    let timings: Timings = serde_json::from_value(json!({
        "format": 1,
        "machine": {"cores": 2, "platform": "any", "avx2": false, "release_build": true},
        "rows": [row(10, 1, 3.0, &[]), row(10, 2, 2.0, &[]), row(99, 1, 33.0, &[]), row(99, 2, 10.0, &[19.0])],
    }))
    .unwrap();
    let gains = timings
        .rows
        .iter()
        .map(|row| Some(timings.speed_up(row)?.value));
    assert_eq!(Vec::from_iter(gains), [None, None, None, Some(1.9)]);
}
