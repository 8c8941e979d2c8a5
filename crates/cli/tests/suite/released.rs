//! Everything that a release offered still works. Add to the files in `released/` with each
//! release, and never change what is in them.

#[path = "../released/interface_a75dccc.rs"]
mod interface_a75dccc;
#[path = "../released/interface_fc1d1df.rs"]
mod interface_fc1d1df;

use std::fs;
use std::process::Command;

use crate::common::{Sandbox, in_repository};

#[test]
fn every_released_command_line_works() {
    let sandbox = Sandbox::new();
    sandbox.write("list.txt", "12\n7\n31\n4\n18\n");
    sandbox.write("table.csv", "Prices\nname;price\na;1,5\nb;n/a\nc;2,5\n");
    sandbox.write("every-key.toml", include_str!("../released/every-key.toml"));
    sandbox.write("own-data.toml", include_str!("../released/own-data.toml"));
    let built = Command::new("rustc")
        .args(["--edition=2024", "--crate-type=cdylib", "-o"])
        .arg(sandbox.path("libkept.so"))
        .arg(in_repository(
            "crates/cli/tests/released/library_fc1d1df.rs",
        ))
        .status();
    assert!(built.unwrap().success());
    let lines = include_str!("../released/commands.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let mut parts = line.split(" => ");
        let output = sandbox.succeeds(parts.next().unwrap());
        for expected in parts {
            assert!(output.contains(expected), "{line}\nprinted: {output}");
        }
    }
    assert!(
        sandbox
            .path("audited/results/audit/kept/audit.json")
            .is_file()
    );
}

#[test]
fn the_c_header_declares_what_it_did() {
    let header = fs::read_to_string(in_repository("include/dualheap.h")).unwrap();
    let declared = "void dualheap_select(uint32_t *items, size_t n, size_t index, \
        int (*less)(void *context, uint32_t a, uint32_t b), void *context);";
    assert!(
        Vec::from_iter(header.split_whitespace())
            .join(" ")
            .contains(declared)
    );
}

/// The folder holds what the commands of fc1d1df stored. Never regenerate it.
#[test]
fn what_fc1d1df_stored_still_opens() {
    let sandbox = Sandbox::new();
    sandbox.copy("crates/cli/tests/fixtures/fc1d1df", "old");
    let said = sandbox.says("plot --out old");
    assert!(!said.contains("note:"), "{said}");
    let report = sandbox.read("old/results/README.md");
    for chapter in ["audit", "convergence", "performance", "worst-case"] {
        assert!(report.contains(&format!("plots/{chapter}/")), "{chapter}");
    }
    for routine in ["quickselect", "floydrivest"] {
        assert!(report.contains(routine), "{routine}");
    }
    let files = sandbox.listing("old/results/audit/quickselect");
    let witnesses = Vec::from_iter(
        files
            .iter()
            .filter(|file| file.ends_with(".json") && *file != "audit.json"),
    );
    assert!(!witnesses.is_empty());
    for witness in witnesses {
        sandbox.succeeds(&format!("verify old/results/audit/quickselect/{witness}"));
    }
    sandbox.succeeds("merge old --out merged");
    // A later run knows the old files for the harness's own.
    sandbox.succeeds("audit -a quickselect --max-n 4 --seconds 600 --out old");
    sandbox.succeeds("last-level --n 1000 --out old");
    sandbox.succeeds("span --n 100 --out old");
}
