use lintel_kernel::prelude::*;
use lintel_kernel::providers::mail::Mail;
use testkit::Lintel;

async fn sent(lintel: &Lintel, mail: Mail) -> anyhow::Result<String> {
    mail.queue(lintel.app, &mut *lintel.app.db.acquire().await?, None, Some("ana@example.com")).await?;
    lintel.run_jobs().await;
    Ok(lintel.mails_to("ana@example.com").pop().unwrap())
}

#[test]
fn a_mail_is_its_message_and_what_staff_wrote_stays_text() {
    testkit::run(async |lintel| {
        let mail = Mail::new(text!("mail-banned")).quoting(Some("Spam\n{ $platform }")).linking("/app/login");
        let mail = sent(lintel, mail).await.unwrap();
        let text = [
            "Your account has been banned, and your page is no longer shown.",
            "The reason given: Spam { $platform }",
            "To appeal, log in and tell us why this is wrong.",
            "Appeal:\r\nhttp://localhost/app/login",
            "Lintel",
        ];
        assert!(mail.contains("Subject: Your account is banned") && mail.contains(&text.join("\r\n\r\n")), "{mail}");
    });
}

#[test]
fn a_number_takes_its_plural_and_a_missing_variable_is_an_error() {
    testkit::run(async |lintel| {
        let say = |minutes: i32| {
            lintel.app.texts.attribute(&text!("mail-locked", minutes = minutes), "body").unwrap().unwrap()
        };
        assert!(say(1).contains("for 1 minute.\n") && say(1440).contains("for 1440 minutes.\n"));
        assert!(sent(lintel, Mail::new(text!("mail-locked"))).await.unwrap_err().to_string().contains("minutes"));
    });
}
