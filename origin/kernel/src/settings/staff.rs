use crate::database;
use crate::http::paging::Unfiltered;
use crate::http::version::{IfMatch, tagged};
use crate::person::StaffPerson;
use crate::prelude::*;
use crate::settings::{self, Change, MASK};
use lintel_shared::error::FieldError;
use lintel_shared::input::{Field, Input};
use lintel_shared::routes::{ROUTES, Route};
use serde_json::{Map, Value};

/// Keys with their new values. Null restores a default.
pub struct Changes(Map<String, Value>);

impl Changes {
    fn checked(self, app: App) -> Result<Vec<Change>, ApiError> {
        let (mut changes, mut errors) = (Vec::new(), Vec::new());
        for (key, value) in self.0 {
            let change = match settings::entry(app.product, &key) {
                Ok(entry) if entry.is_secret && value == MASK => continue,
                Ok(entry) => Change::new(entry, Some(value).filter(|value| !value.is_null())),
                Err(_) => Err(problem("unknown", "is no setting")),
            };
            change.map_or_else(|problem| errors.push(FieldError::new(&key, problem)), |change| changes.push(change));
        }
        if errors.is_empty() { Ok(changes) } else { Err(ApiError::invalid_fields(errors)) }
    }
}

impl Input for Changes {
    fn read(object: &Map<String, Value>) -> Result<Self, Vec<FieldError>> {
        Ok(Self(object.clone()))
    }

    fn schema() -> Value {
        let mut schema = lintel_shared::input::JsonObject::schema();
        schema["required"] = json!([]);
        schema
    }
}

reply! {
    pub struct SystemSettings {
        version: i32,
        /// A secret is empty or masked.
        settings: Map<String, Value>,
        updated_at: Option<DateTime<Utc>>,
        updated_by: Option<StaffPerson>,
    }

    pub struct SettingsVersion {
        version: i32,
        changed_at: DateTime<Utc>,
        /// Null if it came from the command line.
        changed_by: Option<StaffPerson>,
        /// `{from, to}` for each key.
        #[schemars(with = "Map<String, Value>")]
        changes: Value,
    }

    pub struct CatalogEntry {
        key: &'static str,
        about: &'static str,
        is_secret: bool,
        default: Value,
    }

    pub struct CatalogRoute {
        name: String,
        summary: &'static str,
        limit: u32,
        window_seconds: u32,
    }

    pub struct SettingsCatalog {
        entries: Vec<CatalogEntry>,
        /// Those that `rate_limits` can name.
        routes: Vec<CatalogRoute>,
    }
}

async fn versions(db: impl PgExecutor<'_>, paging: Paging) -> sqlx::Result<Vec<SettingsVersion>> {
    query_as!(
        SettingsVersion,
        r#"SELECT version, changed_at, person_of(changed_by) AS "changed_by: StaffPerson", changes
           FROM settings_versions ORDER BY version DESC LIMIT $1 OFFSET $2"#,
        paging.limit(),
        paging.offset(),
    )
    .fetch_all(db)
    .await
}

pub async fn read(app: App) -> Result<WithHeader<Data<SystemSettings>>> {
    let mut tx = database::snapshot(&app.db).await?;
    let current = current(app, &mut tx).await?;
    tx.commit().await?;
    Ok(current)
}

async fn current(app: App, tx: &mut PgConnection) -> Result<WithHeader<Data<SystemSettings>>> {
    let stored = settings::stored(&mut *tx, &app.config.keyring).await?;
    let latest = versions(tx, Paging::new(None, None)).await?.into_iter().next();
    let entries = settings::entries(app.product).into_iter();
    let settings = entries.map(|entry| (entry.key.into(), entry.shown(stored.get(entry.key)))).collect();
    let (version, updated_at, updated_by) =
        latest.map_or((1, None, None), |latest| (latest.version, Some(latest.changed_at), latest.changed_by));
    Ok(tagged(version, SystemSettings { version, settings, updated_at, updated_by }))
}

pub async fn update(
    app: App,
    caller: Caller,
    if_match: IfMatch,
    Body(changes): Body<Changes>,
) -> Result<Saved<WithHeader<Data<SystemSettings>>>> {
    let changes = changes.checked(app)?;
    let mut tx = app.db.begin().await?;
    if_match.check(settings::lock(&mut tx).await?)?;
    settings::apply(&mut tx, &app.config.keyring, Some(caller.id), changes).await?;
    let current = current(app, &mut tx).await?;
    let saved = caller.commit(tx, current).await?;
    app.reload().await?;
    Ok(saved)
}

pub async fn history(app: App, Query(query): Query<Unfiltered>) -> Result<Data<Paged<SettingsVersion>>> {
    let total = query_scalar!(r#"SELECT count(*) AS "total!" FROM settings_versions"#).fetch_one(&app.db).await?;
    Ok(Data(query.paging().of(versions(&app.db, query.paging()).await?, total)))
}

pub async fn catalog(app: App) -> Data<SettingsCatalog> {
    let entry = |entry: &settings::Entry| CatalogEntry {
        key: entry.key,
        about: entry.about,
        is_secret: entry.is_secret,
        default: (entry.default)(),
    };
    let route = |route: &Route| CatalogRoute {
        name: route.name(),
        summary: route.summary,
        limit: route.limit.limit,
        window_seconds: route.limit.window_seconds,
    };
    let routes = ROUTES.iter().filter(|route| route.counted_as().id == route.id).map(route).collect();
    Data(SettingsCatalog { entries: settings::entries(app.product).into_iter().map(entry).collect(), routes })
}
