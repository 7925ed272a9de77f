//! Encryption at rest, with AES-256-GCM. A sealed value is its key's id, a colon, a 12-byte nonce and the ciphertext.

use super::random;
use anyhow::{Context, Result};
use ring::aead::{AES_256_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
use std::str::FromStr;

/// The first key seals; the others only open what they once sealed.
pub struct Keyring(Vec<(String, LessSafeKey)>);

impl FromStr for Keyring {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let key = |entry: &str| {
            let (id, digits) = entry.trim().split_once(':').filter(|(id, _)| !id.is_empty())?;
            Some((id.to_owned(), LessSafeKey::new(UnboundKey::new(&AES_256_GCM, &hex::decode(digits).ok()?).ok()?)))
        };
        let keys = text.split(',').map(key).collect::<Option<_>>();
        keys.map(Self).ok_or("each key is an id, a colon and 64 hex digits, with commas between keys")
    }
}

impl Keyring {
    pub fn seal(&self, plain: &[u8]) -> Vec<u8> {
        let (id, cipher) = &self.0[0];
        let nonce = random::bytes::<12>();
        let mut ciphertext = plain.to_vec();
        cipher
            .seal_in_place_append_tag(Nonce::assume_unique_for_key(nonce), Aad::empty(), &mut ciphertext)
            .expect("AES-GCM takes up to 64 GB");
        [id.as_bytes(), b":", &nonce, &ciphertext].concat()
    }

    pub fn open(&self, sealed: &[u8]) -> Result<Vec<u8>> {
        let colon = sealed.iter().position(|byte| *byte == b':').context("a sealed value names no key")?;
        let id = String::from_utf8_lossy(&sealed[..colon]);
        let key = self.0.iter().find(|(known, _)| *known == id);
        let (_, cipher) = key.with_context(|| format!("LINTEL_ENCRYPTION_KEYS lacks the key `{id}`"))?;
        let (nonce, ciphertext) =
            sealed[colon + 1..].split_first_chunk::<12>().context("a sealed value is cut short")?;
        let mut buffer = ciphertext.to_vec();
        let plain = cipher.open_in_place(Nonce::assume_unique_for_key(*nonce), Aad::empty(), &mut buffer).ok();
        plain
            .map(|plain| plain.to_vec())
            .with_context(|| format!("the key `{id}` in LINTEL_ENCRYPTION_KEYS does not open what was stored under it"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keyring(keys: &[(&str, &str)]) -> Keyring {
        keys.iter()
            .map(|(id, digit)| format!("{id}:{}", digit.repeat(64)))
            .collect::<Vec<_>>()
            .join(",")
            .parse()
            .unwrap()
    }

    #[test]
    fn an_older_key_still_opens_and_a_missing_one_is_named() {
        let sealed = keyring(&[("old", "1")]).seal(b"secret");
        assert_eq!(keyring(&[("new", "2"), ("old", "1")]).open(&sealed).unwrap(), b"secret");
        assert!(keyring(&[("new", "2")]).open(&sealed).unwrap_err().to_string().contains("`old`"));
        assert!(keyring(&[("old", "2")]).open(&sealed).is_err());
    }
}
