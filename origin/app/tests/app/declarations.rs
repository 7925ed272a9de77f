//! Holds what the features declare against the schema, the route table and the code.

use crate::sources::{crates, feature_folders, name_of, words_after};
use kernel::prelude::*;
use kernel::schema::Database;
use lintel_shared::routes::{Answerer, ROUTES};
use sqlx::AssertSqlSafe;
use std::collections::BTreeSet;
use testkit::LINTEL;

#[derive(sqlx::FromRow)]
struct Column {
    table: String,
    name: String,
    is_binary: bool,
    /// The table that its foreign key leads to, and PostgreSQL's letter for what a deletion there does.
    parent: Option<String>,
    on_delete: Option<String>,
}

const COLUMNS: &str = "
    SELECT relname::text AS table, attname::text AS name, atttypid = 'bytea'::regtype AS is_binary,
           confrelid::regclass::text AS parent, confdeltype::text AS on_delete
    FROM pg_class t JOIN pg_attribute ON attrelid = t.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_constraint ON conrelid = t.oid AND contype = 'f' AND attnum = ANY(conkey)
    WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p') AND NOT relispartition AND relname <> '_sqlx_migrations'";

fn is_erased(table: &str, all: &[&Table]) -> bool {
    all.iter().any(|other| other.name == table && other.fate == Fate::Erased)
}

fn column_faults(table: &Table, column: &Column, all: &[&Table]) -> Vec<&'static str> {
    let name = column.name.as_str();
    let mentions =
        [table.exported(), table.private(), table.sealed()].concat().iter().filter(|listed| **listed == name).count();
    let (is_sealed, is_hash) = (table.sealed().contains(&name), name.ends_with("_hash") || name.ends_with("sha256"));
    let leads_to_user = column.parent.as_deref().is_some_and(|parent| is_erased(parent, all));
    let names_person = ["user_id", "page_id", "email", "phone"].iter().any(|end| name.ends_with(end));
    let action = column.on_delete.as_deref().filter(|_| leads_to_user);
    let is_nulled = action == Some("n") && column.parent.as_deref() == Some("users");
    let rules = [
        (mentions != 1, "must be exported, withheld or sealed, and only one of these"),
        (is_sealed != name.starts_with("sealed_"), "must be named sealed_* if it is declared sealed, and only then"),
        (
            table.database == Database::Main && column.is_binary && !is_sealed && !is_hash,
            "holds bytes, so it must be sealed or a hash",
        ),
        (is_hash && table.exported().contains(&name), "is a hash, which is never exported"),
        (
            table.fate == Fate::Impersonal && (leads_to_user || names_person),
            "is about a user, so its table is not impersonal",
        ),
        (action == Some("c") && table.fate != Fate::Erased, "goes with a user, so its table is erased"),
        (action == Some("a") && table.statements.is_empty() && table.name != "files", "would make the purge fail"),
        (is_nulled && !table.cleared().contains(&name), "is emptied by the purge, so it must be declared as cleared"),
        (
            table.cleared().contains(&name) && action != Some("n") && table.statements.is_empty(),
            "is declared as cleared, and nothing clears it",
        ),
    ];
    rules.into_iter().filter_map(|(is_broken, fault)| is_broken.then_some(fault)).collect()
}

fn table_faults(table: &Table, columns: &[&Column], all: &[&Table]) -> Vec<String> {
    let mut faults = Vec::new();
    for column in columns {
        faults.extend(
            column_faults(table, column, all).iter().map(|fault| format!("{}.{} {fault}", table.name, column.name)),
        );
    }
    let listed = [table.exported(), table.private(), table.sealed(), table.cleared()].concat();
    let unknown = listed.iter().filter(|name| !columns.iter().any(|column| column.name == **name));
    faults.extend(unknown.map(|name| format!("{}.{name} does not exist", table.name)));

    let cascades = |column: &&Column| {
        column.on_delete.as_deref() == Some("c")
            && column.parent.as_deref().is_some_and(|parent| is_erased(parent, all))
    };
    // The purge deletes these two itself.
    let goes = ["users", "files"].contains(&table.name)
        || columns.iter().any(cascades)
        || table.statements.iter().any(|sql| sql.starts_with("DELETE"));
    if table.fate == Fate::Erased && !goes {
        faults.push(format!("{} is declared as erased, and nothing erases it", table.name));
    }
    faults
}

/// Every statement is run, for a user who does not exist, so that PostgreSQL checks it.
async fn faults(app: App) -> Vec<String> {
    let mut faults = Vec::new();
    for database in [Database::Main, Database::Analytics] {
        let pool = database.pool(&app);
        let columns: Vec<Column> = sqlx::query_as(COLUMNS).fetch_all(pool).await.unwrap();
        let tables: Vec<_> = app.product.tables().filter(|table| table.database == database).collect();
        for name in columns.iter().map(|column| &column.table).collect::<BTreeSet<_>>() {
            if tables.iter().filter(|table| table.name == name).count() != 1 {
                faults.push(format!("{name} must be declared, by one feature"));
            }
        }
        for table in &tables {
            let own: Vec<_> = columns.iter().filter(|column| column.table == table.name).collect();
            faults.extend(table_faults(table, &own, &tables));
            let export = table.exported_rows.map(|rows| format!("SELECT FROM {} WHERE {rows}", table.name));
            for sql in table.statements.iter().map(|sql| sql.to_string()).chain(export) {
                let outcome = sqlx::query(AssertSqlSafe(sql)).bind(Uuid::max()).bind(Uuid::max()).execute(pool).await;
                faults.extend(outcome.err().map(|error| format!("{}: {error}", table.name)));
            }
        }
    }
    faults
}

#[test]
fn the_declarations_match_the_schema() {
    testkit::run(async |lintel| assert_eq!(faults(lintel.app).await, [""; 0]));
}

#[test]
fn what_a_careless_feature_forgets_is_named() {
    static CARELESS: Feature = Feature {
        tables: &[
            Table::main("lax_notes", Fate::Impersonal).exporting("true", "user_id key_hash gone").withholding("token"),
            Table::main("lax_drafts", Fate::Erased).exporting("owner = $1", "user_id"),
        ],
        ..Feature::named("careless")
    };
    testkit::run_with(&CARELESS, async |lintel| {
        let schema =
            "CREATE TABLE lax_notes (user_id uuid REFERENCES users, key_hash bytea, token bytea, sealed_key bytea);
                      CREATE TABLE lax_drafts (user_id uuid REFERENCES users ON DELETE SET NULL);
                      CREATE TABLE forgotten (id uuid); ALTER TABLE users ADD nickname text";
        lintel.execute(schema).await;
        let faults = faults(lintel.app).await.join("\n");
        for fault in [
            "forgotten must be declared",
            "users.nickname must be exported, withheld or sealed",
            "lax_notes.gone does not exist",
            "lax_notes.key_hash is a hash",
            "lax_notes.token holds bytes",
            "lax_notes.sealed_key must be named sealed_*",
            "lax_notes.user_id is about a user",
            "lax_notes.user_id would make the purge fail",
            "lax_drafts.user_id is emptied by the purge",
            "lax_drafts is declared as erased, and nothing erases it",
            "column \"owner\" does not exist",
        ] {
            assert!(faults.contains(fault), "{fault} is not among:\n{faults}");
        }
    });
}

#[test]
fn the_router_and_the_route_table_are_the_same() {
    let api = LINTEL.api();
    for route in ROUTES {
        let handlers = api.handlers.iter().filter(|(id, _)| *id == route.id).count();
        let operations = api.operations.iter().filter(|(id, _)| *id == route.id).count();
        let is_ours = !matches!(route.answerer, Answerer::Beacon | Answerer::Page)
            && !matches!(route.id, RouteId::Dispatch | RouteId::Metrics);
        assert_eq!((handlers, operations), (usize::from(is_ours), 1), "{}", route.name());
    }
}

#[test]
fn every_folder_of_features_is_part_of_the_product() {
    for folder in feature_folders() {
        assert!(LINTEL.features.iter().any(|feature| feature.name == name_of(&folder)), "{}", folder.display());
    }
}

#[test]
fn every_job_in_the_code_is_declared_once() {
    let code: String = crates().into_iter().map(|(_, code)| code).collect();
    let (mut written, mut declared) =
        (words_after(&code, "const KIND: &'static str ="), Vec::from_iter(LINTEL.job_kinds().map(|kind| kind.name)));
    written.sort_unstable();
    declared.sort_unstable();
    declared.dedup();
    assert_eq!(written, declared);
    assert_eq!(declared.len(), LINTEL.job_kinds().count());
}

#[test]
fn every_setting_in_the_code_is_declared_once_and_its_default_obeys_its_rule() {
    let code: String = crates().into_iter().map(|(_, code)| code).collect();
    assert_eq!(
        code.matches("::settings! {").count(),
        LINTEL.features.iter().filter_map(|feature| feature.settings).count()
    );
    let mut keys = BTreeSet::new();
    for entry in kernel::settings::entries(&LINTEL) {
        assert!(keys.insert(entry.key), "{}", entry.key);
        assert_eq!((entry.check)((entry.default)()), Ok(()), "{}", entry.key);
    }
}
