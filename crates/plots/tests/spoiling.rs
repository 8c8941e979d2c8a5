//! Every conclusion follows from its data: spoil a study's stored results, and it must go.

use std::fs;
use std::path::{Path, PathBuf};

use dualheap_harness::store::MARK;
use serde_json::{Value, json};
use tempfile::TempDir;
use walkdir::WalkDir;

/// What the report says whatever the results: its introduction, and what is proved.
const PROSE: [&str; 2] = [
    include_str!("../src/report/prose/opening.md"),
    include_str!("../src/report/prose/proved.md"),
];

/// A copy of one folder of the committed results.
struct Study {
    out: TempDir,
    folder: PathBuf,
}

/// What is done to a study, and the words that the report must then have.
type Spoiling = (fn(&Study), &'static str);

impl Study {
    fn copy(name: &str) -> Self {
        let from = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../../results")
            .join(name);
        let out = TempDir::new().unwrap();
        let folder = out.path().join("results").join(name);
        for path in files(&from) {
            let to = folder.join(path.strip_prefix(&from).unwrap());
            fs::create_dir_all(to.parent().unwrap()).unwrap();
            fs::copy(path, to).unwrap();
        }
        Self { out, folder }
    }

    /// The report; and its conclusions, which are whatever is in bold outside a table.
    fn report(&self) -> (String, Vec<String>) {
        let text = dualheap_plots::report_text(self.out.path()).unwrap();
        let computed = text
            .replace(PROSE[0].trim(), "")
            .replace(PROSE[1].trim(), "");
        let paragraphs = computed.lines().filter(|line| !line.starts_with('|'));
        let bold = paragraphs.flat_map(|text| text.split("**").skip(1).step_by(2));
        (text, bold.map(str::to_owned).collect())
    }

    fn rewrite(&self, name: &str, change: impl Fn(String) -> String) {
        let path = self.folder.join(name);
        fs::write(&path, change(fs::read_to_string(&path).unwrap())).unwrap();
    }

    /// Changes each entry of a list in a JSON file.
    fn edit(&self, name: &str, list: &str, change: impl Fn(&mut Value)) {
        self.rewrite(name, |text| {
            let mut stored: Value = serde_json::from_str(&text).unwrap();
            stored[list]
                .as_array_mut()
                .unwrap()
                .iter_mut()
                .for_each(&change);
            stored.to_string()
        });
    }

    /// Multiplies a count of each group of a sweep, and removes the rows that would contradict it.
    fn scale_sweep(&self, sweep: &str, count: &str, factor: fn(&Value) -> f64) {
        self.remove(sweep, ".csv");
        self.edit(&format!("{sweep}/summary.json"), "statistics", |group| {
            let factor = factor(group);
            scale(&mut group[count], factor);
        });
    }

    fn remove(&self, folder: &str, part: &str) {
        let has_part = |path: &PathBuf| path.file_name().unwrap().to_str().unwrap().contains(part);
        (files(&self.folder.join(folder)).filter(has_part))
            .for_each(|it| fs::remove_file(it).unwrap());
    }

    /// Gives each of two algorithms the other's runs.
    fn swap(&self, a: &str, b: &str) {
        let table = |name: &str| self.folder.join(format!("{name}.csv"));
        for (from, to) in [(a, "held"), (b, a), ("held", b)] {
            fs::rename(table(from), table(to)).unwrap();
        }
        self.edit("summary.json", "statistics", |group| {
            if let Some((_, to)) = [(a, b), (b, a)]
                .iter()
                .find(|it| group["algorithm"] == it.0)
            {
                group["algorithm"] = json!(to);
            }
        });
    }

    /// Changes the cells of each row of a CSV file, or drops the row by emptying them.
    fn edit_rows(&self, name: &str, change: fn(&mut Vec<String>)) {
        self.rewrite(name, |text| {
            let (header, rows) = text.split_once('\n').unwrap();
            let rows = rows.lines().filter_map(|row| {
                let mut cells = row.split(',').map(str::to_owned).collect();
                change(&mut cells);
                (!cells.is_empty()).then(|| cells.join(",") + "\n")
            });
            format!("{header}\n{}", String::from_iter(rows))
        });
    }
}

fn files(root: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let paths = WalkDir::new(root)
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.is_file())
}

/// Multiplies every number within `value`.
fn scale(value: &mut Value, factor: f64) {
    match value {
        Value::Array(list) => list.iter_mut().for_each(|it| scale(it, factor)),
        Value::Object(map) => map.values_mut().for_each(|it| scale(it, factor)),
        Value::Number(it) if it.is_u64() => *value = json!((it.as_f64().unwrap() * factor) as u64),
        Value::Number(it) => *value = json!(it.as_f64().unwrap() * factor),
        _ => {}
    }
}

fn only(is_chosen: bool, factor: f64) -> f64 {
    if is_chosen { factor } else { 1.0 }
}

/// Each spoiling must bring its words into the report, and no conclusion may survive them all.
#[track_caller]
fn assert_follows_its_data(name: &str, spoilings: &[Spoiling]) {
    let (before, mut fixed) = Study::copy(name).report();
    for (place, (spoil, words)) in spoilings.iter().enumerate() {
        let study = Study::copy(name);
        spoil(&study);
        let (after, conclusions) = study.report();
        assert!(after != before, "spoiling {place} changed nothing");
        assert!(
            words.is_empty() || !before.contains(words),
            "the sound report has `{words}`"
        );
        assert!(after.contains(words), "no `{words}` in:\n{after}");
        fixed.retain(|conclusion| conclusions.contains(conclusion));
    }
    assert!(fixed.is_empty(), "these stay whatever the data: {fixed:?}");
}

#[test]
fn the_papers_claims() {
    let spoilings: [Spoiling; 2] = [
        (
            |it| it.swap("quickselect", "median-of-medians"),
            "Quickselect does fewer operations than dualheap | ✗",
        ),
        (
            |it| it.swap("quickselect-median3", "median-of-medians"),
            "(median of medians) | ✗",
        ),
    ];
    assert_follows_its_data("paper", &spoilings);
}

#[test]
fn the_claims_at_other_ranks() {
    let spoilings: [Spoiling; 2] = [
        (
            |it| it.swap("quickselect", "median-of-medians"),
            "Quickselect does fewer operations than dualheap | ✗",
        ),
        (
            |it| it.swap("dualheap", "dualheap-no-phase1"),
            "at N = 10,000 | ◐",
        ),
    ];
    assert_follows_its_data("ranks", &spoilings);
}

#[test]
fn the_comparison_with_ninthers() {
    let swap = |it: &Study| it.swap("introselect", "median-of-ninthers");
    assert_follows_its_data("ninthers", &[(swap, "")]);
}

#[test]
fn the_worst_case() {
    fn made_linear(study: &Study) {
        study.remove("", "dualheap-comparisons");
        study.remove("", "dualheap-rounds");
        study.edit_rows("patterns.csv", |row| {
            row[6] = (6 * row[4].parse::<u64>().unwrap()).to_string()
        });
    }
    let spoilings: [Spoiling; 2] = [
        (made_linear, "do not settle the worst case"),
        (
            |it| it.edit_rows("growth.csv", |row| row[4] = format!("{}00", row[2])),
            "where random input costs 100.00",
        ),
    ];
    assert_follows_its_data("worst-case", &spoilings);
}

#[test]
fn the_repair() {
    const COST: &str = "comparisons_per_element";
    let spoilings: [Spoiling; 3] = [
        (
            |it| it.swap("dualheap", "dualheap-repaired"),
            "does not withstand",
        ),
        (
            |it| it.scale_sweep(".", COST, |at| only(at["algorithm"] != "dualheap", 2.0)),
            "does not withstand",
        ),
        (
            |it| it.scale_sweep(".", COST, |at| only(at["pattern"] != "random", 0.1)),
            "too short to tell",
        ),
    ];
    assert_follows_its_data("repair", &spoilings);
}

#[test]
fn any_experiment() {
    let cheapen: fn(&Value) -> f64 = |at| only(at["algorithm"] == "heapselect", 0.01);
    let study = Study::copy("patterns");
    let row = "| heapselect | dualheap-killer | 20,000 | K in half | 0.";
    assert!(!study.report().0.contains(row));
    study.scale_sweep(".", "comparisons_per_element", cheapen);
    assert!(study.report().0.contains(row));
}

#[test]
fn the_convergence() {
    fn shorter_control(study: &Study) {
        study.edit_rows("mechanism/trace/dualheap-reshuffled.csv", |row| {
            match row[1].as_str() {
                "0" | "1" => {}
                "2" => row[2] = "0".to_owned(),
                _ => row.clear(),
            }
        });
    }
    let spoilings: [Spoiling; 5] = [
        (
            |it| {
                it.edit("forecast.json", "predictions", |at| {
                    scale(&mut at["rounds"], 10.0)
                })
            },
            "fails to predict",
        ),
        (
            |it| it.scale_sweep("unseen", "rounds", |_| 0.9),
            "fails to predict",
        ),
        (
            |it| it.scale_sweep("large", "comparisons_per_element", |_| 1.3),
            "is not level",
        ),
        (
            |it| {
                it.edit("last-level.json", "placements", |at| {
                    scale(&mut at["rounds"], 100.0)
                })
            },
            "takes 1,5",
        ),
        (shorter_control, "rounds to 2.0"),
    ];
    assert_follows_its_data("convergence", &spoilings);
}

#[test]
fn the_speeds() {
    fn retime(study: &Study, algorithm: &str, factor: f64) {
        study.edit("timings.json", "rows", |row| {
            let factor = only(row["algorithm"] == algorithm, factor);
            scale(&mut row["samples"], factor);
        });
    }
    fn remodel(study: &Study, algorithm: &str, factor: f64) {
        for list in ["rows", "other_ranks"] {
            study.edit("work-span.json", list, |row| {
                let factor = only(row["algorithm"] == algorithm, factor);
                scale(&mut row["cases"], factor);
            });
        }
    }
    fn slow_rival(study: &Study) {
        retime(study, "quickselect-parallel", 1e4);
        remodel(study, "quickselect-parallel", 100.0);
        study.edit("timings.json", "rows", |row| {
            row["unreliable"] = json!(false)
        });
    }
    fn unbalanced(study: &Study) {
        study.edit("work-span.json", "rows", |row| {
            for case in row["cases"].as_array_mut().unwrap() {
                for times in case[0].as_object_mut().unwrap().values_mut() {
                    let on_several = times.as_array_mut().into_iter().flatten().skip(1);
                    on_several.for_each(|time| scale(time, 9.0));
                }
                case[0]
                    .get_mut("dealt")
                    .into_iter()
                    .for_each(|it| scale(it, 9.0));
            }
        });
    }
    let spoilings: [Spoiling; 4] = [
        (
            |it| retime(it, "std", 1e3),
            "times as fast as Rust's standard library,**",
        ),
        (
            |it| retime(it, "dualheap-sampled", 1e3),
            "times as slow as the standard library.",
        ),
        (slow_rival, "Parallel dualheap beats"),
        (unbalanced, "(dealt by subtree size) | ◐"),
    ];
    assert_follows_its_data("performance", &spoilings);
}

#[test]
fn the_survey() {
    fn set(study: &Study, field: &str, value: Value) {
        for path in files(&study.folder).filter(|path| path.ends_with("audit.json")) {
            let mut audit: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
            // The keys come out sorted, so the file needs our mark to be known as an audit.
            (audit["about"], audit[field]) = (json!(MARK), value.clone());
            fs::write(path, serde_json::to_string(&audit).unwrap()).unwrap();
        }
    }
    let spoilings: [Spoiling; 3] = [
        (
            |it| set(it, "correct", json!(false)),
            "went wrong on some input.**",
        ),
        (
            |it| set(it, "growth", json!("quadratic")),
            "can be made quadratic.**",
        ),
        (
            |it| set(it, "judged_up_to", json!(0)),
            "could not be judged.**",
        ),
    ];
    assert_follows_its_data("audit", &spoilings);

    let (_, conclusions) = Study::copy("audit").report();
    let words = conclusions[0].split(' ');
    let counts = Vec::from_iter(words.filter_map(|word| word.parse::<usize>().ok()));
    assert_eq!(
        counts[0],
        counts[1..].iter().sum::<usize>(),
        "{conclusions:?}"
    );
}

#[test]
fn the_audit_of_one_routine() {
    fn failed(study: &Study) {
        study.rewrite("audit.json", |text| {
            let mut audit: Value = serde_json::from_str(&text).unwrap();
            audit["forms"] = json!(["compare"]);
            (audit["verdict"], audit["reason"]) = (json!("fail"), json!("it is <b>slow"));
            audit["about"] = json!(MARK);
            audit.to_string()
        });
    }
    let words = "**Verdict: fail,** because it is &lt;b&gt;slow.";
    assert_follows_its_data("audit/median-of-medians", &[(failed, words)]);
}
