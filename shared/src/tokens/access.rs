//! Access tokens: EdDSA JWTs that name their key.

use crate::bounded::Bounded;
use crate::crypto::sha256;
use crate::error::ApiError;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use chrono::DateTime;
use jwt_compact::alg::{Ed25519, SigningKey as _, VerifyingKey as _};
use jwt_compact::{Algorithm, AlgorithmExt, Header, UntrustedToken};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

const MAX_TOKEN_BYTES: usize = 2048;

/// What a token may be used for. The route table says which routes take the two narrow scopes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    Full,
    /// For an account that awaits deletion.
    Recovery,
    /// For a suspended or banned account.
    Appeal,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Grant {
    #[serde(rename = "sub")]
    pub user_id: Uuid,
    /// Revoking this login revokes the token. An appeal token has none.
    #[serde(rename = "sid")]
    pub login_id: Option<Uuid>,
    pub scope: Scope,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Verified {
    pub grant: Grant,
    pub expires_at: i64,
}

#[derive(Serialize)]
struct Issued<'a> {
    iss: &'a str,
    jti: Uuid,
    #[serde(flatten)]
    grant: Grant,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PublicKey {
    pub id: String,
    /// The key's 32 bytes in base64url, as in a JWK.
    pub x: String,
}

pub struct SigningKey {
    secret: <Ed25519 as Algorithm>::SigningKey,
    pub public: PublicKey,
}

impl SigningKey {
    pub fn from_seed(seed: [u8; 32]) -> Self {
        let pair = ed25519_compact::KeyPair::from_seed(seed.into());
        let public = pair.sk.to_verifying_key().as_bytes().into_owned();
        Self { secret: pair.sk, public: PublicKey { id: hex::encode(&sha256(&public)[..8]), x: BASE64.encode(public) } }
    }

    /// Times are Unix seconds.
    pub fn sign(&self, issuer: &str, token_id: Uuid, grant: Grant, now: i64, expires_at: i64) -> String {
        let mut claims = jwt_compact::Claims::new(Issued { iss: issuer, jti: token_id, grant });
        claims.issued_at = DateTime::from_timestamp(now, 0);
        claims.expiration = DateTime::from_timestamp(expires_at, 0);
        let header = Header::empty().with_key_id(&self.public.id).with_token_type("JWT");
        Ed25519.token(&header, &claims, &self.secret).expect("the claims are plain JSON")
    }
}

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Invalid,
    /// The key may be newer than the verifier's list.
    UnknownKey,
}

pub fn verify(token: &str, keys: &[PublicKey], now: i64) -> Result<Verified, Refusal> {
    if token.len() > MAX_TOKEN_BYTES {
        return Err(Refusal::Invalid);
    }
    let token = UntrustedToken::new(token).map_err(|_| Refusal::Invalid)?;
    let key_id = token.header().key_id.as_ref().filter(|_| token.algorithm() == "EdDSA").ok_or(Refusal::Invalid)?;
    let key = keys.iter().find(|key| key.id == *key_id).ok_or(Refusal::UnknownKey)?;
    let verified = || {
        let key = ed25519_compact::PublicKey::from_slice(&BASE64.decode(&key.x).ok()?).ok()?;
        let (_, claims) = Ed25519.validator::<Grant>(&key).validate(&token).ok()?.into_parts();
        let expires_at = claims.expiration?.timestamp();
        (now < expires_at).then_some(Verified { grant: claims.custom, expires_at })
    };
    verified().ok_or(Refusal::Invalid)
}

/// Remembers good tokens, since a signature costs more to check than all the rest of a request.
pub struct KnownTokens(Bounded<String, Verified>);

impl KnownTokens {
    pub fn new(capacity: usize) -> Self {
        Self(Bounded::new(capacity))
    }

    /// Unless it has expired since.
    pub fn recall(&mut self, token: &str, now: i64) -> Option<Grant> {
        self.0.get(token).filter(|known| now < known.expires_at).map(|known| known.grant)
    }

    pub fn remember(&mut self, token: &str, verified: Verified) -> Grant {
        self.0.insert(token.into(), verified);
        verified.grant
    }
}

/// The token in an `Authorization` header.
pub fn bearer(authorization: Option<&str>) -> Result<&str, ApiError> {
    match authorization.and_then(|value| value.trim().split_once(' ')) {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => Ok(token.trim()),
        _ => Err(ApiError::missing_auth()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GRANT: Grant = Grant { user_id: Uuid::from_u128(1), login_id: None, scope: Scope::Full };

    fn signed(key: &SigningKey) -> String {
        key.sign("https://example.com", Uuid::nil(), GRANT, 100, 200)
    }

    #[test]
    fn a_token_holds_until_it_expires() {
        let key = SigningKey::from_seed([1; 32]);
        let keys = [key.public.clone()];
        assert_eq!(verify(&signed(&key), &keys, 199), Ok(Verified { grant: GRANT, expires_at: 200 }));
        assert_eq!(verify(&signed(&key), &keys, 200), Err(Refusal::Invalid));
    }

    #[test]
    fn a_remembered_token_still_expires() {
        let mut known = KnownTokens::new(1);
        known.remember("token", Verified { grant: GRANT, expires_at: 200 });
        assert_eq!([199, 200].map(|now| known.recall("token", now)), [Some(GRANT), None]);
    }

    #[test]
    fn another_key_or_algorithm_is_refused() {
        let keys = [SigningKey::from_seed([1; 32]).public];
        let mut other = SigningKey::from_seed([2; 32]);
        assert_eq!(verify(&signed(&other), &keys, 150), Err(Refusal::UnknownKey));
        other.public.id = keys[0].id.clone();
        assert_eq!(verify(&signed(&other), &keys, 150), Err(Refusal::Invalid));

        let header = BASE64.encode(format!(r#"{{"alg":"none","kid":"{}"}}"#, keys[0].id));
        let unsigned = format!("{header}.{}.", signed(&other).split('.').nth(1).unwrap());
        assert_eq!(verify(&unsigned, &keys, 150), Err(Refusal::Invalid));
    }
}
