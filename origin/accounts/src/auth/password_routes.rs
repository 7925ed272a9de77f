use super::account::Account;
use super::challenges::{self, Challenge, Guess, Purpose, Subject};
use super::lockout::Lockout;
use super::logins::{self, Except};
use super::{codes, mails, passwords, sms_login};
use crate::Settings;
use kernel::prelude::*;
use lintel_shared::input::{Email, NewPassword, Phone, SixDigits};

input! {
    pub struct Change { current_password: passwords::Typed<1>, new_password: NewPassword }
}

input! {
    pub struct Forgot { email: Email }
}

input! {
    pub struct Reset { token: String, new_password: NewPassword }
}

input! {
    pub struct ResetByCode { email: Option<Email>, phone_number: Option<Phone>, otp_code: SixDigits, new_password: NewPassword }
}

/// Whatever someone began with the old password dies with it.
async fn replace(tx: &mut PgConnection, user_id: Uuid, hash: &str, except: Except<'_>) -> sqlx::Result<()> {
    query!("UPDATE users SET password_hash = $2 WHERE id = $1", user_id, hash).execute(&mut *tx).await?;
    logins::shut_out(tx, user_id, except).await?;
    challenges::cancel(tx, user_id, &[Purpose::ResetPassword]).await
}

pub async fn change(app: App, caller: Caller, client: Client, Body(input): Body<Change>) -> Result<Saved<Done>> {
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
    replace(&mut tx, caller.id, &hash, Except::Login(caller.login_id)).await?;
    account.mail(app, &mut tx, mails::alert(text!("mail-password-changed"), &client)).await?;
    audit::record(&mut *tx, "auth.change_password.success", caller.id, json!({})).await?;
    caller.commit(tx, Done).await
}

pub async fn forgot(app: App, Body(input): Body<Forgot>) -> Result<Data<Message>> {
    let mut tx = app.db.begin().await?;
    let user_id = Account::by_contact(&mut *tx, &input.email).await?.map(|account| account.id);
    // An unknown address gets a code too, which is never sent, so that guessing at it looks the same.
    let subject = Subject { purpose: Purpose::ResetCode, user_id, target: Some(&input.email) };
    let (_, code) = challenges::issue_code(app, &mut tx, subject).await?;
    if let Some(user_id) = user_id {
        let account = Account::lock(&mut tx, user_id).await?;
        if account.may_reset_password(&input.email) {
            let minutes = Settings::of(app).reset_minutes;
            challenges::cancel(&mut tx, user_id, &[Purpose::ResetPassword]).await?;
            let subject = Subject { purpose: Purpose::ResetPassword, user_id: Some(user_id), target: None };
            let token = challenges::issue_token(app, &mut tx, subject, TimeDelta::minutes(minutes.into())).await?;

            account.mail(app, &mut tx, mails::reset_password(token, minutes, &code)).await?;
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
    finish_reset(app, &mut tx, &client, &account, &hash).await?;
    tx.commit().await?;
    Ok(Done)
}

pub async fn reset_by_code(app: App, client: Client, Body(input): Body<ResetByCode>) -> Result<Data<Message>> {
    let contact = match (input.email, input.phone_number) {
        (Some(email), _) => email.to_string(),
        (None, Some(Phone(number))) => sms_login::ensure_enabled(app).map(|()| number)?,
        (None, None) => {
            return Err(ApiError::invalid("email", problem("required", "or phoneNumber is required")).into());
        }
    };
    let hash = passwords::hash(app, &input.new_password.0).await?;

    let mut tx = app.db.begin().await?;
    let account =
        Account::lock_by_contact(&mut tx, &contact).await?.filter(|account| account.may_reset_password(&contact));
    let challenge = Challenge::lock_latest(&mut tx, Purpose::ResetCode, &contact).await?;
    let mut challenge = challenge.ok_or_else(|| codes::refusal(Guess::Wrong))?;
    let guess = challenge.guess(app, &mut tx, &input.otp_code.0).await?;
    match account.filter(|account| guess == Guess::Right && challenge.user_id == Some(account.id)) {
        Some(account) if challenge.spend(&mut tx).await? => {
            finish_reset(app, &mut tx, &client, &account, &hash).await?;
            tx.commit().await?;
            Ok(Data(Message { message: "The password is changed. Log in with the new one" }))
        }
        _ => {
            tx.commit().await?;
            // That a code has expired or was used would tell that there is an account.
            Err(codes::refusal(if matches!(guess, Guess::Exhausted | Guess::ExhaustedForTheDay) {
                guess
            } else {
                Guess::Wrong
            }))
        }
    }
}

async fn finish_reset(app: App, tx: &mut PgConnection, client: &Client, account: &Account, hash: &str) -> Result<()> {
    replace(tx, account.id, hash, Except::None).await?;
    // A stranger may have signed up with this address and their own phone, which would stay a way in.
    query!("UPDATE users SET phone = NULL WHERE id = $1 AND last_login_at IS NULL", account.id)
        .execute(&mut *tx)
        .await?;
    Lockout::clear_all(tx, account.id).await?;
    account.mail(app, tx, mails::alert(text!("mail-password-reset"), client)).await?;
    Ok(audit::record(tx, "auth.reset_password.success", account.id, json!({})).await?)
}
