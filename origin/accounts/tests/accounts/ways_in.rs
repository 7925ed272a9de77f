use lintel_accounts::auth::sign_up::NewAccount;

const GOOGLE: &str = "INSERT INTO identities SELECT 'google', id, id, NULL, now() FROM users WHERE id = $id";
const APPLE: &str = "INSERT INTO identities SELECT 'apple', id, id, NULL, now() FROM users WHERE id = $id";
const PHONE: &str = "UPDATE users SET phone = id WHERE id = $id";
const PASSWORD: &str = "UPDATE users SET password_hash = 'a hash' WHERE id = $id";
const USERNAME: &str = "UPDATE users SET username = id WHERE id = $id";
const EMAIL: &str = "UPDATE users SET email = id || '@example.com', email_verified = true WHERE id = $id";
const TEXTED_CODES: &str = "UPDATE users SET code_factor = 'sms' WHERE id = $id";

const UNLINK: (&str, u16, &str) = ("auth/oauth/unlink/google", 400, "auth.oauth.only_auth_method");
const REMOVE_PHONE: (&str, u16, &str) = ("auth/phone", 409, "auth.phone.only_way_in");

#[test]
fn a_way_in_can_go_only_while_another_stays() {
    let scenarios: &[(_, &[&str], bool)] = &[
        (UNLINK, &[GOOGLE, EMAIL], false),
        (UNLINK, &[GOOGLE, PASSWORD], false),
        (UNLINK, &[GOOGLE, PHONE], false),
        (UNLINK, &[GOOGLE, PASSWORD, PHONE, TEXTED_CODES], false),
        (UNLINK, &[GOOGLE, PASSWORD, PHONE], true),
        (UNLINK, &[GOOGLE, PASSWORD, EMAIL], true),
        (UNLINK, &[GOOGLE, APPLE], true),
        (REMOVE_PHONE, &[PHONE, USERNAME], false),
        (REMOVE_PHONE, &[PHONE, PASSWORD], false),
        (REMOVE_PHONE, &[PHONE, PASSWORD, USERNAME], true),
        (REMOVE_PHONE, &[PHONE, PASSWORD, EMAIL], true),
        (REMOVE_PHONE, &[PHONE, GOOGLE], true),
    ];
    testkit::run(async |lintel| {
        for ((path, status, code), holdings, may_go) in scenarios {
            let user = lintel.seed(NewAccount::default()).await;
            lintel.execute(&holdings.join("; ").replace("$id", &format!("'{}'", user.id))).await;
            let reply = user.delete(path).await;
            assert_eq!(reply.status < 300, *may_go, "{path} with {holdings:?}: {}", reply.body);
            if !may_go {
                reply.refused(*status, code);
            }
        }
    });
}
