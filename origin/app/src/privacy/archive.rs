//! Writes the ZIP of everything that is held about a user. Rows and files stream through, so its size takes no memory.

use accounts::users::privacy_requests;
use anyhow::Result;
use futures_util::TryStreamExt;
use kernel::jobs::Job;
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::schema::Database;
use kernel::storage::{self, Content};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sqlx::AssertSqlSafe;
use std::io::Write;
use std::path::Path;
use tokio::task::block_in_place;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub const FOLDER: &str = "exports/";

const README: &str = "This is everything that we hold about you.

account/    Your account, a file for each kind of record.
analytics/  The visits that you made while logged in, a record to a line. If you have a page, page-totals.jsonl has
            its figures for each quarter of an hour; single visits to it are other people's data.
files/      What you uploaded.

Passwords, codes and keys are held only hashed or encrypted, and are left out.
";

#[derive(Serialize, Deserialize)]
pub struct BuildExport {
    pub request_id: Uuid,
}

impl Job for BuildExport {
    const KIND: &'static str = "build_export";
    const MAX_ATTEMPTS: i32 = 10;

    async fn run(self, app: App) -> Result<()> {
        let Some(user_id) = privacy_requests::take_up(&app.db, self.request_id).await? else { return Ok(()) };
        let scratch = app.config.data.join(format!("export-{}.partial", self.request_id));
        let key = format!("{FOLDER}{}.zip", Uuid::new_v4());
        let stored = async {
            write(app, user_id, &scratch).await?;
            storage::reserve(app, &app.db, user_id, &key).await?.write(Content::File(&scratch)).await
        };
        let stored = stored.await;
        _ = tokio::fs::remove_file(&scratch).await;
        stored?;
        self.announce(app, user_id, &key).await
    }

    async fn give_up(self, app: App) -> Result<()> {
        Ok(privacy_requests::close(&app.db, self.request_id, "FAILED").await?)
    }
}

impl BuildExport {
    async fn announce(&self, app: App, user_id: Uuid, key: &str) -> Result<()> {
        let (id, hours) = (self.request_id, super::Settings::of(app).export_hours);
        let mut tx = app.db.begin().await?;
        let expires_at = clock::now() + TimeDelta::hours(hours.into());
        privacy_requests::complete_export(&mut tx, id, key, expires_at).await?;
        let email = query_scalar!("SELECT email FROM users WHERE id = $1", user_id).fetch_one(&mut *tx).await?;
        Mail::new(text!("mail-export-ready", hours = hours))
            .linking(format!("/app/account/data?export={id}"))
            .queue(app, &mut tx, user_id, email.as_deref())
            .await?;
        Ok(tx.commit().await?)
    }
}

struct Archive(ZipWriter<std::fs::File>);

impl Archive {
    fn start(&mut self, name: &str) -> Result<()> {
        Ok(block_in_place(|| self.0.start_file(name, SimpleFileOptions::default()))?)
    }

    fn add(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        Ok(block_in_place(|| self.0.write_all(bytes.as_ref()))?)
    }
}

async fn write(app: App, user_id: Uuid, path: &Path) -> Result<()> {
    tokio::fs::create_dir_all(&app.config.data).await?;
    let mut archive = Archive(ZipWriter::new(tokio::fs::File::create(path).await?.into_std().await));
    archive.start("README.txt")?;
    archive.add(README)?;

    let tables: Vec<_> = app.product.tables().filter(|table| table.exported_rows.is_some()).collect();
    for table in tables {
        if table.database == Database::Analytics {
            archive.start(&format!("analytics/{}.jsonl", table.name))?;
            each_row(app, table, user_id, |row| archive.add(format!("{row}\n"))).await?;
            continue;
        }
        archive.start(&format!("account/{}.json", table.name))?;
        let mut separator = "\n";
        archive.add("[")?;
        each_row(app, table, user_id, |row| {
            archive.add(format!("{}{row:#}", std::mem::replace(&mut separator, ",\n")))
        })
        .await?;
        archive.add("\n]\n")?;
    }
    if let Some(page_id) = pages::page::id_of_user(&app.db, user_id).await? {
        archive.start("analytics/page-totals.jsonl")?;
        analytics::privacy::each_quarter_as_json(app, page_id, |quarter| archive.add(format!("{quarter}\n"))).await?;
    }

    let uploads =
        query_scalar!("SELECT key FROM files WHERE user_id = $1 AND NOT starts_with(key, $2)", user_id, FOLDER);
    let mut uploads = uploads.fetch_all(&app.db).await?;
    uploads.retain(|key| !app.product.is_scratch_file(key));
    for key in uploads {
        let Some(body) = storage::get(app, &key).await? else { continue };
        archive.start(&format!("files/{}", key.rsplit('/').next().unwrap_or_default()))?;
        let mut chunks = body.into_data_stream();
        while let Some(chunk) = chunks.try_next().await? {
            archive.add(chunk)?;
        }
    }
    block_in_place(|| archive.0.finish())?;
    Ok(())
}

/// Only the columns that are declared as exported are read.
async fn each_row(app: App, table: &Table, user_id: Uuid, mut add: impl FnMut(Value) -> Result<()>) -> Result<()> {
    let (columns, condition) = (table.exported().join(", "), table.exported_rows.unwrap_or("false"));
    let sql =
        format!("SELECT to_jsonb(exported) FROM (SELECT {columns} FROM {} WHERE {condition}) exported", table.name);
    let mut rows = sqlx::query_scalar(AssertSqlSafe(sql)).bind(user_id).fetch(table.database.pool(&app));
    while let Some(row) = rows.try_next().await? {
        add(row)?;
    }
    Ok(())
}
