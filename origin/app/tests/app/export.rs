use serde_json::Value;
use std::io::Cursor;
use testkit::{Lintel, User, json};

async fn exported(lintel: &Lintel, user: &User, name: &str) -> Value {
    let export = user.post("gdpr/export", json!({})).await.ok();
    lintel.run_jobs().await;
    let link = user.get(&format!("gdpr/export/{}/download", export["id"].as_str().unwrap())).await.ok();
    let file = lintel.visitor().get(link["downloadUrl"].as_str().unwrap().trim_start_matches("http://localhost")).await;
    serde_json::from_reader(zip::ZipArchive::new(Cursor::new(file.bytes)).unwrap().by_name(name).unwrap()).unwrap()
}

#[test]
fn an_invitee_gets_their_invitation_without_what_staff_noted() {
    testkit::run(async |lintel| {
        let invitation = json!({ "email": "ana@example.com", "notes": "Hard to work with" });
        lintel.admin("boss").await.post("admin/allowlist", invitation).await.ok();
        let rows = exported(lintel, &lintel.user("ana").await, "account/allowlist.json").await;
        assert_eq!(rows[0]["email"], "ana@example.com");
        assert!(!rows.to_string().contains("Hard to work with"), "{rows}");
    });
}

#[test]
fn a_column_that_nobody_has_declared_is_not_exported() {
    testkit::run(async |lintel| {
        lintel.execute("ALTER TABLE users ADD risk text DEFAULT 'high'").await;
        let rows = exported(lintel, &lintel.user("ana").await, "account/users.json").await;
        assert_eq!((&rows[0]["username"], rows[0].get("risk")), (&json!("ana"), None));
    });
}
