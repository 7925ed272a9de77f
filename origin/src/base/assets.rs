//! What `scripts/build web` made. A release build holds it; a debug build reads it from disk each time.

use anyhow::{Context, Result};
use rust_embed::Embed;

#[derive(Embed)]
#[folder = "../web/dist"]
pub struct Assets;

pub fn text(path: &str) -> Result<String> {
    let file = Assets::get(path).with_context(|| format!("web/dist/{path} is missing; run `scripts/build web`"))?;
    Ok(String::from_utf8(file.data.into_owned())?)
}
