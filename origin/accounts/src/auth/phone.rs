//! The number on an account.

use super::account::{Account, Channel};
use super::mails;
use super::ways_in::{self, Way};
use kernel::database;
use kernel::prelude::*;

/// Numbers are handed on, so one belongs to whoever proved it last, unless that would shut its account for good.
pub async fn assign(app: App, tx: &mut PgConnection, user_id: Uuid, phone: Option<&str>) -> Result<()> {
    // Not the lock that sending takes: whoever holds that one may be waiting for the former owner's row.
    database::lock_text(tx, &format!("owner of {}", phone.unwrap_or_default())).await?;
    let former =
        query!("UPDATE users SET phone = NULL WHERE phone = $2 AND id <> $1 RETURNING id, email", user_id, phone);
    if let Some(former) = former.fetch_optional(&mut *tx).await? {
        if ways_in::is_last(&mut *tx, former.id, Way::Phone).await? {
            let message =
                "That number is the only way into another account, which needs an address before it can give it up";
            return Err(refuse(409, "auth.phone.in_use", message));
        }
        mails::phone_lost().queue(app, tx, former.id, former.email.as_deref()).await?;
    }
    query!("UPDATE users SET phone = $2 WHERE id = $1", user_id, phone).execute(tx).await?;
    Ok(())
}

pub async fn remove(app: App, caller: Caller, client: Client) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if account.phone.is_none() {
        return Err(refuse(404, "auth.phone.not_set", "This account has no phone number"));
    }
    if account.is_code_factor(Channel::Sms) {
        return Err(refuse(
            409,
            "auth.phone.is_second_factor",
            "Your login codes go to that number. Turn them off first",
        ));
    }
    if ways_in::is_last(&mut *tx, caller.id, Way::Phone).await? {
        return Err(refuse(
            409,
            "auth.phone.only_way_in",
            "That number is your only way to log in. Add an address first",
        ));
    }
    query!("UPDATE users SET phone = NULL WHERE id = $1", caller.id).execute(&mut *tx).await?;
    // Codes that are on their way to it must stop working too.
    query!("DELETE FROM challenges WHERE user_id = $1 AND target = $2", caller.id, account.phone)
        .execute(&mut *tx)
        .await?;
    account.mail(app, &mut tx, mails::alert(text!("mail-phone-removed"), &client)).await?;
    audit::record(&mut *tx, "auth.phone.removed", caller.id, json!({})).await?;
    caller.commit(tx, NoContent).await
}
