//! Cargo keeps a crate from importing a higher one. These keep its SQL from doing the same.

use crate::sources::{crates, words_after};
use kernel::feature::Feature;
use testkit::LINTEL;

fn owner_of(table: &str) -> Option<&'static str> {
    let owns = |feature: &&&Feature| feature.tables.iter().any(|owned| owned.name == table);
    LINTEL.features.iter().find(owns).map(|feature| feature.name)
}

/// Each table that follows one of the keywords in a crate that is not its owner, as the crate, the table and the owner.
fn strangers(keywords: &[&str]) -> Vec<(String, String, &'static str)> {
    let (mut found, mut own_uses) = (Vec::new(), 0);
    for (name, code) in crates() {
        for table in keywords.iter().flat_map(|keyword| words_after(&code, keyword)) {
            match owner_of(table) {
                Some(owner) if owner != name => found.push((name.clone(), table.into(), owner)),
                Some(_) => own_uses += 1,
                None => {}
            }
        }
    }
    assert!(own_uses > 0, "no SQL was found at all");
    found
}

#[test]
fn only_its_owner_writes_a_table() {
    assert_eq!(strangers(&["INSERT INTO ", "UPDATE ", "DELETE FROM ", "TRUNCATE "]), []);
}

#[test]
fn the_kernel_and_accounts_read_no_table_of_a_higher_layer() {
    let mut reads = strangers(&["FROM ", "JOIN ", "USING "]);
    reads.retain(|(reader, _, owner)| reader == "kernel" || (reader == "accounts" && *owner != "kernel"));
    assert_eq!(reads, []);
}
