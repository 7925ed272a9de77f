use hmac::{Hmac, Mac};
use sha2::{Digest, Sha256};

pub fn sha256(bytes: impl AsRef<[u8]>) -> [u8; 32] {
    Sha256::digest(bytes).into()
}

/// HMAC-SHA256 with its key schedule done once.
#[derive(Clone)]
pub struct MacKey(Hmac<Sha256>);

impl MacKey {
    pub fn new(secret: impl AsRef<[u8]>) -> Self {
        Self(Hmac::new_from_slice(secret.as_ref()).expect("HMAC takes a key of any length"))
    }

    pub fn sign(&self, message: impl AsRef<[u8]>) -> [u8; 32] {
        self.0.clone().chain_update(message).finalize().into_bytes().into()
    }

    /// A key of its own for one purpose, so that a signature made for it is worthless for any other.
    pub fn derive(&self, purpose: &str) -> Self {
        Self::new(self.sign(purpose))
    }
}

/// Compares digests, so the time taken says nothing about where two secrets differ.
pub fn same_secret(left: impl AsRef<[u8]>, right: impl AsRef<[u8]>) -> bool {
    sha256(left) == sha256(right)
}
