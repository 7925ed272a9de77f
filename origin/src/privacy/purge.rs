//! Erases a user. Each step can be repeated and the user's row goes last, so after a crash the job just runs again.

use super::inventory::{self, Holding};
use crate::analytics;
use crate::auth::logins::{self, Except};
use crate::base::jobs::Job;
use crate::base::prelude::*;
use crate::base::storage;
use anyhow::Result;
use lintel_shared::crypto::sha256;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Purge {
    pub request_id: Uuid,
}

impl Job for Purge {
    const KIND: &'static str = "purge";
    /// Erasure is owed, so it is tried for a month.
    const MAX_ATTEMPTS: i32 = 730;

    async fn run(self, app: App) -> Result<()> {
        let Some(user_id) = self.pass_point_of_no_return(app).await? else { return Ok(()) };
        for key in query_scalar!("SELECT key FROM files WHERE user_id = $1", user_id).fetch_all(&app.db).await? {
            storage::delete(app, &key).await?;
        }

        let page_id = super::page_of(&app.db, user_id).await?;
        let mut tx = app.analytics.begin().await?;
        analytics::pause_summarising(&mut tx).await?;
        erase(&mut tx, inventory::USER_ANALYTICS, user_id).await?;
        if let Some(page_id) = page_id {
            erase(&mut tx, inventory::PAGE_ANALYTICS, page_id).await?;
        }
        tx.commit().await?;

        let mut tx = app.db.begin().await?;
        // A job of this user's may be running and waiting for us, on a connection where PostgreSQL sees no cycle.
        query!("SET LOCAL lock_timeout = '5s'").execute(&mut *tx).await?;
        if let Some(email) = query_scalar!("SELECT email FROM users WHERE id = $1", user_id).fetch_one(&mut *tx).await?
        {
            query!("INSERT INTO tombstones VALUES ($1) ON CONFLICT DO NOTHING", &sha256(email)[..])
                .execute(&mut *tx)
                .await?;
        }
        erase(&mut tx, inventory::MAIN, user_id).await?;
        super::close(&mut *tx, self.request_id, "COMPLETED").await?;
        audit::record(&mut *tx, "gdpr.deletion.completed", None, json!({ "id": self.request_id })).await?;
        Ok(tx.commit().await?)
    }
}

impl Purge {
    /// Under the account's lock, so that a cancellation comes either wholly before or too late.
    async fn pass_point_of_no_return(&self, app: App) -> sqlx::Result<Option<Uuid>> {
        let mut tx = app.db.begin().await?;
        query!(
            "SELECT id FROM users WHERE id = (SELECT user_id FROM privacy_requests WHERE id = $1) FOR NO KEY UPDATE",
            self.request_id
        )
        .fetch_optional(&mut *tx)
        .await?;
        let Some(user_id) = super::take_up(&mut *tx, self.request_id).await? else { return Ok(None) };
        query!("UPDATE privacy_requests SET status = 'CANCELLED' WHERE user_id = $1 AND status = 'PENDING'", user_id)
            .execute(&mut *tx)
            .await?;
        logins::revoke_all(&mut tx, user_id, Except::None).await?;
        tx.commit().await?;
        Ok(Some(user_id))
    }
}

async fn erase(tx: &mut PgConnection, holdings: &[Holding], id: Uuid) -> sqlx::Result<()> {
    for holding in holdings {
        for statement in holding.erased_by {
            sqlx::query(*statement).bind(id).execute(&mut *tx).await?;
        }
    }
    Ok(())
}
