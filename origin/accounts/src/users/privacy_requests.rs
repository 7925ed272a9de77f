//! A user's requests for an export or for erasure. A pending deletion bears on every login, which is why they are kept here.

use kernel::prelude::*;

pub async fn open(tx: &mut PgConnection, user_id: Uuid, kind: &str, scheduled_at: DateTime<Utc>) -> sqlx::Result<Uuid> {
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
pub async fn take_up(db: impl PgExecutor<'_>, id: Uuid) -> sqlx::Result<Option<Uuid>> {
    let taken = query_scalar!(
        "UPDATE privacy_requests SET status = 'PROCESSING' WHERE id = $1 AND status IN ('PENDING', 'PROCESSING') RETURNING user_id",
        id,
    );
    Ok(taken.fetch_optional(db).await?.flatten())
}

pub async fn close(db: impl PgExecutor<'_>, id: Uuid, status: &str) -> sqlx::Result<()> {
    query!("UPDATE privacy_requests SET status = $2, completed_at = $3 WHERE id = $1", id, status, clock::now())
        .execute(db)
        .await
        .map(drop)
}

pub async fn complete_export(
    tx: &mut PgConnection,
    id: Uuid,
    key: &str,
    expires_at: DateTime<Utc>,
) -> sqlx::Result<()> {
    query!("UPDATE privacy_requests SET file_key = $2, file_expires_at = $3 WHERE id = $1", id, key, expires_at)
        .execute(&mut *tx)
        .await?;
    close(tx, id, "COMPLETED").await
}

pub(super) async fn cancel_deletion(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
    query!("UPDATE privacy_requests SET status = 'CANCELLED' WHERE user_id = $1 AND kind = 'DELETION' AND status = 'PENDING'", user_id)
.execute(tx)
.await
.map(drop)
}
