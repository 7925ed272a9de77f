//! Users made by the real sign-up and login, less the password and the mail.

use crate::{Browser, Lintel, Reply};
use accounts::access::first_admin;
use accounts::auth::account::Account;
use accounts::auth::sign_up::{self, NewAccount};
use accounts::auth::start::{self, Proof};
use axum::response::IntoResponse;
use kernel::prelude::*;
use lintel_shared::input::Email;
use std::ops::Deref;

/// Confirmed, and logged in.
pub struct User {
    pub id: Uuid,
    pub email: String,
    browser: Browser,
}

/// A user with a published page and no links.
pub struct Creator {
    pub creator_id: Uuid,
    pub page_id: Uuid,
    user: User,
}

impl Deref for User {
    type Target = Browser;

    fn deref(&self) -> &Browser {
        &self.browser
    }
}

impl Deref for Creator {
    type Target = User;

    fn deref(&self) -> &User {
        &self.user
    }
}

impl Lintel {
    /// Their address is their username at example.com.
    pub async fn user(&self, username: &str) -> User {
        let email = format!("{username}@example.com");
        let new =
            NewAccount { email: Some(&email), email_verified: true, username: Some(username), ..NewAccount::default() };
        self.seed(new).await
    }

    pub async fn seed(&self, new: NewAccount<'_>) -> User {
        let email = new.email.unwrap_or_default().to_owned();
        let mut tx = self.app.db.begin().await.unwrap();
        let id = sign_up::create(self.app, &mut tx, &Client::default(), new).await.unwrap();
        tx.commit().await.unwrap();
        User { id, email, browser: self.log_in(id).await }
    }

    /// A token lasts a quarter of an hour, so a test that moves the clock further needs another.
    pub async fn log_in(&self, user_id: Uuid) -> Browser {
        let mut tx = self.app.db.begin().await.unwrap();
        let account = Account::lock(&mut tx, user_id).await.unwrap();
        let login = start::start(self.app, tx, &Client::default(), &account, Proof::SecondFactor).await;
        let tokens = Reply::of(login.into_response()).await.ok();
        self.visitor().with("authorization", &format!("Bearer {}", tokens["accessToken"].as_str().unwrap()))
    }

    pub async fn admin(&self, username: &str) -> User {
        let user = self.user(username).await;
        first_admin::create(self.app, &Email::new(&user.email).unwrap()).await.unwrap();
        user
    }

    pub async fn creator(&self, username: &str) -> Creator {
        let user = self.user(username).await;
        let made = user.post("creators/upgrade", json!({})).await.ok();
        let id = |name: &str| made[name].as_str().unwrap().parse().unwrap();
        Creator { creator_id: id("creatorId"), page_id: id("bioPageId"), user }
    }
}
