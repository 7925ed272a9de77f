//! From what a client got from a provider to who the provider says that they are.

use super::providers::{self, Provider, Registration};
use super::{oidc, x};
use kernel::database;
use kernel::error::request_id;
use kernel::prelude::*;
use kernel::providers::refusal::Refusal;
use lintel_shared::input::{Cut, Email};
use reqwest::{RequestBuilder, StatusCode};
use serde::de::DeserializeOwned;

input! {
    pub struct ProviderProof {
        provider: Text<1, 30>,
        id_token: Option<Text<1, 5000>>,
        code: Option<Text<1, 2000>>,
        code_verifier: Option<Text<1, 256>>,
        referral_code: Option<Text<0, 200>>,
    }
}

pub struct Identity {
    pub provider: Provider,
    pub subject: String,
    /// Only one that the provider has verified.
    pub email: Option<Email>,
    pub name: Option<String>,
    pub handle: Option<String>,
    pub nonce: Option<String>,
}

pub enum Failure {
    Rejected(String),
    Unavailable(String),
}

pub fn short_text(text: Option<String>) -> Option<String> {
    text.map(|text| Cut::<100>::new(&text).0)
}

pub async fn call<T: DeserializeOwned>(request: RequestBuilder) -> Result<T, Failure> {
    let response = request.send().await.map_err(|error| Failure::Unavailable(error.to_string()))?;
    match Refusal::check("it", response, &[]).await {
        Ok(response) => {
            response.json().await.map_err(|_| Failure::Unavailable("its reply has an unexpected form".into()))
        }
        Err(refusal) => {
            // What the caller is told leaves out the provider's words, which are about the operator's registration.
            tracing::warn!(cause = refusal.to_string(), "a login provider refused");
            let told = format!("it answered {}", refusal.status);
            Err(match refusal.status {
                StatusCode::BAD_REQUEST | StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN => Failure::Rejected(told),
                _ => Failure::Unavailable(told),
            })
        }
    }
}

/// The form that trades a code for tokens, less the client's secret.
pub fn exchange_form<'a>(registration: &'a Registration, proof: &'a ProviderProof) -> Vec<(&'static str, &'a str)> {
    let fields = [
        ("grant_type", Some("authorization_code")),
        ("client_id", Some(&registration.client_id)),
        ("code", proof.code.as_deref()),
        ("code_verifier", proof.code_verifier.as_deref()),
        ("redirect_uri", Some(&registration.redirect_uri)),
    ];
    fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// `redirect_uri` is where the code was sent, if not to the app.
pub async fn establish(app: App, proof: &ProviderProof, redirect_uri: Option<String>) -> Result<Identity> {
    let provider = Provider::from_word(&proof.provider).ok_or_else(providers::disabled)?;
    let missing = match provider {
        Provider::X if proof.code.is_none() => Some(("code", "is required for X")),
        Provider::X if proof.code_verifier.is_none() => Some(("codeVerifier", "is required for X")),
        _ if proof.code.is_none() && proof.id_token.is_none() => Some(("idToken", "or code is required")),
        _ => None,
    };
    if let Some((field, phrase)) = missing {
        return Err(ApiError::invalid(field, problem("required", phrase)).into());
    }
    let mut registration = provider.registration(app).ok_or_else(providers::disabled)?;
    registration.redirect_uri = redirect_uri.unwrap_or(registration.redirect_uri);
    let identity = match provider {
        Provider::Google => oidc::google(app, &registration, proof).await,
        Provider::Apple => oidc::apple(app, &registration, proof).await,
        Provider::X => x::identify(app, &registration, proof).await,
    };
    let has_subject = |identity: Identity| {
        let is_usable = (1..=255).contains(&identity.subject.len()) && !identity.subject.contains('\0');
        if is_usable { Ok(identity) } else { Err(Failure::Rejected("it names no usable subject".into())) }
    };
    identity.and_then(has_subject).map_err(|failure| {
        let (Failure::Rejected(cause) | Failure::Unavailable(cause)) = &failure;
        tracing::warn!(requestId = request_id(), provider = provider.as_str(), cause, "a provider's login failed");
        match failure {
            Failure::Rejected(_) => {
                refuse(401, "auth.oauth.token_invalid", "The provider's token or code is not valid")
            }
            Failure::Unavailable(_) => providers::unavailable(),
        }
    })
}

impl Identity {
    /// Held to the end of the transaction, so that one identity never makes or joins two accounts.
    pub async fn lock_owner(&self, tx: &mut PgConnection) -> sqlx::Result<Option<Uuid>> {
        database::lock_text(tx, &self.subject).await?;
        query_scalar!(
            "SELECT user_id FROM identities WHERE provider = $1 AND subject = $2",
            self.provider.as_str(),
            self.subject
        )
        .fetch_optional(tx)
        .await
    }

    /// False if the user has one of this provider already.
    pub async fn attach(&self, tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<bool> {
        let insert = query!(
            "INSERT INTO identities VALUES ($1, $2, $3, $4, $5) ON CONFLICT (user_id, provider) DO NOTHING",
            self.provider.as_str(),
            self.subject,
            user_id,
            self.handle,
            clock::now(),
        );
        Ok(insert.execute(tx).await?.rows_affected() == 1)
    }
}
