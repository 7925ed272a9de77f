use kernel::prelude::*;

reply! {
    pub struct Announcement {
        id: Uuid,
        title: String,
        /// HTML that has passed an allow-list.
        content: String,
        r#type: String,
        starts_at: Option<DateTime<Utc>>,
        ends_at: Option<DateTime<Utc>>,
    }
}

pub async fn current(app: App) -> Result<Data<Vec<Announcement>>> {
    let announcements = query_as!(
        Announcement,
        "SELECT id, title, content, type, starts_at, ends_at FROM announcements
         WHERE active AND $1 BETWEEN coalesce(starts_at, $1) AND coalesce(ends_at, $1) ORDER BY created_at DESC LIMIT 50",
        clock::now(),
    );
    let mut announcements = announcements.fetch_all(&app.db).await?;
    announcements.iter_mut().for_each(|announcement| announcement.content = ammonia::clean(&announcement.content));
    Ok(Data(announcements))
}
