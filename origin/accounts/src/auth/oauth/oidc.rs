//! Google and Apple, which speak OpenID Connect.

use super::identity::{Failure, Identity, ProviderProof, call, exchange_form, short_text};
use super::providers::{Provider, Registration};
use super::{documents, signatures};
use crate::Settings;
use jsonwebtoken::jwk::Jwk;
use jsonwebtoken::{Algorithm, DecodingKey, Header, Validation};
use kernel::prelude::*;
use lintel_shared::input::Email;
use reqwest::Method;
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
pub struct Endpoints {
    pub authorization_endpoint: String,
    token_endpoint: String,
    jwks_uri: String,
}

#[derive(Deserialize)]
struct Claims {
    sub: String,
    email: Option<String>,
    /// Apple sends a string.
    #[serde(default)]
    email_verified: Value,
    name: Option<String>,
    nonce: Option<String>,
}

pub async fn discover_google(app: App) -> Result<Endpoints, Failure> {
    let url = format!("{}/.well-known/openid-configuration", Settings::of(app).google_issuer.trim_end_matches('/'));
    serde_json::from_value(documents::cached(app, &url).await?).map_err(|error| Failure::Unavailable(error.to_string()))
}

pub fn apple_endpoints(app: App) -> Endpoints {
    let at = |name| format!("{}/auth/{name}", Settings::of(app).apple_url.trim_end_matches('/'));
    Endpoints { authorization_endpoint: at("authorize"), token_endpoint: at("token"), jwks_uri: at("keys") }
}

pub async fn google(app: App, registration: &Registration, proof: &ProviderProof) -> Result<Identity, Failure> {
    let (settings, endpoints) = (Settings::of(app), discover_google(app).await?);
    let token =
        id_token(app, &endpoints, registration, proof, || Ok(settings.google_client_secret.to_string())).await?;
    // Google also writes its issuer without the scheme.
    let issuer = settings.google_issuer.trim_end_matches('/');
    let issuers = [settings.google_issuer.as_str(), issuer, issuer.split_once("://").map_or(issuer, |(_, host)| host)];
    verify(app, Provider::Google, &endpoints, &issuers, registration, &token).await
}

pub async fn apple(app: App, registration: &Registration, proof: &ProviderProof) -> Result<Identity, Failure> {
    let (settings, endpoints) = (Settings::of(app), apple_endpoints(app));
    let base_url = settings.apple_url.trim_end_matches('/');
    let client_secret = || {
        let now = Utc::now().timestamp();
        let (team, client) = (&settings.apple_team_id, &registration.client_id);
        let claims = json!({ "iss": team, "sub": client, "aud": base_url, "iat": now, "exp": now + 300 });
        let header = Header { kid: Some(settings.apple_key_id.clone()), ..Header::new(Algorithm::ES256) };
        signatures::install();
        signatures::encoding_key(&settings.apple_private_key)
            .and_then(|key| jsonwebtoken::encode(&header, &claims, &key).ok())
            .ok_or_else(|| Failure::Unavailable("external.oauth.apple.private_key cannot sign".into()))
    };
    let token = id_token(app, &endpoints, registration, proof, client_secret).await?;
    verify(app, Provider::Apple, &endpoints, &[base_url, "https://account.apple.com"], registration, &token).await
}

async fn id_token(
    app: App,
    endpoints: &Endpoints,
    registration: &Registration,
    proof: &ProviderProof,
    client_secret: impl FnOnce() -> Result<String, Failure>,
) -> Result<String, Failure> {
    #[derive(Deserialize)]
    struct Exchanged {
        id_token: Option<String>,
    }
    if let Some(token) = &proof.id_token {
        return Ok(token.to_string());
    }
    let client_secret = client_secret()?;
    let mut form = exchange_form(registration, proof);
    form.push(("client_secret", &client_secret));
    let exchanged: Exchanged = call(app.request(Method::POST, &endpoints.token_endpoint, "").form(&form)).await?;
    exchanged.id_token.ok_or_else(|| Failure::Rejected("the code was not issued for the openid scope".into()))
}

async fn signing_key(app: App, jwks_uri: &str, key_id: &str) -> Result<Jwk, Failure> {
    let find = |set: &Value| {
        let key = set["keys"].as_array()?.iter().find(|key| key["kid"] == key_id)?;
        Jwk::deserialize(key).ok()
    };
    if let Some(key) = find(&documents::cached(app, jwks_uri).await?) {
        return Ok(key);
    }
    // The provider may have rotated its keys.
    let set = documents::fresh(app, jwks_uri).await?;
    find(&set).ok_or_else(|| Failure::Rejected("the token's key is not the provider's".into()))
}

async fn verify(
    app: App,
    provider: Provider,
    endpoints: &Endpoints,
    issuers: &[&str],
    registration: &Registration,
    token: &str,
) -> Result<Identity, Failure> {
    signatures::install();
    let rejected = |error: jsonwebtoken::errors::Error| Failure::Rejected(error.to_string());
    let header = jsonwebtoken::decode_header(token).map_err(rejected)?;
    if !matches!(header.alg, Algorithm::RS256 | Algorithm::ES256) {
        return Err(Failure::Rejected("the token's algorithm is not allowed".into()));
    }
    let key = signing_key(app, &endpoints.jwks_uri, &header.kid.unwrap_or_default()).await?;
    let mut validation = Validation::new(header.alg);
    validation.leeway = 10;
    validation.validate_nbf = true;
    validation.set_required_spec_claims(&["exp", "iss", "aud", "sub"]);
    validation.set_issuer(issuers);
    validation.set_audience(&[&registration.client_id]);
    let key = DecodingKey::from_jwk(&key).map_err(rejected)?;
    let claims: Claims = jsonwebtoken::decode(token, &key, &validation).map_err(rejected)?.claims;
    let is_verified = claims.email_verified == true || claims.email_verified == "true";
    let email = claims.email.filter(|_| is_verified).and_then(|email| Email::new(&email));
    Ok(Identity {
        provider,
        subject: claims.sub,
        email,
        name: short_text(claims.name),
        handle: None,
        nonce: claims.nonce,
    })
}
