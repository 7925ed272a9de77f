//! Codes sent by text message.

mod send;
mod verify;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::SendOtp, send::send);
    api.route(RouteId::ResendOtp, send::resend);
    api.route(RouteId::Challenge, send::state);
    api.route(RouteId::VerifyOtp, verify::verify);
}

/// Numbers are handed on, so one belongs to whoever proved it last.
pub async fn assign(tx: &mut PgConnection, user_id: Uuid, phone: Option<&str>) -> sqlx::Result<()> {
    query!("UPDATE users SET phone = NULL WHERE phone = $2 AND id <> $1", user_id, phone).execute(&mut *tx).await?;
    query!("UPDATE users SET phone = $2 WHERE id = $1", user_id, phone).execute(tx).await.map(drop)
}
