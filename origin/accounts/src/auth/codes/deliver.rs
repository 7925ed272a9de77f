//! Every code leaves through here, so the same limits hold for all.

use crate::Settings;
use crate::auth::challenges::{Challenge, Purpose};
use crate::auth::{mails, masks};
use kernel::jobs;
use kernel::prelude::*;
use kernel::providers::recipients;
use kernel::providers::sms::{self, Sms};

fn is_address(target: &str) -> bool {
    target.contains('@')
}

pub fn mask(challenge: &Challenge) -> String {
    let target = challenge.target.as_deref().unwrap_or_default();
    if is_address(target) { masks::email(target) } else { masks::phone(target) }
}

pub async fn deliver(app: App, tx: &mut PgConnection, challenge: &Challenge, code: &str, event: &str) -> Result<()> {
    let (settings, to) = (Settings::of(app), challenge.target.clone().unwrap_or_default());
    if !is_address(&to) && !sms::may_go_to(app, &to) {
        return Err(refuse(400, "auth.otp.send.country_not_allowed", "Texts cannot be sent to that country"));
    }
    // Mail costs nothing, so each purpose has its own count, and a stranger cannot use up a login's.
    let counted = if is_address(&to) { format!("{} {to}", challenge.purpose) } else { to.clone() };
    if !recipients::count(app, tx, &counted, settings.otp_per_phone_hourly).await? {
        return Err(refuse(400, "auth.otp.send.rate_limit", "Too many codes have been sent there this hour"));
    }
    let channel = if is_address(&to) { "email" } else { "phone" };
    let details = json!({ channel: mask(challenge), "purpose": challenge.purpose });
    audit::record(&mut *tx, event, challenge.user_id, details).await?;

    // These two are answered alike for anyone, so that they do not tell who has an account.
    if challenge.user_id.is_none() && (challenge.is_for(Purpose::EmailCode) || challenge.is_for(Purpose::ResetCode)) {
        return Ok(());
    }
    if is_address(&to) {
        return Ok(mails::code(challenge, code).queue(app, tx, challenge.user_id, Some(&to)).await?);
    }
    Ok(jobs::queue(app, tx, challenge.user_id, &Sms::new(app, &to, text!("sms-code", code = code))?).await?)
}
