use crate::sources::{crates, root, text_of, words_after};
use std::collections::BTreeSet;
use std::fs;

fn catalogue(namespace: &str) -> String {
    fs::read_to_string(root().join(format!("locales/en/{namespace}.ftl"))).unwrap()
}

fn ids(catalogue: &str) -> BTreeSet<&str> {
    let messages = catalogue.lines().filter(|line| line.starts_with(char::is_alphabetic));
    messages.filter_map(|line| Some(line.split_once(" =")?.0)).collect()
}

fn origin_and(folders: &[&str]) -> String {
    let others = folders.iter().map(|folder| text_of(&root().join(folder)));
    crates().into_iter().map(|(_, code)| code).chain(others).collect()
}

#[test]
fn the_servers_name_every_text_of_their_catalogues_and_no_other() {
    let (code, catalogues) = (origin_and(&["edge/src"]), ["mail", "page", "sms"].map(catalogue).concat());
    let in_worker = words_after(&code, "env!(").into_iter().filter(|name| name.starts_with("page-"));
    let in_other_texts = words_after(&catalogues, "{ ");
    let used: BTreeSet<_> = words_after(&code, "text!(").into_iter().chain(in_worker).chain(in_other_texts).collect();
    assert_eq!(used.symmetric_difference(&ids(&catalogues)).collect::<Vec<_>>(), [&""; 0]);
}

#[test]
fn every_code_of_a_field_error_has_a_text_and_every_text_a_code() {
    let (code, catalogue) = (origin_and(&["shared/src"]).replace(char::is_whitespace, ""), catalogue("fields"));
    let mut codes = BTreeSet::from_iter(words_after(&code, "problem(\""));
    // The app puts these around another.
    codes.extend(["in-item", "in-text"]);
    let texts: BTreeSet<_> = ids(&catalogue).iter().map(|id| id.trim_start_matches("field-")).collect();
    assert_eq!(codes.symmetric_difference(&texts).collect::<Vec<_>>(), [&""; 0]);
}
