//! The pieces that chapters write their text with.

use std::fmt::Display;

use dualheap_harness::text::counted;
use dualheap_studies::claims::{Claim, Verdict};

use crate::scene::palette;

/// Text that stays text, whatever a user has put in it.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' => format!("\\{c}"),
        c if c.is_control() => " ".to_owned(),
        c => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// A label, and below it `text` just as it is.
pub fn verbatim(label: &str, text: &str) -> String {
    format!("{label}:\n\n    ") + &text.replace(['\n', '\r'], "\n    ")
}

/// An algorithm's name in a table.
pub fn algorithm(name: &str) -> String {
    escaped(&palette::label(name))
}

/// A table that is built column by column, so that each heading stands beside what it heads.
pub struct Table<Row> {
    rows: Vec<Row>,
    /// The headings, the rule and each row, so far.
    lines: Vec<String>,
}

impl<Row> Table<Row> {
    pub fn of(rows: impl IntoIterator<Item = Row>) -> Self {
        let rows = Vec::from_iter(rows);
        let lines = vec!["|".to_owned(); rows.len() + 2];
        Self { rows, lines }
    }

    /// `cell` gives Markdown, or `None`.
    pub fn column<T: Into<Option<String>>>(self, heading: &str, cell: impl Fn(&Row) -> T) -> Self {
        self.extended(heading, &|row| cell(row).into())
    }

    /// Numbers that may be missing, to so many decimals.
    pub fn numbers<T: Display>(
        self,
        heading: &str,
        decimals: usize,
        of: impl Fn(&Row) -> Option<T>,
    ) -> Self {
        self.extended(heading, &|row| Some(format!("{:.decimals$}", of(row)?)))
    }

    /// Compiled once for each kind of row, and not for each column.
    fn extended(mut self, heading: &str, cell: &dyn Fn(&Row) -> Option<String>) -> Self {
        self.lines[0] += &format!(" {heading} |");
        self.lines[1] += " --- |";
        for (line, row) in self.lines[2..].iter_mut().zip(&self.rows) {
            *line += &format!(" {} |", cell(row).as_deref().unwrap_or("–"));
        }
        self
    }

    /// `None` without a row.
    pub fn text(self) -> Option<String> {
        (!self.rows.is_empty()).then(|| self.lines.join("\n"))
    }
}

/// The mark that opens each kind of verdict, with its class on the web page.
pub const MARKS: [(&str, &str); 4] = [
    ("✓", "holds"),
    ("◐", "partly"),
    ("✗", "fails"),
    ("◌", "open"),
];

fn mark(verdict: &Verdict) -> &'static str {
    let [holds, partly, fails, open] = MARKS.map(|(mark, _)| mark);
    match verdict {
        Verdict::Holds | Verdict::HoldsAtLeastFor(_) => holds,
        Verdict::HoldsOnlyFor(_) => partly,
        Verdict::Fails => fails,
        Verdict::Inconclusive => open,
    }
}

/// A claim and its verdict, as a line for a terminal.
pub fn verdict_line(claim: &Claim) -> String {
    let (statement, verdict) = (&claim.statement, &claim.verdict);
    format!("{} {statement}: {verdict}", mark(verdict))
}

pub fn verdicts<'a>(claims: impl IntoIterator<Item = &'a Claim>) -> Table<&'a Claim> {
    let verdict = |&Claim { verdict, .. }: &&Claim| {
        let words = escaped(&verdict.to_string());
        match words.split_once(" for ") {
            Some((words, condition)) => format!("{} **{words} for** {condition}", mark(verdict)),
            None => format!("{} **{words}**", mark(verdict)),
        }
    };
    Table::of(claims)
        .column("Claim", |claim| claim.statement.clone())
        .column("Verdict", verdict)
        .column("Measured", |row| {
            format!("{}: {}", row.quantity, row.measured)
        })
        .column("To hold", |claim| claim.rule.clone())
}

/// `3 held, 1 failed and 2 stayed open`, without the kinds of which there are none.
pub fn enumeration(kinds: &[(usize, &str)]) -> String {
    let present = kinds.iter().filter(|(count, _)| *count > 0);
    let mut clauses = Vec::from_iter(present.map(|(count, kind)| format!("{count} {kind}")));
    let last = clauses.pop().unwrap_or_default();
    match clauses.is_empty() {
        true => last,
        false => format!("{} and {last}", clauses.join(", ")),
    }
}

/// The count of each verdict, as a sentence without its stop.
pub fn tally(claims: &[Claim]) -> String {
    let count = |verdict| {
        claims
            .iter()
            .filter(|claim| claim.verdict == verdict)
            .count()
    };
    let [held, failed, open] = [Verdict::Holds, Verdict::Fails, Verdict::Inconclusive].map(count);
    let partly = claims.len() - held - failed - open;
    let counts = enumeration(&[
        (held, "held throughout"),
        (partly, "held for some sizes or ranks"),
        (failed, "failed"),
        (open, "stayed inconclusive"),
    ]);
    format!("Of {}, {counts}", counted(claims.len(), "claim"))
}
