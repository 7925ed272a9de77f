//! Profile types, which are the operator's data. A type says what a profile holds, and never what its owner may do
//! here: capabilities are flags for other services to read.

use super::fields::{Key, ProfileField};
use anyhow::Context;
use kernel::prelude::*;
use lintel_shared::input::{Field, Input, Int, List, Slug};
use serde_json::{Map, Value};
use sqlx::types::Json;
use std::collections::{BTreeMap, HashSet};

const EXAMPLES: &str = include_str!("../data/medical-profile-types.json");
pub const DEFAULT_PRIORITY: i32 = 100;

input! {
    pub struct TypeDefinition {
        label: Filled<100>,
        review_priority: Option<Int<0, 1000>>,
        fields: Option<List<ProfileField, 50>>,
        capabilities: Option<List<Key, 50>>,
        verified_capabilities: Option<List<Key, 50>>,
    }
}

reply! {
    pub struct ProfileType {
        pub name: String,
        label: String,
        /// Lower ones are reviewed first.
        review_priority: i32,
        #[schemars(with = "Vec<ProfileField>")]
        pub fields: Json<Vec<ProfileField>>,
        capabilities: Vec<String>,
        /// Those that come on top with verification.
        verified_capabilities: Vec<String>,
    }
}

pub struct Types(Vec<ProfileType>);

impl Types {
    pub async fn load(db: impl PgExecutor<'_>) -> sqlx::Result<Self> {
        let types = query_as!(
            ProfileType,
            r#"SELECT name, label, review_priority, fields AS "fields: Json<Vec<ProfileField>>", capabilities, verified_capabilities
               FROM profile_types ORDER BY label, name"#
        );
        types.fetch_all(db).await.map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn get(&self, name: Option<&str>) -> Option<&ProfileType> {
        self.0.iter().find(|kind| Some(kind.name.as_str()) == name)
    }

    pub fn fields(&self, name: Option<&str>) -> &[ProfileField] {
        self.get(name).map_or(&[], |kind| &kind.fields)
    }

    /// The stored answers that still fit the type, which the operator may have changed since.
    fn answers<'a>(
        &'a self,
        name: Option<&str>,
        stored: &'a Value,
    ) -> impl Iterator<Item = (&'a ProfileField, Option<Value>)> {
        self.fields(name).iter().map(|field| (field, field.check(&stored[&field.name]).ok().flatten()))
    }

    /// The answers to those of the type's fields that the reader may see.
    pub fn shown(&self, name: Option<&str>, stored: &Value, with_private: bool) -> Map<String, Value> {
        let visible = self.answers(name, stored).filter(|(field, _)| with_private || field.public);
        visible.filter_map(|(field, answer)| Some((field.name.clone(), answer?))).collect()
    }

    pub fn missing(&self, name: Option<&str>, stored: &Value) -> Vec<String> {
        let missing = self.answers(name, stored).filter(|(field, answer)| field.required && answer.is_none());
        missing.map(|(field, _)| field.name.clone()).collect()
    }

    /// Every capability that any type has, so that a client finds each one.
    pub fn capabilities(&self, name: Option<&str>, is_verified: bool) -> BTreeMap<String, bool> {
        let is_held = |capability: &String| {
            self.get(name).is_some_and(|own| {
                own.capabilities.contains(capability) || (is_verified && own.verified_capabilities.contains(capability))
            })
        };
        let all = self.0.iter().flat_map(|kind| kind.capabilities.iter().chain(&kind.verified_capabilities));
        all.map(|capability| (capability.clone(), is_held(capability))).collect()
    }
}

/// The types are then locked, so that the one named is still there when it is set.
pub async fn ensure_known(tx: &mut PgConnection, name: &str) -> Result<()> {
    let known = query_scalar!("SELECT name FROM profile_types ORDER BY name FOR KEY SHARE").fetch_all(&mut *tx).await?;
    if !known.iter().any(|known| known == name) {
        let phrase = format!("must be one of this site's types: {}", known.join(", "));
        return Err(ApiError::invalid("profileType", Problem { phrase, ..Problem::one_of(&known) }).into());
    }

    Ok(())
}

pub async fn list(app: App) -> Result<Data<Vec<ProfileType>>> {
    Ok(Data(Types::load(&app.db).await?.0))
}

async fn save(tx: &mut PgConnection, caller: &Caller, name: String, given: TypeDefinition) -> Result<ProfileType> {
    let keys = |list: Option<List<Key, 50>>| list.into_iter().flat_map(|list| list.0).map(|key| key.0).collect();
    let kind = ProfileType {
        name,
        label: given.label.0,
        review_priority: given.review_priority.map_or(DEFAULT_PRIORITY, |priority| priority.0),
        fields: Json(given.fields.map(|list| list.0).unwrap_or_default()),
        capabilities: keys(given.capabilities),
        verified_capabilities: keys(given.verified_capabilities),
    };
    if kind.fields.iter().map(|field| &field.name).collect::<HashSet<_>>().len() < kind.fields.len() {
        return Err(ApiError::invalid("fields", problem("twice", "must not name a field twice")).into());
    }
    query!(
        "INSERT INTO profile_types VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (name)
         DO UPDATE SET label = $2, review_priority = $3, fields = $4, capabilities = $5, verified_capabilities = $6",
        kind.name,
        kind.label,
        kind.review_priority,
        json!(kind.fields),
        &kind.capabilities,
        &kind.verified_capabilities,
    )
    .execute(&mut *tx)
    .await?;
    audit::action(tx, "admin.profile_type.saved", caller.id, target("profile_type", &kind.name), json!({})).await?;
    Ok(kind)
}

pub async fn put(
    app: App,
    caller: Caller,
    Segment(name): Segment,
    Body(given): Body<TypeDefinition>,
) -> Result<Saved<Data<ProfileType>>> {
    let Slug(name) = Slug::parse(&name.into()).map_err(|problem| ApiError::invalid("name", problem))?;
    let mut tx = app.db.begin().await?;
    let kind = save(&mut tx, &caller, name, given).await?;
    caller.commit(tx, Data(kind)).await
}

/// A type that exists is left as the operator has it.
pub async fn add_examples(app: App, caller: Caller) -> Result<Saved<Data<Vec<ProfileType>>>> {
    let examples: BTreeMap<String, Map<String, Value>> = serde_json::from_str(EXAMPLES).context("the example types")?;
    let mut tx = app.db.begin().await?;
    let existing = Types::load(&mut *tx).await?;
    for (name, example) in examples.into_iter().filter(|(name, _)| existing.get(Some(name)).is_none()) {
        save(&mut tx, &caller, name, TypeDefinition::from_object(&example)?).await?;
    }
    let Types(all) = Types::load(&mut *tx).await?;
    caller.commit(tx, Data(all)).await
}

pub async fn delete(app: App, caller: Caller, Segment(name): Segment) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query!("DELETE FROM profile_types WHERE name = $1 RETURNING name", name);
    let deleted = delete.fetch_optional(&mut *tx).await.map_err(|error| match error.as_database_error() {
        Some(cause) if cause.is_foreign_key_violation() => {
            refuse(409, "admin.profile_types.in_use", "Some users have that type")
        }
        _ => error.into(),
    });
    deleted?.ok_or_else(ApiError::not_found)?;
    audit::action(&mut *tx, "admin.profile_type.deleted", caller.id, target("profile_type", name), json!({})).await?;
    caller.commit(tx, NoContent).await
}
