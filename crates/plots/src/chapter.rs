//! What the report says of one folder of results.

use dualheap_studies::claims::Claim;

use crate::chart::Figure;
use crate::markdown::Table;

/// All its text is Markdown.
#[derive(Default)]
pub struct Chapter {
    pub title: String,
    /// Under `results/`, and under `plots/`.
    pub folder: String,
    /// What makes its results and figures.
    pub command: String,
    /// Whether it is one of the studies of dualheap, which a report introduces.
    pub is_study: bool,
    /// Whether it is an experiment from the user's own spec.
    pub is_own: bool,
    /// The names of the experiments that it tells of.
    pub experiments: Vec<String>,
    /// Its one conclusion for the top of the report.
    pub finding: Option<String>,
    /// Rows for the table of verdicts.
    pub claims: Vec<Claim>,
    /// Paragraphs, above the figures.
    pub body: Vec<String>,
    /// Each after its introduction, below the figures.
    pub tables: Vec<(String, String)>,
    pub figures: Vec<Figure>,
}

impl Chapter {
    pub fn new(title: &str, folder: &str, command: &str) -> Self {
        Self {
            title: title.to_owned(),
            folder: folder.to_owned(),
            command: command.to_owned(),
            ..Self::default()
        }
    }

    pub fn study(title: &str, folder: &str, command: &str) -> Self {
        Self {
            is_study: true,
            ..Self::new(title, folder, command)
        }
    }

    /// A paragraph and its table, unless the table is empty.
    pub fn table<Row>(&mut self, introduction: &str, table: Table<Row>) {
        if let Some(text) = table.text() {
            self.tables.push((introduction.to_owned(), text));
        }
    }
}
