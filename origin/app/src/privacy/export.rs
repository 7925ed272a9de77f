//! Asking for an export, and fetching it.

use super::archive::BuildExport;
use accounts::auth::account::Account;
use accounts::users::privacy_requests;
use kernel::database::Transaction;
use kernel::error::Error;
use kernel::http::signed_link::{self, Signed};
use kernel::prelude::*;
use kernel::{jobs, storage};

reply! {
    pub struct Export {
        id: Uuid,
        /// `PENDING`, `PROCESSING`, `COMPLETED`, `FAILED` or `CANCELLED`.
        status: String,
        created_at: DateTime<Utc>,
        completed_at: Option<DateTime<Utc>>,
    }

    pub struct ExportRequested {
        request_id: Uuid,
    }

    pub struct ExportLink {
        download_url: String,
        expires_at: DateTime<Utc>,
    }
}

/// Refused with `code` if an earlier export is in one of the `blocking` states. The transaction is yet to be committed.
async fn start(app: App, user_id: Uuid, blocking: &[&str], code: &'static str) -> Result<(Transaction, Export)> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, user_id).await?;
    let earlier = query_scalar!("SELECT status FROM privacy_requests WHERE user_id = $1 AND kind = 'EXPORT'", user_id);
    if earlier.fetch_all(&mut *tx).await?.iter().any(|status| blocking.contains(&status.as_str())) {
        return Err(refuse(409, code, "An export is already being made"));
    }
    let id = privacy_requests::open(&mut tx, user_id, "EXPORT", clock::now()).await?;
    jobs::queue(app, &mut tx, Some(user_id), &BuildExport { request_id: id }).await?;
    audit::record(&mut *tx, "gdpr.export.requested", user_id, json!({ "id": id })).await?;
    let export = find_own(&mut *tx, user_id, id).await?.export;
    Ok((tx, export))
}

pub async fn request(app: App, caller: Caller) -> Result<Saved<Data<Export>>> {
    let (tx, export) = start(app, caller.id, &["PENDING", "PROCESSING"], "error.gdpr.export_already_pending").await?;
    caller.commit(tx, Data(export)).await
}

pub async fn request_legacy(app: App, caller: Caller) -> Result<Saved<Data<ExportRequested>>> {
    let (tx, export) = start(app, caller.id, &["PENDING"], "error.user.export_in_progress").await?;
    caller.commit(tx, Data(ExportRequested { request_id: export.id })).await
}

struct Found {
    export: Export,
    is_export: bool,
    file_expires_at: Option<DateTime<Utc>>,
}

async fn find_own(db: impl PgExecutor<'_>, user_id: Uuid, id: Uuid) -> Result<Found> {
    let row = query!("SELECT * FROM privacy_requests WHERE id = $1", id).fetch_optional(db).await?;
    let row = row.ok_or_else(|| refuse(404, "error.gdpr.request_not_found", "There is no such request"))?;
    if row.user_id != Some(user_id) {
        return Err(refuse(403, "error.gdpr.not_owner", "That request is not yours"));
    }
    Ok(Found {
        export: Export { id, status: row.status, created_at: row.created_at, completed_at: row.completed_at },
        is_export: row.kind == "EXPORT",
        file_expires_at: row.file_key.and(row.file_expires_at),
    })
}

pub async fn status(app: App, caller: Caller, Id(id): Id) -> Result<Data<Export>> {
    Ok(Data(find_own(&app.db, caller.id, id).await?.export))
}

const LINK: &str = "export link";

fn file_missing() -> Error {
    refuse(404, "error.gdpr.export_file_missing", "The export has expired. Ask for a new one")
}

pub async fn link(app: App, caller: Caller, Id(id): Id) -> Result<Data<ExportLink>> {
    let found = find_own(&app.db, caller.id, id).await?;
    if !found.is_export {
        return Err(refuse(400, "error.gdpr.not_export", "That request is a deletion, not an export"));
    }
    if found.export.status != "COMPLETED" {
        return Err(
            refuse(404, "error.gdpr.export_not_ready", "The export is not ready").with("status", found.export.status)
        );
    }
    let expires_at = found.file_expires_at.filter(|time| clock::now() < *time).ok_or_else(file_missing)?;
    let download_url = app.url(format!("/exports/{id}?{}", signed_link::query(app, LINK, id, expires_at)));
    Ok(Data(ExportLink { download_url, expires_at }))
}

pub async fn download(app: App, Id(id): Id, Query(signed): Query<Signed>) -> Result<Raw> {
    if !signed.holds(app, LINK, id) {
        return Err(refuse(403, "error.gdpr.link_invalid", "This link is wrong or has expired"));
    }
    let key = query_scalar!("SELECT file_key FROM privacy_requests WHERE id = $1", id).fetch_optional(&app.db).await?;
    let body = storage::get(app, &key.flatten().ok_or_else(file_missing)?).await?.ok_or_else(file_missing)?;
    Ok(Raw::new("application/zip", "no-store", body).download("export.zip"))
}
