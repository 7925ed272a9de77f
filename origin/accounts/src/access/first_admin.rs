//! How a site gets an admin when nobody can yet make one: from the command line, or by a link that it prints.

use crate::access::admins::{self, AccessChange};
use crate::auth::account::Account;
use crate::auth::challenges::{self, Challenge, Purpose, Subject};
use crate::auth::passwords;
use crate::auth::sign_up::{self, NewAccount};
use crate::auth::start::{self, Proof};
use kernel::prelude::*;
use lintel_shared::input::{Email, NewPassword};

pub const SETUP_LINK_LIFE: TimeDelta = TimeDelta::hours(1);
pub const PASSWORD_LINK_LIFE: TimeDelta = TimeDelta::hours(24);

input! {
    pub struct FirstAdmin { token: Text<1, 100>, email: Email, password: NewPassword }
}

pub enum Made {
    Existing { is_active: bool },
    Afresh { password_link: String },
}

async fn promote(tx: &mut PgConnection, id: Uuid) -> sqlx::Result<()> {
    query!("INSERT INTO user_roles VALUES ($1, 'admin') ON CONFLICT DO NOTHING", id).execute(&mut *tx).await?;
    audit::action(tx, "admin.user.made_admin", None, target("user", id), json!({})).await
}

/// An unconfirmed account with this address may be a stranger's, and has never been logged in to, so it goes.
async fn start_afresh(app: App, tx: &mut PgConnection, email: &str, password_hash: Option<String>) -> Result<Uuid> {
    query!("DELETE FROM users WHERE email = $1 AND NOT email_verified", email).execute(&mut *tx).await?;
    let new = NewAccount { email: Some(email), email_verified: true, password_hash, ..NewAccount::default() };
    let id = sign_up::insert_user(app, tx, &Client::default(), &new).await?;
    promote(tx, id).await?;
    Ok(id)
}

pub async fn create(app: App, email: &Email) -> Result<Made> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    let user_id = match Account::by_contact(&mut *tx, email).await?.filter(|account| account.email_verified) {
        Some(account) => promote(&mut tx, account.id).await.map(|()| account.id)?,
        None => start_afresh(app, &mut tx, email, None).await?,
    };
    let user = query!(
        r#"SELECT status = 'ACTIVE' AS "is_active!", password_hash IS NULL AND last_login_at IS NULL AS "is_unused!"
           FROM users WHERE id = $1"#,
        user_id,
    );
    let user = user.fetch_one(&mut *tx).await?;
    let made = if user.is_active && user.is_unused {
        let subject = Subject { purpose: Purpose::ResetPassword, user_id: Some(user_id), target: None };
        let token = challenges::issue_token(app, &mut tx, subject, PASSWORD_LINK_LIFE).await?;
        Made::Afresh { password_link: app.url(format!("/app/reset-password?token={token}")) }
    } else {
        Made::Existing { is_active: user.is_active }
    };
    change.end(&mut tx).await?;
    tx.commit().await?;
    Ok(made)
}

/// `None` if there is an admin.
pub async fn setup_link(app: App) -> sqlx::Result<Option<String>> {
    if admins::any(&app.db).await? {
        return Ok(None);
    }
    let subject = Subject { purpose: Purpose::FirstAdmin, user_id: None, target: None };
    let token = challenges::issue_token(app, &mut *app.db.acquire().await?, subject, SETUP_LINK_LIFE).await?;
    Ok(Some(app.url(format!("/app/setup?token={token}"))))
}

pub async fn claim(app: App, client: Client, Body(input): Body<FirstAdmin>) -> Result<start::Reply> {
    let invalid = || refuse(400, "auth.setup.invalid_token", "This link is wrong or has expired, or there is an admin");
    let link = Challenge::by_token(app, &app.db, &[Purpose::FirstAdmin], &input.token).await?;
    let link = link.filter(Challenge::is_live).ok_or_else(invalid)?;
    let hash = passwords::hash(app, &input.password.0).await?;

    let (change, mut tx) = AccessChange::begin(app).await?;
    if change.had_admin || !link.spend(&mut tx).await? {
        return Err(invalid());
    }
    let id = start_afresh(app, &mut tx, &input.email, Some(hash)).await?;
    let account = Account::lock(&mut tx, id).await?;
    start::start(app, tx, &client, &account, Proof::SetupLink).await
}
