//! The audit log. Write to it in the transaction that does the thing; `details` must hold no secret.

pub(crate) mod staff;

use crate::app::App;
use crate::{clock, error};
use chrono::TimeDelta;
use serde_json::Value;
use sqlx::{PgConnection, PgExecutor, query};
use uuid::Uuid;

/// The kind of thing that was acted on, and its id or name.
pub struct Target(&'static str, String);

pub fn target(kind: &'static str, id: impl ToString) -> Target {
    Target(kind, id.to_string())
}

/// What a user did about their own account, or what happened to it.
pub async fn record(
    db: impl PgExecutor<'_>,
    event: &str,
    user_id: impl Into<Option<Uuid>>,
    details: Value,
) -> sqlx::Result<()> {
    insert(db, event, user_id.into(), None, details).await
}

/// What someone did to something else. With no actor, it was done from the command line.
pub async fn action(
    db: impl PgExecutor<'_>,
    event: &str,
    actor: impl Into<Option<Uuid>>,
    target: Target,
    details: Value,
) -> sqlx::Result<()> {
    insert(db, event, actor.into(), Some(target), details).await
}

async fn insert(
    db: impl PgExecutor<'_>,
    event: &str,
    user_id: Option<Uuid>,
    target: Option<Target>,
    details: Value,
) -> sqlx::Result<()> {
    let (target_type, target_id) = target.map(|Target(kind, id)| (kind, id)).unzip();
    query!(
        "INSERT INTO audit_log (event, user_id, request_id, details, created_at, target_type, target_id)
         VALUES ($1, $2, $3, $4, $5, $6, $7)",
        event,
        user_id,
        error::request_id(),
        details,
        clock::now(),
        target_type,
        target_id,
    )
    .execute(db)
    .await
    .map(drop)
}

/// For a purge: what was done to these things stays on record, without naming them or saying more.
pub async fn forget(tx: &mut PgConnection, ids: &[Uuid]) -> sqlx::Result<()> {
    let ids: Vec<_> = ids.iter().map(Uuid::to_string).collect();
    query!("UPDATE audit_log SET details = details - 'objectId' WHERE details ->> 'objectId' = ANY($1)", &ids)
        .execute(&mut *tx)
        .await?;
    query!("UPDATE audit_log SET target_id = NULL, details = '{}' WHERE target_id = ANY($1)", &ids)
        .execute(tx)
        .await
        .map(drop)
}

/// For a purge: drops one of the details of what was done to these things.
pub async fn forget_detail(tx: &mut PgConnection, ids: &[Uuid], detail: &str) -> sqlx::Result<()> {
    let ids: Vec<_> = ids.iter().map(Uuid::to_string).collect();
    query!("UPDATE audit_log SET details = details - $2::text WHERE target_id = ANY($1)", &ids, detail)
        .execute(tx)
        .await
        .map(drop)
}

pub(crate) async fn delete_expired(app: App) -> sqlx::Result<()> {
    let since = clock::now() - TimeDelta::days(app.settings().audit_retention_days.into());
    query!("DELETE FROM audit_log WHERE created_at < $1", since).execute(&app.db).await.map(drop)
}
