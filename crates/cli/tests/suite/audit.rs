//! `audit`, and routines in shared libraries.

use std::env::consts::{DLL_SUFFIX, EXE_SUFFIX};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::common::{Sandbox, in_repository};
use serde_json::Value;

static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| built("routine", "cdylib"));
static ON_NUMBERS: LazyLock<PathBuf> = LazyLock::new(|| built("numbers", "cdylib"));
static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| built("numbers", "bin"));

fn built(fixture: &str, kind: &str) -> PathBuf {
    let name = format!("{fixture}-{kind}-{}{EXE_SUFFIX}", std::process::id());
    let built = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut rustc = Command::new("rustc");
    rustc.args([
        "--edition=2024",
        "-Copt-level=1",
        "-Cstrip=symbols",
        "--crate-type",
        kind,
    ]);
    rustc.arg(in_repository(&format!(
        "crates/cli/tests/fixtures/{fixture}.rs"
    )));
    assert!(rustc.arg("-o").arg(&built).status().unwrap().success());
    built
}

/// A sandbox that has the library, and the option that loads it as `mine`.
fn with_library() -> (Sandbox, String) {
    let (sandbox, file) = (Sandbox::new(), format!("libmine{DLL_SUFFIX}"));
    fs::copy(&*LIBRARY, sandbox.path(&file)).unwrap();
    (sandbox, format!("--library {file}"))
}

/// The exit code, standard output and standard error.
fn run_as(routine: &str, sandbox: &Sandbox, arguments: &str) -> (Option<i32>, String, String) {
    let output = sandbox
        .command(arguments)
        .env("ROUTINE", routine)
        .output()
        .unwrap();
    let [printed, said] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code(), printed, said)
}

fn audit(routine: &str, sandbox: &Sandbox, options: &str) -> (Option<i32>, Value, String) {
    let (code, printed, said) = run_as(
        routine,
        sandbox,
        &format!("audit {options} --seconds 3600 --json"),
    );
    (code, serde_json::from_str(&printed).expect(&said), said)
}

#[test]
fn the_rule_gives_known_routines_their_verdicts() {
    for (algorithm, max_n, growth) in [
        ("heapselect", 4_000, "superlinear"),
        ("median-of-medians", 50_000, "none-seen"),
        ("quickselect-median3", 500, "quadratic"),
    ] {
        let (code, audit, said) = audit(
            "",
            &Sandbox::new(),
            &format!("-a {algorithm} --max-n {max_n}"),
        );
        assert_eq!(
            (code, &audit["correct"], &audit["growth"]),
            (Some(0), &true.into(), &growth.into()),
            "{algorithm}: {said}"
        );
        let per_element =
            |row: &Value| row["comparisons"].as_f64().unwrap() / row["n"].as_f64().unwrap();
        let most = audit["rows"]
            .as_array()
            .unwrap()
            .iter()
            .map(per_element)
            .fold(0.0, f64::max);
        assert_eq!(audit["worst_per_element"], most);
    }
}

#[test]
fn counts_do_not_depend_on_how_a_routine_is_loaded() {
    let (sandbox, library) = with_library();
    let [linked, loaded] = ["-a std", &library].map(|routine| {
        let (code, audit, said) = audit("chatty", &sandbox, &format!("{routine} --max-n 400"));
        assert_eq!(code, Some(0), "{said}");
        // The other strategies look at addresses, or into the run, where they can. They decide which
        // further attacks are made, so only the fixed ones at the top are the same.
        let rows = audit["rows"].as_array().unwrap().iter().cloned();
        let is_fixed =
            |row: &Value| [100, 400].contains(&row["n"].as_u64().unwrap()) && row["k"] == 2;
        Vec::from_iter(rows.filter(|row| is_fixed(row) && row["strategy"] == "mcilroy"))
    });
    assert!(
        linked.len() == 2 && linked == loaded,
        "{linked:?} {loaded:?}"
    );

    sandbox.write(
        "s.toml",
        "algorithms = ['std']\nsizes = [1, 50, 3000]\npatterns = ['random', 'zipf']",
    );
    sandbox.succeeds(&format!("run s.toml {library}"));
    assert_eq!(
        sandbox.read("results/s/mine.csv"),
        sandbox.read("results/s/std.csv")
    );
    let selected = sandbox.json(&format!("select - -k 2 {library} --json"), "0.5 -3 7 7.25");
    assert_eq!(
        (&selected["algorithm"], &selected["value"]),
        (&"mine".into(), &7.into())
    );
}

#[test]
fn every_kind_of_fault_is_reported_with_an_input_that_replays() {
    let (sandbox, library) = with_library();
    for (routine, fault, size) in [
        ("crashes", "after printing `last words`", 3),
        ("exits", "it crashed", 3),
        ("throws", "threw", 3),
        ("overruns", "outside its array, at slot 3", 3),
        ("underruns", "outside its array, at slot -2", 3),
        ("reads-past", "outside its array", 3),
        #[cfg(unix)]
        ("only-loads", "outside its array, at slot -1", 3),
        ("no-comparison", "belongs", 2),
        ("wrong-at-one-size", "other side of index", 256),
        ("invents", "invented an item", 3),
        ("copies-a-tie", "lost or duplicated", 3),
        ("wrong-when-long", "belongs on the other side", 21),
    ] {
        let (code, audit, said) = audit(
            routine,
            &sandbox,
            &format!("{library} --max-n {size} --fail-fast"),
        );
        assert_eq!(
            (code, &audit["correct"]),
            (Some(1), &false.into()),
            "{routine}"
        );
        let failure = &audit["failures"][0];
        assert!(
            said.contains(fault) && said.contains(&format!("audit {library} --replay")),
            "{said}"
        );
        assert_eq!(
            failure["input"].as_array().unwrap().len(),
            size,
            "{routine}"
        );
        #[cfg(unix)]
        {
            let (code, printed) = replay(routine, &sandbox, &said);
            let expected = format!("expected   {}\n", failure["expected"][0]);
            assert!(
                code == Some(1) && printed.contains(fault) && printed.ends_with(&expected),
                "{routine}: {printed}"
            );
        }
        sandbox.write("input.json", failure["input"].to_string());
        let (code, _, said) = run_as(
            routine,
            &sandbox,
            &format!("select input.json -k {} {library}", failure["k"]),
        );
        assert!(code == Some(1) && said.contains(fault), "{routine}: {said}");
    }
}

#[test]
fn a_routine_that_never_ends_is_stopped() {
    let (sandbox, library) = with_library();
    sandbox.write("values", "3 1 2");
    let (code, _, said) = run_as("hangs", &sandbox, &format!("select values {library}"));
    assert!(code == Some(1) && said.contains("it hung"), "{said}");
    let (code, on_ties, said) = audit("loops-on-ties", &sandbox, &format!("{library} --max-n 120"));
    assert!(code == Some(1) && on_ties["judged_up_to"] == 120, "{said}");
    assert!(on_ties["correct"] == false && said.contains("it hung"));

    sandbox.write(
        "s.toml",
        "algorithms = ['mine']\nsizes = 1000\nrepeats = 2\nbudget = 5",
    );
    let (code, _, said) = run_as("quadratic", &sandbox, &format!("run s.toml {library}"));
    assert_eq!(code, Some(0), "{said}");
    assert!(
        sandbox
            .read("results/s/mine.csv")
            .ends_with("2,1000,500,5001,,1\n")
    );
}

#[test]
fn a_crash_under_an_adversary_comes_with_its_input() {
    let (sandbox, library) = with_library();
    let search = format!("search {library} --n 220 --strategy mcilroy --evaluations 3 --out w");
    let (code, _, said) = run_as("gives-up", &sandbox, &search);
    assert!(code == Some(1) && said.contains("it crashed"), "{said}");
    let (_, replay) = said.trim_end().rsplit_once(" select ").unwrap();
    let (code, _, said) = run_as("gives-up", &sandbox, &format!("select {replay}"));
    assert!(code == Some(1) && said.contains("it crashed"), "{said}");
    fs::remove_file(replay.split(" --k").next().unwrap()).unwrap();
}

#[test]
fn only_the_command_line_loads_code() {
    let (sandbox, library) = with_library();
    sandbox.succeeds(&format!(
        "search {library} --n 60 --evaluations 200 --out w"
    ));
    sandbox.succeeds(&format!("verify w {library}"));
    sandbox.refuses("verify w", &["needs the library", "libmine", "--library"]);
    sandbox.refuses("select w", &["mine", "--library"]);
    sandbox.write("s.toml", "algorithms = ['mine']\nsizes = 5");
    sandbox.refuses("run s.toml", &["line 1", "--library"]);
    sandbox.refuses(
        "audit --library s.toml",
        &["s.toml", "cannot load", "dualheap_select"],
    );
    sandbox.refuses("audit --library absent.so", &["absent.so"]);
    sandbox.refuses(&format!("select w -a std {library}"), &["one algorithm"]);

    let renamed = library.replace("--library ", "--library std=");
    assert_eq!(
        sandbox.json(&format!("select - {renamed} --json"), "1")["algorithm"],
        "std-library"
    );
    let timings = sandbox.json(
        &format!("bench --n 50 --runs 1 --threads 1 {library} --json"),
        "",
    );
    assert!(
        timings["rows"]
            .as_array()
            .unwrap()
            .iter()
            .any(|row| row["algorithm"] == "mine")
    );
}

#[test]
fn an_audit_hands_over_its_inputs_and_can_fail_a_build() {
    let sandbox = Sandbox::new();
    let options = "-a quickselect --max-n 200 --out out --about <b>";
    let (code, audit, said) = audit("", &sandbox, &format!("{options} --fail-above 20"));
    assert!(
        code == Some(1) && audit["correct"] == true && said.contains("above 20"),
        "{said}"
    );
    assert!(
        sandbox
            .read("out/results/report.html")
            .contains("&lt;b&gt;")
    );
    let (report, figure) = (
        sandbox.read("out/results/README.md"),
        sandbox.read("out/plots/audit/cost.svg"),
    );
    assert!(
        report.contains("\n# Audit of quickselect\n\n**Verdict: ") && !report.contains("Sepesi"),
        "{report}"
    );
    assert!(figure.contains("worst input found") && figure.contains(">random input<"));

    let folder = "out/results/audit/quickselect";
    let stored: Value =
        serde_json::from_str(&sandbox.read(&format!("{folder}/audit.json"))).unwrap();
    let mut files = stored["files"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(Value::as_str);
    let worst = files.next_back().unwrap().strip_suffix(".json").unwrap();
    sandbox.succeeds(&format!("verify {folder}/{worst}.json"));
    let k = worst.rsplit_once("-k").unwrap().1;
    let listed = sandbox.json(
        &format!("select {folder}/{worst}.txt -a quickselect -k {k} --json"),
        "",
    );
    assert_eq!(
        listed["comparisons"].as_f64().unwrap() / 200.0,
        audit["worst_per_element"]
    );

    sandbox.succeeds("audit -a quickselect --max-n 40 --out out --fail-above 100");
    assert!(!sandbox.path(&format!("{folder}/{worst}.txt")).exists());
    sandbox.write(&format!("{folder}/{worst}.txt"), "mine");
    sandbox.refuses(&format!("audit {options}"), &[worst, "move"]);
}

/// Runs the command that the audit printed last, in a shell. Returns its exit code and output.
#[cfg(unix)]
fn replay(routine: &str, sandbox: &Sandbox, said: &str) -> (Option<i32>, String) {
    let (_, after) = said.rsplit_once("Replay it with:\n").expect(said);
    let mut shell = Command::new("sh");
    shell.args(["-c", after.lines().next().unwrap()]);
    let output = shell
        .env("ROUTINE", routine)
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn an_opening_scan_hides_nothing_and_fresh_pivots_are_not_blamed() {
    let (sandbox, library) = with_library();
    let options = format!("{library} --max-n 600 --fail-above 60");
    let (code, found, said) = audit("scans-first", &sandbox, &options);
    assert!(code == Some(1) && found["growth"] == "quadratic", "{said}");
    assert!(found["repeatable"] == true && found["verdict"] == "fail");
    let (code, found, said) = audit("fresh-pivots", &sandbox, &options);
    assert!(code == Some(0) && found["growth"] == "none-seen", "{said}");
    assert!(found["repeatable"] == false && found["verdict"] == "pass");
}

#[test]
fn threads_are_welcome_and_a_hazard_is_no_wrong_answer() {
    let (sandbox, library) = with_library();
    let options = format!("{library} --max-n 21");
    let (code, _, said) = audit("two-threads", &sandbox, &options);
    assert_eq!(code, Some(0), "{said}");
    let (code, found, said) = audit("trusts-the-order", &sandbox, &options);
    assert!(code == Some(0) && found["correct"] == true, "{said}");
    let hazards = found["hazards"].to_string();
    assert!(hazards.contains("it crashed"), "{hazards}");
    #[cfg(unix)]
    assert_eq!(
        ["trusts-the-order", ""].map(|routine| replay(routine, &sandbox, &said).0),
        [Some(1), Some(0)]
    );
}

#[test]
fn an_audit_that_judged_nothing_passes_no_limit() {
    let options = "audit -a std --seconds 0.001 --json";
    for (limit, code) in [("", 0), (" --fail-above 20", 1)] {
        let (exit, printed, said) = run_as("", &Sandbox::new(), &format!("{options}{limit}"));
        assert!(
            exit == Some(code) && printed.contains(r#""verdict":"inconclusive""#),
            "{said}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_crash_leaves_no_process_and_our_own_trouble_is_no_verdict() {
    let (sandbox, library) = with_library();
    let (_, found, said) = audit(
        "leaves-a-process",
        &sandbox,
        &format!("{library} --max-n 3 --fail-fast"),
    );
    let fault = found["failures"][0]["fault"].as_str().expect(&said);
    assert!(fault.starts_with("it crashed"), "{fault}");
    let started = fault
        .split("started ")
        .nth(1)
        .unwrap()
        .trim_end_matches('`');
    let is_asleep = || {
        fs::read_to_string(format!("/proc/{started}/stat"))
            .is_ok_and(|stat| stat.contains("(sleep) S"))
    };
    assert!(!is_asleep());

    let program = env!("CARGO_BIN_EXE_dualheap");
    let line = format!("ulimit -n 9; '{program}' audit {library} --max-n 9 --threads 16");
    let output = Command::new("sh")
        .args(["-c", &line])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        said.contains("no verdict") && !said.contains("WRONG"),
        "{said}"
    );
}

#[test]
fn routines_on_numbers_are_held_to_their_contract_as_libraries_and_as_commands() {
    let sandbox = Sandbox::new();
    fs::copy(&*ON_NUMBERS, sandbox.path("it's.so")).unwrap();
    fs::copy(&*PROGRAM, sandbox.path(&format!("mine{EXE_SUFFIX}"))).unwrap();
    let (library, command) = ("--library it's.so", "--command ./mine");
    for (routine, options, contract, fault) in [
        ("", library, "", ""),
        ("", library, " --nan last", "other side"),
        ("as-floats", library, "", "other side"),
        ("adds-zero", library, "", "lost"),
        ("value-only", library, "", "lost"),
        ("value-only", library, " --value-only", ""),
        ("throws-on-nan", command, "", ""),
        ("first-index-only", command, "", "other side"),
        ("throws", command, "", "exception: too long"),
        ("drops-one", command, "", "nonsense"),
    ] {
        let (code, found, said) = audit(
            routine,
            &sandbox,
            &format!("{options}{contract} --max-n 30 --fail-fast"),
        );
        assert_eq!(
            (code == Some(0), found["growth"].is_null()),
            (fault.is_empty(), true),
            "{routine}: {said}"
        );
        assert!(said.contains(fault), "{routine}: {said}");
        assert_eq!(
            found["hazards"][0].is_object(),
            routine == "throws-on-nan",
            "{routine}: {said}"
        );
        #[cfg(unix)]
        assert!(
            fault.is_empty() || replay(routine, &sandbox, &said).0 == Some(1),
            "{said}"
        );
    }
    sandbox.refuses("audit --command ./absent", &["absent", "cannot run"]);
    sandbox.write("values", "3 1 2");
    sandbox.refuses(&format!("select values {library}"), &["takes numbers"]);
    sandbox.write(
        "call",
        r#"{"format": 1, "form": "f64", "indices": [3], "input": [1, "inf"]}"#,
    );
    sandbox.refuses(
        &format!("audit {library} --replay call"),
        &["call", "`indices`"],
    );
}
