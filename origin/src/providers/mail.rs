//! A mail, from its few sentences to the job that delivers it.

use super::mail_transports::{self, Letter};
use super::sms::{self, Sms};
use crate::base::app::App;
use crate::base::jobs::{self, Job};
use anyhow::Result;
use askama::Template;
use serde::{Deserialize, Serialize};
use sqlx::PgConnection;
use uuid::Uuid;

#[derive(Serialize, Deserialize)]
pub struct Mail {
    /// The same on every attempt, so that a mailbox can recognise a repeat.
    id: Uuid,
    to: String,
    subject: String,
    paragraphs: Vec<String>,
    /// A label and a path on the public site.
    action: Option<(String, String)>,
}

#[derive(Template)]
#[template(path = "mail.html")]
struct Html<'a> {
    platform: &'a str,
    subject: &'a str,
    paragraphs: &'a [String],
    action: Option<(&'a str, &'a str)>,
}

impl Mail {
    pub fn new(subject: impl Into<String>) -> Self {
        Self { id: Uuid::new_v4(), to: String::new(), subject: subject.into(), paragraphs: Vec::new(), action: None }
    }

    pub fn says(mut self, paragraph: impl Into<String>) -> Self {
        self.paragraphs.push(paragraph.into());
        self
    }

    /// What a member of staff wrote, if they wrote anything.
    pub fn quotes(self, what: &str, words: Option<&str>) -> Self {
        match words.map(str::trim).filter(|words| !words.is_empty()) {
            Some(words) => self.says(format!("{what}: {}", words.lines().collect::<Vec<_>>().join(" "))),
            None => self,
        }
    }

    pub fn action(self, label: &str, path: impl Into<String>) -> Self {
        Self { action: Some((label.into(), path.into())), ..self }
    }

    /// An account without an address gets no mail.
    pub async fn queue(
        self,
        app: App,
        tx: &mut PgConnection,
        user_id: impl Into<Option<Uuid>>,
        to: Option<&str>,
    ) -> Result<()> {
        let Some(to) = to else { return Ok(()) };
        jobs::queue(app, tx, user_id.into(), &Self { to: to.into(), ..self }).await
    }

    /// Its subject and its link, if texts may go to that number.
    pub async fn queue_as_text(self, app: App, tx: &mut PgConnection, user_id: Uuid, phone: &str) -> Result<()> {
        if !sms::may_go_to(app, phone) {
            return Ok(());
        }
        let link = self.action.map(|(_, path)| format!(" {}", app.url(path))).unwrap_or_default();
        let text = format!("{}: {}.{link}", app.settings().platform_name, self.subject);
        jobs::queue(app, tx, Some(user_id), &Sms { to: phone.into(), text }).await
    }

    /// Past the queue and with no fallback, for an operator who wants to see whether it works.
    pub async fn send_now(self, app: App, to: &str) -> Result<()> {
        mail_transports::send(app, &Self { to: to.into(), ..self }.letter(app)?).await
    }

    fn letter(self, app: App) -> Result<Letter> {
        let settings = app.settings();
        let link = self.action.map(|(label, path)| (label, app.url(path)));
        let action = link.as_ref().map(|(label, url)| (label.as_str(), url.as_str()));
        let platform = &settings.platform_name;
        let html = Html { platform, subject: &self.subject, paragraphs: &self.paragraphs, action }.render()?;
        let ending =
            action.map(|(label, url)| format!("{label}:\r\n{url}")).into_iter().chain([format!("{platform}\r\n")]);
        let text = self.paragraphs.into_iter().chain(ending).collect::<Vec<_>>().join("\r\n\r\n");
        // Not every mail server takes a domain outside ASCII, and all take its punycode.
        let (mailbox, domain) = self.to.rsplit_once('@').unwrap_or_default();
        let to = format!("{mailbox}@{}", url::Host::parse(domain)?);
        Ok(Letter { id: self.id, to, subject: self.subject, text, html })
    }
}

impl Job for Mail {
    const KIND: &'static str = "mail";

    async fn run(self, app: App) -> Result<()> {
        mail_transports::deliver(app, &self.letter(app)?).await
    }
}
