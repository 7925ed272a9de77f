//! A creator is a user who can have a page. Grants name it as their object, which is why it is kept here.

use kernel::prelude::*;

/// Gives the creator's id, or `None` if the user is one already.
pub async fn enrol(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<Option<Uuid>> {
    query_scalar!(
        "INSERT INTO creators (id, user_id, created_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING RETURNING id",
        Uuid::new_v4(),
        user_id,
        clock::now(),
    )
    .fetch_optional(tx)
    .await
}
