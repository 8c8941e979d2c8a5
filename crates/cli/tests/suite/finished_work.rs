//! An interrupted or failed run never replaces a complete one, and one that replaces another says so.

use std::collections::BTreeMap;
use std::fs;

use crate::common::{FORMAT_1, Sandbox};

/// A file, a command that stores it, another that replaces it, and what it holds after each.
const RERUNS: [(&str, [&str; 2], [&str; 2]); 7] = [
    (
        "results/s/summary.json",
        ["run a/s.toml", "run b/s.toml"],
        ["3 cases of 1 algorithm", "2 cases of 2 algorithms"],
    ),
    (
        "results/s/summary.json",
        ["run a/s.toml", "merge parts --out ."],
        ["3 cases", "2 cases"],
    ),
    (
        "results/performance/timings.json",
        [
            "bench --n 9,20 --runs 1 --out .",
            "bench --n 9 --runs 1 --out .",
        ],
        [" rows", " rows"],
    ),
    (
        "results/performance/work-span.json",
        ["span --n 9,20", "span --n 9"],
        [" rows", " rows"],
    ),
    (
        "results/audit/heapselect/audit.json",
        [
            "audit -a heapselect --max-n 4 --seconds 3600 --out .",
            "audit -a heapselect --max-n 3 --seconds 3600 --out .",
        ],
        ["N=4", "N=3"],
    ),
    (
        "w.json",
        [
            "search --n 300 --strategy annealing --evaluations 1 --out w.json",
            "search --n 300 --strategy annealing --evaluations 900 --out w.json",
        ],
        ["N=300", "N=300"],
    ),
    (
        "t.svg",
        [
            "trace a/values --draw t.svg",
            "trace a/values -k 1 --draw t.svg",
        ],
        [" bytes", " bytes"],
    ),
];

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a/s.toml", "algorithms = ['std']\nsizes = 5\nrepeats = 3");
    sandbox.write(
        "b/s.toml",
        "algorithms = ['std', 'dualheap']\nsizes = 5\nrepeats = 2",
    );
    sandbox.write("a/values", "4 1 5 3 2");
    sandbox.succeeds("run b/s.toml --shard 1/1 --out parts");
    sandbox
}

fn contents(sandbox: &Sandbox, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let read = |name: &String| fs::read(sandbox.path(folder).join(name)).unwrap();
    let names = sandbox.listing(folder).into_iter();
    names.map(|name| (name.clone(), read(&name))).collect()
}

#[test]
fn a_failed_write_keeps_the_old_run_and_a_good_one_says_what_it_replaced() {
    for (file, [first, second], [held, holds]) in RERUNS {
        let sandbox = sandbox();
        assert!(!sandbox.says(first).contains("Replaced"), "{first}");

        if cfg!(unix) {
            let before = contents(&sandbox, "");
            let limited = format!("trap '' XFSZ; ulimit -f 0; exec \"$0\" {second}");
            let failed = std::process::Command::new("sh")
                .args(["-c", &limited, env!("CARGO_BIN_EXE_dualheap")])
                .current_dir(sandbox.path(""))
                .output()
                .unwrap();
            assert_eq!(failed.status.code(), Some(1), "{failed:?}");
            assert!(!String::from_utf8_lossy(&failed.stderr).contains("Replaced"));
            let mut after = contents(&sandbox, "");
            after.retain(|name, _| !name.starts_with("shards"));
            assert!(after == before, "{second}: {:?}", after.keys());
        }

        let said = sandbox.says(second);
        let note = said.lines().find(|line| line.starts_with("Replaced"));
        let (old, new) = note
            .and_then(|it| it.split_once(". It now holds"))
            .expect(&said);
        assert!(
            old.contains(file) && old.contains(held) && new.contains(holds),
            "{said}"
        );
        assert!(!old.ends_with(new), "{said}");
    }
}

#[test]
fn a_restart_says_what_it_discards() {
    let said = sandbox().says("run a/s.toml --shard 1/1 --out parts --restart");
    assert!(said.contains("Discarded 2 finished cases"), "{said}");
}

#[test]
fn an_interrupted_audit_goes_beside_the_complete_one() {
    use dualheap_audit::Audit;
    use dualheap_harness::{Silent, store};

    let (sandbox, audit) = (
        Sandbox::new(),
        "audit -a heapselect --max-n 4 --seconds 3600 --out .",
    );
    sandbox.succeeds(audit);
    let (out, name) = (sandbox.path(""), "audit/heapselect");
    let complete = contents(&sandbox, "results/audit/heapselect");
    let mut partial: Audit = store::load(&out, name).unwrap().unwrap();
    partial.interrupted = true;
    let aside = store::save(&out, name, &partial, Vec::new(), &Silent).unwrap();
    let mut found = contents(&sandbox, "results/audit/heapselect");
    assert!(found.remove("audit-partial.json").is_some() && found == complete);
    assert!(
        sandbox
            .says(audit)
            .contains("audit-partial.json, which held a partial run")
    );
    assert!(!aside.exists());

    // As in the repository, which keeps an audit without its other files.
    let others = complete.keys().filter(|file| *file != "audit.json");
    others.for_each(|file| fs::remove_file(out.join("results").join(name).join(file)).unwrap());
    sandbox.succeeds("audit -a heapselect --max-n 3 --seconds 3600 --out .");
}

#[test]
fn processes_at_once_all_succeed_and_leave_a_report_of_what_is_stored() {
    let sandbox = sandbox();
    sandbox.write("t.toml", "algorithms = ['std']\nsizes = 7");
    sandbox.succeeds("run a/s.toml");
    let commands = [
        "merge parts --out .",
        "plot",
        "run a/s.toml",
        "run t.toml",
        "span --n 9",
    ];
    for child in commands.map(|command| sandbox.command(command).spawn().unwrap()) {
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    let left = contents(&sandbox, "");
    assert!(!left.keys().any(|name| name.contains(".dualheap-")));
    sandbox.succeeds("plot");
    assert!(contents(&sandbox, "") == left);
}

#[test]
fn a_change_that_an_earlier_release_left_is_settled() {
    let log = r#"{"format": 1, "files": [["quickselect.csv", "remove"], ["dualheap.csv", "replace"],
        ["std.csv", {"create": {"length": 3}}], ["summary.json", "replace"]]}"#;
    let sandbox = Sandbox::new();
    sandbox.copy(FORMAT_1, ".");
    let whole = contents(&sandbox, "results/small");
    let at = |name: &str| format!("results/small/{name}");
    for name in ["quickselect.csv", "dualheap.csv", "summary.json"] {
        let aside = at(&format!(".dualheap-old-{name}"));
        fs::rename(sandbox.path(&at(name)), sandbox.path(&aside)).unwrap();
    }
    for (name, text) in [
        ("dualheap.csv", "new"),
        ("std.csv", "new"),
        (".dualheap-changing", log),
    ] {
        sandbox.write(&at(name), text);
    }
    dualheap_experiments::Results::all(&sandbox.path("")).unwrap();
    assert!(contents(&sandbox, "results/small") == whole);

    sandbox.write(&at(".dualheap-old-dualheap.csv"), "old");
    sandbox.write(&at(".dualheap-changed"), log);
    dualheap_experiments::Results::all(&sandbox.path("")).unwrap();
    assert!(contents(&sandbox, "results/small") == whole);
}

#[test]
fn the_figures_of_a_replaced_study_go_but_not_the_users() {
    for study in ["paper", "ranks"] {
        let sandbox = Sandbox::new();
        let (results, plots) = (format!("results/{study}"), format!("plots/{study}"));
        sandbox.copy(&results, &results);
        sandbox.copy(&plots, &plots);
        let old = sandbox.listing(&plots);
        let svg = old.iter().rfind(|name| name.ends_with(".svg")).unwrap();
        let copy = sandbox.read(&format!("{plots}/{svg}"));
        sandbox.write(&format!("{plots}/copy.svg"), copy);
        sandbox.write(&format!("{plots}/heaps.svg"), "mine");
        sandbox.write(
            "s.toml",
            format!("name = '{study}'\nalgorithms = ['std']\nsizes = 5"),
        );
        assert!(sandbox.says("run s.toml").contains("removed"));
        let left = ["by-pattern.png", "by-pattern.svg", "copy.svg", "heaps.svg"];
        assert_eq!(sandbox.listing(&plots), left);
    }
}
