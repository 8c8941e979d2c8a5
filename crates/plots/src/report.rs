//! The figures under `plots/`, and the report that presents them, as Markdown and as one web page.

mod html;
mod markdown;
mod output;

use std::path::{Path, PathBuf};
use std::slice;

use dualheap_harness::Error;
use dualheap_harness::error::Result;
use dualheap_harness::store::{self, results_folder};
use dualheap_harness::text::quoted;
use dualheap_studies::in_parallel;
pub use output::{check_output, check_spec_output};

use self::markdown::Report;
use crate::chart::{PRINT, SCREEN};
use crate::markdown::{tally, verdict_line};
use crate::{chapters, render};

/// Each drawing holds some 50 MB while it is rendered.
const FIGURES_AT_ONCE: usize = 2;
const FORMATS: [&str; 3] = ["png", "svg", "pdf"];
const MARKDOWN: &str = "README.md";
const PAGE: &str = "report.html";

/// Which figures to draw again. Those that are missing are always drawn.
#[derive(Clone, Copy, Debug)]
pub enum Redraw<'a> {
    /// Every figure.
    All {
        /// Also as PDF. A PDF that is there already is always kept up to date.
        pdf: bool,
        /// Without titles.
        bare: bool,
    },
    /// Those that show these folders of `results/`.
    Of(&'a [String]),
}

/// What [`publish`] wrote.
#[derive(Debug)]
pub struct Published {
    /// The report's page, or that of the user's own experiment if only that was drawn.
    pub report: PathBuf,
    /// A line for each claim that was judged again, and their tally.
    pub verdicts: Vec<String>,
    /// How many figures were drawn.
    pub figures: usize,
    /// What the user should know about them.
    pub warnings: Vec<String>,
}

/// Draws figures from the results under `out`, and rewrites the report.
pub fn publish(out: &Path, redraw: Redraw) -> Result<Published> {
    let _unchanging = store::Lock::on_results(out);
    let (chapters, root) = (chapters::all(out)?, results_folder(out, ""));
    if chapters.is_empty() {
        let problem =
            "there are no results here; run `dualheap reproduce` first, or pass the right --out";
        return Err(Error::at(root.display(), problem));
    }
    output::check_report(out)?;
    let is_due = |folder: &str| match redraw {
        Redraw::All { .. } => true,
        Redraw::Of(names) => names.iter().any(|name| Path::new(name).starts_with(folder)),
    };
    let (pdf, bare) = match redraw {
        Redraw::All { pdf, bare } => (pdf, bare),
        Redraw::Of(_) => (false, false),
    };
    let (mut jobs, mut warnings, mut figures) = (Vec::new(), Vec::new(), 0);
    for chapter in &chapters {
        for figure in &chapter.figures {
            let [png, svg, printed] = figure_paths(out, &chapter.folder, &figure.name);
            if is_due(&chapter.folder) || !png.is_file() || !svg.is_file() {
                let scene = figure.scene(SCREEN, bare);
                warnings.extend(font_warning(&scene.missing_characters(), &png));
                jobs.push((scene, vec![png, svg]));
                if pdf || store::is_ours(&printed) {
                    jobs.push((figure.scene(PRINT, bare), vec![printed]));
                }
                figures += 1;
            }
        }
        store::clear_unfinished(&figure_folder(out, &chapter.folder));
    }
    let mut paths = jobs.iter().flat_map(|(_, paths)| paths);
    paths.try_for_each(|path| store::check_replaceable(path))?;
    let lanes = in_parallel(0..FIGURES_AT_ONCE, |lane| {
        let mut share = jobs.iter().skip(lane).step_by(FIGURES_AT_ONCE);
        share.try_for_each(|(scene, paths)| paths.iter().try_for_each(|to| render::save(scene, to)))
    });
    lanes.collect::<Result<()>>()?;

    let (report, mut page) = (Report::of(&chapters, bare), root.join(PAGE));
    let marked = format!("<!-- {} -->\n{}", store::MARK, report.text());
    store::write(&root.join(MARKDOWN), marked)?;
    store::write(&page, html::page(&chapters))?;
    // Among other results, a user's own experiment also gets a page to itself.
    let due = Vec::from_iter(chapters.iter().filter(|each| is_due(&each.folder)));
    for chapter in due.iter().filter(|due| due.is_own && chapters.len() > 1) {
        let own = figure_folder(out, &chapter.folder).join(PAGE);
        store::check_replaceable(&own)?;
        store::write(&own, html::page(slice::from_ref(chapter)))?;
        if due.len() == 1 {
            page = own;
        }
    }
    warnings.extend(output::remove_stale(out, &chapters, &is_due)?);
    let claims = Vec::from_iter(due.iter().flat_map(|chapter| chapter.claims.clone()));
    let tally = (!claims.is_empty()).then(|| tally(&claims) + ".");
    Ok(Published {
        report: page,
        verdicts: claims.iter().map(verdict_line).chain(tally).collect(),
        figures,
        warnings,
    })
}

/// The report on the results under `out`, as Markdown. Nothing is drawn or written.
pub fn report_text(out: &Path) -> Result<String> {
    Ok(Report::of(&chapters::all(out)?, false).text())
}

fn font_warning(missing: &str, path: &Path) -> Option<String> {
    let (path, letters) = (path.display(), quoted(missing));
    let mend = "use the SVG, or change the spec's title";
    (!missing.is_empty()).then(|| {
        format!("{path}: the built-in font lacks {letters}, which come out as boxes; {mend}")
    })
}

fn figure_folder(out: &Path, folder: &str) -> PathBuf {
    out.join("plots").join(folder)
}

fn figure_paths(out: &Path, folder: &str, name: &str) -> [PathBuf; 3] {
    FORMATS.map(|format| figure_folder(out, folder).join(format!("{name}.{format}")))
}
