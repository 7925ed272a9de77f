use super::{clock, error};
use serde_json::Value;
use sqlx::PgExecutor;
use uuid::Uuid;

/// Call it in the transaction that does the thing. `details` must hold no secret.
pub async fn record(
    db: impl PgExecutor<'_>,
    event: &str,
    user_id: impl Into<Option<Uuid>>,
    details: Value,
) -> sqlx::Result<()> {
    sqlx::query!(
        "INSERT INTO audit_log (event, user_id, request_id, details, created_at) VALUES ($1, $2, $3, $4, $5)",
        event,
        user_id.into(),
        error::request_id(),
        details,
        clock::now(),
    )
    .execute(db)
    .await
    .map(drop)
}
