//! The whole login by redirects, for a client that runs no OAuth of its own. No token is ever in a URL.

use super::identity::{self, ProviderProof};
use super::login;
use super::providers::{self, Provider};
use crate::auth::account::Account;
use crate::auth::challenges::{self, Challenge, Purpose, Subject};
use crate::auth::start::{self, Proof};
use crate::auth::{cookies, two_factor};
use axum::http::header::SET_COOKIE;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use kernel::prelude::*;
use kernel::random;
use lintel_shared::crypto::sha256;
use lintel_shared::input::Cut;

/// Holds the PKCE verifier, and so ties the flow to the browser that began it.
const FLOW_COOKIE: &str = "lintel_flow";
const FLOW_LIFE: TimeDelta = TimeDelta::minutes(10);
const HANDOVER_COOKIE: &str = "lintel_continue";
const HANDOVER_LIFE: TimeDelta = TimeDelta::minutes(2);

input! {
    pub struct Departure { r#ref: Option<Cut<200>> }
}

input! {
    pub struct Answer { code: Option<Cut<2000>>, state: Option<Cut<100>> }
}

fn provider(name: &str) -> Result<Provider> {
    Ok(Provider::from_word(name).ok_or_else(ApiError::not_found)?)
}

fn callback_url(app: App, provider: Provider) -> String {
    app.url(format!("/api/v1/auth/{}/callback", provider.as_str()))
}

fn pkce_challenge(verifier: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(sha256(verifier))
}

/// How a flow's challenge starts. The referral code follows.
fn flow_name(provider: Provider, verifier: &str) -> String {
    format!("{} {} ", provider.as_str(), pkce_challenge(verifier))
}

pub async fn begin(app: App, Segment(name): Segment, Query(input): Query<Departure>) -> Result<Raw> {
    let provider = provider(&name)?;
    let registration = provider.registration(app).ok_or_else(providers::disabled)?;
    let url = provider.authorize_url(app).await.and_then(|url| url::Url::parse(&url).ok());
    let mut url = url.ok_or_else(providers::unavailable)?;

    let verifier = hex::encode(random::bytes::<32>());
    let flow = flow_name(provider, &verifier) + input.r#ref.as_ref().map_or("", |code| &code.0);
    let subject = Subject { purpose: Purpose::RedirectState, user_id: None, target: Some(&flow) };
    let state = challenges::issue_token(app, &mut *app.db.acquire().await?, subject, FLOW_LIFE).await?;
    url.query_pairs_mut().extend_pairs([
        ("response_type", "code"),
        ("client_id", &registration.client_id),
        ("redirect_uri", &callback_url(app, provider)),
        ("state", &state.to_string()),
        ("code_challenge", &pkce_challenge(&verifier)),
        ("code_challenge_method", "S256"),
        ("nonce", &pkce_challenge(&verifier)),
        match provider {
            Provider::Google => ("scope", "openid email profile"),
            Provider::X => ("scope", "users.read tweet.read users.email"),
            // With a scope, Apple answers by a cross-site POST, which would not carry the cookie.
            Provider::Apple => ("response_mode", "query"),
        },
    ]);
    Ok(Raw::redirect(url.as_str())
        .with(SET_COOKIE, cookies::with_policy(app, "Lax", FLOW_COOKIE, &verifier, FLOW_LIFE)))
}

pub async fn callback(app: App, client: Client, Segment(name): Segment, Query(answer): Query<Answer>) -> Result<Raw> {
    let outcome = redeem(app, &client, provider(&name)?, answer).await;
    let redirect = outcome.unwrap_or_else(|refusal| Raw::redirect(&format!("/app/login?error={}", refusal.0.code)));
    Ok(redirect.with(SET_COOKIE, cookies::with_policy(app, "Lax", FLOW_COOKIE, "", TimeDelta::zero())))
}

async fn redeem(app: App, client: &Client, provider: Provider, answer: Answer) -> Result<Raw> {
    let stale = || refuse(400, "auth.oauth.state_invalid", "This login was not begun here, or has expired");
    let (verifier, Cut(state)) = client.cookie(app, FLOW_COOKIE)?.zip(answer.state).ok_or_else(stale)?;
    let flow = Challenge::by_token(app, &app.db, &[Purpose::RedirectState], &state).await?.ok_or_else(stale)?;
    let referral_code = flow.target.as_deref().and_then(|flow| flow.strip_prefix(&flow_name(provider, &verifier)));
    let referral_code = referral_code.ok_or_else(stale)?;
    if !flow.spend(&mut *app.db.acquire().await?).await? {
        return Err(stale());
    }
    let Cut(code) = answer.code.ok_or_else(|| refuse(400, "auth.oauth.cancelled", "The provider gave no code"))?;
    let proof = ProviderProof {
        provider: Text(provider.as_str().into()),
        id_token: None,
        code: Some(Text(code)),
        code_verifier: Some(Text(verifier.clone())),
        referral_code: None,
    };
    let identity = identity::establish(app, &proof, Some(callback_url(app, provider))).await?;

    // Apple ignores PKCE, so there it is the nonce that ties the code to this browser.
    if provider == Provider::Apple && identity.nonce != Some(pkce_challenge(&verifier)) {
        return Err(stale());
    }

    let mut tx = app.db.begin().await?;
    let (account, proof) = login::account_of(app, &mut tx, client, &identity, Some(referral_code)).await?;
    if start::is_one_step(app, &account, proof) {
        let cookies = start::start(app, tx, client, &account, proof).await?.cookies;
        return Ok(cookies
            .into_iter()
            .fold(Raw::redirect("/app/?login=done"), |redirect, cookie| redirect.with(SET_COOKIE, cookie)));
    }
    // A second step and an appeal each need a token, which only a reply's body may hold.
    let subject = Subject { purpose: Purpose::RedirectHandover, user_id: Some(account.id), target: None };
    let token = challenges::issue_token(app, &mut tx, subject, HANDOVER_LIFE).await?.to_string();
    tx.commit().await?;
    let cookie = cookies::with_policy(app, "Strict", HANDOVER_COOKIE, &token, HANDOVER_LIFE);
    Ok(Raw::redirect("/app/login/continue").with(SET_COOKIE, cookie))
}

pub async fn go_on(app: App, client: Client) -> Result<start::Reply> {
    let token = client.cookie(app, HANDOVER_COOKIE)?.unwrap_or_default();
    let handover = Challenge::open(app, Purpose::RedirectHandover, &token).await?;
    let (handover, user_id) = handover.ok_or_else(two_factor::challenge_expired)?;
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, user_id).await?;
    if !handover.spend(&mut tx).await? {
        return Err(two_factor::challenge_expired());
    }
    start::start(app, tx, &client, &account, Proof::Provider { is_new_user: false }).await
}
