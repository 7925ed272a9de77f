//! Links to a page's reports, for people with no part in it.

use super::permitted_page;
use accounts::access::Rights;
use accounts::access::grants::Rule;
use accounts::auth::account::{Account, Channel};
use accounts::auth::callers::caller_of;
use accounts::auth::challenges::{self, Challenge, Purpose, Subject};
use kernel::error::Error;
use kernel::prelude::*;
use kernel::providers::mail::Mail;
use kernel::providers::recipients;
use kernel::random;
use lintel_shared::input::{Email, List};

const MAX_SHARES: usize = 100;
const PERSONAL_LINKS_HOURLY: i32 = 3;
const PERSONAL_LINK_LIFE: TimeDelta = TimeDelta::days(7);

choice! {
    pub enum People { Anyone = "anyoneWithLink", Listed = "specificEmails" }
}

input! {
    pub struct NewShare {
        label: Option<Text<0, 100>>,
        people_option: Option<People>,
        allowed_emails: Option<List<Email, 50>>,
        expires_at: Option<DateTime<Utc>>,
        expire_date: Option<DateTime<Utc>>,
    }
}

impl NewShare {
    /// The earlier of its two names for the same thing.
    fn expiry(&self) -> Result<Option<DateTime<Utc>>> {
        let given = [(self.expires_at, "expiresAt"), (self.expire_date, "expireDate")];
        match given.into_iter().filter_map(|(time, field)| Some((time?, field))).min() {
            Some((time, field)) if time <= clock::now() => {
                Err(ApiError::invalid(field, problem("in-the-past", "must be in the future")).into())
            }
            earliest => Ok(earliest.map(|(time, _)| time)),
        }
    }

    /// `None` lets anyone in, which is never assumed against a sign that a list was meant.
    fn addresses(&self) -> Result<Option<Vec<String>>> {
        let listed = self.allowed_emails.as_ref().map(|list| list.0.as_slice());
        let problem = match (self.people_option, listed) {
            (Some(People::Anyone), None | Some([])) | (None, None) => return Ok(None),
            (Some(People::Anyone), Some(_)) => {
                problem("conflict", "must be left out if anyone with the link is let in")
            }
            (_, None | Some([])) => {
                problem("no-addresses", "must list an address, unless anyone with the link is let in")
            }
            (_, Some(emails)) => return Ok(Some(emails.iter().map(|email| email.to_string()).collect())),
        };
        Err(ApiError::invalid("allowedEmails", problem).into())
    }
}

input! {
    pub struct Viewer { email: Email }
}

reply! {
    pub struct Share {
        id: Uuid,
        label: Option<String>,
        /// `anyoneWithLink` or `specificEmails`.
        people_option: String,
        allowed_emails: Vec<String>,
        expires_at: Option<DateTime<Utc>>,
        created_at: DateTime<Utc>,
    }

    pub struct CreatedShare {
        #[serde(flatten)]
        share: Share,
        /// Shown only now.
        token: String,
        url: String,
    }

    pub struct SharedPage {
        username: String,
        display_name: Option<String>,
        avatar_url: Option<String>,
        url: String,
        label: Option<String>,
        expires_at: Option<DateTime<Utc>>,
    }
}

fn hash(app: App, token: &str) -> Vec<u8> {
    app.hash("share token", token)
}

async fn all(db: &mut PgConnection, creator_id: Uuid) -> sqlx::Result<Vec<Share>> {
    query_as!(
        Share,
        r#"SELECT id, label, CASE WHEN allowed_emails IS NULL THEN 'anyoneWithLink' ELSE 'specificEmails' END AS "people_option!",
                  coalesce(allowed_emails, '{}') AS "allowed_emails!", expires_at, created_at
           FROM shares WHERE creator_id = $1 ORDER BY created_at DESC, id"#,
        creator_id,
    )
    .fetch_all(db)
    .await
}

pub async fn list(app: App, caller: Caller, Id(creator_id): Id) -> Result<Data<Vec<Share>>> {
    let mut db = app.db.acquire().await?;
    permitted_page(&mut db, &caller, creator_id).await?;
    Ok(Data(all(&mut db, creator_id).await?))
}

pub async fn create(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Body(input): Body<NewShare>,
) -> Result<Saved<Created<CreatedShare>>> {
    let (expires_at, emails) = (input.expiry()?, input.addresses()?);
    let mut tx = app.db.begin().await?;
    permitted_page(&mut tx, &caller, creator_id).await?.lock(&mut tx).await?;
    Rights::of(&mut *tx, caller.id)
        .await?
        .require_held([&Rule::allowing(Permission::AnalyticsRead, Some(creator_id))])?;
    let (id, token) = (Uuid::new_v4(), hex::encode(random::bytes::<24>()));
    query!(
        "INSERT INTO shares VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
        id,
        creator_id,
        caller.id,
        hash(app, &token),
        input.label.as_deref(),
        emails.as_deref(),
        expires_at,
        clock::now(),
    )
    .execute(&mut *tx)
    .await?;
    let shares = all(&mut tx, creator_id).await?;
    if shares.len() > MAX_SHARES {
        return Err(refuse(
            400,
            "share.limit",
            format!("A page has at most {MAX_SHARES} share links. Revoke one first"),
        ));
    }
    let details = json!({ "shareId": id, "isForAnyone": emails.is_none(), "expiresAt": expires_at });
    audit::action(&mut *tx, "creator.share.created", caller.id, target("creator", creator_id), details).await?;
    let share = shares.into_iter().find(|share| share.id == id).ok_or_else(not_found)?;
    // A fragment is sent to no server, so it is in no log.
    let url = app.url(format!("/app/shared#token={token}"));
    caller.commit(tx, Created(CreatedShare { share, url, token })).await
}

pub async fn revoke(app: App, caller: Caller, Ids(creator_id, id): Ids) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    permitted_page(&mut tx, &caller, creator_id).await?;
    let delete = query!("DELETE FROM shares WHERE creator_id = $1 AND id = $2 RETURNING id", creator_id, id);
    delete.fetch_optional(&mut *tx).await?.ok_or_else(not_found)?;
    audit::action(
        &mut *tx,
        "creator.share.revoked",
        caller.id,
        target("creator", creator_id),
        json!({ "shareId": id }),
    )
    .await?;
    caller.commit(tx, NoContent).await
}

fn not_found() -> Error {
    refuse(404, "share.not_found", "This link is wrong, has expired or was revoked")
}

pub struct LiveShare {
    pub page_id: Uuid,
    id: Uuid,
    creator_id: Uuid,
    user_id: Uuid,
    allowed_emails: Option<Vec<String>>,
    label: Option<String>,
    expires_at: Option<DateTime<Utc>>,
}

/// The share that the request's token names, and the address that the token was mailed to, if it was.
async fn presented(app: App, client: &Client) -> Result<(LiveShare, Option<String>)> {
    let token = client.header("x-share-token").ok_or_else(not_found)?;
    let personal = Challenge::by_token(app, &app.db, &[Purpose::ShareViewer], &token).await?.filter(Challenge::is_live);
    let (id, email) = personal.as_ref().and_then(|link| link.target.as_deref()?.split_once(' ')).unzip();
    let share = query_as!(
        LiveShare,
        "SELECT p.id AS page_id, s.id, s.creator_id, s.user_id, allowed_emails, label, expires_at
         FROM shares s JOIN pages p USING (creator_id) JOIN creators c ON c.id = s.creator_id
         WHERE (token_hash = $1 OR s.id = $2) AND (expires_at IS NULL OR expires_at > $3)
           AND NOT EXISTS (SELECT FROM users WHERE id IN (s.user_id, c.user_id) AND status <> 'ACTIVE')",
        hash(app, &token),
        id.and_then(|id| id.parse::<Uuid>().ok()),
        clock::now(),
    );
    let share = share.fetch_optional(&app.db).await?.ok_or_else(not_found)?;
    if !Rights::of(&app.db, share.user_id).await?.allow(Permission::AnalyticsRead, Some(share.creator_id)) {
        return Err(not_found());
    }
    Ok((share, email.map(Into::into)))
}

pub async fn open(app: App, client: &Client) -> Result<LiveShare> {
    let (share, mut email) = presented(app, client).await?;
    let Some(allowed) = &share.allowed_emails else { return Ok(share) };
    if email.is_none()
        && let Ok(caller) = caller_of(app, client, RouteId::Shared).await
    {
        email = Account::load(&app.db, caller.id).await?.reached_by(Channel::Email).map(Into::into);
    }
    if !email.is_some_and(|email| allowed.contains(&email)) {
        return Err(refuse(403, "share.address_required", "These reports are shared with certain addresses only"));
    }
    Ok(share)
}

pub async fn about(app: App, client: Client) -> Result<Data<SharedPage>> {
    let LiveShare { page_id, label, expires_at, .. } = open(app, &client).await?;
    let super::page::Page { username, display_name, avatar_url, .. } =
        super::page::Page::load(&app.db, page_id).await?;
    Ok(Data(SharedPage { url: app.url(format!("/{username}")), username, display_name, avatar_url, label, expires_at }))
}

/// The reply is the same for any address, so the list stays private.
pub async fn mail_link(app: App, client: Client, Body(Viewer { email }): Body<Viewer>) -> Result<Data<Message>> {
    let (share, _) = presented(app, &client).await?;
    let is_listed = share.allowed_emails.is_some_and(|allowed| allowed.iter().any(|listed| *listed == *email));
    let mut tx = app.db.begin().await?;
    if is_listed && recipients::count(app, &mut tx, &format!("share link {}", &*email), PERSONAL_LINKS_HOURLY).await? {
        let viewer = format!("{} {}", share.id, &*email);
        let subject = Subject { purpose: Purpose::ShareViewer, user_id: None, target: Some(&viewer) };
        let token = challenges::issue_token(app, &mut tx, subject, PERSONAL_LINK_LIFE).await?;
        Mail::new(text!("mail-share-link", days = PERSONAL_LINK_LIFE.num_days()))
            .linking(format!("/app/shared?token={token}"))
            .queue(app, &mut tx, None, Some(&email))
            .await?;
    }
    tx.commit().await?;
    Ok(Data(Message { message: "If that address is listed, a link is on its way" }))
}
