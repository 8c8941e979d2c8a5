//! The model of the rounds, and the experiment on last levels.

use crate::common::{Sandbox, in_repository};
use dualheap_experiments::{Experiment, Rank, Registry, Silent, Spec};
use dualheap_harness::store;
use dualheap_studies::convergence::{FOLDER, Forecast, LastLevels, Model, Placement, Prediction};

/// The unseen studies test the model that made these predictions, and no other.
#[test]
fn the_model_still_makes_the_committed_predictions() {
    let forecast: Forecast = store::load(&in_repository(""), FOLDER).unwrap().unwrap();
    let small = forecast
        .predictions
        .iter()
        .filter(|own| own.setting.n < 50_000);
    let (small, model) = (Vec::from_iter(small.step_by(4)), Model::default());
    assert!(small.len() > 10);
    for stored in small {
        let again = Prediction::of(&model, stored.setting, stored.runs, &Silent);
        assert_eq!(again, *stored);
    }
}

#[test]
fn a_forecast_is_near_the_real_rounds_on_both_sides_of_a_power_of_two() {
    let (sandbox, registry) = (Sandbox::new(), Registry::built_in());
    for k in [4_095, 4_300] {
        let mut spec = Spec::new(["dualheap"], [30_000]);
        (spec.k, spec.repeats) = (vec![Rank::Absolute(k)], 20);
        let runs = Experiment::new(spec, &registry)
            .unwrap()
            .run(&Silent)
            .unwrap();
        let real = runs.iter().filter_map(|run| run.rounds).sum::<u64>() as f64 / 20.0;
        let forecast = sandbox.json(&format!("forecast --n 30000 --k {k} --json"), "");
        let ratio = forecast["rounds"]["value"].as_f64().unwrap() / real;
        assert!((0.9..1.1).contains(&ratio), "{k}: {forecast} for {real}");
    }
}

#[test]
fn what_the_model_was_not_made_for_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.refuses("forecast --n 0", &["N=0", "1,000"]);
    sandbox.refuses("forecast --n 9000000000", &["8,589,934,592"]);
    sandbox.refuses("forecast --n 5000 --k 1", &["K=1", "5 to 4,950"]);
    sandbox.refuses("last-level --n 5000,1", &["N=1", "1,000"]);
    for file in ["forecast", "last-level"] {
        let (sandbox, name) = (Sandbox::new(), format!("results/convergence/{file}.json"));
        sandbox.write(&name, "mine");
        sandbox.refuses("forecast --studies", &[&name, "move"]);
        sandbox.refuses("last-level", &[&name, "move"]);
    }
}

#[test]
fn placements_differ_only_where_the_last_level_is_ragged() {
    let sandbox = Sandbox::new();
    sandbox.succeeds("last-level --n 8190,10920");
    assert!(sandbox.path("plots/convergence/last-level.svg").is_file());
    let study: LastLevels = store::load(&sandbox.path(""), FOLDER).unwrap().unwrap();
    let [packed, spread, _] = Placement::ALL.map(|placement| study.means(placement));
    assert_eq!(packed[0].1, spread[0].1);
    assert!(spread[1].1.high < packed[1].1.low);
}
