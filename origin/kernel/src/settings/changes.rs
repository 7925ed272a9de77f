//! Every change to the settings, from the API or the command line, makes one numbered version.

use super::Entry;
use crate::keyring::Keyring;
use crate::prelude::*;
use serde_json::{Map, Value};

/// What is shown for a secret that is set.
pub const MASK: &str = "********";

impl Entry {
    pub fn shown(&self, stored: Option<&Value>) -> Value {
        match stored {
            Some(secret) if self.is_secret && secret != "" => MASK.into(),
            _ => stored.cloned().unwrap_or_else(self.default),
        }
    }
}

/// A value that has passed its rule. `None` restores the default.
pub struct Change(&'static Entry, Option<Value>);

impl Change {
    pub fn new(entry: &'static Entry, value: Option<Value>) -> Result<Self, Problem> {
        if let Some(value) = &value {
            lintel_shared::input::refuse_nul(value)?;
            (entry.check)(value.clone())?;
        }
        Ok(Self(entry, value))
    }
}

/// Gives the current version, which then holds until the transaction ends.
pub async fn lock(tx: &mut PgConnection) -> sqlx::Result<i32> {
    crate::database::lock_text(tx, "the settings").await?;
    query_scalar!(r#"SELECT coalesce(max(version), 1) AS "version!" FROM settings_versions"#).fetch_one(tx).await
}

/// Changes that change nothing make no version.
pub async fn apply(
    tx: &mut PgConnection,
    keyring: &Keyring,
    actor: Option<Uuid>,
    changes: Vec<Change>,
) -> anyhow::Result<()> {
    let version = lock(tx).await? + 1;
    let (before, mut changed) = (super::stored(&mut *tx, keyring).await?, Map::new());
    for Change(entry, value) in changes {
        let (old, default) = (before.get(entry.key), (entry.default)());
        if old.unwrap_or(&default) != value.as_ref().unwrap_or(&default) {
            changed.insert(entry.key.into(), json!({ "from": entry.shown(old), "to": entry.shown(value.as_ref()) }));
        }
        match value {
            Some(value) => super::store(&mut *tx, keyring, entry, value).await?,
            None => _ = query!("DELETE FROM settings WHERE key = $1", entry.key).execute(&mut *tx).await?,
        }
    }
    if changed.is_empty() {
        return Ok(());
    }
    let event = if actor.is_some() { "admin.settings.changed" } else { "settings.changed" };
    for key in changed.keys() {
        audit::action(&mut *tx, event, actor, target("setting", key), json!({ "key": key, "version": version }))
            .await?;
    }
    query!("INSERT INTO settings_versions VALUES ($1, $2, $3, $4)", version, Value::from(changed), actor, clock::now())
        .execute(tx)
        .await?;
    Ok(())
}
