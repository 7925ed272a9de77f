use super::account::Account;
use super::lockout::Lockout;
use super::passwords;
use super::start::{self, Proof};
use kernel::error::Error;
use kernel::prelude::*;
use kernel::providers::captcha;
use lintel_shared::error::FieldError;
use lintel_shared::input::{Email, Input};
use serde_json::{Map, Value};

input! {
    struct ByEmail { email: Email, password: passwords::Typed<1>, captcha_token: captcha::Token, turnstile_token: captcha::Token }
}

input! {
    struct ByUsername {
        username: Filled<254>,
        password: passwords::Typed<1>,
        captcha_token: captcha::Token,
        turnstile_token: captcha::Token,
    }
}

pub struct Credentials {
    /// An address or a username.
    name: String,
    password: passwords::Typed<1>,
    captcha_token: captcha::Token,
}

impl Input for Credentials {
    fn read(object: &Map<String, Value>) -> Result<Self, Vec<FieldError>> {
        let has = |field| object.get(field).is_some_and(|value| !value.is_null());
        if has("username") && !has("email") {
            let ByUsername { username, password, captcha_token, turnstile_token } = Input::read(object)?;
            let name = username.0.trim_start_matches('@').to_lowercase();
            return Ok(Self { name, password, captcha_token: captcha_token.or(turnstile_token) });
        }
        let ByEmail { email, password, captcha_token, turnstile_token } = Input::read(object)?;
        Ok(Self { name: email.to_string(), password, captcha_token: captcha_token.or(turnstile_token) })
    }

    fn schema() -> Value {
        let mut schema = ByEmail::schema();
        schema["properties"]["username"] =
            json!({ "description": "A username or an address, in place of email.", "type": "string" });
        schema["required"] = json!(["password"]);
        schema
    }
}

async fn audited(app: App, account: Option<&Account>, refusal: Error) -> Result<start::Reply> {
    let user_id = account.map(|account| account.id);
    audit::record(&app.db, "auth.login.failure", user_id, json!({ "reason": refusal.0.code })).await?;
    Err(refusal)
}

pub async fn login(app: App, client: Client, Body(input): Body<Credentials>) -> Result<start::Reply> {
    captcha::check(app, &client, input.captcha_token).await?;
    let seen = if input.name.contains('@') {
        Account::by_contact(&app.db, &input.name).await?
    } else {
        Account::by_username(app, &input.name).await?
    };
    if let Err(locked) = Lockout::of_either(app, &client, seen.as_ref(), &input.name).ensure_open(&app.db).await {
        return audited(app, seen.as_ref(), locked).await;
    }
    let checked_hash = seen.as_ref().and_then(|account| account.password_hash.as_deref());
    let is_right = passwords::matches(app, &input.password, checked_hash).await?;

    // Hashing took a while. Meanwhile other guesses may have locked the account, or a reset changed its password.
    let mut tx = app.db.begin().await?;
    let account = match &seen {
        Some(seen) => Some(Account::lock(&mut tx, seen.id).await?),
        None => None,
    };
    let lockout = Lockout::of_either(app, &client, account.as_ref(), &input.name);
    lockout.lock(&mut tx).await?;
    if let Err(locked) = lockout.ensure_open(&mut *tx).await {
        tx.rollback().await?;
        return audited(app, seen.as_ref(), locked).await;
    }
    if let Some(account) =
        account.as_ref().filter(|account| is_right && account.password_hash.as_deref() == checked_hash)
    {
        return start::start(app, tx, &client, account, Proof::Password).await;
    }

    lockout.count_failure(&mut tx).await?;
    tx.commit().await?;
    audited(
        app,
        seen.as_ref(),
        refuse(401, "auth.login.invalid_credentials", "The email address or the password is wrong"),
    )
    .await
}
