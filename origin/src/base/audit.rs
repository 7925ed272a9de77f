//! The audit log. Write to it in the transaction that does the thing; `details` must hold no secret.

use super::{clock, error};
use serde_json::Value;
use sqlx::PgExecutor;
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
    sqlx::query!(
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
