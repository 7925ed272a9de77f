//! A page and its links, as they are stored.

use super::moderation;
use crate::Settings;
use kernel::error::Error;
use kernel::prelude::*;
use serde_json::Value;

choice! {
    pub enum Theme {
        Auto = "auto",
        Light = "light",
        Dark = "dark",
        Sunset = "sunset",
        Forest = "forest",
        Ocean = "ocean",
        Candy = "candy",
        Terminal = "terminal",
        Editorial = "editorial",
    }
}

reply! {
    pub struct Page {
        pub bio_page_id: Uuid,
        pub user_id: Uuid,
        pub verified: bool,
        pub username: String,
        pub display_name: Option<String>,
        pub avatar_url: Option<String>,
        pub bio: Option<String>,
        pub custom_css: Option<String>,
        pub theme: String,
        pub published: bool,
        pub embed_enabled: bool,
        pub consent_prompt: bool,
        pub seo_title: Option<String>,
        pub seo_description: Option<String>,
    }

    #[derive(Default)]
    pub struct Link {
        pub id: Uuid,
        pub title: String,
        pub url: String,
        pub icon: Option<String>,
        pub sort_order: i32,
        pub active: bool,
        pub embed_type: Option<String>,
        pub embed_meta: Option<Value>,
        pub scheduled_start: Option<DateTime<Utc>>,
        pub scheduled_end: Option<DateTime<Utc>>,
        pub is_social: bool,
        pub platform: Option<String>,
    }
}

pub fn not_found() -> Error {
    refuse(404, "creator.bio.not_found", "There is no such page")
}

pub async fn id_of_user(db: impl PgExecutor<'_>, user_id: Uuid) -> sqlx::Result<Option<Uuid>> {
    query_scalar!("SELECT p.id FROM pages p JOIN creators c ON c.id = creator_id WHERE user_id = $1", user_id)
        .fetch_optional(db)
        .await
}

pub struct Published {
    id: Uuid,
    pub username: String,
}

/// The pages that visitors may see.
pub async fn published_among(app: App, usernames: &[String]) -> sqlx::Result<Vec<Published>> {
    query_as!(
        Published,
        r#"SELECT p.id, username AS "username!" FROM users u JOIN creators c ON user_id = u.id JOIN pages p ON creator_id = c.id
           WHERE username = ANY($1) AND status = 'ACTIVE' AND published"#,
        usernames,
    )
    .fetch_all(&app.db)
    .await
}

impl Page {
    pub async fn load(db: impl PgExecutor<'_>, id: Uuid) -> sqlx::Result<Self> {
        query_as!(
            Self,
            r#"SELECT p.id AS bio_page_id, user_id, verification_status = 'verified' AS "verified!",
                      username AS "username!", display_name, avatar_url, p.bio, custom_css, theme, published,
                      embed_enabled, consent_prompt, seo_title, seo_description
               FROM pages p JOIN creators c ON c.id = creator_id JOIN users u ON u.id = user_id WHERE p.id = $1"#,
            id,
        )
        .fetch_one(db)
        .await
    }

    /// Only if visitors may see it.
    pub async fn published(app: App, username: &str) -> sqlx::Result<Option<Self>> {
        let Some(found) = published_among(app, &[username.to_ascii_lowercase()]).await?.pop() else { return Ok(None) };
        let mut page = Self::load(&app.db, found.id).await?;
        // The name is the account's, and may be older than the page, so it is moderated here.
        page.display_name.take_if(|name| moderation::flags(&Settings::of(app), name));
        Ok(Some(page))
    }

    pub async fn visible_links(&self, app: App) -> sqlx::Result<Vec<Link>> {
        let (mut links, now) = (Link::all(&app.db, self.bio_page_id).await?, clock::now());
        links.retain(|link| {
            link.active
                && link.scheduled_start.is_none_or(|start| start <= now)
                && link.scheduled_end.is_none_or(|end| now < end)
        });
        Ok(links)
    }
}

impl Link {
    /// In order, hidden ones too.
    pub async fn all(db: impl PgExecutor<'_>, page_id: Uuid) -> sqlx::Result<Vec<Self>> {
        query_as!(
            Self,
            "SELECT id, title, url, icon, sort_order, active, embed_type, embed_meta, scheduled_start, scheduled_end, is_social, platform
             FROM links WHERE page_id = $1 AND deleted_at IS NULL ORDER BY sort_order, created_at, id",
            page_id,
        )
        .fetch_all(db)
        .await
    }

    pub async fn save(&self, tx: &mut PgConnection, page_id: Uuid) -> sqlx::Result<()> {
        query!(
            "INSERT INTO links VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)
             ON CONFLICT (id) DO UPDATE SET title = $3, url = $4, icon = $5, sort_order = $6, active = $7, embed_type = $8,
                 embed_meta = $9, scheduled_start = $10, scheduled_end = $11, is_social = $12, platform = $13",
            self.id,
            page_id,
            self.title,
            self.url,
            self.icon,
            self.sort_order,
            self.active,
            self.embed_type,
            self.embed_meta,
            self.scheduled_start,
            self.scheduled_end,
            self.is_social,
            self.platform,
            clock::now(),
        )
        .execute(tx)
        .await
        .map(drop)
    }
}
