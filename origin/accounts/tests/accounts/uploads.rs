use chrono::TimeDelta;
use image::{ImageFormat, RgbImage};
use std::io::Cursor;
use testkit::{Browser, Reply};

async fn upload(browser: &Browser) -> Reply {
    let mut picture = Cursor::new(Vec::new());
    RgbImage::new(4, 4).write_to(&mut picture, ImageFormat::Png).unwrap();
    let head = b"--b\r\ncontent-disposition: form-data; name=\"file\"\r\n\r\n";
    let form = [head, &picture.into_inner()[..], b"\r\n--b--\r\n"].concat();
    let browser = browser.with("content-type", "multipart/form-data; boundary=b").with("idempotency-key", "once");
    browser.send("POST", "uploads/image", form).await
}

#[test]
fn a_picture_whose_request_never_ended_is_deleted_and_its_retry_is_kept() {
    testkit::run(async |lintel| {
        let ana = lintel.user("ana").await;
        lintel.execute("ALTER TABLE idempotency_keys ADD CONSTRAINT crash CHECK (false)").await;
        assert_eq!(upload(&ana).await.status, 500);
        lintel.execute("ALTER TABLE idempotency_keys DROP CONSTRAINT crash").await;
        let kept = upload(&ana).await.ok();
        assert_eq!(lintel.count("files").await, 2);

        lintel.advance_clock(TimeDelta::hours(2));
        lintel.run_jobs().await;
        assert_eq!(lintel.count("files").await, 1);
        let path = kept["url"].as_str().unwrap().trim_start_matches("http://localhost");
        assert_eq!(lintel.visitor().get(path).await.status, 200);
    });
}
