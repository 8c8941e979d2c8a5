//! A claim judged under several conditions, and the words for those under which it holds.

use dualheap_harness::stats::{Estimate, Extent};
use dualheap_harness::text::grouped;
use dualheap_harness::{InOrder, Rank};
use itertools::Itertools;

use super::{Accepted, Claim, Verdict};

/// The value of one thing that was varied.
#[derive(Clone, Debug, PartialEq)]
pub enum Level {
    /// A kind of input, by name.
    Input(String),
    Rank(Rank),
    /// From the first size to the second.
    Sizes(usize, usize),
}

impl Level {
    pub fn size(n: usize) -> Self {
        Self::Sizes(n, n)
    }

    fn place(&self) -> f64 {
        match *self {
            Self::Input(_) => 0.0,
            Self::Rank(Rank::Fraction(share)) => share,
            Self::Rank(Rank::Absolute(k)) => -1.0 / k as f64,
            Self::Sizes(from, _) => from as f64,
        }
    }

    /// The words for the levels from this one to `last`.
    fn through(&self, last: &Self) -> String {
        let k = |rank: &Rank| match rank {
            Rank::Absolute(k) => grouped(k),
            Rank::Fraction(share) => rank.percentile().unwrap_or(format!("{share} N")),
        };
        let ends = match (self, last) {
            (Self::Rank(first), Self::Rank(last)) => [first, last].map(k),
            (Self::Sizes(from, _), Self::Sizes(_, to)) => [from, to].map(grouped),
            (Self::Input(name), _) => return name.clone(),
            _ => unreachable!("trials vary the same things in the same order"),
        };
        ends.iter().dedup().join(" to ")
    }

    /// Whether "to" may join it to the `next`. It must not bridge a doubling that was never tried.
    fn adjoins(&self, next: &Self) -> bool {
        match (self, next) {
            (Self::Sizes(_, to), Self::Sizes(from, _)) => *from < 2 * to,
            _ => matches!(self, Self::Rank(_)),
        }
    }

    fn is_power_of_two(&self) -> bool {
        matches!(self, Self::Sizes(from, to) if from == to && from.is_power_of_two())
    }
}

/// A condition, and a claim's measurement under it, unless there are too few cases for an interval.
/// The trials of one claim vary the same things, in the same order.
pub type Trial = (Vec<Level>, Option<Estimate>);

impl Claim {
    /// Judges each trial by whether its interval is `accepted`, and sums them up.
    pub fn over(
        [statement, quantity, rule]: [&str; 3],
        trials: &[Trial],
        accepted: &dyn Accepted,
    ) -> Self {
        let judge = |(_, estimate): &Trial| match estimate {
            Some(estimate) => accepted.verdict(*estimate),
            None => Verdict::Inconclusive,
        };
        let count = |verdict: &_| {
            trials
                .iter()
                .map(judge)
                .filter(|own| own == verdict)
                .count()
        };
        let kinds = [Verdict::Holds, Verdict::Fails, Verdict::Inconclusive];
        let holds = |trial| judge(trial) == Verdict::Holds;
        let outcomes = trials.iter().map(|trial| (&trial.0[..], holds(trial)));
        let condition = clauses(&outcomes.collect_vec()).join("; ");
        let verdict = match kinds.each_ref().map(count) {
            [0, 0, _] => Verdict::Inconclusive,
            [0, _, _] => Verdict::Fails,
            [_, 0, 0] => Verdict::Holds,
            [_, 0, _] => Verdict::HoldsAtLeastFor(condition),
            _ => Verdict::HoldsOnlyFor(condition),
        };
        let values = trials.iter().filter_map(|trial| Some(trial.1?.value));
        let measured = match (trials, Extent::of(values)) {
            (_, None) => "too few cases".to_owned(),
            ([(_, Some(only))], _) => format!("{only:.2}"),
            (_, Some(extent)) => {
                let present = kinds.iter().filter(|kind| count(kind) > 0);
                let mut tally = present.map(|kind| format!("{kind} in {}", count(kind)));
                format!(
                    "{extent}; {} of {} conditions",
                    tally.join(", "),
                    trials.len()
                )
            }
        };
        Self {
            statement: statement.into(),
            quantity: quantity.into(),
            rule: rule.into(),
            measured,
            verdict,
        }
    }
}

/// Clauses that between them name the conditions marked `true`, and no others that were tried.
/// An empty clause names them all.
fn clauses(outcomes: &[(&[Level], bool)]) -> Vec<String> {
    let mut levels = Vec::new();
    for level in outcomes.iter().filter_map(|outcome| outcome.0.first()) {
        levels.extend(Some(level).filter(|level| !levels.contains(level)));
    }
    let levels = Vec::from_iter(
        levels
            .into_iter()
            .in_order_by(|a, b| a.place().total_cmp(&b.place())),
    );
    if levels.is_empty() {
        return Vec::from_iter(outcomes.iter().all(|(_, holds)| *holds).then(String::new));
    }
    let within = |level: &&Level| {
        let own = outcomes.iter().filter(|outcome| outcome.0[0] == **level);
        let rests = own.map(|(condition, holds)| (&condition[1..], *holds));
        clauses(&rests.collect_vec())
    };
    let rests = levels.iter().map(within).collect_vec();
    // Levels at which the same further condition is needed share a clause.
    let clause = |rest: &String| {
        let chosen = rests.iter().map(|own| own.contains(rest)).collect_vec();
        let parts = [named(&levels, &chosen), rest.clone()];
        parts
            .iter()
            .filter(|words| !words.is_empty())
            .join(" with ")
    };
    rests.iter().flatten().unique().map(clause).collect()
}

/// The `chosen` ones of these ascending levels. Nothing need be said if that is all of them.
fn named(levels: &[&Level], chosen: &[bool]) -> String {
    let marked = levels.iter().zip(chosen).collect_vec();
    let count = chosen.iter().filter(|&&chosen| chosen).count();
    if count == levels.len() {
        return String::new();
    }
    let is_by_powers = marked
        .iter()
        .all(|mark| mark.0.is_power_of_two() == *mark.1);
    if count > 1 && is_by_powers {
        return "N a power of two".to_owned();
    }
    let name = match levels[0] {
        Level::Input(_) => "",
        Level::Rank(_) => "K = ",
        Level::Sizes(..) => "N = ",
    };
    let mut runs = marked
        .chunk_by(|a, b| a.0.adjoins(b.0) && a.1 == b.1)
        .filter(|run| *run[0].1)
        .map(|run| run[0].0.through(run[run.len() - 1].0));
    format!("{name}{}", runs.join(" or "))
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    /// Over a grid of ranks and sizes, where a positive value holds and zero is inconclusive.
    fn verdict(value: fn(f64, usize) -> i32) -> String {
        let trials = iproduct!([0.5, 0.1, 0.9], [4, 5, 6, 7, 8, 32]).map(|(share, n)| {
            let value = f64::from(value(share, n));
            let (low, high) = (value - 0.5, value + 0.5);
            let condition = vec![Level::Rank(Rank::Fraction(share)), Level::size(n)];
            (condition, Some(Estimate { value, low, high }))
        });
        Claim::over([""; 3], &trials.collect_vec(), &(0.0..))
            .verdict
            .to_string()
    }

    fn sign(holds: bool) -> i32 {
        if holds { 1 } else { -1 }
    }

    #[test]
    fn only_a_failure_limits_a_claim() {
        assert_eq!(verdict(|_, _| 1), "holds");
        assert_eq!(
            verdict(|_, n| i32::from(n > 5)),
            "holds at least for N = 6 to 8 or 32"
        );
        assert_eq!(verdict(|_, _| 0), "inconclusive");
        assert_eq!(verdict(|_, n| -i32::from(n > 4)), "fails");
        assert_eq!(
            Claim::over([""; 3], &[], &(0.0..)).verdict,
            Verdict::Inconclusive
        );
    }

    #[test]
    fn the_condition_names_just_the_trials_that_hold() {
        let only = |value| verdict(value).replace("holds only for ", "");
        assert_eq!(only(|_, n| n as i32 - 5), "N = 6 to 8 or 32");
        assert_eq!(only(|_, n| sign(n != 5)), "N = 4 or 6 to 8 or 32");
        assert_eq!(only(|k, _| sign(k < 0.9)), "K = 0.1 N to 0.5 N");
        assert_eq!(
            only(|k, n| sign(k == 0.5 && n.is_power_of_two())),
            "K = 0.5 N with N a power of two"
        );
        assert_eq!(
            only(|k, n| sign(k == 0.5 || n == 4)),
            "K = 0.1 N or 0.9 N with N = 4; K = 0.5 N"
        );
    }
}
