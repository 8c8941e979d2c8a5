//! Confidence intervals.

use dualheap_harness::Random;
use dualheap_harness::stats::tails::{SERIES_FROM, TAIL};
use dualheap_harness::stats::{Estimate, mean, quantiles};

#[track_caller]
fn assert_close(estimate: Option<Estimate>, expected: [f64; 3]) {
    let Estimate { value, low, high } = estimate.unwrap();
    let close = [value, low, high]
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() < 1e-3);
    assert!(close, "{estimate:?} is not {expected:?}");
}

#[test]
fn intervals_match_their_formulas() {
    // t(4) = 2.776, and the standard error is the root of 1/2.
    assert_close(
        Estimate::mean(&[1.0, 2.0, 3.0, 4.0, 5.0]),
        [3.0, 1.0368, 4.9632],
    );
    assert_close(
        Estimate::proportion(0, 10),
        [0.0, 0.0, 1.0 - TAIL.powf(0.1)],
    );
    assert_close(Estimate::proportion(10, 10), [1.0, TAIL.powf(0.1), 1.0]);
    assert_close(
        Estimate::ratio(&[2.0, 4.0, 8.0], &[1.0, 2.0, 4.0]),
        [2.0; 3],
    );
    assert_eq!(
        (
            Estimate::mean(&[1.0]),
            Estimate::mean(&[]),
            Estimate::proportion(0, 0)
        ),
        (None, None, None)
    );
    assert_eq!(
        quantiles(&mut [4.0, 1.0, 3.0, 2.0], [0.0, 0.5, 0.75, 1.0]),
        [1.0, 2.5, 3.25, 4.0]
    );
}

#[test]
fn intervals_cover_the_truth_19_times_in_20() {
    let mut random = Random::new(1);
    let mut covered = [0; 2];
    for _ in 0..400 {
        let x: Vec<f64> = (0..60).map(|_| 1.0 + random.fraction()).collect();
        let y: Vec<f64> = x.iter().map(|x| x + random.fraction()).collect();
        let estimates = [
            (Estimate::ratio(&y, &x), 2.0 / 1.5),
            (Estimate::bootstrap(&x, mean), 1.5),
        ];
        for (count, (estimate, truth)) in covered.iter_mut().zip(estimates) {
            *count += usize::from(estimate.is_some_and(|e| e.low <= truth && truth <= e.high));
        }
    }
    assert!(
        covered.iter().all(|count| (362..=394).contains(count)),
        "{covered:?}"
    );
}

const Z: f64 = 1.959_963_984_540_054;

#[test]
fn students_t_falls_smoothly_to_the_normal_quantile() {
    let t = |freedom| Estimate::student(0.0, 1.0, freedom).unwrap().high;
    assert!((t(SERIES_FROM - 1) - t(SERIES_FROM)).abs() < 1e-7);
    for freedom in [100_000, 10_000_000, 15_000_000, 100_000_000] {
        let excess = (t(freedom) - Z) * freedom as f64;
        assert!((2.37..2.38).contains(&excess), "{freedom}: {excess}");
    }
}

#[test]
fn a_share_of_many_trials_has_the_normal_or_the_poisson_bound() {
    let highest_chance = |successes, trials| Estimate::proportion(successes, trials).unwrap().high;
    for trials in [1_000_000, 15_000_000, 100_000_000] {
        let count = trials as f64;
        for share in [0.1, 0.5, 0.9] {
            let margin = highest_chance((share * count) as usize, trials) - share;
            let normal = Z * (share * (1.0 - share) / count).sqrt();
            assert!((margin / normal - 1.0).abs() < 0.005, "{share} of {trials}");
        }
        // With one success, the mean m solves (1 + m) exp(−m) = TAIL.
        let mean = highest_chance(1, trials) * count;
        assert!(((1.0 + mean) * (-mean).exp() - TAIL).abs() < 1e-6);
        assert_eq!(highest_chance(trials, trials), 1.0);
    }
}
