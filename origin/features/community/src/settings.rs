use kernel::settings::rules::{self, range};

kernel::settings! {
    "social.max_following" max_following: i32 = 5000, range(1, 100_000), "Users that one user may follow.";
    "verification.document_types" document_types: Vec<String> = ["id_card", "degree", "medical_license"],
        rules::slugs, "The documents that can be submitted for verification.";
}
