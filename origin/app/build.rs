//! Lists the files that the binary holds. That is done in this crate, so a change to one recompiles no other.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        files.extend(if path.is_dir() { files_under(&path)? } else { vec![path] });
    }
    files.sort();
    Ok(files)
}

/// Writes an expression of the type `kernel::assets::Files`.
fn embed(folder: &str, list: &str) -> io::Result<()> {
    println!("cargo::rerun-if-changed={folder}");
    let folder = fs::canonicalize(folder)?;
    let entry =
        |path: PathBuf| format!("({:?}, include_bytes!({path:?})),\n", path.strip_prefix(&folder).unwrap_or(&path));
    let entries: String = files_under(&folder)?.into_iter().map(entry).collect();
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join(list), format!("&[\n{entries}]"))
}

fn main() -> io::Result<()> {
    // The macro that embeds them cannot tell Cargo about one that is added later.
    println!("cargo::rerun-if-changed=../../migrations");
    if embed("../../web/dist", "web.rs").is_err() {
        println!("cargo::error=web/dist is missing. Run `scripts/build web` first.");
    }
    embed("../../locales", "locales.rs")
}
