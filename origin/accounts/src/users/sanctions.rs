//! Suspending, banning and reinstating.

use super::staff::{self, AdminUser};
use crate::access::Rights;
use crate::access::admins::AccessChange;
use crate::auth::account::Account;
use crate::auth::logins::{self, Except};
use kernel::database::Transaction;
use kernel::prelude::*;
use kernel::providers::mail::Mail;

choice! {
    pub enum Sanction { Suspended = "SUSPENDED", Banned = "BANNED" }
}

input! {
    pub struct Grounds { reason: Option<Text<0, 500>> }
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

    pub async fn commit(mut self) -> Result<Saved<Data<AdminUser>>> {
        self.caller.changes_page_of(self.account.username);
        let user = staff::find(&mut *self.tx, self.account.id).await?;
        self.change.save(self.tx, self.caller, Data(user)).await
    }
}

pub async fn impose(app: App, user: &mut Subject<'_>, sanction: Sanction, reason: Option<&str>) -> Result<()> {
    let (id, reason) = (user.account.id, reason.map(str::trim).filter(|reason| !reason.is_empty()));
    user.caller.refuse_self(id)?;
    query!("UPDATE users SET sanction = $2, sanction_reason = $3 WHERE id = $1", id, sanction.as_str(), reason)
        .execute(&mut *user.tx)
        .await?;
    logins::shut_out(&mut user.tx, id, Except::None).await?;
    let state = sanction.as_str().to_lowercase();
    let news = match sanction {
        Sanction::Suspended => text!("mail-suspended"),
        Sanction::Banned => text!("mail-banned"),
    };
    let mail = Mail::new(news).quoting(reason).linking("/app/login");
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
    let mail = Mail::new(text!("mail-reinstated")).linking("/app/login");
    account.mail_or_text(app, tx, mail).await?;
    caller.changes_page_of(account.username.clone());
    Ok(audit::action(tx, "admin.user.reinstated", caller.id, target("user", account.id), json!({})).await?)
}

async fn sanction(
    app: App,
    caller: Caller,
    id: Uuid,
    sanction: Sanction,
    grounds: Grounds,
) -> Result<Saved<Data<AdminUser>>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    impose(app, &mut user, sanction, grounds.reason.as_deref()).await?;
    user.commit().await
}

pub async fn suspend(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(grounds): Body<Grounds>,
) -> Result<Saved<Data<AdminUser>>> {
    sanction(app, caller, id, Sanction::Suspended, grounds).await
}

pub async fn ban(app: App, caller: Caller, Id(id): Id, Body(grounds): Body<Grounds>) -> Result<Saved<Data<AdminUser>>> {
    sanction(app, caller, id, Sanction::Banned, grounds).await
}

pub async fn reinstate(app: App, caller: Caller, Id(id): Id) -> Result<Saved<Data<AdminUser>>> {
    let mut user = Subject::lock(app, &caller, id).await?;
    if user.account.sanction.is_none() {
        return Err(refuse(409, "admin.users.not_sanctioned", "That user is neither suspended nor banned"));
    }
    lift(app, &mut user.tx, &caller, &user.account).await?;
    user.commit().await
}
