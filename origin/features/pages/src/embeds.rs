//! Recognises links that can be played on the page, and names their players.

use kernel::hosts::is_under;
use lintel_shared::choice;
use serde_json::{Value, json};
use url::Url;

choice! {
    pub enum EmbedType {
        YouTube = "YOUTUBE",
        Spotify = "SPOTIFY",
        TikTok = "TIKTOK",
        SoundCloud = "SOUNDCLOUD",
        Twitch = "TWITCH",
        AppleMusic = "APPLE_MUSIC",
        Custom = "CUSTOM",
    }
}

const SPOTIFY_KINDS: &[&str] = &["track", "album", "playlist", "artist", "show", "episode", "audiobook"];
const APPLE_KINDS: &[&str] = &["album", "song", "playlist", "artist", "music-video", "station"];
/// First segments that are the site's own pages, and not a user's.
const SITE_PAGES: &[&str] = &[
    "charts",
    "directory",
    "discover",
    "downloads",
    "drops",
    "feed",
    "jobs",
    "p",
    "pages",
    "search",
    "settings",
    "stream",
    "subscriptions",
    "turbo",
    "upload",
    "videos",
    "you",
];

fn is_id(text: &str) -> bool {
    (1..=100).contains(&text.len())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_')
}

/// A short link gives its service and no more, because only following it would tell what it leads to.
pub fn detect(link: &str) -> Option<(EmbedType, Value)> {
    let url = Url::parse(link).ok()?;
    let host = url.host_str()?;
    let on = |domain| is_under(host, domain);
    // These two have blogs and help pages on their other subdomains.
    let site = host.strip_prefix("www.").or(host.strip_prefix("m.")).unwrap_or(host);
    let (on_twitch, on_soundcloud) = (site == "twitch.tv", site == "soundcloud.com");
    let path: Vec<&str> = url.path_segments()?.filter(|segment| !segment.is_empty()).collect();
    let parameter = |name: &str| url.query_pairs().find(|(key, _)| key == name).map(|(_, value)| value.into_owned());
    let with_id = |kind, field: &str, id: &str| is_id(id).then(|| (kind, json!({ field: id })));
    let short_link = |kind| Some((kind, json!({})));

    match path[..] {
        [id] if on("youtu.be") => with_id(EmbedType::YouTube, "videoId", id),
        _ if on("youtube.com") || on("youtube-nocookie.com") => match path[..] {
            ["watch"] => with_id(EmbedType::YouTube, "videoId", &parameter("v")?),
            ["playlist"] | ["embed", "videoseries"] => with_id(EmbedType::YouTube, "playlistId", &parameter("list")?),
            ["shorts" | "live" | "embed" | "v" | "watch", id] => with_id(EmbedType::YouTube, "videoId", id),
            _ => None,
        },
        // Before the kind there may be a locale, "embed", or a playlist's owner.
        [.., kind, id]
            if (on("open.spotify.com") || on("play.spotify.com")) && SPOTIFY_KINDS.contains(&kind) && is_id(id) =>
        {
            Some((EmbedType::Spotify, json!({ "contentType": kind, "contentId": id })))
        }
        [_] if on("spotify.link") => short_link(EmbedType::Spotify),
        [_] if on("vm.tiktok.com") || on("vt.tiktok.com") => short_link(EmbedType::TikTok),
        ["t", _] if on("tiktok.com") => short_link(EmbedType::TikTok),
        [_, "video" | "photo", id] | ["v" | "embed", id] | ["embed" | "player", _, id] if on("tiktok.com") => {
            with_id(EmbedType::TikTok, "videoId", id.trim_end_matches(".html"))
        }
        [_] if on("on.soundcloud.com") || on("snd.sc") => short_link(EmbedType::SoundCloud),
        [user, ..] if on_soundcloud && !SITE_PAGES.contains(&user) && path.iter().all(|segment| is_id(segment)) => {
            Some((EmbedType::SoundCloud, json!({ "url": format!("https://soundcloud.com/{}", path.join("/")) })))
        }
        [id] if on("clips.twitch.tv") => with_id(EmbedType::Twitch, "clipId", id),
        [_, "clip", id] | ["clip", id] if on_twitch => with_id(EmbedType::Twitch, "clipId", id),
        ["videos", id] | [_, "v" | "video", id] if on_twitch => with_id(EmbedType::Twitch, "videoId", id),
        [channel] if on_twitch && !SITE_PAGES.contains(&channel) => with_id(EmbedType::Twitch, "channel", channel),
        [_, kind, _, ..] | [kind, _, ..]
            if (on("music.apple.com") || on("itunes.apple.com")) && APPLE_KINDS.contains(&kind) =>
        {
            let song = parameter("i").filter(|id| is_id(id)).map(|id| format!("?i={id}")).unwrap_or_default();
            Some((EmbedType::AppleMusic, json!({ "url": format!("https://music.apple.com/{}{song}", path.join("/")) })))
        }
        _ => None,
    }
}

/// The frame's URL. A client may have written `meta`, so nothing in it is taken on trust.
pub fn player(kind: EmbedType, meta: &Value, our_domain: &str) -> Option<Url> {
    let id = |field: &str| meta[field].as_str().filter(|id| is_id(id));
    let own_url = || {
        let (_, meta) = detect(meta["url"].as_str()?).filter(|(detected, _)| *detected == kind)?;
        meta["url"].as_str().map(str::to_owned)
    };
    let youtube = "https://www.youtube-nocookie.com/embed";
    let url = match kind {
        EmbedType::YouTube => match id("videoId") {
            Some(video) => format!("{youtube}/{video}?autoplay=1"),
            None => format!("{youtube}/videoseries?list={}&autoplay=1", id("playlistId")?),
        },
        EmbedType::Spotify => format!("https://open.spotify.com/embed/{}/{}", id("contentType")?, id("contentId")?),
        EmbedType::TikTok => format!("https://www.tiktok.com/player/v1/{}", id("videoId")?),
        EmbedType::SoundCloud => {
            return Url::parse_with_params("https://w.soundcloud.com/player/", [("url", own_url()?)]).ok();
        }
        EmbedType::Twitch => match (id("clipId"), id("videoId")) {
            (Some(clip), _) => format!("https://clips.twitch.tv/embed?clip={clip}&parent={our_domain}"),
            (None, Some(video)) => format!("https://player.twitch.tv/?video=v{video}&parent={our_domain}"),
            (None, None) => format!("https://player.twitch.tv/?channel={}&parent={our_domain}", id("channel")?),
        },
        EmbedType::AppleMusic => own_url()?.replacen("//music.", "//embed.music.", 1),
        EmbedType::Custom => return None,
    };
    url.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lookalike_host_is_no_embed() {
        for link in [
            "https://notyoutube.com/watch?v=a",
            "https://youtube.com.example.org/watch?v=a",
            "https://youtube.com/@ana",
        ] {
            assert_eq!(detect(link), None, "{link}");
        }
    }

    #[test]
    fn meta_from_a_client_cannot_choose_the_frame() {
        assert_eq!(player(EmbedType::YouTube, &json!({ "videoId": "../../redirect" }), "a.com"), None);
        assert_eq!(player(EmbedType::AppleMusic, &json!({ "url": "https://example.org/us/album/1" }), "a.com"), None);
    }
}
