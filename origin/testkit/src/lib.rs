//! Runs the whole origin inside a test: on databases and a clock of its own, with no socket and no background work.
//!
//! ```text
//! testkit::run(async |lintel| {
//!     let ana = lintel.user("ana").await;
//!     ana.post("users/export", json!({})).await.ok();
//!     lintel.run_jobs().await;
//!     assert_eq!(lintel.mails_to("ana@example.com").len(), 1);
//! });
//! ```

mod browser;
mod databases;
mod users;

pub use browser::{Browser, Reply};
pub use lintel_origin::LINTEL;
pub use serde_json::json;
pub use users::{Creator, User};

use axum::Router;
use databases::Databases;
use kernel::config::{Config, Variables};
use kernel::prelude::*;
use kernel::product::Product;
use kernel::{jobs, settings};
use serde_json::Value;
use sqlx::AssertSqlSafe;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

const SECRET: &str = "it guards nothing but one test's own data";

pub struct Lintel {
    pub app: App,
    router: Router,
    databases: &'static Databases,
}

pub fn run(test: impl AsyncFnOnce(&Lintel)) {
    run_product(&LINTEL, test);
}

/// With a feature that only the test has.
pub fn run_with(feature: &'static Feature, test: impl AsyncFnOnce(&Lintel)) {
    let features = [LINTEL.features, &[feature]].concat().leak();
    run_product(Box::leak(Box::new(Product { features, ..LINTEL })), test);
}

pub fn run_product(product: &'static Product, test: impl AsyncFnOnce(&Lintel)) {
    let time: &clock::Offset = Box::leak(Box::default());
    time.use_on_this_thread();
    let mut builder = tokio::runtime::Builder::new_multi_thread();
    let runtime = builder.worker_threads(2).on_thread_start(|| time.use_on_this_thread()).enable_all().build().unwrap();
    let databases: &Databases = Box::leak(Box::default());
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        runtime.block_on(async {
            let url = databases.migrated().await;
            test(&Lintel::open(product, databases, config(databases, &url, FIRST_KEY)).await).await;
        });
    }));
    runtime.block_on(databases.remove());
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}

/// `LINTEL_ENCRYPTION_KEYS`, unless a test names others.
pub const FIRST_KEY: &str = "first:1111111111111111111111111111111111111111111111111111111111111111";

fn config(databases: &Databases, url: &str, encryption_keys: &str) -> Config {
    let folder = databases.folder();
    let variables = [
        ("DATABASE_URL", url),
        ("LINTEL_DATA", folder.to_str().unwrap()),
        ("LINTEL_PUBLIC_URL", "http://localhost"),
        ("LINTEL_EDGE_SECRET", SECRET),
        ("LINTEL_HASH_SECRET", SECRET),
        ("LINTEL_ENCRYPTION_KEYS", encryption_keys),
        ("LINTEL_MX_CHECK", "false"),
    ];
    let value_of = |name: &str| variables.iter().find(|(known, _)| *known == name).map(|(_, value)| value.to_string());
    Config::read(&Variables(&value_of)).unwrap()
}

impl Lintel {
    async fn open(product: &'static Product, databases: &'static Databases, config: Config) -> Self {
        let app = App::open(product, config).await.unwrap();
        Self { app, router: product.api().into_router(app), databases }
    }

    /// A second origin on the same databases.
    pub async fn other_origin(&self, encryption_keys: &str) -> Self {
        let config = config(self.databases, self.app.config.database_url.as_str(), encryption_keys);
        Self::open(self.app.product, self.databases, config).await
    }

    /// For databases that do not exist yet, and that go when the test ends.
    pub fn blank_config(&self) -> Config {
        config(self.databases, &self.databases.unused(), FIRST_KEY)
    }

    /// With no login.
    pub fn visitor(&self) -> Browser {
        Browser::new(self.router.clone())
    }

    /// Runs jobs until none is due, and gives their number.
    pub async fn run_jobs(&self) -> usize {
        jobs::run_due(self.app).await.unwrap()
    }

    /// One round of every feature's repeated work.
    pub async fn run_tasks(&self) {
        for task in self.app.product.features.iter().flat_map(|feature| feature.tasks) {
            (task.work)(self.app).await.unwrap();
        }
    }

    pub fn advance_clock(&self, by: TimeDelta) {
        clock::advance(by);
    }

    pub async fn set(&self, key: &str, value: impl Into<Value>) {
        let change =
            settings::Change::new(settings::entry(self.app.product, key).unwrap(), Some(value.into())).unwrap();
        let mut tx = self.app.db.begin().await.unwrap();
        settings::apply(&mut tx, &self.app.config.keyring, None, vec![change]).await.unwrap();
        tx.commit().await.unwrap();
        self.app.reload().await.unwrap();
    }

    /// On the main database.
    pub async fn execute(&self, sql: &str) {
        sqlx::raw_sql(AssertSqlSafe(sql)).execute(&self.app.db).await.unwrap();
    }

    /// `rows` is a table of the main database, with a `WHERE` if need be.
    pub async fn count(&self, rows: &str) -> i64 {
        sqlx::query_scalar(AssertSqlSafe(format!("SELECT count(*) FROM {rows}"))).fetch_one(&self.app.db).await.unwrap()
    }

    /// Those in the outbox, oldest first, with their headers. Mail gets there by [`Self::run_jobs`].
    pub fn mails_to(&self, address: &str) -> Vec<String> {
        let files = std::fs::read_dir(self.app.config.data.join("outbox")).into_iter().flatten();
        let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
        paths.sort();
        let mails = paths.into_iter().map(|path| std::fs::read_to_string(path).unwrap());
        mails.filter(|mail| mail.contains(&format!("\r\nTo: {address}\r\n"))).collect()
    }
}
