//! Codes sent by text message.

mod send;
mod verify;

use super::mails;
use crate::base::database;
use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::SendOtp, send::send);
    api.route(RouteId::ResendOtp, send::resend);
    api.route(RouteId::Challenge, send::state);
    api.route(RouteId::VerifyOtp, verify::verify);
}

/// Numbers are handed on, so one belongs to whoever proved it last.
pub async fn assign(app: App, tx: &mut PgConnection, user_id: Uuid, phone: Option<&str>) -> Result<()> {
    // Not the lock that sending takes: whoever holds that one may be waiting for the former owner's row.
    database::lock_text(tx, &format!("owner of {}", phone.unwrap_or_default())).await?;
    let former =
        query!("UPDATE users SET phone = NULL WHERE phone = $2 AND id <> $1 RETURNING id, email", user_id, phone);
    if let Some(former) = former.fetch_optional(&mut *tx).await? {
        mails::phone_lost().queue(app, tx, former.id, former.email.as_deref()).await?;
    }
    query!("UPDATE users SET phone = $2 WHERE id = $1", user_id, phone).execute(tx).await?;
    Ok(())
}
