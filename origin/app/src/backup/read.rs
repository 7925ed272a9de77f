use super::{Dump, FILES, FORMAT, KEYS, MANIFEST, Manifest};
use anyhow::{Context, Result, ensure};
use kernel::config::{Config, Keys};
use kernel::prelude::*;
use kernel::product::Product;
use kernel::{database, disk, storage};
use serde::de::DeserializeOwned;
use sqlx::migrate::Migrator;
use sqlx::{AssertSqlSafe, Connection};
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use zip::ZipArchive;

const NEWER: &str = "this backup was made by a newer release. Restore it with that one";

struct Backup {
    archive: ZipArchive<BufReader<File>>,
    manifest: Manifest,
    keys: Keys,
}

fn parse<T: DeserializeOwned>(archive: &mut ZipArchive<BufReader<File>>, name: &str) -> Result<T> {
    Ok(serde_json::from_reader(archive.by_name(name)?)?)
}

impl Backup {
    fn open(path: &Path) -> Result<Self> {
        let file = File::open(path).with_context(|| format!("{} cannot be read", path.display()))?;
        let unusable = || format!("{} is damaged, or is no Lintel backup", path.display());
        let mut archive = ZipArchive::new(BufReader::new(file)).with_context(unusable)?;
        let format = parse::<serde_json::Value>(&mut archive, MANIFEST).with_context(unusable)?["format"].as_u64();
        ensure!(format.with_context(unusable)? <= FORMAT.into(), NEWER);
        let (manifest, keys) = (parse(&mut archive, MANIFEST), parse(&mut archive, KEYS));
        Ok(Self { manifest: manifest.with_context(unusable)?, keys: keys.with_context(unusable)?, archive })
    }

    /// Reads it through once, so that damage is found before anything is written.
    fn check(&mut self, ours: &Keys) -> Result<()> {
        for index in 0..self.archive.len() {
            let mut entry = self.archive.by_index(index).context("the backup is damaged")?;
            ensure!(entry.enclosed_name().is_some(), "the backup is damaged: it names a file outside its folder");
            std::io::copy(&mut entry, &mut std::io::sink()).context("the backup is damaged")?;
        }

        let has = |key: &str| ours.encryption_keys.split(',').any(|own| own.trim() == key.trim());
        ensure!(
            self.keys.encryption_keys.split(',').all(has) && self.keys.hash_secret == ours.hash_secret,
            "LINTEL_ENCRYPTION_KEYS and LINTEL_HASH_SECRET are not this backup's. `lintel keys from-backup` prints them"
        );
        Ok(())
    }

    fn unpack_files(&mut self, config: &Config) -> Result<Vec<String>> {
        let mut keys = Vec::new();
        for index in 0..self.archive.len() {
            let mut entry = self.archive.by_index(index)?;
            let name = entry.enclosed_name().filter(|_| entry.is_file()).unwrap_or_default();
            let Some(key) = name.to_str().and_then(|name| name.strip_prefix(FILES)) else { continue };
            disk::write_whole(&storage::local_path(config, key), |file| std::io::copy(&mut entry, file).map(drop))?;
            keys.push(key.into());
        }
        Ok(keys)
    }
}

pub fn keys_in(path: &Path) -> Result<Keys> {
    Ok(Backup::open(path)?.keys)
}

/// Gives the time at which the backup was made.
pub async fn restore(product: &Product, config: &Config, path: &Path, keeps_s3: bool) -> Result<DateTime<Utc>> {
    let mut backup = Backup::open(path)?;
    backup.check(&config.keys)?;
    let mut main = database::connect(&config.database_url).await.context("DATABASE_URL cannot be used")?;
    let mut events =
        database::connect(&config.analytics_database_url).await.context("ANALYTICS_DATABASE_URL cannot be used")?;
    let (mut main, mut events) = (main.begin().await?, events.begin().await?);
    let Backup { archive, manifest, .. } = &mut backup;
    let main_keys = prepare(&mut main, "main", product.main_migrations, &manifest.main).await?;
    let event_keys = prepare(&mut events, "analytics", product.analytics_migrations, &manifest.analytics).await?;

    load(archive, &mut main, "main", &manifest.main, |_| true).await?;
    // The weeks say which partitions the events need.
    load(archive, &mut events, "analytics", &manifest.analytics, |table| table == "raw_weeks").await?;
    for week in query_scalar!("SELECT week FROM raw_weeks").fetch_all(&mut *events).await? {
        analytics::attach_week(&mut events, week).await?;
    }
    load(archive, &mut events, "analytics", &manifest.analytics, |table| table != "raw_weeks").await?;

    run_all(&mut main, main_keys).await?;
    run_all(&mut events, event_keys).await?;

    let keys = backup.unpack_files(config)?;
    if !keeps_s3 {
        storage::mark_local(&mut main, &keys).await?;
    }
    events.commit().await?;
    main.commit().await?;
    Ok(backup.manifest.created_at)
}

/// Leaves the schema as it was at the backup, with no rows and no foreign keys, so that the tables can be loaded in
/// any order. Gives the statements that put those keys back, and so check every row.
async fn prepare(tx: &mut PgConnection, database: &str, migrations: &Migrator, dump: &Dump) -> Result<Vec<String>> {
    let tables =
        query!("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()").fetch_optional(&mut *tx).await?;
    ensure!(tables.is_none(), "the {database} database is not empty. Restore into a new data folder, or new databases");
    ensure!(migrations.version_exists(dump.migration), NEWER);
    migrations.run_to(dump.migration, &mut *tx).await?;
    let names: Vec<_> = dump.tables.iter().map(|table| table.quoted().0).collect();
    sqlx::raw_sql(AssertSqlSafe(format!("TRUNCATE {}", names.join(", ")))).execute(&mut *tx).await?;
    let foreign_keys = query!(
        r#"SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS "drop!",
                  format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS "add!"
           FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND connamespace = current_schema()::regnamespace"#
    );
    let (drops, adds) = foreign_keys.fetch_all(&mut *tx).await?.into_iter().map(|key| (key.drop, key.add)).unzip();
    run_all(tx, drops).await?;
    Ok(adds)
}

async fn run_all(tx: &mut PgConnection, statements: Vec<String>) -> sqlx::Result<()> {
    for sql in statements {
        sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut *tx).await?;
    }
    Ok(())
}

async fn load(
    archive: &mut ZipArchive<BufReader<File>>,
    tx: &mut PgConnection,
    database: &str,
    dump: &Dump,
    is_due: fn(&str) -> bool,
) -> Result<()> {
    let mut buffer = vec![0; 1 << 16];
    for table in dump.tables.iter().filter(|table| is_due(&table.name)) {
        let (name, columns) = table.quoted();
        let mut rows = archive.by_name(&table.entry(database)).with_context(|| format!("the backup lacks {name}"))?;
        let mut copy = tx.copy_in_raw(&format!("COPY {name} ({columns}) FROM STDIN")).await?;
        while let length @ 1.. = rows.read(&mut buffer)? {
            copy.send(&buffer[..length]).await?;
        }
        copy.finish().await.with_context(|| format!("loading {name}"))?;

        let counters = query_scalar!(
            r#"SELECT format('SELECT setval(%L, max(%I)) FROM %s', pg_get_serial_sequence($1, attname), attname, $1) AS "sql!"
               FROM pg_attribute WHERE attrelid = $1::text::regclass AND attidentity <> ''"#,
            name,
        );
        let counters = counters.fetch_all(&mut *tx).await?;
        run_all(tx, counters).await?;
    }
    Ok(())
}
