//! Plain files for search engines and language models.

use super::openapi;
use axum::body::Bytes;
use kernel::prelude::*;
use lintel_shared::bounded::Bounded;
use lintel_shared::input::Digits;
use serde_json::Value;
use std::fmt::Write;
use tokio::sync::Mutex;

/// The most that the sitemap protocol allows in one file.
const URLS_PER_SITEMAP: i64 = 50_000;
const SITEMAP_LIFE: TimeDelta = TimeDelta::minutes(5);

fn text(body: String) -> Raw {
    Raw::new("text/plain; charset=utf-8", "public, max-age=3600", body)
}

pub async fn robots(app: App) -> Raw {
    let closed = ["api", "app", "embed", "exports", "ref"].map(|folder| format!("Disallow: /{folder}/\n")).concat();
    text(format!("User-agent: *\n{closed}\nSitemap: {}\n", app.url("/sitemap.xml")))
}

input! {
    pub struct SitemapPart { page: Option<Digits<1, 100_000>> }
}

/// By their number.
struct Sitemaps(Mutex<Bounded<Option<i32>, Sitemap>>);

struct Sitemap {
    made_at: DateTime<Utc>,
    xml: Bytes,
}

/// One is made at a time, and then kept, so a crowd of crawlers costs one query.
pub async fn sitemap(app: App, Query(part): Query<SitemapPart>) -> Result<Raw> {
    let (number, now) = (part.page.map(|page| page.0), clock::now());
    let mut kept = app.state(|| Sitemaps(Mutex::new(Bounded::new(2)))).0.lock().await;
    let xml = match kept.get(&number) {
        Some(Sitemap { made_at, xml }) if now - *made_at < SITEMAP_LIFE => xml.clone(),
        _ => {
            let xml = Bytes::from(make_sitemap(app, part).await?);
            kept.insert(number, Sitemap { made_at: now, xml: xml.clone() });
            xml
        }
    };
    Ok(Raw::new("application/xml", "public, max-age=3600", xml))
}

/// Past one file's limit, it becomes an index of numbered parts. Usernames need no escaping.
async fn make_sitemap(app: App, part: SitemapPart) -> Result<String> {
    let pages = query!(
        r#"SELECT username AS "username!", count(*) OVER () AS "total!"
           FROM users u JOIN creators c ON user_id = u.id JOIN pages ON creator_id = c.id
           WHERE status = 'ACTIVE' AND published ORDER BY username LIMIT $1 OFFSET $2"#,
        URLS_PER_SITEMAP,
        URLS_PER_SITEMAP * i64::from(part.page.map_or(0, |page| page.0 - 1)),
    );
    let pages = pages.fetch_all(&app.db).await?;
    let parts = pages.first().map_or(0, |page| (page.total - 1) / URLS_PER_SITEMAP + 1);
    let (root, entry, paths): (_, _, Vec<_>) = if parts > 1 && part.page.is_none() {
        ("sitemapindex", "sitemap", (1..=parts).map(|part| format!("sitemap.xml?page={part}")).collect())
    } else {
        ("urlset", "url", pages.into_iter().map(|page| page.username).collect())
    };
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n"
    );
    for path in paths {
        _ = writeln!(xml, "<{entry}><loc>{}/{path}</loc></{entry}>", app.config.public_url);
    }
    Ok(xml + &format!("</{root}>\n"))
}

fn introduction(app: App) -> String {
    let (name, url) = (&app.settings().platform_name, &app.config.public_url);
    format!(
        "# {name}\n\n> {}\n\n## API\n\n\
         - [OpenAPI 3.1]({url}/openapi/full.json): every route\n\
         - [Public routes]({url}/openapi/public.json): those that need no token\n\
         - [Reference]({url}/docs): the same, interactive\n\
         - [Full text]({url}/llms-full.txt): the same, as text\n",
        openapi::ABOUT,
    )
}

pub async fn llms(app: App) -> Raw {
    text(introduction(app))
}

pub async fn llms_full(app: App) -> Result<Raw> {
    let (document, mut body) = (openapi::full(app)?, introduction(app));
    let entries = |value: &'static Value| value.as_object().into_iter().flatten();
    for (path, methods) in entries(&document["paths"]) {
        for (method, operation) in entries(methods) {
            let text = |field: &str| operation[field].as_str().unwrap_or_default();
            _ = writeln!(
                body,
                "\n## {} {path}\n\n{}. {}\n",
                method.to_uppercase(),
                text("summary"),
                text("description")
            );
            let success = entries(&operation["responses"]).next().map(|(_, reply)| &reply["content"]);
            for (label, part) in [
                ("Parameters", operation.get("parameters")),
                ("Body", operation.pointer("/requestBody/content")),
                ("Reply", success),
            ] {
                if let Some(part) = part.filter(|part| **part != json!([])) {
                    _ = writeln!(body, "- {label}: `{part}`");
                }
            }
        }
    }
    body.push_str("\n## Schemas\n\n");
    for (name, schema) in entries(&document["components"]["schemas"]) {
        _ = writeln!(body, "- {name}: `{schema}`");
    }
    Ok(text(body))
}
