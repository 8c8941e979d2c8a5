//! Finds out before the long work whether its results, figures and report can be stored.

use std::path::Path;

use dualheap_audit as audit;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::store::{self, results_folder};
use dualheap_harness::text::counted;
use dualheap_harness::{Results, Spec};
use dualheap_studies::convergence::{self, Forecast, LastLevels};
use dualheap_studies::speed;
use dualheap_studies::speed::span::Study;
use dualheap_studies::speed::timings::Timings;
use dualheap_studies::worst_case::evidence::{self, Evidence};

use super::{MARKDOWN, PAGE, figure_folder, figure_paths};
use crate::chapter::Chapter;
use crate::chapters::possible_figures;

/// The figures that each study may draw, by its folder.
const STUDY_FIGURES: [(&str, &[&str]); 6] = [
    (audit::FOLDER, &["cost"]),
    (
        "paper",
        &[
            "figure-1-1",
            "figure-2-4",
            "figure-3-1",
            "figure-3-2",
            "figure-3-2b",
            "figure-3-3",
            "figure-4-1",
            "per-element",
        ],
    ),
    (
        "convergence",
        &[
            "anatomy",
            "courses",
            "growth",
            "last-level",
            "mechanism",
            "misses",
            "patterns",
            "rank-and-duplicates",
        ],
    ),
    ("ranks", &["operations"]),
    (evidence::FOLDER, &["comparisons", "ranks", "rounds"]),
    (
        speed::FOLDER,
        &["balance", "hybrid", "model", "threads", "time"],
    ),
];

/// Fails if the study in `folder`, such as `performance` or `worst-case`, could not store its
/// results, figures and report under `out`, or would replace a file of the user's.
pub fn check_output(out: &Path, folder: &str) -> Result<()> {
    for table in evidence::TABLES
        .iter()
        .filter(|_| folder == evidence::FOLDER)
    {
        store::check_replaceable(&results_folder(out, folder).join(table))?;
    }
    // The report reads these too, so a file of another kind under one of their names would stop it.
    Evidence::load(out)?;
    audit::Audit::all(out)?;
    if folder == convergence::FOLDER {
        store::check::<Forecast>(out, folder, &[])?;
        store::check::<LastLevels>(out, folder, &[])?;
    } else {
        store::load::<Forecast>(out, convergence::FOLDER)?;
        store::load::<LastLevels>(out, convergence::FOLDER)?;
    }
    if folder == speed::FOLDER {
        store::check::<Timings>(out, folder, &[])?;
        store::check::<Study>(out, folder, &[])?;
    } else {
        Study::load(out)?;
        Timings::load(out)?;
    }
    for (study, figures) in STUDY_FIGURES {
        if Path::new(folder).starts_with(study) {
            check_figures(out, study, figures)?;
        }
    }
    check_report(out)
}

/// The same for the figures and the report of a spec. `sweep::check` sees to its results.
pub fn check_spec_output(out: &Path, spec: &Spec) -> Result<()> {
    check_output(out, &spec.name)?;
    check_figures(out, &spec.name, &possible_figures(Some(spec))?)?;
    store::check_replaceable(&figure_folder(out, &spec.name).join(PAGE))?;
    // The experiments whose folders enclose this one are drawn again with it.
    for (end, _) in spec.name.match_indices('/') {
        if let Ok(outer) = Results::open(out, &spec.name[..end]) {
            check_figures(out, &outer.name, &possible_figures(Some(outer.spec()))?)?;
        }
    }
    Ok(())
}

pub(super) fn check_report(out: &Path) -> Result<()> {
    let root = results_folder(out, "");
    store::check_replaceable(&root.join(MARKDOWN))?;
    store::check_replaceable(&root.join(PAGE))
}

/// Removes our figures that the results no longer call for, and says so for each folder.
pub(super) fn remove_stale(
    out: &Path,
    chapters: &[Chapter],
    is_due: &dyn Fn(&str) -> bool,
) -> Result<Vec<String>> {
    let of_specs = possible_figures(None)?;
    let of_specs = chapters.iter().map(|own| (&*own.folder, &of_specs[..]));
    let mut notes = Vec::new();
    for (folder, names) in of_specs.chain(STUDY_FIGURES) {
        let sharing = chapters.iter().filter(|chapter| chapter.folder == folder);
        let drawn = Vec::from_iter(sharing.flat_map(|chapter| &chapter.figures));
        let is_stale = |name: &&&str| drawn.iter().all(|figure| figure.name != **name);
        let stale = names.iter().filter(is_stale);
        let mut stale = Vec::from_iter(stale.flat_map(|name| figure_paths(out, folder, name)));
        stale.retain(|path| is_due(folder) && store::is_ours(path));
        if !stale.is_empty() && results_folder(out, folder).is_dir() {
            for path in &stale {
                store::disk::remove(path).map_err(Error::writing(path))?;
            }
            let files = counted(stale.len(), "file");
            notes.push(format!(
                "removed {files} of figures from plots/{folder}, which its results no longer call \
                 for"
            ));
        }
    }
    Ok(notes)
}

fn check_figures(out: &Path, folder: &str, names: &[&str]) -> Result<()> {
    (names.iter())
        // Without `--pdf`, a PDF of the user's is simply left alone.
        .flat_map(|name| figure_paths(out, folder, name).into_iter().take(2))
        .try_for_each(|path| store::check_replaceable(&path))
}
