use super::account::Account;
use super::challenges::{self, Challenge, Purpose, Subject};
use super::lockout::Lockout;
use super::logins::{self, Except};
use super::{mails, passwords};
use crate::base::prelude::*;
use lintel_shared::input::{Email, NewPassword};

input! {
    pub struct Change { current_password: passwords::Typed<1>, new_password: NewPassword }
}

input! {
    pub struct Forgot { email: Email }
}

input! {
    pub struct Reset { token: String, new_password: NewPassword }
}

/// Whatever someone began with the old password dies with it.
async fn replace(tx: &mut PgConnection, user_id: Uuid, hash: &str, except: Except<'_>) -> sqlx::Result<()> {
    query!("UPDATE users SET password_hash = $2 WHERE id = $1", user_id, hash).execute(&mut *tx).await?;
    logins::revoke_all(tx, user_id, except).await?;
    challenges::cancel(tx, user_id, &[Purpose::ResetPassword, Purpose::ChangeEmail, Purpose::SecondFactor]).await?;
    challenges::cancel(tx, user_id, challenges::CODE_PURPOSES).await
}

pub async fn change(app: App, caller: Caller, client: Client, Body(input): Body<Change>) -> Result<Done> {
    let wrong = || refuse(401, "auth.change_password.invalid_current", "The current password is wrong");
    let checked_hash = Account::load(&app.db, caller.id).await?.password_hash;
    if !passwords::matches(app, &input.current_password, checked_hash.as_deref()).await? {
        return Err(wrong());
    }
    if passwords::are_same(&input.current_password, &input.new_password.0) {
        return Err(refuse(
            400,
            "auth.change_password.same_as_current",
            "The new password must differ from the current one",
        ));
    }
    let hash = passwords::hash(app, &input.new_password.0).await?;

    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    if account.password_hash != checked_hash {
        return Err(wrong());
    }
    replace(&mut tx, caller.id, &hash, Except::Login(&caller)).await?;
    account.mail(app, &mut tx, mails::alert("Your password was changed", &client)).await?;
    audit::record(&mut *tx, "auth.change_password.success", caller.id, json!({})).await?;
    tx.commit().await?;
    Ok(Done)
}

pub async fn forgot(app: App, Body(input): Body<Forgot>) -> Result<Data<Message>> {
    let mut tx = app.db.begin().await?;
    let user_id = Account::by_email(&mut *tx, &input.email).await?.map(|account| account.id);
    if let Some(user_id) = user_id {
        let account = Account::lock(&mut tx, user_id).await?;
        if account.is_active() && account.email_verified {
            let minutes = app.settings().reset_minutes;
            challenges::cancel(&mut tx, user_id, &[Purpose::ResetPassword]).await?;
            let subject = Subject { purpose: Purpose::ResetPassword, user_id: Some(user_id), target: None };
            let token = challenges::issue_token(app, &mut tx, subject, TimeDelta::minutes(minutes.into())).await?;
            account.mail(app, &mut tx, mails::reset_password(token, minutes)).await?;
        }
    }
    audit::record(&mut *tx, "auth.forgot_password.requested", user_id, json!({})).await?;
    tx.commit().await?;
    Ok(Data(Message { message: "Password reset email sent if account exists" }))
}

pub async fn reset(app: App, client: Client, Body(input): Body<Reset>) -> Result<Done> {
    let invalid =
        || refuse(400, "auth.reset_password.invalid_token", "This link is wrong, has expired or was already used");
    let (challenge, user_id) = Challenge::open(app, Purpose::ResetPassword, &input.token).await?.ok_or_else(invalid)?;
    let hash = passwords::hash(app, &input.new_password.0).await?;

    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, user_id).await?;
    if !challenge.spend(&mut tx).await? {
        return Err(invalid());
    }
    replace(&mut tx, user_id, &hash, Except::None).await?;
    Lockout::of(app, &account).clear(&mut tx).await?;
    account.mail(app, &mut tx, mails::alert("Your password was reset", &client)).await?;
    audit::record(&mut *tx, "auth.reset_password.success", user_id, json!({})).await?;
    tx.commit().await?;
    Ok(Done)
}
