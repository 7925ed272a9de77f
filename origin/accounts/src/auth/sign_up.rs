//! What creating an account involves, whether by a form or through a provider.

use super::consents::{self, Decision};
use crate::Settings;
use crate::hooks::{IsCodeTaken, OnReferredSignUp};
use kernel::database::broken_unique;
use kernel::error::Error;
use kernel::prelude::*;
use kernel::random;
use lintel_shared::crypto::sha256;
use lintel_shared::{routes, user_agent};

/// A user's own referral code and a referral link's share one space, and a new one may collide with either.
pub const CODE_ATTEMPTS: usize = 3;

#[derive(Default)]
pub struct NewAccount<'a> {
    pub email: Option<&'a str>,
    pub email_verified: bool,
    pub password_hash: Option<String>,
    pub username: Option<&'a str>,
    pub display_name: Option<&'a str>,
    pub intent: Option<String>,
    pub locale: Option<String>,
    pub referral_code: Option<&'a str>,
    pub first_referrer_url: Option<&'a str>,
    pub first_landing_page: Option<&'a str>,
    /// Source, medium, campaign, term and content.
    pub utm: [Option<&'a str>; 5],
}

/// Whether anyone, or at least this address, may sign up.
pub async fn ensure_open(app: App, db: impl PgExecutor<'_>, email: Option<&str>) -> Result<()> {
    let settings = Settings::of(app);
    if !settings.registration_enabled {
        return Err(refuse(403, "auth.register.closed", "Registration is closed"));
    }
    // One who signs up twice goes on, to be told that the address has an account.
    let invitation = query!(
        "SELECT id FROM allowlist WHERE email = $1 AND (claimed_at IS NULL OR EXISTS (SELECT FROM users WHERE email = $1))",
        email,
    );
    if settings.allowlist_enabled && invitation.fetch_optional(db).await?.is_none() {
        return Err(refuse(403, "auth.register.not_allowed", "Only invited addresses can sign up"));
    }
    Ok(())
}

pub async fn was_erased(db: impl PgExecutor<'_>, email: &str) -> sqlx::Result<bool> {
    let tombstone = query!("SELECT email_sha256 FROM tombstones WHERE email_sha256 = $1", &sha256(email)[..]);
    Ok(tombstone.fetch_optional(db).await?.is_some())
}

pub async fn is_username_free(db: impl PgExecutor<'_>, name: &str) -> sqlx::Result<bool> {
    let holder = query!(
        "SELECT username FROM users WHERE username = $1 UNION ALL SELECT username FROM reserved_usernames WHERE username = $1",
        name,
    );
    Ok(!routes::is_top_level_path(name) && holder.fetch_optional(db).await?.is_none())
}

pub fn email_exists() -> Error {
    refuse(409, "auth.register.email_exists", "That email address already has an account")
}

fn username_unavailable() -> Error {
    refuse(409, "auth.register.username_unavailable", "That username is taken")
}

/// One of the operator's locales: the same tag, or else the same language.
pub fn supported_locale(app: App, wanted: &str) -> Option<String> {
    let (settings, wanted) = (Settings::of(app), wanted.trim().replace('_', "-"));
    let find = |tag: &str| settings.supported_locales.iter().find(|locale| locale.eq_ignore_ascii_case(tag)).cloned();
    find(&wanted).or_else(|| find(wanted.split('-').next()?))
}

fn browser_locale(app: App, client: &Client) -> Option<String> {
    let header = client.header("accept-language")?;
    let mut wishes: Vec<(&str, f32)> = header
        .split(',')
        .map(|wish| wish.split_once(';').unwrap_or((wish, "q=1")))
        .filter_map(|(tag, weight)| {
            Some((tag, weight.trim().strip_prefix("q=")?.parse().ok().filter(|weight| *weight > 0.0)?))
        })
        .collect();
    wishes.sort_by(|one, other| other.1.total_cmp(&one.1));
    wishes.iter().find_map(|(tag, _)| supported_locale(app, tag))
}

pub async fn create(app: App, tx: &mut PgConnection, client: &Client, new: NewAccount<'_>) -> Result<Uuid> {
    if let Some(email) = new.email
        && was_erased(&mut *tx, email).await?
    {
        return Err(refuse(
            409,
            "auth.register.account_previously_deleted",
            "That address belonged to a deleted account",
        ));
    }
    if let Some(name) = new.username
        && !is_username_free(&mut *tx, name).await?
    {
        return Err(username_unavailable());
    }
    let id = insert_user(app, tx, client, &new).await?;
    query!("UPDATE allowlist SET claimed_by = $2, claimed_at = $3 WHERE email = $1", new.email, id, clock::now())
        .execute(&mut *tx)
        .await?;

    let referral = match new.referral_code.zip(app.hooks().pop()) {
        Some((code, OnReferredSignUp(count))) => count(app, tx, id, code).await?,
        None => None,
    };
    let [source, medium, campaign, term, content] = new.utm;
    query!(
        "INSERT INTO attributions VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
        id,
        referral.as_ref().map(|referral| referral.referrer_id),
        referral.as_ref().map(|referral| referral.code.as_str()),
        new.first_referrer_url,
        new.first_landing_page,
        source,
        medium,
        campaign,
        term,
        content,
        client.agent().and_then(|agent| user_agent::device(&agent)).map(user_agent::Device::as_str),
        client.country(),
    )
    .execute(&mut *tx)
    .await?;

    let settings = Settings::of(app);
    for (document, version) in [("tos", &settings.terms_version), ("privacy", &settings.privacy_version)] {
        consents::record(tx, id, client, Decision { document, version, accepted: true }).await?;
    }
    Ok(id)
}

/// The bare account, with none of what a sign-up checks or records.
pub async fn insert_user(app: App, tx: &mut PgConnection, client: &Client, new: &NewAccount<'_>) -> Result<Uuid> {
    let locale = new.locale.clone().or_else(|| browser_locale(app, client));
    let locale = locale.unwrap_or_else(|| Settings::of(app).default_locale.clone());
    for _ in 0..CODE_ATTEMPTS {
        let code = random::text(random::LEGIBLE, 10);
        if let Some(IsCodeTaken(is_taken)) = app.hooks().pop()
            && is_taken(tx, &code).await?
        {
            continue;
        }
        let insert = query_scalar!(
            "INSERT INTO users (id, email, email_verified, password_hash, username, display_name, intent, locale, referral_code, created_at)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10) ON CONFLICT (referral_code) DO NOTHING RETURNING id",
            Uuid::new_v4(),
            new.email,
            new.email_verified,
            new.password_hash,
            new.username,
            new.display_name.map(str::trim).filter(|name| !name.is_empty()),
            new.intent,
            locale,
code,
            clock::now(),
        );
        let inserted = insert.fetch_optional(&mut *tx).await.map_err(|error| match broken_unique(&error) {
            Some("users_email_key") => email_exists(),
            Some("users_username_key") => username_unavailable(),
            _ => error.into(),
        });
        if let Some(id) = inserted? {
            return Ok(id);
        }
    }
    Err(refuse(409, "auth.register.referral_code_collision", "No free referral code was found. Try again"))
}
