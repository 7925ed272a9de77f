use super::account::Account;
use super::challenges::{Challenge, Purpose};
use super::sign_up::{self, NewAccount};
use super::{passwords, phone, verification};
use crate::Settings;
use kernel::prelude::*;
use kernel::providers::{captcha, mx};
use lintel_shared::input::{Accepted, Email, Field, NewPassword, Value};
use lintel_shared::routes::is_username;

choice! {
    pub enum SignUpIntent { Creator = "creator", Fan = "fan" }
}

pub struct Username(String);

impl Field for Username {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let name = value.as_str().map(str::trim).filter(|name| is_username(name));
        name.map(|name| Self(name.into()))
            .ok_or_else(|| problem("username", "must be 1 to 100 of a-z, 0-9, dot, dash and underscore"))
    }

    fn schema() -> Value {
        json!({ "type": "string", "pattern": "^[a-z0-9._-]{1,100}$" })
    }
}

input! {
    pub struct Registration {
        email: Email,
        password: NewPassword,
        accepted_terms: Accepted,
        accepted_privacy: Accepted,
        username: Option<Username>,
        display_name: Option<Text<0, 100>>,
        intent: Option<SignUpIntent>,
        captcha_token: captcha::Token,
        turnstile_token: captcha::Token,
        referral_code: Option<Text<0, 200>>,
        locale: Option<Text<0, 35>>,
        utm_source: Option<Text<0, 100>>,
        utm_medium: Option<Text<0, 100>>,
        utm_campaign: Option<Text<0, 100>>,
        utm_term: Option<Text<0, 100>>,
        utm_content: Option<Text<0, 100>>,
        first_referrer_url: Option<Text<0, 2048>>,
        first_landing_page: Option<Text<0, 2048>>,
        challenge_id: Option<Uuid>,
    }
}

reply! {
    pub struct Registered {
        user_id: Uuid,
        message: &'static str,
    }
}

pub async fn register(app: App, client: Client, Body(input): Body<Registration>) -> Result<Created<Registered>> {
    let (Accepted, Accepted) = (input.accepted_terms, input.accepted_privacy);
    let unsupported = || ApiError::invalid("locale", Problem::one_of(&Settings::of(app).supported_locales));
    let locale = input.locale.filter(|locale| !locale.is_empty());
    let locale = locale.map(|locale| sign_up::supported_locale(app, &locale).ok_or_else(unsupported)).transpose()?;
    captcha::check(app, &client, input.captcha_token.or(input.turnstile_token)).await?;
    sign_up::ensure_open(app, &app.db, Some(&input.email)).await?;
    if let Some(objection) = mx::objection(app, &input.email).await {
        return Err(refuse(400, "auth.register.invalid_email", format!("That address cannot be used: {objection}")));
    }
    if Account::by_contact(&app.db, &input.email).await?.is_some() {
        return Err(sign_up::email_exists());
    }

    let new = NewAccount {
        email: Some(&input.email),
        email_verified: false,
        password_hash: Some(passwords::hash(app, &input.password.0).await?),
        username: input.username.as_ref().map(|name| name.0.as_str()),
        display_name: input.display_name.as_deref(),
        intent: input.intent.map(|intent| intent.as_str().to_uppercase()),
        locale,
        referral_code: input.referral_code.as_deref(),
        first_referrer_url: input.first_referrer_url.as_deref(),
        first_landing_page: input.first_landing_page.as_deref(),
        utm: [&input.utm_source, &input.utm_medium, &input.utm_campaign, &input.utm_term, &input.utm_content]
            .map(Option::as_deref),
    };
    let mut tx = app.db.begin().await?;
    let user_id = sign_up::create(app, &mut tx, &client, new).await?;
    if let Some(challenge_id) = input.challenge_id {
        take_phone(app, &mut tx, user_id, challenge_id).await?;
    }
    verification::send_link(app, &mut tx, Purpose::VerifyEmail, user_id, &input.email).await?;
    audit::record(&mut *tx, "auth.register.success", user_id, json!({})).await?;
    tx.commit().await?;
    Ok(Created(Registered {
        user_id,
        message: "Registration successful. Please check your email to verify your account.",
    }))
}

async fn take_phone(app: App, tx: &mut PgConnection, user_id: Uuid, challenge_id: Uuid) -> Result<()> {
    let challenge = Challenge::lock(tx, &[Purpose::SignUpPhone], challenge_id).await?;
    match challenge.filter(|challenge| challenge.verified_at.is_some()) {
        Some(challenge) if challenge.spend(tx).await? => {
            query!("UPDATE challenges SET user_id = $2 WHERE id = $1", challenge_id, user_id).execute(&mut *tx).await?;
            phone::assign(app, tx, user_id, challenge.target.as_deref()).await
        }
        _ => Err(ApiError::invalid(
            "challengeId",
            problem("challenge-spent", "must name a verified, unused and unexpired phone challenge"),
        )
        .into()),
    }
}
