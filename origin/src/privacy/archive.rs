//! Writes the ZIP of everything that is held about a user. Rows and files stream through, so its size takes no memory.

use super::inventory::{self, Holding};
use crate::analytics;
use crate::base::jobs::Job;
use crate::base::prelude::*;
use crate::base::storage::{self, Content};
use crate::providers::mail::Mail;
use anyhow::Result;
use futures_util::TryStreamExt;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use sqlx::{AssertSqlSafe, PgPool};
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
        let Some(user_id) = super::take_up(&app.db, self.request_id).await? else { return Ok(()) };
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
        Ok(super::close(&app.db, self.request_id, "FAILED").await?)
    }
}

impl BuildExport {
    async fn announce(&self, app: App, user_id: Uuid, key: &str) -> Result<()> {
        let (id, hours) = (self.request_id, app.settings().export_hours);
        let mut tx = app.db.begin().await?;
        let expires_at = clock::now() + TimeDelta::hours(hours.into());
        query!("UPDATE privacy_requests SET file_key = $2, file_expires_at = $3 WHERE id = $1", id, key, expires_at)
            .execute(&mut *tx)
            .await?;
        super::close(&mut *tx, id, "COMPLETED").await?;
        let email = query_scalar!("SELECT email FROM users WHERE id = $1", user_id).fetch_one(&mut *tx).await?;
        Mail::new("Your data export is ready")
            .says(format!("Log in to download it within the next {hours} hours."))
            .action("Get my data", format!("/app/account/data?export={id}"))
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

    for holding in inventory::MAIN.iter().filter(|holding| holding.exported.is_some()) {
        archive.start(&format!("account/{}.json", holding.table))?;
        let mut separator = "\n";
        archive.add("[")?;
        each_row(&app.db, holding, user_id, |row| {
            archive.add(format!("{}{row:#}", std::mem::replace(&mut separator, ",\n")))
        })
        .await?;
        archive.add("\n]\n")?;
    }
    for holding in inventory::USER_ANALYTICS.iter().filter(|holding| holding.exported.is_some()) {
        archive.start(&format!("analytics/{}.jsonl", holding.table))?;
        each_row(&app.analytics, holding, user_id, |row| archive.add(format!("{row}\n"))).await?;
    }
    if let Some(page_id) = super::page_of(&app.db, user_id).await? {
        archive.start("analytics/page-totals.jsonl")?;
        analytics::each_quarter_as_json(app, page_id, |quarter| archive.add(format!("{quarter}\n"))).await?;
    }

    let uploads = query_scalar!(
        "SELECT key FROM files WHERE user_id = $1 AND NOT starts_with(key, $2) AND NOT starts_with(key, $3)",
        user_id,
        FOLDER,
        crate::community::DOCUMENT_UPLOADS
    );
    for key in uploads.fetch_all(&app.db).await? {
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

async fn each_row(
    db: &PgPool,
    holding: &Holding,
    user_id: Uuid,
    mut add: impl FnMut(Value) -> Result<()>,
) -> Result<()> {
    let sql = format!("SELECT to_jsonb(t) FROM {} t WHERE {}", holding.table, holding.exported.unwrap_or("false"));
    let mut rows =
        sqlx::query_scalar::<_, sqlx::types::Json<Map<String, Value>>>(AssertSqlSafe(sql)).bind(user_id).fetch(db);
    while let Some(sqlx::types::Json(mut row)) = rows.try_next().await? {
        // Whom a referral brought in, which of the staff acted, what they did about a report, and what the reported
        // thing held, which may have been hidden, is others' business.
        let others = ["referred_id", "reviewed_by", "added_by", "action_taken", "target_title", "target_url"];
        let names_another = |column: &str| others.contains(&column);
        row.retain(|column, _| !column.starts_with("sealed_") && !column.ends_with("_hash") && !names_another(column));
        add(row.into())?;
    }
    Ok(())
}
