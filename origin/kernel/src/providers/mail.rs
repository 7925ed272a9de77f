//! A mail, from its message in `locales/en/mail.ftl` to the job that delivers it.

use super::mail_transports::{self, Rendered};
use super::sms::{self, Sms};
use crate::app::App;
use crate::jobs::{self, Job, Queue};
use crate::text;
use crate::texts::Phrase;
use anyhow::Result;
use askama::Template;
use serde::{Deserialize, Serialize};
use sqlx::PgConnection;
use uuid::Uuid;

pub struct Mail {
    phrase: Phrase,
    has_quote: bool,
    path: Option<String>,
}

impl Mail {
    pub fn new(phrase: Phrase) -> Self {
        Self { phrase, has_quote: false, path: None }
    }

    /// What a member of staff wrote, if they wrote anything.
    pub fn quoting(self, words: Option<&str>) -> Self {
        let Some(words) = words.map(str::trim).filter(|words| !words.is_empty()) else { return self };
        Self { phrase: self.phrase.with("words", words.lines().collect::<Vec<_>>().join(" ")), has_quote: true, ..self }
    }

    /// Where on the public site its action leads.
    pub fn linking(self, path: impl Into<String>) -> Self {
        Self { path: Some(path.into()), ..self }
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
        jobs::queue(app, tx, user_id.into(), &self.written_to(app, to)?).await
    }

    /// Its subject and its link, if texts may go to that number.
    pub async fn queue_as_text(self, app: App, tx: &mut PgConnection, user_id: Uuid, phone: &str) -> Result<()> {
        if !sms::may_go_to(app, phone) {
            return Ok(());
        }
        let Letter { subject, action, .. } = self.written_to(app, phone)?;
        let news = match action {
            Some((_, path)) => text!("sms-news-with-link", subject = subject, url = app.url(path)),
            None => text!("sms-news", subject = subject),
        };
        jobs::queue(app, tx, Some(user_id), &Sms::new(app, phone, news)?).await
    }

    /// Past the queue and with no fallback, for an operator who wants to see whether it works.
    pub async fn send_now(self, app: App, to: &str) -> Result<()> {
        mail_transports::send(app, &self.written_to(app, to)?.render(app)?).await
    }

    fn written_to(self, app: App, to: &str) -> Result<Letter> {
        let (texts, phrase) = (&app.texts, self.phrase.with("platform", &app.settings().platform_name));
        let mut paragraphs = Vec::new();
        for part in ["body", "quote", "closing"].into_iter().filter(|part| *part != "quote" || self.has_quote) {
            paragraphs.extend(texts.attribute(&phrase, part)?.unwrap_or_default().lines().map(String::from));
        }
        let action = texts.attribute(&phrase, "action")?.zip(self.path);
        Ok(Letter { id: Uuid::new_v4(), to: to.into(), subject: texts.say(&phrase)?, paragraphs, action })
    }
}

/// A mail in words, as it waits in the queue.
#[derive(Serialize, Deserialize)]
pub(crate) struct Letter {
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

impl Letter {
    fn render(self, app: App) -> Result<Rendered> {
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
        Ok(Rendered { id: self.id, to, subject: self.subject, text, html })
    }
}

impl Job for Letter {
    const KIND: &'static str = "mail";
    /// Two, so that one mail to a server that hangs delays no login code.
    const QUEUE: Queue = Queue { name: "mail", workers: 2 };

    async fn run(self, app: App) -> Result<()> {
        mail_transports::deliver(app, &self.render(app)?).await
    }
}
