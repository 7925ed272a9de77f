use super::{Dump, FILES, FORMAT, KEYS, MANIFEST, Manifest, Table};
use kernel::prelude::*;
use kernel::{database, disk, storage};

use anyhow::{Context, Result, anyhow, ensure};
use futures_util::TryStreamExt;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use tokio::signal::unix::{SignalKind, signal};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

type Archive = ZipWriter<BufWriter<File>>;

fn start(archive: &mut Archive, name: &str) -> Result<()> {
    Ok(archive.start_file(name, SimpleFileOptions::default().large_file(true).compression_level(Some(1)))?)
}

/// Gives the number of files in it. The path holds a whole backup or none.
pub async fn back_up(app: App, path: &Path) -> Result<usize> {
    ensure!(!path.exists(), "{} exists already. Choose another name, or move it away", path.display());
    let (mut interrupt, mut terminate, mut hangup) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?, signal(SignalKind::hangup())?);
    let interrupted = || anyhow!("the backup was interrupted, and no file is left");
    let partial = path.with_added_extension(format!("{}.partial", std::process::id()));
    let file = File::options().write(true).create_new(true).mode(0o600).open(&partial);
    let file = file.with_context(|| format!("{} cannot be written", path.display()))?;
    let written = tokio::select! {
        biased;
        _ = interrupt.recv() => Err(interrupted()),
        _ = terminate.recv() => Err(interrupted()),
        _ = hangup.recv() => Err(interrupted()),
        written = write(app, ZipWriter::new(BufWriter::new(file))) => written,
    };
    let named = written.and_then(|count| {
        std::fs::rename(&partial, path)?;
        disk::sync_folder(path.parent().unwrap_or(path))?;
        Ok(count)
    });
    named.inspect_err(|_| _ = std::fs::remove_file(&partial))
}

async fn write(app: App, mut archive: Archive) -> Result<usize> {
    // The events are taken first, so that the pages that they name are all in the later snapshot.
    let mut events = database::snapshot(&app.analytics).await?;
    analytics::keep_weeks(&mut events).await?;
    query!("SET LOCAL enable_seqscan = on").execute(&mut *events).await?;
    let analytics = dump(&mut archive, &mut events, "analytics").await?;
    events.commit().await?;

    let hold = storage::hold_contents(app).await?;
    let mut accounts = database::snapshot(&app.db).await?;
    let main = dump(&mut archive, &mut accounts, "main").await?;
    let mut files = query_as!(Stored, "SELECT key, provider FROM files ORDER BY key").fetch_all(&mut *accounts).await?;
    files.retain(|file| !app.product.is_scratch_file(&file.key));
    accounts.commit().await?;

    let count = add_files(app, &mut archive, files).await?;
    hold.commit().await.context("the database was lost while the uploads were being copied")?;

    start(&mut archive, KEYS)?;
    serde_json::to_writer_pretty(&mut archive, &app.config.keys)?;
    let release = env!("CARGO_PKG_VERSION").into();
    start(&mut archive, MANIFEST)?;
    serde_json::to_writer_pretty(
        &mut archive,
        &Manifest { format: FORMAT, release, created_at: clock::now(), main, analytics },
    )?;
    archive.finish()?.into_inner()?.sync_all()?;
    Ok(count)
}

struct Stored {
    key: String,
    provider: String,
}

async fn add_files(app: App, archive: &mut Archive, files: Vec<Stored>) -> Result<usize> {
    let (folder, mut count) = (storage::local_path(&app.config, ""), 0);
    for Stored { key, provider } in files {
        let Some(body) = storage::get_from(app, &provider, &key).await.with_context(|| format!("reading {key}"))?
        else {
            ensure!(
                provider != storage::LOCAL || folder.exists(),
                "the uploads are not in {}. Set LINTEL_DATA to the origin's folder; if they are gone, make that folder empty",
                folder.display(),
            );
            tracing::warn!(key, "an upload is missing from storage, and so from the backup");
            continue;
        };
        count += 1;
        start(archive, &format!("{FILES}{key}"))?;
        let mut chunks = body.into_data_stream();
        while let Some(chunk) = chunks.try_next().await? {
            archive.write_all(&chunk)?;
        }
    }
    Ok(count)
}

async fn dump(archive: &mut Archive, tx: &mut PgConnection, database: &str) -> Result<Dump> {
    sqlx::raw_sql("SET LOCAL DateStyle = ISO; SET LOCAL statement_timeout = 0").execute(&mut *tx).await?;
    database::allow_idling(tx).await?;
    let migration = database::applied_version(tx).await?;
    let tables = tables(tx).await?;
    for table in &tables {
        let (name, columns) = table.quoted();
        start(archive, &table.entry(database))?;
        let mut rows = tx.copy_out_raw(&format!("COPY (SELECT {columns} FROM {name}) TO STDOUT")).await?;
        // Each row comes by itself, and the compressor is slow with small pieces.
        let mut buffered = BufWriter::with_capacity(1 << 16, &mut *archive);
        while let Some(row) = rows.try_next().await? {
            buffered.write_all(&row)?;
        }
        buffered.into_inner().map_err(std::io::IntoInnerError::into_error)?;
    }
    Ok(Dump { migration, tables })
}

/// From the catalogue, so that a new table is never left out.
async fn tables(tx: &mut PgConnection) -> Result<Vec<Table>> {
    let all = query!(
        r#"SELECT relname::text AS "name!",
                  ARRAY(SELECT attname::text FROM pg_attribute
                        WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS "columns!",
                  ARRAY(SELECT (SELECT relname::text FROM pg_class WHERE oid = confrelid) FROM pg_constraint
                        WHERE conrelid = t.oid AND contype = 'f' AND confrelid <> t.oid) AS "parents!"
           FROM pg_class t
           WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'p') AND NOT relispartition
             AND relname <> '_sqlx_migrations'
           ORDER BY relname"#
    );
    let (mut waiting, mut ordered) = (all.fetch_all(tx).await?, Vec::<Table>::new());
    while !waiting.is_empty() {
        let is_done = |parent: &String| ordered.iter().any(|table| table.name == *parent);
        let next = waiting.iter().position(|table| table.parents.iter().all(is_done));
        let next = waiting.remove(next.unwrap_or(0));
        ordered.push(Table { name: next.name, columns: next.columns });
    }
    Ok(ordered)
}
