//! Makes each step of a rerun fail in turn: once, as a fault would, and for good, as a kill would.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use dualheap_harness::{Catalog, Earlier, Experiment, Results, Silent, sweep};
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::faults::{failing, set_locks};

type Tree = BTreeMap<PathBuf, Vec<u8>>;

fn experiment(text: &str) -> Experiment {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("x.toml");
    fs::write(&path, text).unwrap();
    Experiment::load(&path, &Catalog::general(), &Silent).unwrap()
}

/// Every file under `results/`, the hidden ones too.
fn tree(out: &Path) -> Tree {
    let paths = WalkDir::new(out.join("results")).into_iter().flatten();
    let files = paths.filter(|entry| entry.file_type().is_file());
    let entry = |path: &Path| {
        let name = path.strip_prefix(out).unwrap().to_owned();
        (name, fs::read(path).unwrap())
    };
    files.map(|file| entry(file.path())).collect()
}

fn planted(tree: &Tree) -> TempDir {
    // In memory where possible, since a disk would take most of a minute over all the syncs.
    let out = TempDir::new_in("/dev/shm").or_else(|_| TempDir::new());
    let out = out.unwrap();
    for (name, bytes) in tree {
        let path = out.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    out
}

fn after(before: &Tree, experiment: &Experiment) -> Tree {
    let out = planted(before);
    experiment
        .run_into(out.path(), Earlier::Resume, &Silent)
        .unwrap();
    tree(out.path())
}

#[test]
fn a_folder_changes_as_a_whole_whichever_step_fails() {
    let old = experiment("algorithms = ['dualheap', 'std']\nsizes = [9]\nillustrate = 1");
    let new = experiment("algorithms = ['dualheap']\nsizes = [12]\ntrace = true");
    let nested = experiment("name = 'x/inner'\nalgorithms = ['std']\nsizes = [3]");
    let notes = Tree::from([("results/x/notes.csv".into(), b"mine".to_vec())]);
    let neighbours = after(&notes, &nested);

    for before in [after(&neighbours, &old), neighbours.clone()] {
        let complete = after(&before, &new);
        assert!(neighbours.iter().all(|(name, was)| complete[name] == *was));
        let rerun = |out: &Path| new.run_into(out, Earlier::Resume, &Silent);
        let (_, steps) = failing(0..0, || rerun(planted(&before).path()));
        let mut outcomes = [0, 0];
        for (step, is_killed) in itertools::iproduct!(0..steps, [false, true]) {
            let (out, end) = (
                planted(&before),
                if is_killed { usize::MAX } else { step + 1 },
            );
            let out = out.path();
            assert!(failing(step..end, || rerun(out)).0.is_err(), "{step}");
            if is_killed {
                // The recovery is killed too, ever later, until it gets through.
                let reopen = |at| failing(at..usize::MAX, || Results::all(out)).0.is_ok();
                assert!((0..steps).any(reopen), "{step}");
            }
            let mut found = tree(out);
            if !is_killed {
                found.retain(|name, _| !name.to_string_lossy().contains(".dualheap-"));
            }
            assert!(
                found == before || found == complete,
                "{step}: {:?}",
                found.keys()
            );
            outcomes[usize::from(found == complete)] += 1;
            // Once anything is measured, it is in the journal or in the results.
            let has_journal = out.join("shards/x/1-of-1.jsonl").exists();
            assert!(has_journal || outcomes[1] == 0 && found == before, "{step}");

            rerun(out).unwrap();
            assert!(
                tree(out) == complete && !out.join("shards/x").exists(),
                "{step}"
            );
        }
        assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
    }
}

fn visible(mut tree: Tree) -> Tree {
    tree.retain(|name, _| !name.to_string_lossy().contains(".dualheap-"));
    tree
}

#[test]
fn without_the_lock_no_other_runs_change_is_undone() {
    let old = experiment("algorithms = ['dualheap', 'std']\nsizes = [9]");
    let new = experiment("algorithms = ['dualheap', 'heapselect']\nsizes = [12]");
    let before = after(&Tree::new(), &old);
    let complete = after(&before, &new);
    let rerun = |out: &Path| new.run_into(out, Earlier::Resume, &Silent);
    let (_, steps) = failing(0..0, || rerun(planted(&before).path()));
    let mut refusals = 0;
    for step in 0..steps {
        set_locks(false);
        // A run that fails still undoes its own change.
        let out = planted(&before);
        assert!(failing(step..step + 1, || rerun(out.path())).0.is_err());
        let found = visible(tree(out.path()));
        assert!(found == before || found == complete, "{step}");

        // To the others, one that was killed at this step might only be slow.
        let out = planted(&before);
        let out = out.path();
        assert!(failing(step..usize::MAX, || rerun(out)).0.is_err());
        let left = tree(out);
        if let Err(refusal) = Results::all(out) {
            assert!(refusal.to_string().contains("no lock"), "{refusal}");
            assert!(rerun(out).is_err() && visible(tree(out)) == visible(left.clone()));
            refusals += 1;
        } else {
            assert!(tree(out) == left, "{step}");
        }

        set_locks(true);
        Results::all(out).unwrap();
        let found = visible(tree(out));
        assert!(found == before || found == complete, "{step}");
    }
    assert!(refusals > 10, "{refusals}");
}

#[test]
fn runs_at_once_leave_one_whole_with_locks_or_without() {
    let runs = [
        "['dualheap', 'std']\nsizes = [9]",
        "['heapselect']\nsizes = [12]",
    ]
    .map(|keys| experiment(&format!("algorithms = {keys}")));
    let wholes = [0, 1].map(|run| after(&Tree::new(), &runs[run]));
    let shards = runs.each_ref().map(|run| {
        let folder = TempDir::new().unwrap();
        sweep::run_shard(
            run,
            "1/1".parse().unwrap(),
            folder.path(),
            Earlier::Resume,
            &Silent,
        )
        .unwrap();
        folder
    });
    for has_locks in [true, false] {
        let out = planted(&wholes[0]);
        let merge_often = |shard: &TempDir| {
            set_locks(has_locks);
            for _ in 0..40 {
                let merged = sweep::merge(&[shard.path().into()], out.path(), &|_| Ok(()), &Silent);
                let read = merged.and_then(|name| Results::open(out.path(), &name));
                // Without locks either may be refused.
                assert!(read.is_ok() || !has_locks, "{read:?}");
            }
        };
        std::thread::scope(|scope| {
            for shard in shards.iter().chain(&shards) {
                scope.spawn(|| merge_often(shard));
            }
        });
        let found = tree(out.path());
        assert!(wholes.contains(&found), "{has_locks}: {:?}", found.keys());
    }
}
