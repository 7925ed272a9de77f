//! Erases a user. Each step can be repeated and the user's row goes last, so after a crash the job just runs again.

use accounts::users::{erasure, privacy_requests};
use anyhow::Result;
use kernel::jobs::Job;
use kernel::prelude::*;
use kernel::storage;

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
        let Some(user_id) = erasure::pass_point_of_no_return(app, self.request_id).await? else { return Ok(()) };
        for key in query_scalar!("SELECT key FROM files WHERE user_id = $1", user_id).fetch_all(&app.db).await? {
            storage::delete(app, &key).await?;
        }

        analytics::privacy::erase(app, user_id).await?;

        let mut tx = app.db.begin().await?;
        // A job of this user's may be running and waiting for us, on a connection where PostgreSQL sees no cycle.
        query!("SET LOCAL lock_timeout = '5s'").execute(&mut *tx).await?;
        erasure::erase(app, &mut tx, user_id).await?;
        privacy_requests::close(&mut *tx, self.request_id, "COMPLETED").await?;
        audit::record(&mut *tx, "gdpr.deletion.completed", None, json!({ "id": self.request_id })).await?;
        Ok(tx.commit().await?)
    }
}
