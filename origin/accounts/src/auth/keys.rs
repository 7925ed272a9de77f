//! Lets other services verify our access tokens.

use anyhow::Context;
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD, Engine};
use kernel::prelude::*;

/// What precedes an Ed25519 key's 32 bytes in a SubjectPublicKeyInfo (RFC 8410).
const DER_PREFIX: &[u8] = &[0x30, 0x2a, 0x30, 0x05, 0x06, 0x03, 0x2b, 0x65, 0x70, 0x03, 0x21, 0x00];

input! {
    pub struct WhichKey { key_id: Option<String> }
}

reply! {
    pub struct PublicKey {
        key_id: String,
        algorithm: &'static str,
        /// In PEM form.
        public_key: String,
    }
}

pub async fn public_key(app: App, Query(input): Query<WhichKey>) -> Result<Data<PublicKey>> {
    let keys = app.signing_keys();
    let key_id = input.key_id.unwrap_or_else(|| keys.current().public.id.clone());
    let key = keys.public.iter().find(|key| key.id == key_id);
    let key = key.ok_or_else(|| refuse(404, "auth.key.not_found", "No key has that keyId"))?;
    let der = [DER_PREFIX, &BASE64_URL_SAFE_NO_PAD.decode(&key.x).context("decoding a public key")?].concat();
    let public_key = format!("-----BEGIN PUBLIC KEY-----\n{}\n-----END PUBLIC KEY-----\n", BASE64_STANDARD.encode(der));
    Ok(Data(PublicKey { key_id, algorithm: "EdDSA", public_key }))
}

pub async fn jwks(app: App) -> Raw {
    let keys = app.signing_keys();
    let jwk = |key: &lintel_shared::tokens::access::PublicKey| json!({ "kty": "OKP", "crv": "Ed25519", "alg": "EdDSA", "use": "sig", "kid": key.id, "x": key.x });
    Raw::new(
        "application/json",
        "no-cache",
        json!({ "keys": keys.public.iter().map(jwk).collect::<Vec<_>>() }).to_string(),
    )
}
