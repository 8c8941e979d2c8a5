//! What the model predicts for each study, stored, and held against what was measured.

use std::ops::RangeInclusive;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::last_level::{self, DEFAULT_SIZES};
use super::model::{Model, Setting};
use super::{FIRST_FITTED, FOLDER, Trial, check_within};
use crate::in_parallel;
use dualheap_harness::InOrder;
use dualheap_harness::error::Result;
use dualheap_harness::progress::{Progress, Silent};
use dualheap_harness::stats::Estimate;
use dualheap_harness::stats::fit::Law;
use dualheap_harness::store::{FORMAT, Record};
use dualheap_harness::sweep::results::{Group, Results};
use dualheap_harness::sweep::spec::Experiment;
use dualheap_harness::text::counted;

/// The studies that had been run when the model was made.
pub const SEEN: [&str; 6] = [
    "growth",
    "families",
    "large",
    "oscillation",
    "rank",
    "survey",
];
/// Those that were run after its predictions were stored.
pub const UNSEEN: [&str; 4] = ["unseen", "unseen-long", "unseen-large", "ridge"];

const SIZES: RangeInclusive<u64> = FIRST_FITTED as u64..=1 << 33;
/// The least and the greatest K / N that the model was tuned on.
const SHARES: [f64; 2] = [0.001, 0.99];

/// The mean rounds of the model's runs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prediction {
    #[serde(flatten)]
    pub setting: Setting,
    pub runs: u64,
    pub rounds: Estimate,
}

impl Prediction {
    /// As careful as those that are put to the test. Refuses what the model was not made for.
    pub fn at(n: u64, k: u64, progress: &dyn Progress) -> Result<Self> {
        check_within("N", n, SIZES, "beyond the model; choose a size")?;
        let [least, most] = SHARES.map(|share| (share * n as f64).ceil() as u64);
        check_within("K", k, least..=most, "beyond the model; choose a rank")?;
        let (setting, runs) = careful(Setting::new(n, k));
        progress.start("modelling", runs * n, 0);
        Ok(Self::of(&Model::default(), setting, runs, progress))
    }

    /// From `runs`, which are two or more, on rayon's current pool.
    pub fn of(model: &Model, setting: Setting, runs: u64, progress: &dyn Progress) -> Self {
        let rounds = model.rounds(setting);
        let run = |run| {
            let rounds = rounds(run);
            progress.advance(setting.n);
            f64::from(rounds)
        };
        let sample = in_parallel(0..runs, run).collect_vec();
        let rounds = Estimate::mean(&sample).expect("two runs or more");
        Self {
            setting,
            runs,
            rounds: rounds.map(|rounds| (rounds * 1e3).round() / 1e3),
        }
    }
}

/// A setting with its number of runs, which are fewer where they take long.
fn careful(setting: Setting) -> (Setting, u64) {
    (setting, (4_000_000_000 / setting.n).clamp(6, 100))
}

fn quick(setting: Setting) -> (Setting, u64) {
    (setting, (1_000_000_000 / setting.n).clamp(6, 40))
}

/// Sizes and ranks that keep their shape as they grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// N = 2^h, in half.
    Full,
    /// N = (2/3) 2^h, in half, so that every level is ragged.
    Ragged,
    /// N = 2^h, and K = N/8 + 0.2 N^(2/3), where the large heap's last level does most harm.
    Ridge,
}

impl Course {
    pub const ALL: [Self; 3] = [Self::Full, Self::Ragged, Self::Ridge];

    fn settings(self) -> impl Iterator<Item = Setting> {
        let in_half = |n: u64| Setting::new(n, n.div_ceil(2));
        (15..=30).step_by(3).map(move |h| match self {
            Self::Full => in_half(1 << h),
            Self::Ragged => in_half((2 << h) / 3),
            Self::Ridge => Setting::new(1 << (h - 1), (1 << (h - 4)) + (1 << (2 * h / 3 - 3))),
        })
    }
}

/// `forecast.json`.
#[derive(Serialize, Deserialize)]
pub struct Forecast {
    pub format: u32,
    pub predictions: Vec<Prediction>,
}

impl Record for Forecast {
    const FILE: &str = "forecast.json";

    fn holds(&self) -> String {
        counted(self.predictions.len(), "prediction")
    }
}

impl Forecast {
    /// For every study of random input, from its built-in spec alone.
    pub fn run(progress: &dyn Progress) -> Result<Self> {
        let placed = DEFAULT_SIZES.into_iter().flat_map(last_level::settings);
        let courses = Course::ALL.into_iter().flat_map(Course::settings);
        let others = settings(&SEEN)?.into_iter().chain(placed).chain(courses);
        let plan = settings(&UNSEEN)?
            .into_iter()
            .map(careful)
            .chain(others.map(quick))
            .unique_by(|(setting, _)| *setting)
            .collect_vec();
        let work = plan.iter().map(|(setting, runs)| setting.n * runs).sum();
        progress.start("modelling", work, 0);
        let model = Model::default();
        let predict = |(setting, runs)| Prediction::of(&model, setting, runs, progress);
        Ok(Self {
            format: FORMAT,
            predictions: plan.into_iter().map(predict).collect(),
        })
    }

    pub fn rounds(&self, setting: Setting) -> Option<Estimate> {
        let found = self.predictions.iter().find(|own| own.setting == setting);
        found.map(|prediction| prediction.rounds)
    }

    /// The predicted rounds at each size of `course`.
    pub fn along(&self, course: Course) -> Vec<(f64, Estimate)> {
        let at = |setting: Setting| Some((setting.n as f64, self.rounds(setting)?));
        course.settings().filter_map(at).collect()
    }

    /// The exponent of a power through the smaller half of those sizes, and through the larger.
    pub fn exponents(&self, course: Course) -> Option<[f64; 2]> {
        let points = self.along(course).into_iter();
        let points = points.map(|(n, rounds)| (n, rounds.value)).collect_vec();
        let (small, large) = points.split_at(points.len() / 2);
        Some([Law::Power.fit(small)?, Law::Power.fit(large)?].map(|fit| fit.b.value))
    }

    pub(super) fn trial(&self, setting: Setting, measured: Estimate) -> Option<Trial> {
        Some(Trial {
            setting,
            predicted: self.rounds(setting)?,
            measured,
        })
    }

    /// Each mean of the paper's algorithm on random input that has a prediction, by N and K.
    pub fn trials(&self, studies: &[&Results]) -> Vec<Trial> {
        let trials = random_groups(studies).filter_map(|group| {
            let setting = Setting::new(group.n_max as u64, group.k.of(group.n_max) as u64);
            let (rounds, (low, high)) = group.rounds.zip(group.rounds?.interval)?;
            let value = rounds.mean;
            self.trial(setting, Estimate { value, low, high })
        });
        let by_size = |trial: &Trial| (trial.setting.n, trial.setting.k);
        trials.in_order_of(by_size).collect()
    }
}

/// The finished runs of the paper's algorithm on random input, by size and rank.
pub fn random_groups<'a>(studies: &[&'a Results]) -> impl Iterator<Item = &'a Group> {
    let groups = studies.iter().flat_map(|own| &own.summary.statistics);
    groups.filter(|group| {
        (group.algorithm == "dualheap" && group.pattern == "random")
            && (group.stopped == 0 && group.n_min == group.n_max)
    })
}

/// The sizes and ranks of built-in studies, where the model applies.
fn settings(studies: &[&str]) -> Result<Vec<Setting>> {
    let mut all = Vec::new();
    for study in studies {
        let name = format!("{FOLDER}/{study}");
        let Experiment { spec, cases, .. } =
            Experiment::built_in(&name, &crate::catalog(), &Silent)?;
        let sizes = (0..cases.size_count()).map(|place| cases.size(place));
        let grid = sizes.cartesian_product(spec.k);
        all.extend(grid.map(|(n, k)| Setting::new(n as u64, k.of(n) as u64)));
    }
    all.retain(|setting| SIZES.contains(&setting.n));
    Ok(all)
}
