//! What `scripts/build web` made. It is in the binary, unless `LINTEL_WEB_DIST` names a folder to read it from.

use crate::app::App;
use anyhow::{Context, Result};
use std::borrow::Cow;

/// Contents by path.
pub type Files = &'static [(&'static str, &'static [u8])];

pub fn get(app: App, path: &str) -> Option<Cow<'static, [u8]>> {
    match &app.config.web_folder {
        None => app.product.web.iter().find(|(known, _)| *known == path).map(|(_, content)| Cow::Borrowed(*content)),
        Some(_) if path.contains("..") || path.starts_with('/') => None,
        Some(folder) => std::fs::read(folder.join(path)).ok().map(Cow::Owned),
    }
}

pub fn text(app: App, path: &str) -> Result<String> {
    let content = get(app, path).with_context(|| format!("web/dist/{path} is missing; run `scripts/build web`"))?;
    Ok(String::from_utf8(content.into_owned())?)
}
