//! A hint that quotes a command leads to the numbers.

use std::io::Write;
use std::process::{Command, Stdio};

use dualheap_numbers::{ReadOptions, parse};
use itertools::Itertools;
use serde_json::{Deserializer, Value};

/// What jq prints for a filter of `.key`, `."key"` and `[]`. The tests cannot count on jq itself.
fn follow(filter: &str, value: &Value) -> String {
    let filter = filter.strip_prefix('.').unwrap_or(filter);
    if let Some(rest) = filter.strip_prefix("[]") {
        return match value {
            Value::Array(items) => items.iter().map(|it| follow(rest, it)).join(""),
            Value::Object(fields) => fields.values().map(|it| follow(rest, it)).join(""),
            _ => panic!("{value} has no items"),
        };
    }
    let mut quoted = Deserializer::from_str(filter).into_iter::<String>();
    let (key, rest) = match quoted.next() {
        None => return format!("{value}\n"),
        Some(Ok(key)) => (key, &filter[quoted.byte_offset()..]),
        Some(Err(_)) => {
            let (key, rest) = filter.split_at(filter.find(['.', '[']).unwrap_or(filter.len()));
            (key.to_owned(), rest)
        }
    };
    follow(rest, &value[key])
}

/// What jq prints, if it is installed.
fn jq(filter: &str, json: &str) -> Option<String> {
    let mut command = Command::new("jq");
    let mut jq = command
        .arg(filter)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    jq.stdin.take().unwrap().write_all(json.as_bytes()).unwrap();
    Some(String::from_utf8(jq.wait_with_output().unwrap().stdout).unwrap())
}

#[test]
fn each_jq_hint_gives_numbers_and_the_first_gives_the_likeliest() {
    let read = |text: &str| {
        let data = parse("data", text.into(), &ReadOptions::default());
        data.map(|data| data.values.iter().join(" "))
    };
    for json in [
        // hyperfine
        r#"{"results": [{"command": "a", "mean": 1.0, "times": [0.5, 1.5], "exit_codes": [0, 0]},
            {"command": "b", "mean": 2.5, "times": [2.5], "exit_codes": [0]}]}"#,
        // pandas: a frame by columns, by records, by index and by lines, and a series
        r#"{"id":{"0":1,"1":2,"2":3},"ms":{"0":0.5,"1":1.5,"2":2.5}}"#,
        r#"[{"id":1,"ms":0.5},{"id":2,"ms":1.5},{"id":3,"ms":2.5}]"#,
        r#"{"0":{"id":1,"ms":0.5},"1":{"id":2,"ms":1.5},"2":{"id":3,"ms":2.5}}"#,
        "{\"id\":1,\"ms\":0.5}\n{\"id\":2,\"ms\":1.5}\n{\"id\":3,\"ms\":2.5}\n",
        r#"{"a":0.5,"b":1.5,"c":2.5}"#,
        "[[0.5, 1.5], [2.5]]",
        "[0.5, 1.5]\n[2.5]\n",
        "[{\"t\": [0.5, 1.5]},\n{\"t\": [2.5]}]",
        r#"{"n": 3, "it's \"p99\"": {"in ms": [0.5, 1.5, 2.5]}}"#,
        r#"{"format": "csv", "input": [0.5, 1.5, 2.5]}"#,
    ] {
        let message = read(json).unwrap_err();
        let filters = message.split('\'').skip(1).step_by(2).collect_vec();
        let results = filters.iter().map(|filter| {
            let documents = Deserializer::from_str(json).into_iter();
            let values = read(&documents.map(|it| follow(filter, &it.unwrap())).join("")).unwrap();
            if let Some(printed) = jq(filter, json) {
                assert_eq!(read(&printed).as_ref(), Ok(&values), "{filter}");
            }
            values
        });
        assert_eq!(results.collect_vec()[0], "0.5 1.5 2.5", "{message}");
    }
}
