//! What the operator can change at run time. Only values that differ from the default have a row.

mod changes;
mod own;
mod registry;
pub mod rules;
pub(crate) mod staff;

pub use changes::{Change, MASK, apply, lock};
pub use own::Settings;
pub use registry::{Entry, Group};

use crate::app::App;
use crate::keyring::Keyring;
use crate::product::Product;
use anyhow::{Context, Result, anyhow};
use base64::prelude::{BASE64_STANDARD, Engine};
use lintel_shared::input::Problem;
use serde_json::{Value, json};
use sqlx::{PgExecutor, PgPool, query};
use std::any::{Any, type_name};
use std::collections::HashMap;
use std::sync::Arc;

/// Every feature's `Settings`, as they were at one moment.
pub(crate) struct Values(Vec<registry::Typed>);

impl Values {
    pub fn get<T: Any + Send + Sync>(&self) -> Arc<T> {
        let own = self.0.iter().find(|group| group.is::<T>()).and_then(|group| group.clone().downcast().ok());
        own.unwrap_or_else(|| panic!("no feature declares {}", type_name::<T>()))
    }
}

fn groups(product: &Product) -> impl Iterator<Item = &'static Group> + use<> {
    product.features.iter().filter_map(|feature| feature.settings)
}

/// Those of outside services come last.
pub fn entries(product: &Product) -> Vec<&'static Entry> {
    let mut entries: Vec<_> = groups(product).flat_map(|group| group.entries).collect();
    entries.sort_by_key(|entry| entry.key.starts_with("external."));
    entries
}

pub fn entry(product: &Product, key: &str) -> Result<&'static Entry> {
    let entry = groups(product).flat_map(|group| group.entries).find(|entry| entry.key == key);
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

pub(crate) async fn load(product: &Product, db: &PgPool, keyring: &Keyring) -> Result<Values> {
    let mut stored = stored(db, keyring).await?;
    let mut value_of = |entry: &Entry| {
        let is_valid = |value: &Value| {
            let verdict = (entry.check)(value.clone()).map_err(|problem| problem.phrase);
            verdict
                .inspect_err(|problem| {
                    tracing::warn!(
                        setting = entry.key,
                        problem,
                        "a stored setting is not valid, so its default is used"
                    )
                })
                .is_ok()
        };
        stored.remove(entry.key).filter(is_valid).unwrap_or_else(entry.default)
    };
    let built = groups(product).map(|group| (group.build)(group.entries.iter().map(&mut value_of).collect()));
    built.collect::<Result<_, _>>().map(Values).map_err(|problem| anyhow!("a setting's default {problem}"))
}

/// Each stored value that its rule refuses, by name. While serving, such a one gives way to its default.
pub async fn problems(app: App) -> Result<Vec<(&'static str, Problem)>> {
    let mut stored = stored(&app.db, &app.config.keyring).await?;
    let problem = |entry: &'static Entry| Some((entry.key, Change::new(entry, Some(stored.remove(entry.key)?)).err()?));
    Ok(entries(app.product).into_iter().filter_map(problem).collect())
}

pub async fn store(db: impl PgExecutor<'_>, keyring: &Keyring, entry: &Entry, value: Value) -> Result<()> {
    let sealed = || json!({ "sealed": BASE64_STANDARD.encode(keyring.seal(value.to_string().as_bytes())) });
    let value = if entry.is_secret { sealed() } else { value };
    query!("INSERT INTO settings VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2", entry.key, value)
        .execute(db)
        .await?;
    Ok(())
}
