//! Password hashing with argon2id, off the async threads and never more at once than there are cores.

use crate::{Settings, memory};
use anyhow::{Context, anyhow};
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash};
use argon2::{Argon2, Params};
use kernel::prelude::*;
use std::sync::LazyLock;
use std::time::Duration;
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

/// Any password that can exist fits, however it is composed.
pub type Typed<const MIN: usize> = Text<MIN, 1024>;

/// OWASP's figure for one pass. Unlike its smaller ones, it is over the 32 MiB from which glibc always hands freed
/// memory back, and does not keep a buffer for every thread that ever hashed.
const MEMORY_KIB: u32 = 46 * 1024;

/// This bounds the memory that a flood of logins can take.
static RUNNING: LazyLock<Semaphore> =
    LazyLock::new(|| Semaphore::new(std::thread::available_parallelism().map_or(1, |cores| cores.get().min(8))));
static WAITING: Semaphore = Semaphore::const_new(400);
/// Well within the edge's timeout, so that nothing is hashed for a client who has gone.
const LONGEST_WAIT: Duration = Duration::from_secs(20);

/// Callers hold no database connection meanwhile, so a queue here starves nobody else.
async fn in_turn<T: Send + 'static>(work: impl FnOnce() -> anyhow::Result<T> + Send + 'static) -> Result<T> {
    let busy =
        || ApiError::unavailable("Too many passwords are being checked. Try again shortly").with("retryAfter", 5);
    let _place = WAITING.try_acquire().map_err(|_| busy())?;
    let turn = async { anyhow::Ok((RUNNING.acquire().await?, memory::reserve(MEMORY_KIB / 1024).await?)) };
    let _turn = tokio::time::timeout(LONGEST_WAIT, turn).await.map_err(|_| busy())??;
    Ok(tokio::task::spawn_blocking(work).await.context("hashing")??)
}

/// So that `é` is the same password from every keyboard.
fn normalised(password: &str) -> String {
    password.nfkc().collect()
}

pub fn are_same(one: &str, other: &str) -> bool {
    normalised(one) == normalised(other)
}

pub async fn hash(app: App, password: &str) -> Result<String> {
    let (password, passes) = (normalised(password), Settings::of(app).salt_rounds.unsigned_abs() - 9);
    in_turn(move || {
        let params = Params::new(MEMORY_KIB, passes, 1, None).map_err(|error| anyhow!("{error}"))?;
        Ok(Argon2::from(params).hash_password(password.as_bytes()).map_err(|error| anyhow!("{error}"))?.to_string())
    })
    .await
}

/// With no stored hash it does the same work, so the time taken does not tell which addresses have accounts.
pub async fn matches(app: App, password: &str, stored: Option<&str>) -> Result<bool> {
    let Some(stored) = stored else { return hash(app, password).await.map(|_| false) };
    let (password, stored) = (normalised(password), stored.to_owned());
    in_turn(move || {
        let stored = PasswordHash::new(&stored).map_err(|error| anyhow!("a stored password hash: {error}"))?;
        Ok(Argon2::default().verify_password(password.as_bytes(), &stored).is_ok())
    })
    .await
}

/// Asks a logged-in user for their password once more. `codes` are for having none, and for giving a wrong one.
pub async fn confirm(app: App, user_id: Uuid, password: &str, codes: [&'static str; 2]) -> Result<()> {
    let stored = super::account::Account::load(&app.db, user_id).await?.password_hash;
    let stored =
        stored.ok_or_else(|| refuse(400, codes[0], "This account has no password. Set one by a reset first"))?;
    if !matches(app, password, Some(&stored)).await? {
        return Err(refuse(400, codes[1], "The password is wrong"));
    }
    Ok(())
}
