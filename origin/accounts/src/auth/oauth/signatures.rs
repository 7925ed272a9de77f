//! Gives `jsonwebtoken` the two algorithms that providers use, out of `ring`, which TLS brings anyway.

use jsonwebtoken::crypto::{CryptoProvider, JwtSigner, JwtVerifier, KeyUtils};
use jsonwebtoken::errors::ErrorKind;
use jsonwebtoken::signature::{Error, Signer, Verifier};
use jsonwebtoken::{Algorithm, DecodingKeyKind, EncodingKey};
use kernel::prelude::{Problem, problem};
use ring::rand::SystemRandom;
use ring::signature::{
    ECDSA_P256_SHA256_FIXED, ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, RSA_PKCS1_2048_8192_SHA256,
    RsaPublicKeyComponents, UnparsedPublicKey,
};
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::pki_types::pem::PemObject;

static RING: CryptoProvider = CryptoProvider {
    signer_factory: |algorithm, key| match (algorithm, key_pair(key.as_bytes())) {
        (Algorithm::ES256, Some(pair)) => Ok(Box::new(Es256(pair))),
        _ => Err(ErrorKind::InvalidEcdsaKey.into()),
    },
    verifier_factory: |algorithm, key| Ok(Box::new(PublicKey(*algorithm, key.kind().clone()))),
    key_utils: KeyUtils::new_unimplemented(),
};

/// Before a token is signed or verified.
pub fn install() {
    _ = RING.install_default();
}

fn key_pair(pkcs8: &[u8]) -> Option<EcdsaKeyPair> {
    EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, pkcs8, &SystemRandom::new()).ok()
}

/// From the text of a `.p8` file. A form's one-line box may have turned its line breaks into spaces, or dropped them.
pub fn encoding_key(pem: &str) -> Option<EncodingKey> {
    let lines =
        pem.replace("-----END", "\n-----END").replace("KEY-----", "KEY-----\n").replace("-----BEGIN", "\n-----BEGIN");
    let key = PrivatePkcs8KeyDer::from_pem_slice(lines.as_bytes()).ok()?;
    key_pair(key.secret_pkcs8_der()).map(|_| EncodingKey::from_ec_der(key.secret_pkcs8_der()))
}

/// The rule of a setting.
pub fn private_key(pem: &str) -> Result<(), Problem> {
    let is_valid = pem.is_empty() || encoding_key(pem).is_some();
    is_valid.then_some(()).ok_or_else(|| problem("private-key", "must be a P-256 private key in PEM form"))
}

struct Es256(EcdsaKeyPair);

impl Signer<Vec<u8>> for Es256 {
    fn try_sign(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        self.0.sign(&SystemRandom::new(), message).map(|signature| signature.as_ref().into()).map_err(|_| Error::new())
    }
}

impl JwtSigner for Es256 {
    fn algorithm(&self) -> Algorithm {
        Algorithm::ES256
    }
}

struct PublicKey(Algorithm, DecodingKeyKind);

impl Verifier<Vec<u8>> for PublicKey {
    fn verify(&self, message: &[u8], signature: &Vec<u8>) -> Result<(), Error> {
        let verified = match self {
            Self(Algorithm::RS256, DecodingKeyKind::RsaModulusExponent { n, e }) => {
                // Some providers pad the modulus with a zero, which `ring` refuses.
                let n = n.strip_prefix(&[0]).unwrap_or(n);
                RsaPublicKeyComponents { n, e }.verify(&RSA_PKCS1_2048_8192_SHA256, message, signature)
            }
            Self(Algorithm::ES256, DecodingKeyKind::SecretOrDer(point)) => {
                UnparsedPublicKey::new(&ECDSA_P256_SHA256_FIXED, point).verify(message, signature)
            }
            _ => return Err(Error::new()),
        };
        verified.map_err(|_| Error::new())
    }
}

impl JwtVerifier for PublicKey {
    fn algorithm(&self) -> Algorithm {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use base64::prelude::{BASE64_STANDARD, Engine};
    use jsonwebtoken::{DecodingKey, crypto};
    use ring::signature::KeyPair;

    #[test]
    fn a_key_signs_however_it_was_pasted_and_only_its_own_signature_passes() {
        install();
        let pkcs8 = EcdsaKeyPair::generate_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, &SystemRandom::new()).unwrap();
        let public = DecodingKey::from_ec_der(key_pair(pkcs8.as_ref()).unwrap().public_key().as_ref());
        let digits = BASE64_STANDARD.encode(pkcs8);
        for gap in ["\n", "\r\n", " ", ""] {
            let pem =
                [" -----BEGIN PRIVATE KEY-----", &digits[..64], &digits[64..], "-----END PRIVATE KEY-----"].join(gap);
            let signature = crypto::sign(b"claims", &encoding_key(&pem).unwrap(), Algorithm::ES256).unwrap();
            assert!(crypto::verify(&signature, b"claims", &public, Algorithm::ES256).unwrap());
            assert!(!crypto::verify(&signature, b"others", &public, Algorithm::ES256).unwrap());
            assert!(!crypto::verify(&signature, b"claims", &public, Algorithm::RS256).unwrap());
        }
        assert!(private_key("-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----").is_err());
    }
}
