use super::Findings;
use accounts::auth::oauth;
use kernel::app::App;
use kernel::providers::{captcha, mail_transports, sms};
use kernel::storage;

pub async fn check(findings: &mut Findings, app: App) {
    let settings = app.settings();
    let remedy = |prefix: &str| {
        format!("Check the settings {prefix}.*, with `lintel settings list` or on the providers screen.")
    };
    let unset = |findings: &Findings, part: &str, key: &str| {
        let problem = format!("no provider is set, so it is written to {}", app.config.data.join("outbox").display());
        findings.warn(part, problem, format!("Choose one with the setting {key}.active_provider."));
    };
    match settings.mail_provider.as_str() {
        "outbox" => unset(findings, "mail", "external.email"),
        name => {
            _ = findings.passed(
                "mail",
                mail_transports::probe(app).await,
                &format!("{name} lets us in"),
                &remedy("external.email"),
            )
        }
    }
    match settings.sms_provider.as_str() {
        "outbox" => unset(findings, "SMS", "external.sms"),
        name => {
            _ = findings.passed("SMS", sms::probe(app).await, &format!("{name} lets us in"), &remedy("external.sms"))
        }
    }
    let state = format!("{} takes a file", settings.storage_provider);
    let storage_remedy = format!("{} Local files need a LINTEL_DATA that can be written.", remedy("external.storage"));
    findings.passed("storage", storage::probe(app).await, &state, &storage_remedy);
    if let Some(provider) = captcha::active(app) {
        findings.passed(
            "captcha",
            captcha::probe(app, provider).await,
            "it knows our secret",
            &remedy("external.captcha"),
        );
    }
    for (name, outcome) in oauth::probe(app).await {
        let (part, prefix) = (format!("login with {name}"), format!("external.oauth.{name}"));
        findings.passed(&part, outcome, "it is set up, and its site answers", &remedy(&prefix));
    }
}
