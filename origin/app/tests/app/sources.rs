//! The origin's own code, as text, for rules that the compiler cannot check.

use std::fs;
use std::path::{Path, PathBuf};

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Every file under a folder, joined.
pub fn text_of(folder: &Path) -> String {
    let read = |path: PathBuf| if path.is_dir() { text_of(&path) } else { fs::read_to_string(path).unwrap() };
    fs::read_dir(folder).into_iter().flatten().map(|entry| read(entry.unwrap().path())).collect()
}

pub fn feature_folders() -> Vec<PathBuf> {
    fs::read_dir(root().join("origin/features")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

pub fn name_of(folder: &Path) -> &str {
    folder.file_name().unwrap().to_str().unwrap()
}

/// Each crate's name, with its code and templates.
pub fn crates() -> Vec<(String, String)> {
    let layers = ["kernel", "accounts", "app"].map(|name| root().join("origin").join(name));
    let code =
        |folder: PathBuf| (name_of(&folder).into(), text_of(&folder.join("src")) + &text_of(&folder.join("templates")));
    layers.into_iter().chain(feature_folders()).map(code).collect()
}

/// The word that follows each occurrence of `prefix`.
pub fn words_after<'a>(text: &'a str, prefix: &str) -> Vec<&'a str> {
    let is_part = |letter: char| letter.is_ascii_alphanumeric() || "_-".contains(letter);
    let word = |rest: &'a str| rest.trim_start().trim_start_matches('"').split(|letter| !is_part(letter)).next();
    text.split(prefix).skip(1).filter_map(word).filter(|word| !word.is_empty()).collect()
}
