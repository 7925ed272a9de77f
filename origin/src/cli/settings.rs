use super::print;
use crate::base::prelude::*;
use crate::settings::{self, Entry, REGISTRY};
use anyhow::Result;
use serde_json::Value;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Show every setting, with its value and its meaning.
    List,
    /// Show one value.
    Get { key: String },
    /// Change one value.
    Set {
        key: String,
        /// JSON or plain text. With "-" it is read from standard input, which keeps a secret out of the shell's history.
        #[arg(allow_hyphen_values = true)]
        value: String,
    },
    /// Go back to the default.
    Reset { key: String },
}

impl Command {
    pub async fn run(self, app: App) -> Result<()> {
        let stored = settings::stored(&app.db, &app.config.keyring).await?;
        let shown = |entry: &Entry| match stored.get(entry.key).cloned().unwrap_or_else(entry.default) {
            value if entry.is_secret => if value == "" { "(not set)" } else { "(set)" }.into(),
            Value::String(text) => text,
            value => value.to_string(),
        };
        match self {
            Self::List => REGISTRY
                .iter()
                .try_for_each(|entry| print(format!("{} = {}\n    {}", entry.key, shown(entry), entry.about))),
            Self::Get { key } => print(shown(settings::entry(&key)?)),
            Self::Set { key, value } => {
                let text = if value == "-" { std::io::read_to_string(std::io::stdin())? } else { value };
                let entry = settings::entry(&key)?;
                settings::store(&app.db, &app.config.keyring, entry, interpret(entry, &text)).await?;
                Ok(audit::record(&app.db, "settings.changed", None, json!({ "key": key })).await?)
            }
            Self::Reset { key } => {
                query!("DELETE FROM settings WHERE key = $1", settings::entry(&key)?.key).execute(&app.db).await?;
                Ok(audit::record(&app.db, "settings.changed", None, json!({ "key": key })).await?)
            }
        }
    }
}

/// By the type of the setting's default: `1.0` stays text for a version, and `a, b` is a list for a list.
fn interpret(entry: &Entry, typed: &str) -> Value {
    let typed = typed.trim_start_matches('\u{feff}').trim();
    match ((entry.default)(), serde_json::from_str::<Value>(typed).ok()) {
        (Value::String(_), parsed) => parsed.filter(Value::is_string).unwrap_or(typed.into()),
        (Value::Array(_), _) if !typed.starts_with(['[', '{']) => {
            typed.split([',', '\n']).map(str::trim).filter(|item| !item.is_empty()).collect()
        }
        (_, parsed) => parsed.unwrap_or(typed.into()),
    }
}
