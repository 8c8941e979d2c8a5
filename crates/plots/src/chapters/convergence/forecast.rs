//! The model of the rounds: its predictions, and how they fared.

use dualheap_harness::text::grouped;
use dualheap_studies::convergence::{Accuracy, Course, Forecast, TARGET, Trial};

use super::means::METHOD;
use crate::chapter::Chapter;
use crate::chart::{Axis, Figure, Panel, Series};
use crate::markdown::Table;
use crate::scene::palette;

const LEAST_SHARE_OF_HITS: f64 = 0.8;
/// What the model knew of each set of trials.
const SETS: [&str; 3] = [
    "Seen while the model was tuned",
    "Unseen",
    "Unseen, with last levels placed and no phase 1",
];

pub fn tell(chapter: &mut Chapter, sets @ [_, unseen, _]: [&[Trial]; 3]) {
    let target = format!("{:.0}%", 100.0 * TARGET);
    if let Some(own) = Accuracy::of(unseen) {
        let (hits, trials) = (own.within_target, own.trials);
        let verdict = match hits as f64 >= LEAST_SHARE_OF_HITS * trials as f64 {
            true => "A model predicts how many rounds random input takes.",
            false => "The model fails to predict how many rounds random input takes.",
        };
        chapter.finding = Some(format!(
            "**{verdict}** Of {trials} predictions that were stored before their runs, {hits} \
             came within {target}."
        ));
        chapter.body.push(format!(
            "A model follows only how many misplaced values each subtree holds. It was tuned on \
             some sizes and ranks, and then tried on {trials} others, at N = {:.0}. There it \
             misses the mean rounds by {:.1}%, with a root mean square of {:.1}%. It counts as \
             predicting them if {:.0}% of its misses are within {target}.",
            own.sizes,
            own.percent,
            own.percent_rms,
            100.0 * LEAST_SHARE_OF_HITS,
        ));
    }
    let judged = |(name, trials)| Some((name, Accuracy::of(trials)?));
    let table = Table::of(SETS.into_iter().zip(sets).filter_map(judged))
        .column("Sizes and ranks", |(name, _)| name.to_string())
        .column("Means", |(_, set)| set.trials.to_string())
        .column(&format!("Within {target}"), |(_, set)| {
            set.within_target.to_string()
        })
        .column("Beyond chance", |(_, set)| set.beyond_chance.to_string())
        .column("Mean miss, %", |(_, set)| {
            format!("{:+.1}", set.percent_mean)
        })
        .numbers("Root mean square, %", 1, |(_, set)| Some(set.percent_rms))
        .numbers("Misses, %", 1, |(_, set)| Some(set.percent));
    chapter.figures.extend(misses(unseen));
    chapter.table(
        "A miss is the model's mean rounds over the measured mean, less 1. Both means have \
         sampling error. A miss is beyond chance if its 95% interval leaves out 0, as about one \
         in twenty would for a perfect model.",
        table,
    );
    let table = Table::of(unseen)
        .column("N", |trial| grouped(trial.setting.n))
        .column("K", |trial| grouped(trial.setting.k))
        .numbers("Predicted", 1, |trial| Some(trial.predicted))
        .numbers("Measured", 1, |trial| Some(trial.measured))
        .numbers("Miss, %", 1, |trial| Some(100.0 * trial.miss().value));
    chapter.table("The mean rounds at each unseen size and rank:", table);
}

/// Side by side, since many trials share a size or a rank.
fn misses(trials: &[Trial]) -> Option<Figure> {
    let [least, most] = [trials.first()?, trials.last()?].map(|trial| grouped(trial.setting.n));
    let in_percent = |trial: &Trial| trial.miss().map(|miss| 100.0 * miss);
    let misses = (1..).map(f64::from).zip(trials.iter().map(in_percent));
    let style = palette::algorithm("dualheap");
    let misses = Series::line("miss, with its 95% interval", style, misses);
    let x = Axis::whole("Prediction, in order of N and then of K");
    let panel = Panel::new(x, Axis::linear("Miss, %"), [misses.unjoined().with_bars()])
        .with_level("the target", 100.0 * TARGET)
        .with_level("", -100.0 * TARGET);
    let title = "How far the model missed the measured rounds";
    let subtitle = format!(
        "Random input at sizes and ranks that it had not seen, from N = {least} to {most}. Above \
         0 the model is too high."
    );
    Some(Figure::new("misses", title, &subtitle, vec![panel]))
}

const COURSES: [(Course, &str); 3] = [
    (Course::Full, "N a power of two, in half"),
    (Course::Ragged, "N two thirds of a power of two, in half"),
    (Course::Ridge, "N a power of two, and K just past N/8"),
];

pub fn tell_courses(chapter: &mut Chapter, forecast: &Forecast) {
    let row = |(course, label): (_, &'static str)| {
        Some((
            label,
            forecast.exponents(course)?,
            forecast.along(course).pop()?,
        ))
    };
    let table = Table::of(COURSES.into_iter().filter_map(row))
        .column("Sizes and ranks", |(label, ..)| label.to_string())
        .numbers("b, smaller sizes", 2, |&(_, [smaller, _], _)| Some(smaller))
        .numbers("b, larger sizes", 2, |&(_, [_, larger], _)| Some(larger))
        .column("Largest N", |(.., (n, _))| grouped(n))
        .numbers("Rounds there", 0, |&(.., (_, rounds))| Some(rounds));
    chapter.table(
        "The model alone, on sizes that keep their shape as they grow. Each b is the exponent of \
         a power through three sizes, a factor of 8 apart.",
        table,
    );

    let lines = COURSES.iter().zip(0..).map(|(&(course, label), place)| {
        Series::line(label, palette::other(place), forecast.along(course)).with_bars()
    });
    let panel = Panel::new(Axis::log("Elements, N"), Axis::log2("Rounds"), lines);
    let title = "The model's rounds, for three shapes of heap";
    let subtitle = format!("Runs of the model, not of the algorithm. {METHOD}");
    let figure = Figure::new("courses", title, &subtitle, vec![panel]);
    chapter.figures.push(figure);
}
