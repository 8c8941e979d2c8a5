//! Which cells of a row are read: that of one column, or all of them.

use itertools::Itertools;

use crate::cells::Cells;
use crate::file::Result;
use crate::heading::is_numeric;
use crate::numeral::{decoration, is_numeral, is_text};
use crate::rows::{Delimiter, Row};
use crate::table::Table;
use crate::text::{counted, quoted};

/// The place of the column that is asked for, or of the only numeric one. `None` for a list.
pub fn choose(table: &Table) -> Result<Option<usize>> {
    let position = table.file.wanted().and_then(|it| table.place_at(it));
    let problem = match (table.wanted_name(), position) {
        (Some(name), _) => {
            let places = table.header.as_ref().map_or(vec![], |it| it.places(name));
            let (name, positions) = (quoted(name), places.iter().map(|it| it + 1).join(" or "));
            match places[..] {
                [place] => return Ok(Some(place)),
                [] => format!("there is no column {name}; {}", choices(table)),
                _ => format!("several columns are called {name}; pass --column {positions}"),
            }
        }
        (_, None) if has_columns(table) => match only_numeric(table) {
            Ok(place) => return Ok(Some(place)),
            Err(problem) => format!("{problem} {}", choices(table)),
        },
        (_, place) => return Ok(place),
    };
    let top = table.header.as_ref().map_or(&table.rows[0], |it| &it.names);
    Err(table.file.error(top.text, problem))
}

/// Names or labels make a table of what would else be a list.
fn has_columns(table: &Table) -> bool {
    let body = table.body();
    let is_label = |place| body.iter().all(|row| is_text(row.cell(place)));
    let has_labels = body.len() + table.comments.len() > 1 && (0..table.width).any(is_label);
    let has_names = table.header.iter().any(|header| header.names.width > 1);
    !body.is_empty() && table.widest > 1 && (has_names || has_labels)
}

fn only_numeric(table: &Table) -> Result<usize> {
    let (body, mut numeric) = (table.body(), Vec::new());
    let row_names = table.header.iter().filter(|it| it.is_short).count();
    for place in row_names..table.widest {
        if is_numeric(body, place) {
            numeric.push(place);
        } else if let Some(sign) = body.iter().find_map(|row| decoration(row.cell(place))) {
            let name = table.name(place).map_or((place + 1).to_string(), quoted);
            return Err(format!("column {name} has {sign}s; remove them, or"));
        }
    }
    let only = numeric.into_iter().exactly_one();
    only.map_err(|_| "this is a table;".to_owned())
}

fn choices(table: &Table) -> String {
    let positions = format!("a position from 1 to {}", table.widest);
    // A name such as `1` would be taken for a position.
    let offer = |place: usize| match table.name(place)? {
        name if table.place_at(name).is_none() => Some(quoted(name)),
        name => Some(format!("{} (called {})", place + 1, quoted(name))),
    };
    match &*(0..table.widest).filter_map(offer).take(30).join(", ") {
        "" => format!("pass --column with {positions}, or --header if the first row has names"),
        names => format!("pass --column with one of {names}, or {positions}"),
    }
}

const BROKEN: &str = "a quote opens here and does not close at the end of its cell; \
    mend the quoting, or restore the file if it is cut short";
const CUT_SHORT: &str = "the file ends in the middle of this row; \
    restore it if it is cut short, or remove the row";
const TOO_WIDE: &str = "quote any cell that holds the delimiter, pass the right --delimiter, \
    or pass --header if each row begins with its name";
const TOO_NARROW: &str = "if the file is cut short or lacks a cell, mend the row; \
    if a name holds a blank, quote it or give --column a position";
const UNEVEN: &str = "is not as wide as the first row, and its cells are counted from the left; \
    check the --delimiter";
const SEVERAL: &str = "has several numbers, and every number on every line is read; \
    --column would take one column";
const COMMA_INSIDE: &str = "--delimiter , for several; for one, pass --decimal comma if the \
    comma marks a fraction, or --decimal point if it separates thousands";
const BLANK_INSIDE: &str = "--delimiter space for several, or --delimiter none for one";
const MIXED_COMMAS: &str = "--delimiter , for several, or put semicolons between the numbers";

/// Hands the wanted cells of each row to [`Cells`].
pub struct Reader<'a> {
    pub table: &'a Table<'a>,
    pub column: Option<usize>,
    /// The names that every row must fit.
    pub names: Option<&'a Row<'a>>,
    pub first: &'a Row<'a>,
    /// Neither an option nor a header says where one number ends and the next begins.
    pub is_guessed: bool,
    /// Whether the rows have any comma or blank. If not, no cell need be searched.
    pub has_separators: bool,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn read(&self, row: &Row<'a>, cells: &mut Cells<'a>) -> Result<()> {
        self.check_quotes(row)?;
        let Some(place) = self.column else {
            return self.read_list(row, cells);
        };
        if row.len() != self.names.unwrap_or(self.first).len() {
            self.check_width(row, place, cells)?;
        }
        let cell = row.cell(place);
        if self.is_guessed && self.has_comma_or_blank(cell) {
            self.refuse_two_readings(cell, row)?;
        }
        cells.push(cell)
    }

    #[inline]
    pub fn check_quotes(&self, row: &Row) -> Result<()> {
        match row.is_broken {
            true => Err(self.table.file.error(row.text, BROKEN)),
            false => Ok(()),
        }
    }

    /// A row must fit the names, and should be as wide as the first. Empty last cells do not count.
    fn check_width(&self, row: &Row<'a>, place: usize, cells: &mut Cells<'a>) -> Result<()> {
        let file = self.table.file;
        let Some(names) = self.names else {
            let ends_file = file.offset_of(row.text) + row.text.len() == file.text.len();
            match row.width == self.first.width {
                true => {}
                _ if ends_file && row.len() < self.first.len() => {
                    Err(file.error(row.text, CUT_SHORT))?
                }
                _ => cells.doubt((row.text, UNEVEN)),
            }
            return Ok(());
        };
        // Blanks cannot mark an empty cell, so there any number of a short row may be the one.
        let has_value = || match self.table.delimiter {
            Delimiter::Blanks => row.has_number(),
            _ => is_numeral(row.cell(place)),
        };
        let (width, mend) = match row.len() {
            _ if row.width > names.len() => (row.width, TOO_WIDE),
            width if width < names.width && has_value() => (width, TOO_NARROW),
            _ => return Ok(()),
        };
        let (cells, line) = (counted(width, "cell"), file.line_of(names.text));
        let header = format!("the header on line {line} has {}", names.width);
        Err(file.error(
            row.text,
            format!("this row has {cells} and {header}; {mend}"),
        ))
    }

    #[inline]
    fn read_list(&self, row: &Row<'a>, cells: &mut Cells<'a>) -> Result<()> {
        let table = self.table;
        // In `1,000, 2,000` some commas may separate thousands.
        let guesses_commas =
            table.delimiter == Delimiter::COMMA && table.file.options.delimiter.is_none();
        if guesses_commas && row.text.contains(", ") {
            for piece in row.text.split(", ").filter(|it| it.contains(',')) {
                self.refuse_number(piece.trim(), MIXED_COMMAS)?;
            }
        }
        let before = cells.values.len();
        for &cell in &row[..row.width.max(1)] {
            if self.has_comma_or_blank(cell) {
                self.refuse_two_readings(cell, row)?;
                let mut words = cell.split_ascii_whitespace();
                if !is_numeral(cell) && words.clone().all(is_numeral) {
                    words.try_for_each(|word| cells.push(word))?;
                    continue;
                }
            }
            cells.push(cell)?;
        }
        if (row.width > 1 || cells.values.len() > before + 1) && table.body().len() > 1 {
            cells.doubt((row.text, SEVERAL));
        }
        Ok(())
    }

    /// `1,5` and `1 234` are each one number or two.
    fn refuse_two_readings(&self, cell: &str, row: &Row) -> Result<()> {
        let may_separate = |other| [Delimiter::None, other].contains(&self.table.delimiter);
        let has_mark = self.table.file.options.decimal.is_some();
        if !self.is_guessed || row.begins_with_quote() {
            Ok(())
        } else if cell.contains(',') && may_separate(Delimiter::Blanks) && !has_mark {
            self.refuse_number(cell, COMMA_INSIDE)
        } else if cell.contains(' ') && may_separate(Delimiter::COMMA) {
            self.refuse_number(cell, BLANK_INSIDE)
        } else {
            Ok(())
        }
    }

    fn refuse_number(&self, text: &str, options: &str) -> Result<()> {
        if !is_numeral(text) {
            return Ok(());
        }
        let problem = format!("is ambiguous: one number or several? Pass {options}");
        let file = self.table.file;
        Err(file.error(text, format!("{} {problem}", quoted(text))))
    }

    /// Without a branch for each byte, because it may be asked of every cell.
    fn has_comma_or_blank(&self, cell: &str) -> bool {
        let is_one = |byte| matches!(byte, b',' | b' ' | b'\t');
        self.has_separators && cell.bytes().fold(false, |found, byte| found | is_one(byte))
    }
}
