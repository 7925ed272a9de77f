use super::{open, print};
use crate::LINTEL;
use anyhow::{Result, anyhow};
use kernel::config::Config;
use kernel::settings::{self, Change, Entry};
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
    /// Print every setting with its default, as a Markdown table.
    Docs,
}

impl Command {
    pub async fn run(self) -> Result<()> {
        match self {
            Self::List => values(settings::entries(&LINTEL))
                .await?
                .try_for_each(|(entry, value)| print(format!("{} = {value}\n    {}", entry.key, entry.about))),
            Self::Get { key } => {
                values(vec![settings::entry(&LINTEL, &key)?]).await?.try_for_each(|(_, value)| print(value))
            }
            Self::Set { key, value } => {
                let entry = settings::entry(&LINTEL, &key)?;
                let text = if value == "-" { read_input()? } else { value };
                change(entry, Some(interpret(entry, &text))).await
            }
            Self::Reset { key } => change(settings::entry(&LINTEL, &key)?, None).await,
            Self::Docs => {
                print("# Settings\n\nChange these on the admin screens, or with `lintel settings set KEY VALUE`.\n")?;
                print("| Setting | Default | Meaning |\n|---|---|---|")?;
                settings::entries(&LINTEL).into_iter().try_for_each(|entry| {
                    let default = if entry.is_secret { "a secret".into() } else { format!("`{}`", (entry.default)()) };
                    print(format!("| `{}` | {default} | {} |", entry.key, entry.about.replace('|', "\\|")))
                })
            }
        }
    }
}

/// The configuration is checked first: the launcher learns from that error, with no input, that a database is needed.
fn read_input() -> Result<String> {
    Config::from_environment()?;
    Ok(std::io::read_to_string(std::io::stdin())?)
}

async fn values(entries: Vec<&Entry>) -> Result<impl Iterator<Item = (&Entry, String)>> {
    let app = open().await?;
    let stored = settings::stored(&app.db, &app.config.keyring).await?;
    Ok(entries.into_iter().map(move |entry| match entry.shown(stored.get(entry.key)) {
        value if entry.is_secret => (entry, if value == "" { "(not set)" } else { "(set)" }.into()),
        Value::String(text) => (entry, text),
        value => (entry, value.to_string()),
    }))
}

async fn change(entry: &'static Entry, value: Option<Value>) -> Result<()> {
    let change = Change::new(entry, value).map_err(|problem| anyhow!("{} {problem}", entry.key))?;
    let app = open().await?;
    let mut tx = app.db.begin().await?;
    settings::apply(&mut tx, &app.config.keyring, None, vec![change]).await?;
    Ok(tx.commit().await?)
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
