//! What must hold of each parser, whatever it is given. An input's first line names the parser.

use analytics::ingest::sources;
use lintel_shared::crypto::MacKey;
use lintel_shared::events::{Batch, Event, event_id};
use lintel_shared::routes::{self, dispatch};
use lintel_shared::tokens::access::{self, SigningKey};
use lintel_shared::tokens::tracking;
use pages::{css, csv, embeds};
use rules::beacon::{self, Visitor};
use rules::naming::{self, Sources};
use std::sync::LazyLock;
use uuid::Uuid;

const NOW_MILLIS: i64 = 1_700_000_000_000;
const PLAYERS: &[&str] = &[
    "www.youtube-nocookie.com",
    "open.spotify.com",
    "www.tiktok.com",
    "w.soundcloud.com",
    "clips.twitch.tv",
    "player.twitch.tv",
    "embed.music.apple.com",
];

type Check = fn(&[u8]);

const PARSERS: &[(&str, Check)] = &[
    ("batch", batch),
    ("beacon", beacons),
    ("css", style),
    ("csv", spreadsheet),
    ("dispatch", dispatcher),
    ("embed", embed),
    ("names", client_names),
    ("picture", picture),
    ("referrer", referrer),
    ("refusal", refusal),
    ("spool", damaged_row),
    ("token", tokens),
];

pub fn check(input: &[u8]) {
    for (name, check) in PARSERS {
        if let Some(rest) = input.strip_prefix(name.as_bytes()).and_then(|rest| rest.strip_prefix(b"\n")) {
            check(rest);
        }
    }
}

/// What is spooled must be readable again, or an acknowledged event would be set aside.
fn assert_survives_the_spool(event: &Event) {
    let text = serde_json::to_string(event).unwrap();
    assert_eq!(serde_json::from_str::<Event>(&text).unwrap().id(), event.id());
}

fn beacons(body: &[u8]) {
    let (id, key) = (event_id(NOW_MILLIS, &[7; 10]), MacKey::new("key"));
    let (text, visitor) = (String::from_utf8_lossy(body), Visitor::default());
    let outcomes = [
        beacon::session(id, body, Visitor { agent: text.to_string(), ..visitor.clone() }, &key),
        beacon::hit(id, body, visitor, &key),
        beacon::pageview(id, body),
        beacon::leave(id, &id.to_string(), body),
        beacon::heartbeat(id, &text),
    ];
    for event in outcomes.into_iter().flatten() {
        assert_survives_the_spool(&event);
        let text = serde_json::to_string(&event).unwrap().replace(r"\\", "");
        assert!(!text.contains(r"\u0000"), "PostgreSQL cannot store a NUL");
    }
}

fn batch(body: &[u8]) {
    let Ok(batch) = serde_json::from_slice::<Batch>(body) else { return };
    for event in batch.events.iter().filter_map(|event| serde_json::from_str(event.get()).ok()) {
        assert_survives_the_spool(&event);
    }
}

/// No input was signed with these keys, so none may pass.
fn tokens(input: &[u8]) {
    static KEY: LazyLock<SigningKey> = LazyLock::new(|| SigningKey::from_seed([1; 32]));
    let text = String::from_utf8_lossy(input);
    let token = access::bearer(Some(&text)).unwrap_or(&text);
    let key = access::PublicKey { id: "seed".into(), ..KEY.public.clone() };
    assert!(access::verify(token, &[key], 0).is_err());
    let bucket = input.last_chunk().map(|bytes| i64::from(i32::from_be_bytes(*bytes)));
    assert!(!tracking::is_valid(&MacKey::new("key"), Uuid::nil(), token, bucket, NOW_MILLIS));
}

fn referrer(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let host = rules::referrer::host(&text);
    assert!(host.as_ref().is_none_or(|host| !host.is_empty() && !host.contains(['/', '@', ':', '<', '\0', ' '])));
    assert!(!sources::name(None, host.as_deref(), None).is_empty());
    sources::name(Some(&text), None, None);
}

/// A frame comes only from a known player, whether its details were detected or written by a client.
fn embed(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let written = serde_json::from_str::<serde_json::Value>(&text).unwrap_or_default();
    let claimed = embeds::EmbedType::ALL.iter().map(|kind| (*kind, written.clone()));
    for url in claimed.chain(embeds::detect(&text)).filter_map(|(kind, meta)| embeds::player(kind, &meta, "localhost"))
    {
        assert!(url.scheme() == "https" && PLAYERS.contains(&url.host_str().unwrap()), "{url}");
    }
}

fn style(input: &[u8]) {
    let scoped = css::scoped(&css::clean(&String::from_utf8_lossy(input))).to_lowercase();
    assert!(!scoped.contains("</style") && !scoped.contains("<!--"), "{scoped}");
}

fn spreadsheet(file: &[u8]) {
    let Ok(sheet) = csv::text::decode(file, None).and_then(|decoded| csv::sheet::Sheet::read(&decoded.text)) else {
        return;
    };
    assert!(sheet.rows.is_sorted_by(|one, next| one.number < next.number));
    for row in &sheet.rows {
        _ = csv::cells::fields(row, None);
    }
}

fn client_names(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let sources = Sources { parameter: &text, query: &text, body: input, header: &|_| Some(text.to_string()) };
    for route in routes::ROUTES {
        assert!(naming::client(route.counting.names, &sources).is_none_or(|name| !name.is_empty()));
    }
}

fn picture(upload: &[u8]) {
    let Ok(plan) = pictures::Plan::of(upload) else { return };
    assert!(plan.megabytes <= pictures::MOST_MEGABYTES);
    if let Ok(picture) = plan.carry_out(upload) {
        assert!(pictures::Plan::of(&picture.bytes).is_ok());
    }
}

fn refusal(body: &[u8]) {
    let words = kernel::providers::refusal::words(&String::from_utf8_lossy(body), &["secret"]);
    assert!(words.chars().count() <= 300 && !words.contains(char::is_control) && !words.contains("secret"));
}

/// What is saved of a row makes a batch that the origin can read.
fn damaged_row(row: &[u8]) {
    let text = String::from_utf8_lossy(row);
    let (events, lost) = rules::salvage::events_in(&text);
    let batch = format!(r#"{{"version":1,"events":[{}]}}"#, events.join(","));
    assert_eq!(serde_json::from_str::<Batch>(&batch).unwrap().events.len(), events.len());
    assert!(lost <= text.len());
}

fn dispatcher(body: &[u8]) {
    let Ok(call) = dispatch::rewrite(body) else { return };
    // What the runtime's URL parser makes of it is what the origin gets.
    let url = url::Url::parse(&format!("http://origin{}{}", call.path, call.query)).unwrap();
    assert_eq!(routes::find(call.route.method, url.path()).map(|(route, _)| route.id), Some(call.route.id));
}

#[test]
fn every_seed_and_every_input_that_once_failed_passes() {
    let seeds = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/seeds")).unwrap();
    let seeds: Vec<_> = seeds.map(|entry| std::fs::read(entry.unwrap().path()).unwrap()).collect();
    for (name, _) in PARSERS {
        assert!(seeds.iter().any(|seed| seed.starts_with(name.as_bytes())), "{name} has no seed");
    }
    seeds.iter().for_each(|seed| check(seed));
}
