//! What a spec's file may say.

use std::fs;

use dualheap_harness::{Catalog, Error, Experiment, Silent, Spec};
use tempfile::TempDir;

/// The spec in a file called `name`, which stands beside a table `a.csv`.
fn load(name: &str, keys: &str) -> Result<Spec, Error> {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, format!("algorithms = ['std']\n{keys}")).unwrap();
    fs::write(folder.path().join("a.csv"), "x;1,5\ny;2,5\n").unwrap();
    Ok(Experiment::load(&path, &Catalog::general(), &Silent)?.spec)
}

#[test]
fn an_input_is_stored_as_format_1_first_stored_it() {
    let stored =
        r#"{"file":"a.csv","column":"2","decimal":"comma","skip_lines":0,"skip_invalid":false}"#;
    let keys = "input = { file = 'a.csv', column = 2, decimal = ',' }";
    let input = load("x.toml", keys).unwrap().input;
    assert_eq!(serde_json::to_string(&input).unwrap(), stored);
    assert_eq!(input, serde_json::from_str(stored).unwrap());
}

#[test]
fn a_size_may_be_a_whole_float() {
    let with = |sizes| load("x.toml", &format!("sizes = {sizes}"));
    for (floats, integers) in [
        ("[1e3, 5]", "[1000, 5]"),
        ("1e3", "1000"),
        (
            "{ from = 1e1, to = 2.5e3, step = 1e1 }",
            "{ from = 10, to = 2500, step = 10 }",
        ),
    ] {
        assert_eq!(with(floats).unwrap(), with(integers).unwrap());
    }
    for sizes in ["[1.5]", "[-1]", "[inf]", "nan", "['a']"] {
        let refusal = with(sizes).unwrap_err().to_string();
        assert!(refusal.contains("cannot be a size"), "{sizes}");
    }
}

#[test]
fn a_file_gives_its_words_in_any_script() {
    for (file, name) in [
        ("My study (v1.2).toml", "My-study-v1-2"),
        ("a_b--c \u{2013} d.toml", "a_b-c-d"),
        ("опыт 1.toml", "опыт-1"),
        ("実験1.toml", "実験1"),
        ("cafe\u{301}.toml", "cafe\u{301}"),
    ] {
        assert_eq!(load(file, "sizes = 1").unwrap().name, name);
    }
    // An empty name stands for that of the file, which here has no words.
    for name in [
        "",
        "a//b",
        "../a",
        "-a",
        "a\u{fffd}",
        "a\u{202e}b",
        "performance",
    ] {
        let refusal = load("+.toml", &format!("sizes = 1\nname = '{name}'")).unwrap_err();
        assert!(refusal.to_string().contains("set `name`"), "{refusal}");
    }
}
