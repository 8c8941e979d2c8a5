//! Reads a text file as a column of a table, or as a plain list of numbers.

use itertools::Itertools;

use crate::cells::Cells;
use crate::column::{self, Reader};
use crate::dataset::Dataset;
use crate::file::{File, Result};
use crate::numeral::{Decimal, is_numeral, is_text};
use crate::rows::{self, Delimiter, Row};
use crate::table::Table;
use crate::text::quoted;
use crate::{doubts, parts};

pub fn read<'a>(file: &'a File<'a>, text: &'a str) -> Result<Dataset> {
    // Excel may name the delimiter on a first line such as `sep=;`.
    let named = text.strip_prefix("sep=").and_then(|it| it.split_once('\n'));
    let text = named.map_or(text, |(_, rest)| rest);
    let named = named.map(|(name, _)| name.trim_end_matches('\r'));
    let declared = file.options.delimiter.as_deref().or(named);
    let table = &match declared {
        Some(name) => Table::cut(
            file,
            text,
            Delimiter::named(name).ok_or_else(|| no_delimiter(name))?,
        ),
        None => best_cut(file, text),
    };
    // With no number in the sample, all is read, so that the message can point at a line.
    let rows = &table.rows[usize::from(table.header_row().is_some())..];
    let is_words = !rows.iter().any(Row::has_number) && text.contains(char::is_numeric);
    let first = table.body().first().or(rows.first().filter(|_| is_words));
    let first = first.ok_or_else(|| file.without_numbers())?;
    let (column, is_named) = (column::choose(table)?, table.wanted_name().is_some());
    // A comment may be a mere remark.
    let header = table.header.iter().find(|it| is_named || !it.is_comment);
    let body = &text[file.offset_of(first.text) - file.offset_of(text)..];
    let reader = Reader {
        table,
        column,
        names: header.map(|header| &header.names),
        first,
        is_guessed: declared.is_none() && table.top == 0 && !is_named,
        has_separators: memchr::memchr3(b',', b' ', b'\t', body.as_bytes()).is_some(),
    };
    if let Some(names) = table.header_row().filter(|names| names.len() > 1) {
        reader.check_quotes(names)?;
    }
    // Where semicolons separate the cells, `1.234` is often a thousand and more.
    let (known, presumes_point) = (file.options.decimal, !table.delimiter.is(b';'));
    let parts = match column.is_some() || file.comments.may_be_in(body) {
        true => parts::cut(body, Delimiter::None),
        false => parts::cut(body, table.delimiter),
    };
    let cells = Cells::collect(file, known, presumes_point, &parts, &|part, cells| {
        rows::for_each(part, table.delimiter, file.comments, |row| {
            reader.read(row, cells)
        })
    })?;
    let mut data = cells.into_data()?;
    let doubts = doubts::on(table, column, text, &data.values);
    data.notes.extend(doubts);
    let place = column.or(table.header_row().map(|_| 0));
    data.read.position = place.map(|place| place + 1);
    data.read.column = place.and_then(|it| table.name(it)).map(str::to_owned);
    Ok(data)
}

fn no_delimiter(name: &str) -> String {
    let mend = "give one punctuation mark, tab, space or none";
    format!("{} cannot be a delimiter; {mend}", quoted(name))
}

/// The table under the first of the usual delimiters that cuts most of the rows.
fn best_cut<'a>(file: &'a File<'a>, text: &'a str) -> Table<'a> {
    let is_cut = |row: &&Row| row.len() > 1 && row.has_number();
    let cuts = |table: &Table| table.body().iter().filter(is_cut).count();
    let has_wanted = |table: &Table| {
        let named = table.header.as_ref().zip(file.wanted());
        named.is_some_and(|(it, name)| it.names.width > 1 && !it.places(name).is_empty())
    };
    let table = |by| Table::cut(file, text, by);
    let (lines, mut tables) = (
        table(Delimiter::None),
        Delimiter::usual().map(table).collect_vec(),
    );
    // Tabs that never stand between two cells are padding.
    let has_pair = |row: &Row| row.iter().filter(|cell| !cell.is_empty()).count() > 1;
    tables.retain(|it| {
        !it.delimiter.is(b'\t') || it.delimiter.is(b' ') || it.rows.iter().any(has_pair)
    });
    let most = tables.iter().map(cuts).max().unwrap_or(0);
    // With no number to go by, the name that is asked for shows how the header is cut.
    tables.retain(|table| match most {
        0 => has_wanted(table) && table.rows.iter().all(|row| row.len() > 1),
        _ => 2 * cuts(table) + usize::from(has_wanted(table)) > most,
    });
    let is_broken = |table: &Table| table.body().iter().any(|row| row.is_broken);
    let (broken, whole): (Vec<_>, Vec<_>) = tables.into_iter().partition(is_broken);
    let mut others = whole.into_iter().chain(broken);
    let Some(first) = others.next() else {
        return lines;
    };

    // Commas and spaces also occur inside numbers. Unless a header shows otherwise, take them
    // to be there if they all could be, and leave it to the reader to refuse what is ambiguous.
    let trusts_comment = file.options.decimal != Some(Decimal::Comma);
    let header = first
        .header
        .iter()
        .find(|it| trusts_comment || !it.is_comment);
    let may_be_inside = matches!(first.delimiter, Delimiter::COMMA | Delimiter::Blanks);
    if !may_be_inside || header.is_some_and(|it| it.names.width > 1) {
        return first;
    }
    let position = file.wanted().and_then(|it| it.parse::<usize>().ok());
    let is_one_column = position <= Some(1) && lines.rows.len() + lines.comments.len() > 1;
    let is_one_number = |row: &Row| !is_cut(&row) || is_numeral(row.text.trim());
    if is_one_column && first.body().iter().all(is_one_number) {
        return lines;
    }
    let is_value = |it: &&str| is_numeral(it) || !(is_text(it) || it.contains(char::is_numeric));
    let is_numbers = |row: &Row| row.iter().all(is_value);
    let better = others.find(|it| it.body().iter().all(is_numbers) || has_wanted(it));
    better.unwrap_or(first)
}
