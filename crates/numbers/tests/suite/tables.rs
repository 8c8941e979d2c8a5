//! Tables as numpy, R, pandas, gnuplot, Fortran, spreadsheets and instruments write them.

use std::cell::RefCell;

use clap::{Args, Command, FromArgMatches};
use dualheap_numbers::{ReadOptions, parse};
use itertools::Itertools;

/// The values and the notes, or the refusal. `options` are as on the command line, between `|`.
pub fn read(bytes: impl AsRef<[u8]>, options: &str) -> Result<(String, String), String> {
    // Building the parser takes far longer than reading a small table.
    thread_local! {
        static PARSER: RefCell<Command> = ReadOptions::augment_args(Command::new("read")).into();
    }
    let words = ["read"].into_iter().chain(options.split_terminator('|'));
    let matches = PARSER.with_borrow_mut(|parser| parser.try_get_matches_from_mut(words));
    let options = ReadOptions::from_arg_matches(&matches.unwrap()).unwrap();
    let data = parse("data", bytes.as_ref().to_vec(), &options)?;
    Ok((data.values.iter().join(" "), data.notes.join("\n")))
}

#[test]
fn what_has_one_reading_is_read_without_a_note() {
    for (text, options, values) in [
        ("# x y\n1 10\n2 20\n", "-c|x", "1 2"),
        ("# x,y\n1,10\n2,20\n", "-c|x", "1 2"),
        ("# x,y\n1,10\n2,20\n", "-c|1", "1 2"),
        ("# x y\n1,10\n2,20\n", "-c|y", "10 20"),
        (
            "# Some words on the data\n#\n# year mean\n2001 3.5\n",
            "-c|mean|--header",
            "3.5",
        ),
        ("#\n# year mean\n# ---\n2001 3.5\n", "-c|mean", "3.5"),
        ("ms\n12\n7.5\n3.25\n", "", "12 7.5 3.25"),
        ("12\n7.5\n3.25\n", "", "12 7.5 3.25"),
        ("name,ms\na,1\nb,2\nc,3\n", "", "1 2 3"),
        ("name,ms\na,10\nb,30\nc,20\n", "-c|ms", "10 30 20"),
        ("alice,90\nbob,85\n", "-c|2", "90 85"),
        ("run,ms\n1,12\n2,7.5\n3,3.25\n", "-c|2", "12 7.5 3.25"),
        ("t,x\n0,1\n0.1,0.99\n0.2,0.96\n", "-c|x", "1 0.99 0.96"),
        ("year,n\n2023,5\n2024,6\n", "-c|n", "5 6"),
        ("2023 5\n2024 6\n", "-c|2", "5 6"),
        ("name;ms\na;1,5\nb;2,25\n", "-c|ms", "1.5 2.25"),
        ("stat,v\nmean,4\nstddev,1\n", "-c|v", "4 1"),
        (
            "| name | ms |\n|:--|--:|\n| a b | 1.5 |\n| c | 2 |\n",
            "-c|2",
            "1.5 2",
        ),
        (
            " name | ms\n------+----\n a    |  5\n      |  6\n b    |  7\n(3 rows)\n\n",
            "-c|ms",
            "5 6 7",
        ),
        (
            "+---+----+\n| n | ms |\n+---+----+\n| 1 |  5 |\n+---+----+\n",
            "-c|ms",
            "5",
        ),
        (
            "┌───┬────┐\n│ n │ ms │\n├───┼────┤\n│ 1 │  5 │\n└───┴────┘\n",
            "-c|ms",
            "5",
        ),
        ("n    ms\n---  ---\n1    5\n", "-c|ms", "5"),
        ("[1] 1 2 3\n", "", "1 2 3"),
        ("\"a\" \"b\"\n\"1\" 10 200\n\"2\" 11 201\n", "-c|a", "10 11"),
        ("\"a b\" \"c \\\"d\\\"\"\n\"r 1\" 1 2\n", "-c|c \"d\"", "2"),
        ("#seed 42\n1 10\n", "-c|2", "10"),
        ("a b\n1 2\n#[Max = 9]\n", "-c|a", "1"),
        ("1\n# n 1000\n", "", "1"),
        ("1\n# n 1000\n", "--skip-invalid", "1"),
        ("1 # n 1000\n2\n", "--skip-invalid", "1 2"),
        ("# say \"when\n1\n", "", "1"),
        ("% x\n1\n% 5\n2\n", "--comment|%", "1 2"),
        (
            "city,2023,2024\nOslo,10,20\nRome,30,40\n",
            "-c|2024",
            "20 40",
        ),
        (",0\n0,0.5\n1,0.25\n", "-c|0", "0.5 0.25"),
        ("\"\"\"a\"\": b\",c\n1,2\n", "-c|\"a\": b", "1"),
        ("1.0D+01\n2.0D+00\n", "", "10 2"),
        ("100000000000000000000\n", "", "1e20"),
        ("#N,x\n1,5\n2,7\n", "-c|#N", "1 2"),
        ("#N x\n1 5\n2 7\n", "-c|#N", "1 2"),
        ("#,name,v\n1,a,5\n2,b,7\n", "-c|#", "1 2"),
        ("#1,5\n#2,7\n", "-c|2", "5 7"),
        ("# shades\nc,v\n#ff0000,5\n#00ff00,7\n", "-c|v", "5 7"),
        ("#N/A,1\n2,3\n", "-c|2", "1 3"),
        ("n,v\n5\" pipe,3\n\"a\n#b\nc\",4\n", "-c|v", "3 4"),
        ("```csv\na,b\n1,2\n```\n", "-c|b", "2"),
        ("2023,2024\n1,2\n", "-c|2024|--header", "2"),
        ("5\n1\n2\n", "--header", "1 2"),
        ("a,b\nr1,10,200\n", "-c|b|--header", "200"),
    ] {
        let expected = Ok((values.to_owned(), String::new()));
        assert_eq!(read(text, options), expected, "{text:?} {options}");
    }
}

#[test]
fn a_second_reading_is_noted_with_its_line_and_an_option_settles_it() {
    let (years, series) = (
        "city,2023,2024\nOslo,10,20\nRome,30,40\n",
        ",0\n0,0.5\n1,0.25\n",
    );
    let commented = "x,y\n1,10\n#2,99\n";
    for (text, column, values, line, option, settled) in [
        (commented, "y", "10", 3, "--comment|none", "10 99"),
        (commented, "y", "10", 3, "--comment|#", "10"),
        ("a,1\n#b,2\n#c,3\n", "2", "1 2 3", 2, "--comment|#", "1"),
        (years, "3", "2024 20 40", 1, "--header", "20 40"),
        (years, "3", "2024 20 40", 1, "--no-header", "2024 20 40"),
        (series, "2", "0.5 0.25", 1, "--header", "0.5 0.25"),
        (series, "2", "0.5 0.25", 1, "--no-header", "0 0.5 0.25"),
        ("0,1\n5,6\n7,8\n", "2", "1 6 8", 1, "--header", "6 8"),
        (
            "0\n0.5\n0.25\n",
            "1",
            "0 0.5 0.25",
            1,
            "--header",
            "0.5 0.25",
        ),
        ("1,oops\n2,5\n", "1", "2", 1, "--header", "2"),
        ("a\tb\nr1\t10\t200\n", "b", "200", 1, "--header", "200"),
    ] {
        let (found, notes) = read(text, &format!("-c|{column}")).unwrap();
        assert_eq!(found, values, "{text:?}");
        let flag = option.split('|').next().unwrap();
        assert!(
            notes.contains(&format!("line {line}")) && notes.contains(flag),
            "{text:?}: {notes}"
        );
        let expected = Ok((settled.to_owned(), String::new()));
        assert_eq!(
            read(text, &format!("-c|{column}|{option}")),
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn what_may_surprise_is_noted() {
    for (text, options, values, note) in [
        ("x,y\n1,10\n2,11\n,21\n", "-c|y", "10 11 21", "line 4"),
        ("x,y\na,10\nb,11\nSumme,21\n", "-c|y", "10 11 21", "total"),
        ("9999999999999999999999999997\n", "", "1e28", "rounded"),
        // A header that is not as wide as its rows.
        (
            "\"name\",\"ms\"\n\"sort\",12,75\n",
            "-c|ms",
            "75",
            "line 1 is one cell short",
        ),
        (
            "name,ms\n\"sort\",1.5,75\n",
            "-c|ms",
            "75",
            "line 1 is one cell short",
        ),
        // A first row that is unlike the others.
        (
            "ms,ms,mb,mb\n1000,2000,1000,2000\n1.5,2.5,100.0,110.0\n",
            "-c|1",
            "1000 1.5",
            "line 2",
        ),
        ("ms,ms\n1,2\n3,4\n", "-c|1", "1 3", "line 2"),
        (
            "ms,mb\n1000,1000\n1.5,100.0\n",
            "-c|ms",
            "1000 1.5",
            "line 2",
        ),
        (
            "run,ms\nwarm-up,90\n1,12\n2,7\n",
            "-c|ms",
            "90 12 7",
            "line 2",
        ),
        (
            "size,10,20\nsort,12,25\nheap,14,30\n",
            "-c|2",
            "10 12 14",
            "line 1",
        ),
        ("4\n0.5\n0.1\n0.7\n0.2\n", "", "4 0.5 0.1 0.7 0.2", "line 1"),
        // Last rows that are.
        (
            "run,ms\n1,12\n2,7\n3,31\nMean,16.67\nStdDev,12.66\n",
            "-c|ms",
            "12 7 31 16.67 12.66",
            "line 5",
        ),
        (
            "run,ms\n1,12\n2,7\nP90,11\nMin,7\nMax,12\n",
            "-c|ms",
            "12 7 11 7 12",
            "line 4",
        ),
        ("kind,ms\na,1\nb,5\nAll,4\n", "-c|ms", "1 5 4", "line 4"),
        (
            "name,t\na,5\na,7\na_mean,6\na_stddev,1\nb,9\n",
            "-c|t",
            "5 7 6 1 9",
            "line 4",
        ),
        (
            "x,y\na,12\nb,7\nc,31\nMoyenne,16.67\n",
            "-c|y",
            "12 7 31 16.67",
            "line 5",
        ),
        // Names from one of several comments.
        (
            "# col 1: T K\n# col 2: P GPa\n300 1.5 10 7\n310 2.5 20 8\n",
            "-c|P",
            "10 20",
            "line 2 is one of several comments",
        ),
        (" [1] 1 2 3\n[12] 4\n", "", "1 2 3 4", "every number"),
        (
            "-9223372036854775809\n",
            "",
            "-9223372036854775808",
            "rounded",
        ),
        ("0.1+101\n", "", "1e100", "Fortran"),
        (
            "Samples,1000\ntime,volt\n0,0.5\n",
            "-c|volt",
            "0.5",
            "above line 3",
        ),
        (
            "Samples 1000\ntime volt\n0 0.5\n",
            "-c|volt",
            "0.5",
            "above line 3",
        ),
        (
            "2024-01-31\ntime,volt\ns,V\n0,0.5\n",
            "-c|volt",
            "0.5",
            "above line 4",
        ),
        (",0,1\n0,5,3\n1,6,4\n", "-c|1", "0 1", "--column 3"),
        (
            "Oslo 7 8\nNew York 5 6\n",
            "-c|3",
            "8 5",
            "line 2 is not as wide",
        ),
        ("t  input size\n0  5  10\n", "-c|t", "0", "holds a blank"),
    ] {
        let (found, notes) = read(text, options).unwrap();
        assert!(
            found == values && notes.contains(note),
            "{text:?}: {found}: {notes}"
        );
    }
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, options, parts) in [
        (
            "input size  time  cmp\n10  5  100\n",
            "-c|time",
            ["line 2", "3 cells"],
        ),
        ("a,b\n1,2,3,4\n", "-c|b", ["line 2", "4 cells"]),
        (
            "name,ms\n\"sort\",12,75\n\"heap\",10,25\n",
            "-c|ms|--decimal|comma",
            ["line 2", "3 cells"],
        ),
        (
            "name,points\n\"x\",1,234\n\"z\",3,050\n",
            "-c|points",
            ["line 2", "3 cells"],
        ),
        (
            ",0,1,2\n0,5,6,7\n1,8,9,4\n",
            "",
            ["`0`, 3 (called `1`)", "4 (called `2`)"],
        ),
        ("1\n---\n2\n", "", ["line 2", "`---`"]),
        (
            "name,price\nx,1,234\ny,5,678\n",
            "-c|price",
            ["line 2", "--header"],
        ),
        ("a,\nb,5\n", "-c|2", ["line 1", "a cell is empty"]),
        ("n,v\na,\"1\"2\n", "-c|v", ["line 2", "quote"]),
        ("n,v\nb,\"12", "-c|v|--skip-invalid", ["line 2", "quote"]),
        ("1\n\"12", "", ["line 2", "quote"]),
        ("a,b,c\n1,2,3\n4,5", "-c|b", ["line 3", "cut short"]),
        ("1 2 3\n4 5", "-c|2", ["line 2", "cut short"]),
        (
            "{\"format\": 1, \"input\": [1,",
            "",
            ["line 1", "cut short"],
        ),
        ("id,price\n1,$5\n2,$7\n", "", ["`price`", "currency signs"]),
        ("x\n1\n#N/A\n", "", ["line 3", "`#N/A`"]),
        ("#DIV/0!\n1\n", "", ["line 1", "`#DIV/0!`"]),
        ("****\n1.0\n", "", ["line 1", "too wide"]),
        ("x\n1\n", "--no-header", ["line 1", "`x`"]),
        ("{\"a\":1}\n{\"a\":2}\n", "-c|a", ["JSON Lines", "jq"]),
        ("{\"a\":[1,2]}", "", ["JSON object", "jq '.a[]'"]),
        ("[{\"a\":1}]", "", ["array of objects", "jq"]),
        ("1\u{A0}2\u{A0}3", "", ["line 1", "non-breaking"]),
        ("Here:\n```\n1\n```\n", "", ["line 4", "Markdown fence"]),
    ] {
        let message = read(text, options).expect_err(text);
        assert!(
            parts.iter().all(|part| message.contains(part)),
            "{text:?}: {message}"
        );
    }
    let shift_jis = b"id,\x89\xBF\x8Ai\n1,5\n";
    assert!(
        read(shift_jis, "-c|価格")
            .unwrap_err()
            .contains("--encoding shift_jis")
    );
    assert_eq!(
        read(shift_jis, "-c|価格|--encoding|shift_jis").unwrap().0,
        "5"
    );
}

#[test]
fn a_total_is_seen_at_the_end_of_a_long_table() {
    let rows = (0..5_000)
        .map(|run| format!("{run},{}\n", run % 17))
        .join("");
    let notes = |last| read(format!("run,ms\n{rows}{last}"), "-c|ms").unwrap().1;
    assert!(notes("worst,16\nbest,0\n").contains("line 5002"));
    assert_eq!(notes(""), "");
}

#[test]
fn the_extent_of_what_was_read_is_given() {
    for (text, column, extent) in [
        ("\n5 6 7\n", None, "3 values from line 2: first 5, last 7"),
        (
            "[\n1.5,\n2\n]",
            None,
            "2 values from lines 2 to 3: first 1.5, last 2",
        ),
        (
            "1 2\n3 4\n# end\n",
            Some("2"),
            "2 values from column 2, lines 1 to 2: first 2, last 4",
        ),
        (
            "ms\n9\n",
            None,
            "1 value from column 1 (`ms`), line 2: first 9, last 9",
        ),
        (
            "|a|b|\n|-|-|\n|x|NA|\n|y|8|\n|z|9|\n|w||\n",
            None,
            "2 values from column 2 (`b`), lines 4 to 5: first 8, last 9",
        ),
        (
            &"1234567\n".repeat(100_000),
            None,
            "100,000 values from lines 1 to 100000: first 1234567, last 1234567",
        ),
    ] {
        let options = ReadOptions {
            column: column.map(String::from),
            skip_invalid: true,
            ..ReadOptions::default()
        };
        let data = parse("data", text.into(), &options).unwrap();
        assert_eq!(data.read.to_string(), format!("read {extent}"));
    }
}
