//! The first and the last step of a purge.

use super::privacy_requests;
use crate::auth::logins::{self, Except};
use crate::hooks::OnErase;
use kernel::prelude::*;
use kernel::schema::Database;
use lintel_shared::crypto::sha256;

/// Under the account's lock, so that a cancellation comes either wholly before or too late.
pub async fn pass_point_of_no_return(app: App, request_id: Uuid) -> sqlx::Result<Option<Uuid>> {
    let mut tx = app.db.begin().await?;
    query!(
        "SELECT id FROM users WHERE id = (SELECT user_id FROM privacy_requests WHERE id = $1) FOR NO KEY UPDATE",
        request_id
    )
    .fetch_optional(&mut *tx)
    .await?;
    let Some(user_id) = privacy_requests::take_up(&mut *tx, request_id).await? else { return Ok(None) };
    query!("UPDATE privacy_requests SET status = 'CANCELLED' WHERE user_id = $1 AND status = 'PENDING'", user_id)
        .execute(&mut *tx)
        .await?;
    logins::revoke_all(&mut tx, user_id, Except::None).await?;
    tx.commit().await?;
    Ok(Some(user_id))
}

/// Does what every feature has declared for the main database. The user's row goes last, and its cascades do the rest.
pub async fn erase(app: App, tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
    let user = query!(
        r#"SELECT email, (SELECT id FROM creators WHERE user_id = $1) AS creator_id FROM users WHERE id = $1"#,
        user_id
    );
    let user = user.fetch_one(&mut *tx).await?;
    if let Some(email) = user.email {
        query!("INSERT INTO tombstones VALUES ($1) ON CONFLICT DO NOTHING", &sha256(email)[..])
            .execute(&mut *tx)
            .await?;
    }
    audit::forget(tx, &Vec::from_iter([user_id].into_iter().chain(user.creator_id))).await?;
    for OnErase(hook) in app.hooks() {
        hook(tx, user_id).await?;
    }
    let tables: Vec<_> = app.product.tables().filter(|table| table.database == Database::Main).collect();
    for table in tables {
        for statement in table.statements {
            sqlx::query(*statement).bind(user_id).execute(&mut *tx).await?;
        }
    }
    query!("DELETE FROM users WHERE id = $1", user_id).execute(tx).await.map(drop)
}
