//! Suspending, banning and reinstating.

use super::users::{self, AdminUser};
use crate::access::Rights;
use crate::access::admins::AccessChange;
use crate::auth::account::Account;
use crate::auth::logins::{self, Except};
use crate::base::database::Transaction;
use crate::base::prelude::*;
use crate::providers::mail::Mail;

choice! {
    pub enum Sanction { Suspended = "SUSPENDED", Banned = "BANNED" }
}

input! {
    pub struct Grounds { reason: Option<Text<0, 500>> }
}

pub fn refuse_self(caller: &Caller, user_id: Uuid) -> Result<()> {
    if caller.id == user_id {
        return Err(refuse(400, "admin.self", "Someone else has to decide about your own account"));
    }
    Ok(())
}

/// A user whom the caller may act on, locked.
pub struct Subject<'a> {
    pub account: Account,
    pub tx: Transaction,
    pub callers_rights: Rights,
    caller: &'a Caller,
    change: AccessChange,
}

impl<'a> Subject<'a> {
    pub async fn lock(app: App, caller: &'a Caller, id: Uuid) -> Result<Self> {
        let (change, mut tx) = AccessChange::begin(app).await?;
        let account = Account::lock(&mut tx, id).await?;
        let rights = Rights::require_rank(&mut tx, caller, id).await?;
        // The reply shows the user.
        rights.require_not_denied(Permission::UsersRead, id)?;
        Ok(Self { account, tx, callers_rights: rights, caller, change })
    }

    pub async fn record(&mut self, what: &str, details: serde_json::Value) -> sqlx::Result<()> {
        let (event, user) = (format!("admin.user.{what}"), target("user", self.account.id));
        audit::action(&mut *self.tx, &event, self.caller.id, user, details).await
    }

    pub async fn commit(self, app: App) -> Result<Data<AdminUser>> {
        self.change.commit(self.tx).await?;
        self.caller.changes_page_of(self.account.username);
        users::read(app, Id(self.account.id)).await
    }
}

pub async fn impose(app: App, user: &mut Subject<'_>, sanction: Sanction, reason: Option<&str>) -> Result<()> {
    let (id, reason) = (user.account.id, reason.map(str::trim).filter(|reason| !reason.is_empty()));
    refuse_self(user.caller, id)?;
    query!("UPDATE users SET sanction = $2, sanction_reason = $3 WHERE id = $1", id, sanction.as_str(), reason)
        .execute(&mut *user.tx)
        .await?;
    logins::shut_out(&mut user.tx, id, Except::None).await?;
    let state = sanction.as_str().to_lowercase();
    let mail = Mail::new(format!("Your account is {state}"))
        .says(format!("Your account has been {state}, and your page is no longer shown."))
        .quotes("The reason given", reason)
        .says("To appeal, log in and tell us why this is wrong.")
        .action("Appeal", "/app/login");
    user.account.mail_or_text(app, &mut user.tx, mail).await?;
    Ok(user.record(&state, json!({ "reason": reason })).await?)
}

/// Needs the account's lock.
pub async fn lift(app: App, tx: &mut PgConnection, caller: &Caller, account: &Account) -> Result<()> {
    query!("UPDATE users SET sanction = NULL, sanction_reason = NULL WHERE id = $1", account.id)
        .execute(&mut *tx)
        .await?;
    // Left open, it would block an appeal against a later sanction, and granting it would lift that one.
    query!("UPDATE appeals SET status = 'RESOLVED', decided_at = $2 WHERE user_id = $1 AND kind = 'ban' AND status IN ('PENDING', 'REVIEWING')", account.id, clock::now()).execute(&mut *tx).await?;
    let mail = Mail::new("Your account is reinstated").says("You can log in again.").action("Log in", "/app/login");
    account.mail_or_text(app, tx, mail).await?;
    caller.changes_page_of(account.username.clone());
    Ok(audit::action(tx, "admin.user.reinstated", caller.id, target("user", account.id), json!({})).await?)
}

async fn sanction(app: App, caller: Caller, id: Uuid, sanction: Sanction, grounds: Grounds) -> Result<Data<AdminUser>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    impose(app, &mut user, sanction, grounds.reason.as_deref()).await?;
    user.commit(app).await
}

pub async fn suspend(app: App, caller: Caller, Id(id): Id, Body(grounds): Body<Grounds>) -> Result<Data<AdminUser>> {
    sanction(app, caller, id, Sanction::Suspended, grounds).await
}

pub async fn ban(app: App, caller: Caller, Id(id): Id, Body(grounds): Body<Grounds>) -> Result<Data<AdminUser>> {
    sanction(app, caller, id, Sanction::Banned, grounds).await
}

pub async fn reinstate(app: App, caller: Caller, Id(id): Id) -> Result<Data<AdminUser>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    if user.account.sanction.is_none() {
        return Err(refuse(409, "admin.users.not_sanctioned", "That user is neither suspended nor banned"));
    }
    lift(app, &mut user.tx, &caller, &user.account).await?;
    user.commit(app).await
}
