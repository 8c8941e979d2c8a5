//! The report's text.

use itertools::Itertools;

use crate::chapter::Chapter;
use crate::chart::Figure;
use crate::markdown::{escaped, verdicts};

/// The lines around a long table, and the only HTML that a report has.
pub(super) const FOLDING: [&str; 2] = ["<details><summary>Show the table</summary>", "</details>"];
const LONGEST_UNFOLDED: usize = 14;

const OPENING: &str = include_str!("prose/opening.md");
const JUDGING: &str = include_str!("prose/judging.md");
const PROVED: &str = include_str!("prose/proved.md");
const NOTATION: &str = "`dualheap plot` computes this report from the stored results. Numbers in \
                        parentheses are 95% confidence intervals. A bare \"a to b\" is the least \
                        and the most that were seen.";

#[derive(Default)]
pub(super) struct Report<'a> {
    blocks: Vec<String>,
    /// In the order of their images.
    pub figures: Vec<&'a Figure>,
    /// Whether the figures' files lack their titles, so that the captions must give them.
    is_bare: bool,
}

impl<'a> Report<'a> {
    /// A single chapter is the whole report, unless it is one of the studies of dualheap.
    pub fn of(chapters: &'a [Chapter], is_bare: bool) -> Self {
        let mut report = Self {
            is_bare,
            ..Self::default()
        };
        match chapters {
            [only] if !only.is_study => {
                report.blocks.push(format!("# {}", only.title));
                report.blocks.extend(only.finding.clone());
                report.chapter(only, &only.figures, usize::MAX);
            }
            _ => report.several(chapters),
        }
        report.blocks.extend(["---", NOTATION].map(str::to_owned));
        report
    }

    pub fn text(&self) -> String {
        self.blocks.iter().map(|block| block.trim()).join("\n\n") + "\n"
    }

    fn several(&mut self, chapters: &'a [Chapter]) {
        let mut figures = chapters.iter().map(|each| &each.figures[..]).collect_vec();
        let is_about_dualheap = chapters.iter().any(|chapter| chapter.is_study);
        if is_about_dualheap {
            self.blocks.push("# Dualheap selection: results".to_owned());
            if let Some(first) = figures[0].split_off_first() {
                self.figure(&chapters[0], first);
            }
            self.blocks.push(OPENING.to_owned());
        } else {
            self.blocks.push("# Results".to_owned());
        }
        let mut anchors = Anchors::default();
        let links = Vec::from_iter(chapters.iter().map(|each| anchors.next(&each.title)));
        let mut findings = chapters.iter().zip(&links).filter_map(|(chapter, link)| {
            Some(format!("- {} [More](#{link})", chapter.finding.as_ref()?))
        });
        self.section("Findings", findings.join("\n"));
        if is_about_dualheap {
            self.section("What is proved", PROVED.to_owned());
        }
        let contents = chapters.iter().zip(&links);
        let mut contents = contents.map(|(each, link)| format!("1. [{}](#{link})", each.title));
        self.section("Chapters", contents.join("\n"));
        if let Some(table) = verdicts(chapters.iter().flat_map(|each| &each.claims)).text() {
            self.section("The paper's claims", format!("{table}\n\n{JUDGING}"));
        }
        for (chapter, figures) in chapters.iter().zip(figures) {
            self.blocks.push(format!("## {}", chapter.title));
            self.chapter(chapter, figures, LONGEST_UNFOLDED);
        }
    }

    fn section(&mut self, title: &str, text: String) {
        if !text.is_empty() {
            self.blocks.extend([format!("## {title}"), text]);
        }
    }

    fn chapter(&mut self, chapter: &Chapter, figures: &'a [Figure], longest_unfolded: usize) {
        self.blocks.extend_from_slice(&chapter.body);
        figures
            .iter()
            .for_each(|figure| self.figure(chapter, figure));
        for (introduction, table) in &chapter.tables {
            let [open, close] = FOLDING;
            let table = match table.lines().count() > longest_unfolded {
                true => format!("{open}\n\n{table}\n\n{close}"),
                false => table.clone(),
            };
            self.blocks.extend([introduction.clone(), table]);
        }
        let (folder, command) = (&chapter.folder, &chapter.command);
        self.blocks
            .push(format!("Made by `{command}`, from `results/{folder}`."));
    }

    fn figure(&mut self, chapter: &Chapter, figure: &'a Figure) {
        let path = format!("../plots/{}/{}.png", chapter.folder, figure.name).replace(' ', "%20");
        let [title, subtitle] = [&figure.title, &figure.subtitle].map(|text| escaped(text));
        let caption = match self.is_bare {
            true => format!("{title}. {subtitle} {}", figure.caption),
            false => figure.caption.clone(),
        };
        self.blocks.push(format!("![{title}]({path})\n{caption}"));
        self.figures.push(figure);
    }
}

/// Names headings in turn, as GitHub does, so that one link serves the Markdown and the page.
#[derive(Default)]
pub(super) struct Anchors(Vec<String>);

impl Anchors {
    pub fn next(&mut self, heading: &str) -> String {
        let plain = heading.to_lowercase().replace("&lt;", "");
        let plain = plain.replace("&gt;", "").replace("&amp;", "");
        let is_dropped = |c: char| !c.is_alphanumeric() && !" -_".contains(c);
        let name = plain.replace(is_dropped, "").replace(' ', "-");
        let earlier = self.0.iter().filter(|&other| *other == name).count();
        self.0.push(name.clone());
        match earlier {
            0 => name,
            _ => format!("{name}-{earlier}"),
        }
    }
}
