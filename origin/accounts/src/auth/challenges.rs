//! The one mechanism behind every one-time link, token and code. Only a keyed hash of the secret is stored.
//!
//! A *token* is long enough to be its own key. A *code* is short, so it goes with its challenge's id and a few guesses.

use crate::Settings;
use kernel::prelude::*;
use kernel::random;

choice! {
    pub enum Purpose {
        VerifyEmail = "verify-email",
        ChangeEmail = "change-email",
        ResetPassword = "reset-password",
        Reactivate = "reactivate",
        SecondFactor = "second-factor",
        SignUpPhone = "verify-phone-fan",
        ProfilePhone = "verify-phone-profile",
        TwoFactorPhone = "2fa-setup",
        LoginCode = "login-2fa",
        EmailCode = "verify-email-code",
        ResetCode = "reset-password-code",
        EmailFactor = "2fa-email",
        SmsFactor = "2fa-sms",
        SmsLogin = "sms-login",
        NewDevice = "new-device",
        RedirectState = "redirect-state",
        RedirectHandover = "redirect-handover",
        FirstAdmin = "first-admin",
        ShareViewer = "share-viewer",
    }
}

/// Those that `send-otp` issues.
pub const CODE_PURPOSES: &[Purpose] = &[
    Purpose::SignUpPhone,
    Purpose::ProfilePhone,
    Purpose::TwoFactorPhone,
    Purpose::LoginCode,
    Purpose::EmailCode,
    Purpose::ResetCode,
    Purpose::EmailFactor,
    Purpose::SmsFactor,
];

impl Purpose {
    fn code_life(self, app: App) -> TimeDelta {
        TimeDelta::minutes(match self {
            Self::SmsLogin => 5,
            Self::ResetCode => 15,
            _ => Settings::of(app).otp_ttl_minutes.into(),
        })
    }

    /// For codes that a stranger can ask for again and again.
    fn guesses_a_day(self) -> Option<i64> {
        match self {
            Self::ResetCode => Some(10),
            Self::EmailCode | Self::SmsLogin => Some(25),
            _ => None,
        }
    }
}

pub struct Challenge {
    pub id: Uuid,
    pub purpose: String,
    pub user_id: Option<Uuid>,
    pub target: Option<String>,
    pub secret_hash: Vec<u8>,
    pub attempts: i32,
    pub resend_count: i32,
    pub sent_at: DateTime<Utc>,
    pub expires_at: DateTime<Utc>,
    pub verified_at: Option<DateTime<Utc>>,
    pub used_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub purpose: Purpose,
    pub user_id: Option<Uuid>,
    pub target: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Guess {
    Right,
    Wrong,
    Expired,
    Exhausted,
    /// A new code would not help.
    ExhaustedForTheDay,
    Used,
}

fn words(purposes: &[Purpose]) -> Vec<String> {
    purposes.iter().map(|purpose| purpose.as_str().into()).collect()
}

fn token_hash(app: App, token: &str) -> Vec<u8> {
    app.hash("challenge token", token.trim().to_ascii_lowercase())
}

fn code_hash(app: App, id: Uuid, code: &str) -> Vec<u8> {
    app.hash("challenge code", format!("{id}:{code}"))
}

fn new_code() -> String {
    random::text(b"0123456789", 6)
}

async fn insert(
    tx: &mut PgConnection,
    id: Uuid,
    subject: Subject<'_>,
    hash: Vec<u8>,
    expires_at: DateTime<Utc>,
) -> sqlx::Result<Challenge> {
    query_as!(
        Challenge,
        "INSERT INTO challenges (id, purpose, user_id, target, secret_hash, sent_at, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING *",
        id,
        subject.purpose.as_str(),
        subject.user_id,
        subject.target,
        hash,
        clock::now(),
        expires_at,
    )
    .fetch_one(tx)
    .await
}

pub async fn issue_token(app: App, tx: &mut PgConnection, subject: Subject<'_>, life: TimeDelta) -> sqlx::Result<Uuid> {
    let token = Uuid::new_v4();
    insert(tx, Uuid::new_v4(), subject, token_hash(app, &token.to_string()), clock::now() + life).await?;
    Ok(token)
}

pub async fn issue_code(app: App, tx: &mut PgConnection, subject: Subject<'_>) -> sqlx::Result<(Challenge, String)> {
    let (id, code) = (Uuid::new_v4(), new_code());
    Ok((insert(tx, id, subject, code_hash(app, id, &code), clock::now() + subject.purpose.code_life(app)).await?, code))
}

/// Withdraws the user's unused challenges of these purposes.
pub async fn cancel(tx: &mut PgConnection, user_id: Uuid, purposes: &[Purpose]) -> sqlx::Result<()> {
    query!(
        "DELETE FROM challenges WHERE user_id = $1 AND purpose = ANY($2) AND used_at IS NULL",
        user_id,
        &words(purposes)
    )
    .execute(tx)
    .await
    .map(drop)
}

impl Challenge {
    pub async fn by_token(
        app: App,
        db: impl PgExecutor<'_>,
        purposes: &[Purpose],
        token: &str,
    ) -> sqlx::Result<Option<Self>> {
        let (hash, purposes) = (token_hash(app, token), words(purposes));
        query_as!(Self, "SELECT * FROM challenges WHERE secret_hash = $1 AND purpose = ANY($2)", hash, &purposes)
            .fetch_optional(db)
            .await
    }

    /// A live token, and whose it is.
    pub async fn open(app: App, purpose: Purpose, token: &str) -> sqlx::Result<Option<(Self, Uuid)>> {
        let challenge = Self::by_token(app, &app.db, &[purpose], token).await?.filter(Self::is_live);
        Ok(challenge.and_then(|challenge| challenge.user_id.map(|user_id| (challenge, user_id))))
    }

    pub async fn by_id(db: impl PgExecutor<'_>, purposes: &[Purpose], id: Uuid) -> sqlx::Result<Option<Self>> {
        query_as!(Self, "SELECT * FROM challenges WHERE id = $1 AND purpose = ANY($2)", id, &words(purposes))
            .fetch_optional(db)
            .await
    }

    /// So that concurrent guesses are counted one after another.
    pub async fn lock(tx: &mut PgConnection, purposes: &[Purpose], id: Uuid) -> sqlx::Result<Option<Self>> {
        query!("SELECT id FROM challenges WHERE id = $1 FOR UPDATE", id).fetch_optional(&mut *tx).await?;
        Self::by_id(tx, purposes, id).await
    }

    /// For a code that comes with its recipient and not its id. A newer one replaces the older.
    pub async fn lock_latest(tx: &mut PgConnection, purpose: Purpose, target: &str) -> sqlx::Result<Option<Self>> {
        query_as!(
            Self,
            "SELECT * FROM challenges WHERE target = $1 AND purpose = $2 ORDER BY sent_at DESC LIMIT 1 FOR UPDATE",
            target,
            purpose.as_str()
        )
        .fetch_optional(tx)
        .await
    }

    async fn has_had_its_day(&self, app: App, tx: &mut PgConnection) -> sqlx::Result<bool> {
        let Some(allowed) = Purpose::from_word(&self.purpose).and_then(Purpose::guesses_a_day) else {
            return Ok(false);
        };
        // A resend forgets its attempts, so it counts as all of them.
        let guesses = query_scalar!(
            "SELECT sum(attempts + resend_count * $4) FROM challenges WHERE target = $1 AND purpose = $2 AND sent_at > $3",
            self.target,
            self.purpose,
            clock::now() - TimeDelta::days(1),
            Settings::of(app).otp_max_attempts
        );
        Ok(guesses.fetch_one(tx).await?.unwrap_or(0) >= allowed)
    }

    pub fn is_for(&self, purpose: Purpose) -> bool {
        self.purpose == purpose.as_str()
    }

    pub fn is_live(&self) -> bool {
        self.used_at.is_none() && clock::now() < self.expires_at
    }

    pub fn attempts_left(&self, app: App) -> i32 {
        (Settings::of(app).otp_max_attempts - self.attempts).max(0)
    }

    /// Of any number of concurrent calls, one gives true.
    pub async fn spend(&self, tx: &mut PgConnection) -> sqlx::Result<bool> {
        let spend = query!(
            "UPDATE challenges SET used_at = $2 WHERE id = $1 AND used_at IS NULL AND expires_at > $2",
            self.id,
            clock::now(),
        );
        Ok(spend.execute(tx).await?.rows_affected() == 1)
    }

    /// Needs the lock. Commit even after a wrong guess, or it will not have counted.
    pub async fn guess(&mut self, app: App, tx: &mut PgConnection, code: &str) -> sqlx::Result<Guess> {
        if self.used_at.is_some() {
            return Ok(Guess::Used);
        }
        if !self.is_live() {
            return Ok(Guess::Expired);
        }
        if self.has_had_its_day(app, tx).await? {
            return Ok(Guess::ExhaustedForTheDay);
        }
        if self.attempts_left(app) == 0 {
            return Ok(Guess::Exhausted);
        }
        let is_right = code_hash(app, self.id, code) == self.secret_hash;
        if is_right {
            self.verified_at = Some(clock::now());
        } else {
            self.attempts += 1;
        }
        query!(
            "UPDATE challenges SET attempts = $2, verified_at = $3 WHERE id = $1",
            self.id,
            self.attempts,
            self.verified_at
        )
        .execute(tx)
        .await?;
        Ok(if is_right { Guess::Right } else { Guess::Wrong })
    }

    /// Needs the lock.
    pub async fn renew_code(&mut self, app: App, tx: &mut PgConnection) -> sqlx::Result<String> {
        let code = new_code();
        *self = query_as!(
            Self,
            "UPDATE challenges SET secret_hash = $2, sent_at = $3, expires_at = $4, attempts = 0, resend_count = resend_count + 1
             WHERE id = $1 RETURNING *",
            self.id,
            code_hash(app, self.id, &code),
            clock::now(),
            clock::now() + (self.expires_at - self.sent_at),
        )
        .fetch_one(tx)
        .await?;
        Ok(code)
    }
}
