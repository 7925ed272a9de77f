//! What the operator can change at run time. Only values that differ from the default have a row.

mod changes;
mod registry;
mod rules;

pub use changes::{Change, MASK, apply, lock};
pub use registry::{Entry, REGISTRY, Settings};

use crate::base::keyring::Keyring;
use anyhow::{Context, Result, anyhow};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use sqlx::{PgExecutor, PgPool, query};
use std::collections::HashMap;

pub fn entry(key: &str) -> Result<&'static Entry> {
    let entry = REGISTRY.iter().find(|entry| entry.key == key);
    entry.with_context(|| format!("there is no setting `{key}`; `lintel settings list` shows them all"))
}

/// The values that the operator has set, with secrets decrypted.
pub async fn stored(db: impl PgExecutor<'_>, keyring: &Keyring) -> Result<HashMap<String, Value>> {
    let mut values = HashMap::new();
    for row in query!("SELECT key, value FROM settings").fetch_all(db).await? {
        let value = match row.value["sealed"].as_str() {
            Some(sealed) => serde_json::from_slice(&keyring.open(&BASE64_STANDARD.decode(sealed)?)?)?,
            None => row.value,
        };
        values.insert(row.key, value);
    }
    Ok(values)
}

pub async fn load(db: &PgPool, keyring: &Keyring) -> Result<Settings> {
    let mut stored = stored(db, keyring).await?;
    let mut settings = Settings::default();
    for entry in REGISTRY {
        (entry.set)(&mut settings, (entry.default)()).map_err(|problem| anyhow!("{} {problem}", entry.key))?;
        if let Some(Err(problem)) = stored.remove(entry.key).map(|value| (entry.set)(&mut settings, value)) {
            tracing::warn!(setting = entry.key, problem, "a stored setting is not valid, so its default is used");
        }
    }
    Ok(settings)
}

/// Each stored value that its rule refuses, by name. While serving, such a one gives way to its default.
pub async fn problems(db: &PgPool, keyring: &Keyring) -> Result<Vec<(&'static str, String)>> {
    let mut stored = stored(db, keyring).await?;
    let problem = |entry: &'static Entry| Some((entry.key, Change::new(entry, Some(stored.remove(entry.key)?)).err()?));
    Ok(REGISTRY.iter().filter_map(problem).collect())
}

pub async fn store(db: impl PgExecutor<'_>, keyring: &Keyring, entry: &Entry, value: Value) -> Result<()> {
    let sealed = || json!({ "sealed": BASE64_STANDARD.encode(keyring.seal(value.to_string().as_bytes())) });
    let value = if entry.is_secret { sealed() } else { value };
    query!("INSERT INTO settings VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2", entry.key, value)
        .execute(db)
        .await?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_obeys_its_own_rule() {
        for entry in REGISTRY {
            assert_eq!((entry.set)(&mut Settings::default(), (entry.default)()), Ok(()), "{}", entry.key);
        }
    }
}
