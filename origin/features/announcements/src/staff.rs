use kernel::http::paging::Unfiltered;
use kernel::period::ensure_period;
use kernel::prelude::*;
use lintel_shared::input::Needed;

choice! {
    pub enum Tone { Info = "info", Warning = "warning", Success = "success", Error = "error" }
}

input! {
    pub struct AnnouncementFields<const IS_NEW: bool> {
        title: Needed<Filled<200>, IS_NEW>,
        content: Needed<Filled<10_000>, IS_NEW>,
        r#type: Patch<Tone>,
        active: Patch<bool>,
        starts_at: Patch<DateTime<Utc>>,
        ends_at: Patch<DateTime<Utc>>,
    }
}

reply! {
    #[derive(Default)]
    pub struct AdminAnnouncement {
        id: Uuid,
        title: String,
        /// As it was written. Readers get it through an allow-list.
        content: String,
        r#type: String,
        active: bool,
        starts_at: Option<DateTime<Utc>>,
        ends_at: Option<DateTime<Utc>>,
        created_at: DateTime<Utc>,
    }
}

impl AdminAnnouncement {
    async fn save<const IS_NEW: bool>(
        mut self,
        tx: &mut PgConnection,
        caller: &Caller,
        fields: AnnouncementFields<IS_NEW>,
    ) -> Result<Self> {
        self.title = fields.title.0.map_or(self.title, |title| title.0);
        self.content = fields.content.0.map_or(self.content, |content| content.0);
        fields.r#type.map(|tone| tone.as_str().into()).apply_or(&mut self.r#type, Tone::Info.as_str().into());
        fields.active.apply_or(&mut self.active, true);
        fields.starts_at.apply(&mut self.starts_at);
        fields.ends_at.apply(&mut self.ends_at);
        ensure_period(self.starts_at, self.ends_at)?;
        query!(
            "INSERT INTO announcements VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
             ON CONFLICT (id) DO UPDATE SET title = $2, content = $3, type = $4, active = $5, starts_at = $6, ends_at = $7",
            self.id,
            self.title,
            self.content,
            self.r#type,
            self.active,
            self.starts_at,
            self.ends_at,
            self.created_at,
        )
        .execute(&mut *tx)
        .await?;
        let event = if IS_NEW { "admin.announcement.created" } else { "admin.announcement.updated" };
        audit::action(tx, event, caller.id, target("announcement", self.id), json!({ "title": self.title })).await?;
        Ok(self)
    }
}

pub async fn list(app: App, Query(query): Query<Unfiltered>) -> Result<Data<Paged<AdminAnnouncement>>> {
    let paging = query.paging();
    let page = query_as!(
        AdminAnnouncement,
        "SELECT * FROM announcements ORDER BY created_at DESC, id LIMIT $1 OFFSET $2",
        paging.limit(),
        paging.offset(),
    );
    let total = query_scalar!(r#"SELECT count(*) AS "total!" FROM announcements"#).fetch_one(&app.db).await?;
    Ok(Data(paging.of(page.fetch_all(&app.db).await?, total)))
}

pub async fn create(
    app: App,
    caller: Caller,
    Body(fields): Body<AnnouncementFields<true>>,
) -> Result<Saved<Created<AdminAnnouncement>>> {
    let (id, r#type) = (Uuid::new_v4(), Tone::Info.as_str().into());
    let blank = AdminAnnouncement { id, r#type, active: true, created_at: clock::now(), ..Default::default() };
    let mut tx = app.db.begin().await?;
    let announcement = blank.save(&mut tx, &caller, fields).await?;
    caller.commit(tx, Created(announcement)).await
}

pub async fn update(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(fields): Body<AnnouncementFields<false>>,
) -> Result<Saved<Data<AdminAnnouncement>>> {
    let mut tx = app.db.begin().await?;
    let stored = query_as!(AdminAnnouncement, "SELECT * FROM announcements WHERE id = $1 FOR UPDATE", id);
    let stored = stored.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::not_found)?;
    let announcement = stored.save(&mut tx, &caller, fields).await?;
    caller.commit(tx, Data(announcement)).await
}

pub async fn delete(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query_scalar!("DELETE FROM announcements WHERE id = $1 RETURNING title", id);
    let details = json!({ "title": delete.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::not_found)? });
    audit::action(&mut *tx, "admin.announcement.deleted", caller.id, target("announcement", id), details).await?;
    caller.commit(tx, NoContent).await
}
