use crate::config::Config;
use crate::feature::Hook;
use crate::pools::Pools;
use crate::product::Product;
use crate::settings::{self, Settings, Values};
use crate::signing_keys::SigningKeys;
use crate::texts::Texts;
use anyhow::Result;
use sqlx::PgPool;
use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::ops::Deref;
use std::sync::{Arc, PoisonError};
use std::time::Duration;
use tokio::sync::{Mutex, Notify, watch};

/// What all requests and jobs share. There is one for the life of the process, so a handle is just a reference.
#[derive(Clone, Copy)]
pub struct App(&'static Shared);

pub struct Shared {
    pub product: &'static Product,
    pub config: Config,
    pub db: PgPool,
    pub analytics: PgPool,
    pub job_queued: Notify,
    pub texts: Texts,
    http: reqwest::Client,
    settings: watch::Sender<Values>,
    signing_keys: watch::Sender<Arc<SigningKeys>>,
    reloading: Mutex<()>,
    states: std::sync::Mutex<HashMap<TypeId, &'static (dyn Any + Send + Sync)>>,
}

impl Deref for App {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        self.0
    }
}

pub fn http_client() -> Result<reqwest::Client> {
    #[expect(deprecated, reason = "the alternative, aws-lc, adds minutes of C to every first build")]
    let tls = rustls::crypto::ring::default_provider();
    _ = tls.install_default();
    let client = reqwest::Client::builder().user_agent(concat!("Lintel/", env!("CARGO_PKG_VERSION")));
    Ok(client.redirect(reqwest::redirect::Policy::none()).build()?)
}

impl App {
    pub async fn open(product: &'static Product, config: Config) -> Result<Self> {
        Self::on(Pools::migrated(product, &config).await?, product, config).await
    }

    pub async fn open_unmigrated(product: &'static Product, config: Config) -> Result<Self> {
        Self::on(Pools::as_they_are(product, &config).await?, product, config).await
    }

    async fn on(Pools { main: db, analytics }: Pools, product: &'static Product, config: Config) -> Result<Self> {
        let http = http_client()?;
        Ok(Self(Box::leak(Box::new(Shared {
            analytics,
            job_queued: Notify::new(),
            texts: Texts::load(product.locales)?,
            http,
            settings: watch::Sender::new(settings::load(product, &db, &config.keyring).await?),
            signing_keys: watch::Sender::new(Arc::new(SigningKeys::load_or_create(&db, &config.keyring).await?)),
            reloading: Mutex::new(()),
            states: Default::default(),
            product,
            db,
            config,
        }))))
    }

    /// Picks up what other origins and the command line have changed.
    pub async fn reload(self) -> Result<()> {
        let _in_order = self.reloading.lock().await;
        let settings = settings::load(self.product, &self.db, &self.config.keyring).await?;
        self.settings.send_replace(settings);
        self.signing_keys.send_replace(Arc::new(SigningKeys::load_or_create(&self.db, &self.config.keyring).await?));
        Ok(())
    }

    /// The kernel's own. A feature reads its settings with `Settings::of(app)`.
    pub fn settings(self) -> Arc<Settings> {
        Settings::of(self)
    }

    #[doc(hidden)]
    pub fn settings_of<T: Any + Send + Sync>(self) -> Arc<T> {
        self.settings.borrow().get()
    }

    /// Those of this type that features have registered, in the features' order.
    pub fn hooks<H: Hook>(self) -> Vec<&'static H> {
        let all = self.product.features.iter().flat_map(|feature| feature.hooks);
        all.filter_map(|hook| (*hook as &dyn Any).downcast_ref()).collect()
    }

    /// What a feature keeps in memory, such as a cache: one value of each type, made when it is first asked for.
    pub fn state<T: Any + Send + Sync>(self, make: impl FnOnce() -> T) -> &'static T {
        let mut states = self.states.lock().unwrap_or_else(PoisonError::into_inner);
        let state = *states.entry(TypeId::of::<T>()).or_insert_with(|| Box::leak(Box::new(make())));
        state.downcast_ref().expect("a state is stored under its own type")
    }

    pub fn signing_keys(self) -> Arc<SigningKeys> {
        self.signing_keys.borrow().clone()
    }

    /// How tokens and codes are stored. It is keyed, so even a six-digit code cannot be found from the database alone.
    pub fn hash(self, purpose: &str, secret: impl AsRef<[u8]>) -> Vec<u8> {
        self.config.hash_key.derive(purpose).sign(secret).into()
    }

    pub fn url(self, path: impl AsRef<str>) -> String {
        [&self.config.public_url, path.as_ref()].concat()
    }

    /// The sites whose scripts may call the API with credentials.
    pub fn trusted_origins(self) -> Vec<String> {
        let settings = self.settings();
        let listed = settings.cors_origins.iter().filter_map(|site| site.parse::<url::Url>().ok());
        listed.map(|site| site.origin().ascii_serialization()).chain([self.config.public_url.clone()]).collect()
    }

    pub fn provider_timeout(self) -> Duration {
        Duration::from_secs(self.settings().provider_timeout_seconds.unsigned_abs().into())
    }

    /// A request to an outside service, which never waits longer than the operator allows.
    pub fn request(self, method: reqwest::Method, base_url: &str, path: &str) -> reqwest::RequestBuilder {
        self.http.request(method, [base_url.trim_end_matches('/'), path].concat()).timeout(self.provider_timeout())
    }
}
