//! Keeps strangers from having us flood an address or a phone.

use crate::database;
use crate::prelude::*;

/// Counts one more message, unless the recipient has had `hourly` of them in the last hour.
pub async fn count(app: App, tx: &mut PgConnection, recipient: &str, hourly: i32) -> sqlx::Result<bool> {
    database::lock_text(tx, recipient).await?;
    let count = query!(
        "INSERT INTO sms_sends SELECT $1, $2 WHERE (SELECT count(*) FROM sms_sends WHERE phone_hash = $1 AND sent_at > $3) < $4",
        app.hash("phone", recipient),
        clock::now(),
        clock::now() - TimeDelta::hours(1),
        i64::from(hourly),
    );
    Ok(count.execute(tx).await?.rows_affected() == 1)
}

pub(crate) async fn delete_expired(app: App) -> sqlx::Result<()> {
    query!("DELETE FROM sms_sends WHERE sent_at < $1", clock::now() - TimeDelta::hours(1))
        .execute(&app.db)
        .await
        .map(drop)
}
