use super::lists::{self, Relation};
use super::types::Types;
use super::verification::Status;
use accounts::auth::account::Account;
use accounts::users::member::{self, Details};
use kernel::prelude::*;
use lintel_shared::error::FieldError;
use lintel_shared::input::{JsonObject, List, Slug};
use serde_json::{Map, Value};
use std::collections::BTreeMap;

input! {
    pub struct MemberEdit {
        full_name: Patch<Text<0, 150>>,
        bio: Patch<Text<0, 500>>,
        location_city: Patch<Text<0, 100>>,
        location_state: Patch<Text<0, 100>>,
        location_country: Patch<Text<0, 50>>,
        interests: Patch<List<Filled<50>, 30>>,
        profile_type: Patch<Slug>,
        fields: Option<JsonObject>,
    }
}

reply! {
    pub struct Member {
        id: Uuid,
        /// This and the next are shown only to their owner.
        #[serde(skip_serializing_if = "Option::is_none")]
        email: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        email_verified: Option<bool>,
        username: Option<String>,
        /// The account's display name.
        full_name: Option<String>,
        profile_image_url: Option<String>,
        bio: Option<String>,
        location_city: Option<String>,
        location_state: Option<String>,
        location_country: Option<String>,
        interests: Vec<String>,
        profile_type: Option<String>,
        /// Others see the public ones.
        fields: Map<String, Value>,
        /// Others see only `verified` or `unverified`.
        verification_status: &'static str,
        /// Why it was rejected or suspended, for its owner.
        verification_note: Option<String>,
        content_creation_mode: bool,
        capabilities: BTreeMap<String, bool>,
        profile_complete: bool,
        missing_required_fields: Vec<String>,
        followers: i64,
        following: i64,
        is_followed_by_me: bool,
        is_muted_by_me: bool,
        is_blocked_by_me: bool,
        created_at: DateTime<Utc>,
    }
}

async fn show(db: &mut PgConnection, caller: &Caller, id: Uuid) -> Result<Data<Member>> {
    let user = query!(
        r#"SELECT email, email_verified, username, display_name, avatar_url, bio, location_city, location_state, location_country,
                  interests, profile_type, profile_fields, verification_status, verification_note, created_at,
                  EXISTS (SELECT FROM follows WHERE follower_id = $1 AND followed_id = $2) AS "is_followed!",
                  EXISTS (SELECT FROM mutes WHERE user_id = $1 AND muted_id = $2) AS "is_muted!",
                  EXISTS (SELECT FROM blocks WHERE user_id = $1 AND blocked_id = $2) AS "is_blocked!"
           FROM users WHERE id = $2"#,
        caller.id,
        id,
    );
    let (user, types) = (user.fetch_one(&mut *db).await?, Types::load(&mut *db).await?);
    let (is_own, kind, status) = (id == caller.id, user.profile_type.as_deref(), Status::of(&user.verification_status));
    let missing = types.missing(kind, &user.profile_fields);
    Ok(Data(Member {
        id,
        fields: types.shown(kind, &user.profile_fields, is_own),
        capabilities: types.capabilities(kind, status == Status::Verified),
        profile_complete: missing.is_empty() && (kind.is_some() || types.is_empty()),
        missing_required_fields: if is_own { missing } else { Vec::new() },
        email: user.email.filter(|_| is_own),
        email_verified: is_own.then_some(user.email_verified),
        username: user.username,
        full_name: user.display_name,
        profile_image_url: user.avatar_url,
        bio: user.bio,
        location_city: user.location_city,
        location_state: user.location_state,
        location_country: user.location_country,
        interests: user.interests,
        profile_type: user.profile_type,
        verification_status: if is_own { status } else { status.in_public() }.as_str(),
        verification_note: user.verification_note.filter(|_| is_own),
        content_creation_mode: status == Status::Verified,
        followers: lists::count(&mut *db, caller, Relation::Followers, id).await?,
        following: lists::count(db, caller, Relation::Following, id).await?,
        is_followed_by_me: user.is_followed,
        is_muted_by_me: user.is_muted,
        is_blocked_by_me: user.is_blocked,
        created_at: user.created_at,
    }))
}

pub async fn own(app: App, caller: Caller) -> Result<Data<Member>> {
    show(&mut *app.db.acquire().await?, &caller, caller.id).await
}

pub async fn other(app: App, caller: Caller, Id(id): Id) -> Result<Data<Member>> {
    let mut db = app.db.acquire().await?;
    super::ensure_visible(&mut *db, &caller, id).await?;
    show(&mut db, &caller, id).await
}

pub async fn update(app: App, caller: Caller, Body(edit): Body<MemberEdit>) -> Result<Saved<Data<Member>>> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    if let Some(kind) = edit.profile_type.named() {
        change_type(app, &mut tx, caller.id, kind.as_ref().map(|kind| kind.0.as_str())).await?;
    }
    let mut user = Details::load(&mut tx, caller.id).await?;
    edit.full_name.map(|text| text.0).apply(&mut user.display_name);
    edit.bio.map(|text| text.0).apply(&mut user.bio);
    edit.location_city.map(|text| text.0).apply(&mut user.location_city);
    edit.location_state.map(|text| text.0).apply(&mut user.location_state);
    edit.location_country.map(|text| text.0).apply(&mut user.location_country);
    edit.interests
        .map(|list| list.0.into_iter().map(|text| text.0).collect())
        .apply_or(&mut user.interests, Vec::new());
    if let (Some(JsonObject(given)), Value::Object(stored)) = (edit.fields, &mut user.profile_fields) {
        merge(&Types::load(&mut *tx).await?, user.profile_type.as_deref(), stored, given)?;
    }
    user.save(&mut tx, caller.id).await?;
    audit::record(&mut *tx, "user.profile.updated", caller.id, json!({})).await?;
    let member = show(&mut tx, &caller, caller.id).await?;
    caller.commit(tx, member).await
}

/// A verification is of one type: a verified student must not become a verified doctor.
async fn change_type(app: App, tx: &mut PgConnection, user_id: Uuid, name: Option<&str>) -> Result<()> {
    let user = query!("SELECT profile_type, verification_status FROM users WHERE id = $1", user_id)
        .fetch_one(&mut *tx)
        .await?;
    if user.profile_type.as_deref() != name && !Status::of(&user.verification_status).may_submit() {
        return Err(refuse(
            409,
            "profile.type_locked",
            "Only staff can change the type of a profile that is or may be verified",
        ));
    }
    member::choose_type(app, tx, user_id, name).await
}

fn merge(types: &Types, kind: Option<&str>, stored: &mut Map<String, Value>, given: Map<String, Value>) -> Result<()> {
    let mut errors = Vec::new();
    for (name, value) in given {
        let field = types.fields(kind).iter().find(|field| field.name == name);
        let answer = match field {
            Some(field) => field.check(&value),
            // The operator may have dropped the field since it was answered.
            None if value.is_null() => Ok(None),
            None => Err(problem("unknown", "is no field of this profile type")),
        };
        match answer {
            Ok(Some(answer)) => drop(stored.insert(name, answer)),
            Ok(None) => drop(stored.remove(&name)),
            Err(problem) => errors.push(FieldError::new(&format!("fields.{name}"), problem)),
        }
    }
    if errors.is_empty() { Ok(()) } else { Err(ApiError::invalid_fields(errors).into()) }
}
