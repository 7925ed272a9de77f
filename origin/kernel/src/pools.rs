//! Opens the two databases.

use super::config::Config;
use super::database::{self, connect};
use super::product::Product;
use anyhow::{Context, Result, ensure};
use sqlx::migrate::{MigrateError, Migrator};
use sqlx::postgres::PgPoolOptions;
use sqlx::{Connection, PgConnection, PgPool, query};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use url::Url;

const MAIN_UNUSABLE: &str = "the main database (DATABASE_URL) cannot be used";
const ANALYTICS_UNUSABLE: &str = "the analytics database (ANALYTICS_DATABASE_URL) cannot be used";
const NEWER: &str = "a newer release has migrated it; run that release";
const RETRY_AFTER: Duration = Duration::from_secs(1);

/// An origin that hangs or drops off the network loses its locks within a minute, so that the others can go on.
const SESSION: &str = "SET jit = off; SET idle_in_transaction_session_timeout = '60s'; SET tcp_keepalives_idle = 30; \
                       SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3";

/// Every query on events follows an index. Left to itself, the planner scans a new partition whole for as long as its
/// statistics say that it is empty, which is just when a spike is filling it.
const ANALYTICS_SESSION: &str =
    "SET enable_seqscan = off; SET plan_cache_mode = force_custom_plan; SET max_parallel_workers_per_gather = 0";

pub struct Pools {
    pub main: PgPool,
    pub analytics: PgPool,
}

impl Pools {
    /// Creates and migrates both. Logins do not wait for an analytics database that has worked before and is down.
    pub async fn migrated(product: &Product, config: &Config) -> Result<Self> {
        let main = async { migrate(connect(&config.database_url).await?, product.main_migrations).await };
        main.await.context(MAIN_UNUSABLE)?;

        let (url, is_migrated) = (&config.analytics_database_url, Arc::new(AtomicBool::new(false)));
        let pools = Self::new(config, is_migrated.clone())?;
        let url_hash = Vec::from(config.hash_key.derive("analytics url").sign(url.as_str()));
        match connect(url).await {
            Ok(connection) => {
                migrate(connection, product.analytics_migrations).await.context(ANALYTICS_UNUSABLE)?;
                is_migrated.store(true, Ordering::Relaxed);
                query!("INSERT INTO proven_analytics_urls VALUES ($1) ON CONFLICT DO NOTHING", url_hash)
                    .execute(&pools.main)
                    .await?;
            }
            Err(error) => {
                let proof = query!("SELECT url_hash FROM proven_analytics_urls WHERE url_hash = $1", url_hash);
                if proof.fetch_optional(&pools.main).await?.is_none() {
                    return Err(error.context(ANALYTICS_UNUSABLE));
                }
                tokio::spawn(migrate_when_back(url.clone(), product.analytics_migrations, is_migrated));
            }
        }
        Ok(pools)
    }

    /// For a backup, which must not create an empty database to copy, nor migrate the one that it is the way back from.
    pub async fn as_they_are(product: &Product, config: &Config) -> Result<Self> {
        require_known_schema(&config.database_url, product.main_migrations).await.context(MAIN_UNUSABLE)?;
        require_known_schema(&config.analytics_database_url, product.analytics_migrations)
            .await
            .context(ANALYTICS_UNUSABLE)?;
        Self::new(config, Arc::new(true.into()))
    }

    fn new(config: &Config, is_analytics_usable: Arc<AtomicBool>) -> Result<Self> {
        let main = pool(config.db_connections).after_connect(|connection, _| {
            Box::pin(async move { sqlx::raw_sql(SESSION).execute(connection).await.map(drop) })
        });
        let analytics = pool(config.analytics_db_connections).after_connect(move |connection, _| {
            let is_usable = is_analytics_usable.load(Ordering::Relaxed);
            Box::pin(async move {
                if !is_usable {
                    return Err(sqlx::Error::Configuration("the analytics database is not migrated yet".into()));
                }
                sqlx::raw_sql(SESSION).execute(&mut *connection).await?;
                sqlx::raw_sql(ANALYTICS_SESSION).execute(connection).await.map(drop)
            })
        });
        Ok(Self {
            main: main.connect_lazy_with(database::options(&config.database_url)?),
            analytics: analytics.connect_lazy_with(database::options(&config.analytics_database_url)?),
        })
    }
}

fn pool(connections: u32) -> PgPoolOptions {
    PgPoolOptions::new()
        .max_connections(connections)
        .acquire_timeout(Duration::from_secs(5))
        // A connection that was in use a moment ago is not worth a round trip to test.
        .test_before_acquire(false)
        .before_acquire(|connection, about| {
            Box::pin(async move { Ok(about.idle_for < Duration::from_millis(250) || connection.ping().await.is_ok()) })
        })
}

/// Migrations take an advisory lock, so origins can start side by side.
async fn migrate(mut connection: PgConnection, migrations: &Migrator) -> Result<()> {
    migrations.run_direct(None, &mut connection, false).await.map_err(|error| match error {
        MigrateError::VersionMissing(_) => anyhow::anyhow!(NEWER),
        other => other.into(),
    })?;
    Ok(connection.close().await?)
}

async fn migrate_when_back(url: Url, migrations: &Migrator, is_migrated: Arc<AtomicBool>) {
    while let Err(error) = async { migrate(connect(&url).await?, migrations).await }.await {
        tracing::error!(cause = format!("{error:#}"), "{ANALYTICS_UNUSABLE}");
        tokio::time::sleep(RETRY_AFTER).await;
    }
    is_migrated.store(true, Ordering::Relaxed);
}

async fn require_known_schema(url: &Url, migrations: &Migrator) -> Result<()> {
    let mut connection = database::connect_to_existing(url).await?;
    let version = database::applied_version(&mut connection).await.context("Lintel has never been started on it")?;
    ensure!(migrations.version_exists(version), NEWER);
    Ok(connection.close().await?)
}
