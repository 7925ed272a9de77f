//! A test's databases, copied from a pair that is migrated once, and its data folder.

use crate::LINTEL;
use kernel::{database, random};
use lintel_shared::crypto::sha256;
use sqlx::migrate::Migrator;
use sqlx::{AssertSqlSafe, Connection, PgConnection};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use url::Url;

const SUFFIXES: [&str; 2] = ["", "_analytics"];

pub struct Databases {
    name: String,
    pairs: AtomicUsize,
}

impl Default for Databases {
    fn default() -> Self {
        Self { name: format!("lintel_test_{}", hex::encode(random::bytes::<8>())), pairs: 0.into() }
    }
}

fn url_of(database: &str) -> Url {
    let server = std::env::var("LINTEL_TEST_DATABASE_URL");
    let mut url: Url =
        server.expect("LINTEL_TEST_DATABASE_URL names a PostgreSQL, as `scripts/test` sets it").parse().unwrap();
    url.set_path(database);
    url
}

async fn connect_to_server() -> PgConnection {
    database::connect(&url_of("postgres")).await.unwrap()
}

async fn execute(server: &mut PgConnection, sql: String) {
    sqlx::raw_sql(AssertSqlSafe(sql)).execute(server).await.unwrap();
}

/// Named for its migrations, so that a server which outlives them never gives a stale one. It has that name only once
/// it is whole.
async fn template(server: &mut PgConnection, migrations: &Migrator) -> String {
    let checksums: Vec<u8> = migrations.iter().flat_map(|migration| migration.checksum.to_vec()).collect();
    let name = format!("lintel_template_{}", hex::encode(&sha256(checksums)[..8]));
    let existing = sqlx::query("SELECT FROM pg_database WHERE datname = $1").bind(&name);
    if existing.fetch_optional(&mut *server).await.unwrap().is_none() {
        let mut draft = database::connect(&url_of(&format!("{name}_draft"))).await.unwrap();
        migrations.run(&mut draft).await.unwrap();
        draft.close().await.unwrap();
        execute(server, format!("ALTER DATABASE {name}_draft RENAME TO {name}")).await;
    }
    name
}

impl Databases {
    fn next_name(&self) -> String {
        format!("{}_{}", self.name, self.pairs.fetch_add(1, Ordering::Relaxed))
    }

    /// The URL of a main database that does not exist.
    pub fn unused(&self) -> String {
        url_of(&self.next_name()).into()
    }

    pub async fn migrated(&self) -> String {
        let (mut server, name) = (connect_to_server().await, self.next_name());
        execute(&mut server, "SELECT pg_advisory_lock(hashtext('the templates of tests'))".into()).await;
        for (suffix, migrations) in SUFFIXES.into_iter().zip([LINTEL.main_migrations, LINTEL.analytics_migrations]) {
            let template = template(&mut server, migrations).await;
            execute(&mut server, format!("CREATE DATABASE {name}{suffix} TEMPLATE {template}")).await;
        }
        server.close().await.unwrap();
        url_of(&name).into()
    }

    pub fn folder(&self) -> PathBuf {
        std::env::temp_dir().join(&self.name)
    }

    pub async fn remove(&self) {
        let mut server = connect_to_server().await;
        for pair in 0..self.pairs.load(Ordering::Relaxed) {
            for suffix in SUFFIXES {
                execute(&mut server, format!("DROP DATABASE IF EXISTS {}_{pair}{suffix} WITH (FORCE)", self.name))
                    .await;
            }
        }
        _ = std::fs::remove_dir_all(self.folder());
    }
}
