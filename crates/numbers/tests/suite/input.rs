//! Files as people save them give the right values, or a message that says how to settle it.

use dualheap_numbers::scalar::Scalar;
use dualheap_numbers::{Dataset, Decimal, ReadOptions, parse};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Dataset, String> {
    parse("data", bytes.as_ref().to_vec(), options)
}

#[track_caller]
fn reads(bytes: impl AsRef<[u8]>, options: &ReadOptions, expected: &str) {
    let values = read(&bytes, options).map(|data| data.values.iter().join(" "));
    assert_eq!(
        values.as_deref(),
        Ok(expected),
        "{:?}",
        String::from_utf8_lossy(bytes.as_ref())
    );
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, options: &ReadOptions, parts: &[&str]) {
    let message = read(bytes, options)
        .map(|data| data.values.iter().join(" "))
        .unwrap_err();
    assert!(
        parts.iter().all(|part| message.contains(part)),
        "{parts:?} not in: {message}"
    );
}

fn plain() -> ReadOptions {
    ReadOptions::default()
}

fn column(name: &str) -> ReadOptions {
    ReadOptions {
        column: Some(name.to_owned()),
        ..plain()
    }
}

fn decimal(mark: Decimal) -> ReadOptions {
    ReadOptions {
        decimal: Some(mark),
        ..plain()
    }
}

fn delimiter(name: &str) -> ReadOptions {
    ReadOptions {
        delimiter: Some(name.to_owned()),
        ..plain()
    }
}

#[test]
fn lists_in_every_layout() {
    for text in [
        "3\n-1.5\n200\n",
        "3\r\n\r\n-1.5\r\n200",
        "3\r-1.5\r200\r",
        "\u{FEFF}  3 \n\t-1.5\n+2e2\n\n",
        "3 -1.5   200",
        "3,-1.5,200",
        "3, −1.5, 200,\n",
        "3 -1.5\n200\n",
        "3, -1.5,\n200\n",
        "3;-1,5;200",
        "3\t-1.5\t200",
        "\"3\"\n\"-1,5\"\n\"200\"\n",
        "value\n3\n-1,5\n200\n",
        "Sales 2024\n\nUnit price\n3\n-1.5\n200\n",
        "[draft] readings\n3\n-1.5\n200\n",
        "a,3\nb,-1.5\nc,200\n",
        "name,size\na,3\nb,-1.5\nc,200\n",
        "[3, -1.5, 2E+2]",
        "[\n  3,\n  \"-1.5\",\n  200\n]\n",
        r#"{"format": 1, "algorithm": "std", "k": 1, "input": [3, -1.5, 200]}"#,
    ] {
        reads(text, &plain(), "3 -1.5 200");
    }
}

#[test]
fn tables_as_spreadsheets_save_them() {
    let clean = "id,Café price\n1,1234.5\n2,-7\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        (mark.to_owned() + clean)
            .encode_utf16()
            .flat_map(bytes)
            .collect_vec()
    };
    let encoded = [
        utf16(u16::to_le_bytes, "\u{FEFF}"),
        utf16(u16::to_be_bytes, "\u{FEFF}"),
        utf16(u16::to_le_bytes, ""),
        b"id,Caf\xE9 price\r\n1,1234.5\r\n2,-7\r\n".to_vec(),
    ];
    let laid_out = [
        clean,
        "\u{FEFF}id;CAFÉ PRICE\r\n1;1.234,5\r\n;\r\n2;-7\r\n",
        "sep=;\nid;café price\n1;1 234,5\n2;-7\n",
        "id\tCafé price\n1\t1’234.5\n2\t-7\n",
        "Report, 2024\n\nid,Café price,note\n1,\"1,234.5\",\"a, \"\"b\"\"\nc\"\n2,-7,\n",
        "Café price,,\n,,\nid,Café price,x\n1,1234.5,a\n2,-7,b\n",
    ];
    for bytes in encoded
        .iter()
        .map(Vec::as_slice)
        .chain(laid_out.map(str::as_bytes))
    {
        reads(bytes, &column("Café price"), "1234.5 -7");
        reads(bytes, &column("2"), "1234.5 -7");
    }
    reads("1,2\n3,4\n", &column("2"), "2 4");
    reads("x y\n1 2\n3 4\n", &column("Y"), "2 4");
    reads("id,2023,2024\n1,5,6\n2,7,8\n", &column("2024"), "6 8");
    reads("id,2023,2024\n1,5,6\n2,7,8\n", &column("2"), "5 7");
    reads(
        b"\xF6\xE5\xED\xE0,x\n5,6\n",
        &ReadOptions {
            encoding: Some("windows-1251".into()),
            ..column("цена")
        },
        "5",
    );
}

#[test]
fn numbers_stay_exact() {
    let extremes = "9007199254740993 18446744073709551615 -9223372036854775807 0.1 1e-300 inf -inf";
    reads(extremes, &plain(), extremes);
    reads(
        "[9007199254740993.0, Infinity]",
        &plain(),
        "9007199254740993 inf",
    );
    refuses("1\n1e999\n", &plain(), &["line 2", "range"]);
}

#[test]
fn what_is_ambiguous_is_refused_and_an_option_settles_it() {
    refuses(
        "1,5\n2,25\n",
        &plain(),
        &["line 1", "--decimal", "--delimiter"],
    );
    refuses("1,5\n2,25\n", &column("1"), &["--decimal"]);
    reads("1,5\n2,25\n", &decimal(Decimal::Comma), "1.5 2.25");
    reads("1,5\n2,25\n", &delimiter(","), "1 5 2 25");
    refuses("1,5 2,25", &plain(), &["--decimal"]);
    reads("1,5 2,25", &decimal(Decimal::Comma), "1.5 2.25");
    refuses("7\n1,234\n", &plain(), &["line 2", "--decimal"]);
    reads("7\n1,234\n", &decimal(Decimal::Point), "7 1234");
    refuses(
        "7\n".repeat(500) + "1,5\n",
        &plain(),
        &["line 501", "--decimal"],
    );
    refuses("1 234\n5 678\n", &plain(), &["--delimiter"]);
    reads("1 234\n5 678\n", &delimiter("none"), "1234 5678");
    reads("1 234\n5 678\n", &delimiter("space"), "1 234 5 678");
    refuses("1,000, 2,000", &plain(), &["ambiguous"]);
    refuses("a;b\nx;1.234\n", &column("b"), &["line 2", "--decimal"]);
    refuses("a;b\nx;1.5\ny;2,5\n", &column("b"), &["line 3", "line 2"]);
    refuses("a,b\n1,2\n", &plain(), &["--column", "`a`, `b`"]);
    refuses("a,A,a\n1,2,3\n", &column("a"), &["1 or 3"]);
    refuses("a,b\n1,2\n", &column("c"), &["no column `c`", "`a`, `b`"]);
    refuses("a,b\n1,2\n", &column("0"), &["from 1 to 2"]);
}

#[test]
fn a_cell_without_a_number_is_an_error_unless_skipped() {
    for (text, options, line) in [
        ("1\nNaN\n2\n", plain(), "line 2"),
        ("NaN\n1\n2\n", plain(), "line 1"),
        ("12x\n1\n2\n", plain(), "line 1"),
        ("1\r\n\r\n2\r\nthree\r\n", plain(), "line 4"),
        ("1,,2", plain(), "line 1"),
        ("x\n1\n\"\"\n2\n", plain(), "line 3"),
        ("[1,\nnull,\n2]", plain(), "line 2"),
        ("a,b\r\n\r\nx,\r\ny,1\r\nz,2\r\n", column("b"), "line 3"),
        ("a,b\nx,oops\ny,1\nz,2\n", column("2"), "line 2"),
    ] {
        refuses(text, &options, &[line, "--skip-invalid"]);
        let data = read(
            text,
            &ReadOptions {
                skip_invalid: true,
                ..options
            },
        )
        .unwrap();
        assert_eq!(
            (data.values.iter().join(" ").as_str(), data.skipped),
            ("1 2", 1),
            "{text:?}"
        );
        assert!(
            data.notes
                .iter()
                .any(|note| note.contains("skipped 1 cell"))
        );
    }
}

#[test]
fn damaged_files_are_refused() {
    refuses("", &plain(), &["no numbers"]);
    refuses("id,price\n", &column("price"), &["no numbers"]);
    refuses("[1, 2", &plain(), &["cut short"]);
    refuses("[[1], [2]]", &plain(), &["flat"]);
    refuses("[1 234]", &plain(), &["comma is missing"]);
    refuses(r#"{"format": 2}"#, &plain(), &["format 2"]);
    refuses("a,b\n1,\"x\n2,y\n3,z\n", &column("a"), &["line 2", "quote"]);
    refuses("a,b\nx,1,234\ny,5\n", &column("b"), &["line 2", "3 cells"]);
}

#[test]
fn what_is_guessed_is_said() {
    let notes = |text| read(text, &plain()).unwrap().notes.join("\n");
    assert!(notes("l2\n1\n").contains("heading"));
    assert_eq!(
        read("oops\n1\n", &plain()).unwrap().read.column.unwrap(),
        "oops"
    );
    assert!(notes("1 2 3\n4 5 6\n").contains("--column"));
    assert!(notes("name,size\na,1\nTotal,1\n").contains("line 3"));
    assert_eq!(notes("1\n2\n"), "");
}

/// A bare pattern would be compiled again for each case.
fn texts(pattern: &str) -> impl Strategy<Value = String> + use<> {
    prop::string::string_regex(pattern).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3_000, rng_seed: RngSeed::Fixed(2007), ..ProptestConfig::default() })]

    #[test]
    fn no_text_causes_a_panic(text in texts("[-0-9,;. \t\r\n\"a\\[\\]{é|]{0,40}"), name in prop::option::of(texts("[12a]"))) {
        if let Ok(data) = read(&text, &ReadOptions { column: name, ..plain() }) {
            prop_assert!(!data.values.is_empty());
        }
    }

    #[test]
    fn a_number_is_the_float_that_rust_reads(text in texts("-?[0-9]{1,15}\\.[0-9]{1,6}|-?[0-9]\\.[0-9]{9,18}")) {
        let expected = Scalar::from_float(text.parse().unwrap());
        for (mark, text) in [(Decimal::Point, text.clone()), (Decimal::Comma, text.replace('.', ","))] {
            let data = read(format!("x\n{text}\n{text}\n"), &decimal(mark)).unwrap();
            prop_assert_eq!(Some(data.read.last), expected, "{}", text);
        }
    }

    #[test]
    fn plain_numbers_come_back_under_any_separator(
        numbers in prop::collection::vec(-2_000..2_000i32, 1..12),
        separator in prop::sample::select(vec!["\n", "\r\n", " ", ",", ", ", ";", "\t"]),
    ) {
        reads(numbers.iter().join(separator), &plain(), &numbers.iter().join(" "));
    }
}

#[test]
fn a_large_file_is_read_in_parts_to_the_same_values() {
    let numbers = (0..150_000).map(|i| f64::from(i) / 2.0).collect_vec();
    let expected = numbers.iter().join(" ");
    for separator in ["\n", ",", ", ", " "] {
        reads(numbers.iter().join(separator), &plain(), &expected);
    }
    reads(
        format!("[{}]", numbers.iter().join("\n,")),
        &plain(),
        &expected,
    );
    for note in ["\"a;b\"", "\"a\n7;b\""] {
        let rows = numbers
            .iter()
            .map(|number| format!("{number};{note}\n").replace('.', ","))
            .join("");
        reads(format!("value;note\n{rows}"), &column("value"), &expected);
    }
    // The last cell settles how the first is read.
    let late_comma = format!("value\n1.000\n{}0,5\n", "1234567\n".repeat(600_000));
    let data = read(&late_comma, &plain()).unwrap();
    assert_eq!(
        (data.values[0].to_string().as_str(), data.values.len()),
        ("1000", 600_002)
    );
    refuses(
        format!("x\n{}", "1234567\n".repeat(100_000) + "bad\n").repeat(2),
        &plain(),
        &["line 100002"],
    );
}
