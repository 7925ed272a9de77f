//! The keys that sign access tokens.

use super::keyring::Keyring;
use super::{clock, random};
use anyhow::{Context, Result};
use chrono::{DateTime, TimeDelta, Utc};
use lintel_shared::tokens::access::{PublicKey, SigningKey};
use sqlx::{PgPool, query};

/// A new key is published this long before it signs, so that every origin and the edge know it by then.
pub const NOTICE: TimeDelta = TimeDelta::seconds(3);

pub struct SigningKeys {
    /// Newest first, and never empty.
    keys: Vec<(DateTime<Utc>, SigningKey)>,
    pub public: Vec<PublicKey>,
}

impl SigningKeys {
    pub async fn load_or_create(db: &PgPool, keyring: &Keyring) -> Result<Self> {
        let load = || query!("SELECT sealed_seed, signs_from FROM signing_keys ORDER BY signs_from DESC").fetch_all(db);
        let mut rows = load().await?;
        if rows.is_empty() {
            let mut tx = db.begin().await?;
            // Origins that start together must end up with the same first key.
            query!("LOCK signing_keys").execute(&mut *tx).await?;
            if query!("SELECT id FROM signing_keys").fetch_optional(&mut *tx).await?.is_none() {
                add(&mut tx, keyring, clock::now()).await?;
            }
            tx.commit().await?;
            rows = load().await?;
        }
        let mut keys = Vec::new();
        for row in rows {
            let seed = keyring.open(&row.sealed_seed)?.try_into().ok().context("a signing key is not 32 bytes")?;
            keys.push((row.signs_from, SigningKey::from_seed(seed)));
        }
        Ok(Self { public: keys.iter().map(|(_, key)| key.public.clone()).collect(), keys })
    }

    pub fn current(&self) -> &SigningKey {
        let now = clock::now();
        let (_, oldest) = &self.keys[self.keys.len() - 1];
        self.keys.iter().find(|(signs_from, _)| *signs_from <= now).map_or(oldest, |(_, key)| key)
    }
}

/// Gives the new key's id.
pub async fn add(db: &mut sqlx::PgConnection, keyring: &Keyring, signs_from: DateTime<Utc>) -> Result<String> {
    let seed = random::bytes();
    let id = SigningKey::from_seed(seed).public.id;
    query!("INSERT INTO signing_keys VALUES ($1, $2, $3)", id, keyring.seal(&seed), signs_from).execute(db).await?;
    Ok(id)
}

/// No access token may live longer than a day, so a key that was replaced before that has nothing left to verify.
pub async fn delete_retired(db: &PgPool) -> sqlx::Result<()> {
    query!(
        "DELETE FROM signing_keys WHERE signs_from < (SELECT max(signs_from) FROM signing_keys WHERE signs_from < $1)",
        clock::now() - TimeDelta::hours(25),
    )
    .execute(db)
    .await
    .map(drop)
}
