//! Keeps one admin who can log in and is denied nothing, and so can undo whatever else was done.

use axum::response::IntoResponse;
use kernel::database::{self, Transaction};
use kernel::prelude::*;

pub async fn any(db: impl PgExecutor<'_>) -> sqlx::Result<bool> {
    query_scalar!(
        r#"SELECT EXISTS (
               SELECT FROM user_roles r JOIN users u ON u.id = r.user_id
               WHERE r.role = 'admin' AND status = 'ACTIVE' AND (email IS NULL OR email_verified)
                 AND NOT EXISTS (SELECT FROM grants_of(u.id) WHERE NOT allows)
           ) AS "any!""#
    )
    .fetch_one(db)
    .await
}

/// Wraps any change to who may do what. Such changes happen one after another, so none acts on stale rights.
#[must_use]
pub struct AccessChange {
    pub had_admin: bool,
}

impl AccessChange {
    /// It comes before any account's lock.
    pub async fn begin(app: App) -> sqlx::Result<(Self, Transaction)> {
        let mut tx = app.db.begin().await?;
        database::lock_text(&mut tx, "who may do what").await?;
        Ok((Self { had_admin: any(&mut *tx).await? }, tx))
    }

    /// As [`Caller::commit`].
    pub async fn save<T: IntoResponse>(self, mut tx: Transaction, caller: &Caller, reply: T) -> Result<Saved<T>> {
        self.end(&mut tx).await?;
        caller.commit(tx, reply).await
    }

    /// Just before the transaction commits.
    pub async fn end(self, tx: &mut PgConnection) -> Result<()> {
        if self.had_admin && !any(tx).await? {
            return Err(refuse(409, "access.last_admin", "That would leave no admin. Make another one first"));
        }
        Ok(())
    }
}
