//! A JSON array of numbers, alone or as a witness's `input`. Other JSON is left to jq.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use serde::Deserialize;
use serde_json::value::{Map, RawValue, Value};

use crate::cells::Cells;
use crate::dataset::Dataset;
use crate::file::{File, Result};
use crate::limits::check_format;
use crate::numeral::Decimal;
use crate::parts;

/// The items of a list that are looked at for a hint.
const SAMPLE_ITEMS: usize = 1_000;

/// The distinct numbers that each jq filter leads to.
type Found<'a> = HashMap<String, HashSet<&'a Value>>;

#[derive(Deserialize)]
struct Witness<'a> {
    format: u64,
    algorithm: Option<String>,
    k: Option<usize>,
    #[serde(borrow)]
    input: Option<&'a RawValue>,
}

/// A title in brackets above a column is not JSON.
pub fn is_json(text: &str) -> bool {
    let is_title =
        |it: &str| it.contains(']') && it.contains(char::is_alphabetic) && !it.contains('{');
    let first = || text.split_once('\n').map(|(first, _)| first);
    text.starts_with('{') || (text.starts_with('[') && !first().is_some_and(is_title))
}

pub fn read<'a>(file: &'a File<'a>, text: &'a str) -> Result<Dataset> {
    let witness = text
        .starts_with('{')
        .then(|| serde_json::from_str::<Witness>(text).ok());
    let Some(witness) = witness.flatten() else {
        return read_array(file, text, text);
    };
    check_format(witness.format).map_err(|problem| file.refusal(problem))?;
    let input = witness
        .input
        .filter(|_| witness.k.is_some() && witness.algorithm.is_some());
    let mut data = read_array(file, input.map_or(text, RawValue::get), text)?;
    (data.k, data.algorithm) = (witness.k, witness.algorithm);
    Ok(data)
}

// Cut by hand, since a JSON parser would refuse the NaN and Infinity that Python writes.
fn read_array<'a>(file: &'a File<'a>, array: &'a str, whole: &str) -> Result<Dataset> {
    let items = array.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    let is_flat = |items: &&str| memchr::memchr3(b'[', b']', b'{', items.as_bytes()).is_none();
    let items = items
        .filter(is_flat)
        .ok_or_else(|| file.refusal(hint(whole)))?;
    if file.wanted().is_some() {
        return Err(file.refusal("JSON has no columns; leave out --column"));
    }
    let parts = parts::cut_where(items.trim(), |rest| memchr::memchr(b',', rest));
    let read = |part: &'a str, cells: &mut Cells<'a>| {
        for item in part.split_terminator(',').map(str::trim) {
            let unquoted = item.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
            if unquoted.is_none() && item.bytes().any(|byte| matches!(byte, b'"' | b' ')) {
                let problem =
                    "a comma is missing, or is inside a string; give numbers between commas";
                return Err(file.error(item, problem));
            }
            cells.push(unquoted.unwrap_or(item))?;
        }
        Ok(())
    };
    let known = file.options.decimal.or(Some(Decimal::Point));
    Cells::collect(file, known, true, &parts, &read)?.into_data()
}

/// Why `text` is not read, with the jq filters that lead to most of its distinct numbers.
fn hint(text: &str) -> String {
    let parse = |text: &str| -> serde_json::Result<Vec<Value>> {
        let documents = serde_json::Deserializer::from_str(text).into_iter();
        documents.take(SAMPLE_ITEMS).collect()
    };
    // jq takes Python's NaN and Infinity. The same lengths keep an error's place right.
    let as_jq_does = |_| parse(&text.replace("NaN", "0.0").replace("Infinity", "0.000000"));
    let documents = match parse(text).or_else(as_jq_does) {
        Ok(documents) => documents,
        Err(problem) => return format!("{problem}; the JSON is damaged or cut short; restore it"),
    };
    let kind = match &documents[..] {
        [Value::Object(_)] => "a JSON object other than a witness",
        [_] => "a JSON array of objects or arrays",
        _ => "JSON Lines",
    };
    let mut found = HashMap::new();
    for document in &documents {
        gather(document, ".", documents.len() > 1, &mut found);
    }
    // Fractions are more likely to be the data than whole numbers, which may only count them.
    let weight = |it: &HashSet<&Value>| it.len() + it.iter().filter(|it| it.is_f64()).count();
    let weighed = found.iter().map(|(filter, it)| (weight(it), filter));
    let command = |(_, filter)| format!("\n  jq '{filter}' FILE | dualheap select -");
    let mend = match &*weighed.k_largest(5).map(command).join("") {
        "" => "it holds no numbers".to_owned(),
        commands => format!("take them out with jq, the likeliest first:{commands}"),
    };
    format!("this is {kind}, not one flat array of numbers; {mend}")
}

/// Files the numbers in `value` under the filter that leads to them. The items of a list are
/// records, whose fields are kept apart; pandas also writes a list as an object.
fn gather<'a>(value: &'a Value, path: &str, is_record: bool, found: &mut Found<'a>) {
    let is_list = |fields: &Map<String, Value>| {
        fields.keys().all(|key| key.parse::<i64>().is_ok())
            || fields.values().all(|it| it.is_number() || it.is_null())
    };
    let mut each = |items: &mut dyn Iterator<Item = &'a Value>| {
        for item in items.take(SAMPLE_ITEMS) {
            gather(item, &format!("{path}[]"), true, found);
        }
    };
    match value {
        Value::Array(items) => each(&mut items.iter()),
        Value::Object(fields) if !is_record && is_list(fields) => each(&mut fields.values()),
        Value::Object(fields) => {
            for (key, field) in fields {
                let path = format!("{}.{}", path.trim_end_matches('.'), jq_key(key));
                gather(field, &path, false, found);
            }
        }
        Value::Number(_) => _ = found.entry(path.to_owned()).or_default().insert(value),
        _ => {}
    }
}

/// `key` as jq takes it, and safe between a shell's apostrophes.
fn jq_key(key: &str) -> String {
    match !key.is_empty() && key.chars().all(|c| c.is_ascii_alphabetic() || c == '_') {
        true => key.to_owned(),
        false => Value::from(key).to_string().replace('\'', "\\u0027"),
    }
}
