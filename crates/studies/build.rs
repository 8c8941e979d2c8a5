//! Embeds every spec under `specs/`, so that an installed binary needs no files, and
//! the compiler's version and the profile, which timings record.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use walkdir::WalkDir;

fn main() {
    embed_specs();
    let profile = env::var("PROFILE").expect("cargo sets PROFILE");
    println!("cargo::rustc-env=DUALHEAP_PROFILE={profile}");
    let rustc = env::var_os("RUSTC").expect("cargo sets RUSTC");
    let version = Command::new(rustc)
        .arg("--version")
        .output()
        .expect("a working compiler");
    println!(
        "cargo::rustc-env=DUALHEAP_RUSTC={}",
        String::from_utf8_lossy(&version.stdout).trim()
    );
}

fn embed_specs() {
    let root = Path::new("specs");
    println!("cargo::rerun-if-changed={}", root.display());

    let mut specs = Vec::new();
    for entry in WalkDir::new(root).sort_by_file_name() {
        let path = entry.expect("a readable folder").into_path();
        if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let name = path
                .strip_prefix(root)
                .expect("a path under the root")
                .with_extension("");
            let text = fs::read_to_string(&path).expect("a readable spec");
            specs.push((name.to_string_lossy().replace('\\', "/"), text));
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("specs.rs"), format!("&{specs:?}")).expect("a writable OUT_DIR");
}
