//! What a link's fields may be, when it is added and when it is edited.

use super::embeds::{self, EmbedType};
use super::moderation;
use super::page::Link;
use crate::Settings;
use kernel::prelude::*;
use kernel::web_url::{self, Flaw, WebUrl};
use lintel_shared::input::{Field, Int, JsonObject, Needed, Value};

pub const LAST_PLACE: i32 = 1000;
const MAX_EMBED_META_BYTES: usize = 4096;

pub const PLATFORMS: &[&str] = &[
    "instagram",
    "x",
    "youtube",
    "tiktok",
    "github",
    "linkedin",
    "facebook",
    "kick",
    "twitch",
    "snapchat",
    "threads",
    "pinterest",
    "discord",
];

/// `None` for a URL that is well formed but unsafe, which has an error code of its own.
pub struct LinkUrl(Option<(String, url::Url)>);

impl Field for LinkUrl {
    fn parse(value: &Value) -> Result<Self, Problem> {
        match web_url::parse(&Text::<1, { web_url::MAX_LENGTH }>::parse(value)?) {
            Err(Flaw::NotAUrl) => Err(problem("url", "must be a URL")),
            parsed => Ok(Self(parsed.ok())),
        }
    }

    fn schema() -> Value {
        WebUrl::schema()
    }
}

/// Without HTML tags.
pub struct Title(String);

impl Field for Title {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let title = moderation::strip_tags(&Text::<1, 100>::parse(value)?);
        if title.is_empty() {
            Err(problem("only-tags", "must have some text beside HTML tags"))
        } else {
            Ok(Self(title))
        }
    }

    fn schema() -> Value {
        Text::<1, 100>::schema()
    }
}

input! {
    pub struct LinkFields<const IS_NEW: bool> {
        title: Needed<Title, IS_NEW>,
        url: Needed<LinkUrl, IS_NEW>,
        icon: Patch<Text<0, 50>>,
        sort_order: Option<Int<0, LAST_PLACE>>,
        active: Patch<bool>,
        embed_type: Patch<EmbedType>,
        embed_meta: Patch<JsonObject>,
        scheduled_start: Patch<DateTime<Utc>>,
        scheduled_end: Patch<DateTime<Utc>>,
        is_social: Patch<bool>,
        platform: Patch<Text<0, 30>>,
    }
}

impl<const IS_NEW: bool> LinkFields<IS_NEW> {
    /// The rules are checked on the result, so an edit of one field cannot break a rule about two.
    pub fn apply(self, link: &mut Link, settings: &Settings, dm_active: bool) -> Result<()> {
        self.icon.map(|icon| icon.0).apply(&mut link.icon);
        link.sort_order = self.sort_order.map_or(link.sort_order, |order| order.0);
        self.active.apply_or(&mut link.active, true);

        self.scheduled_start.apply(&mut link.scheduled_start);
        self.scheduled_end.apply(&mut link.scheduled_end);
        if link.scheduled_start.zip(link.scheduled_end).is_some_and(|(start, end)| end <= start) {
            return Err(refuse(400, "creator.links.schedule_invalid", "scheduledEnd must be after scheduledStart"));
        }

        let (was_social, clears_platform) = (link.is_social, self.platform == Patch::Clear);
        // Without a platform there is no icon to show, so the link becomes an ordinary one.
        link.is_social &= !clears_platform;
        self.is_social.apply_or(&mut link.is_social, false);
        self.platform.map(|platform| platform.trim().to_lowercase()).apply(&mut link.platform);
        if link.is_social && !was_social && dm_active {
            return Err(refuse(
                400,
                "creator.links.social_dm_active",
                "Social links cannot be added while messages are on",
            ));
        }
        if link.is_social && !link.platform.as_deref().is_some_and(|platform| PLATFORMS.contains(&platform)) {
            let platforms = PLATFORMS.join(", ");
            let refusal = refuse(400, "creator.links.invalid_platform", format!("platform must be one of {platforms}"));
            return Err(refusal.with("platforms", platforms));
        }

        let flagged = |part| refuse(400, "creator.links.content_flagged", format!("The {part} is not allowed here"));
        if let Some(Title(title)) = self.title.0 {
            if moderation::flags(settings, &title) {
                return Err(flagged("title"));
            }
            link.title = title;
        }
        let has_new_url = self.url.0.is_some();
        if let Some(LinkUrl(parsed)) = self.url.0 {
            let (text, url) =
                parsed.ok_or_else(|| refuse(400, "creator.links.invalid_url", "url must be http or https"))?;
            if moderation::blocks_host(settings, url.host_str().unwrap_or_default()) {
                return Err(flagged("site"));
            }
            link.url = text;
        }
        apply_embed(link, has_new_url, self.embed_type, self.embed_meta)
    }
}

/// What the client names wins over what is detected from the URL.
fn apply_embed(link: &mut Link, has_new_url: bool, kind: Patch<EmbedType>, meta: Patch<JsonObject>) -> Result<()> {
    if has_new_url || !kind.is_keep() {
        let detected =
            embeds::detect(&link.url).filter(|(detected, _)| kind.is_keep() || kind == Patch::Set(*detected));
        link.embed_type = detected.as_ref().map(|(kind, _)| kind.as_str().into());
        link.embed_meta = detected.map(|(_, meta)| meta);
    }
    kind.map(|kind| kind.as_str().into()).apply(&mut link.embed_type);
    meta.map(|meta| meta.0.into()).apply(&mut link.embed_meta);
    if link.embed_meta.as_ref().is_some_and(|meta| meta.to_string().len() > MAX_EMBED_META_BYTES) {
        let problem = problem("too-large", format!("must be at most {MAX_EMBED_META_BYTES} bytes of JSON"));
        return Err(ApiError::invalid("embedMeta", problem.with("maxBytes", MAX_EMBED_META_BYTES)).into());
    }
    Ok(())
}
