//! A user's rights to a copy of their data, and to its erasure.

mod archive;
mod deletion;
mod export;
pub mod inventory;
mod purge;

pub use archive::BuildExport;
pub use purge::Purge;

use crate::base::prelude::*;
use crate::base::storage;

pub fn routes(api: &mut Api) {
    api.route(RouteId::RequestExport, export::request);
    api.route(RouteId::RequestExportLegacy, export::request_legacy);
    api.route(RouteId::ExportStatus, export::status);
    api.route(RouteId::ExportLink, export::link);
    api.route(RouteId::DownloadExport, export::download);
    api.route(RouteId::RequestDeletion, deletion::request);
    api.route(RouteId::RequestDeletionLegacy, deletion::request_legacy);
    api.route(RouteId::CancelDeletion, deletion::cancel);
}

/// Deletes exports that have expired, and any that a crash left without their request.
pub async fn tidy(app: App) -> anyhow::Result<()> {
    let expired = query_scalar!(
        r#"SELECT key AS "key!" FROM files f LEFT JOIN privacy_requests ON file_key = key
         WHERE starts_with(key, $1) AND coalesce(file_expires_at, f.created_at + interval '1 day') < $2"#,
        archive::FOLDER,
        clock::now(),
    );
    for key in expired.fetch_all(&app.db).await? {
        storage::delete(app, &key).await?;
    }
    Ok(())
}

async fn open_request(
    tx: &mut PgConnection,
    user_id: Uuid,
    kind: &str,
    scheduled_at: DateTime<Utc>,
) -> sqlx::Result<Uuid> {
    query_scalar!(
        "INSERT INTO privacy_requests (id, user_id, kind, status, scheduled_at, created_at)
         VALUES ($1, $2, $3, 'PENDING', $4, $5) RETURNING id",
        Uuid::new_v4(),
        user_id,
        kind,
        scheduled_at,
        clock::now(),
    )
    .fetch_one(tx)
    .await
}

/// Marks a request as being worked on, and gives its user. `None` if it was called off or is finished.
async fn take_up(db: impl PgExecutor<'_>, id: Uuid) -> sqlx::Result<Option<Uuid>> {
    let taken = query_scalar!(
        "UPDATE privacy_requests SET status = 'PROCESSING' WHERE id = $1 AND status IN ('PENDING', 'PROCESSING') RETURNING user_id",
        id,
    );
    Ok(taken.fetch_optional(db).await?.flatten())
}

async fn close(db: impl PgExecutor<'_>, id: Uuid, status: &str) -> sqlx::Result<()> {
    query!("UPDATE privacy_requests SET status = $2, completed_at = $3 WHERE id = $1", id, status, clock::now())
        .execute(db)
        .await
        .map(drop)
}

async fn page_of(db: impl PgExecutor<'_>, user_id: Uuid) -> sqlx::Result<Option<Uuid>> {
    query_scalar!("SELECT p.id FROM pages p JOIN creators c ON c.id = creator_id WHERE user_id = $1", user_id)
        .fetch_optional(db)
        .await
}
