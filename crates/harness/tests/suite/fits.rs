//! Laws of growth.

use dualheap_harness::stats::fit::{Fit, Law, Observation};
use dualheap_harness::{Estimate, Random};

/// Laws that rise alike over the small sizes, with their `a` and `b`.
const TRUTHS: [(Law, f64, f64); 3] = [
    (Law::Logarithmic, -6.0, 1.05),
    (Law::SquaredLogarithmic, 0.5, 0.04),
    (Law::Power, 1.1, 0.2),
];

fn synthetic((law, a, b): (Law, f64, f64), noise: f64, random: &mut Random) -> Vec<Observation> {
    let exact = |n: f64| match law {
        Law::Logarithmic => a + b * n.log2(),
        Law::SquaredLogarithmic => a + b * n.log2() * n.log2(),
        Law::Power => a * n.powf(b),
    };
    let sizes = (40..94).map(|quarter| 2f64.powf(f64::from(quarter) / 4.0));
    sizes
        .map(|n| {
            (
                n,
                exact(n) * (1.0 + noise * (2.0 * random.fraction() - 1.0)),
            )
        })
        .collect()
}

#[test]
fn exact_data_give_back_their_parameters() {
    for truth @ (law, a, b) in TRUTHS {
        let fit = law
            .fit(&synthetic(truth, 0.0, &mut Random::new(0)))
            .unwrap();
        assert!(
            (fit.a.value - a).abs() < 1e-9 && (fit.b.value - b).abs() < 1e-9,
            "{fit:?}"
        );
    }
}

#[test]
fn the_true_law_wins_and_its_intervals_cover_the_truth() {
    let mut random = Random::new(1);
    for truth @ (law, a, b) in TRUTHS {
        let winners =
            (0..300).map(|_| Fit::best(&synthetic(truth, 0.03, &mut random), 1e5).unwrap());
        let winners: Vec<Fit> = winners.collect();
        assert!(winners.iter().all(|winner| winner.law == law), "{law}");
        let covers = |estimate: Estimate, truth| estimate.low <= truth && truth <= estimate.high;
        let covered = [
            winners.iter().filter(|fit| covers(fit.a, a)).count(),
            winners.iter().filter(|fit| covers(fit.b, b)).count(),
        ];
        assert!(
            covered.iter().all(|count| (270..=297).contains(count)),
            "{law}: {covered:?}"
        );
    }
}

#[test]
fn too_little_data_give_no_fit() {
    assert!(Law::Power.fit(&[(10.0, 1.0), (20.0, 2.0)]).is_none());
    assert!(
        Law::Logarithmic
            .fit(&[(8.0, 1.0), (8.0, 2.0), (8.0, 4.0)])
            .is_none()
    );
    assert!(Fit::best(&synthetic(TRUTHS[0], 0.0, &mut Random::new(0)), 1e9).is_none());
}
