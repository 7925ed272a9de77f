### Each id is `errors-` and a reply's `i18nKey` in small letters, with dashes for its dots and underscores. The
### variables are the reply's `details`, `$wait`, such as "in 12 minutes", and `$namesWait`, which says whether the
### reply asked for that wait. Keys under `app.` arise in the browser.
### A key that is missing here shows the server's own message.

## Any request

errors-internal-error = Something went wrong on our side. Try again in a moment.
errors-service-unavailable =
    { $namesWait ->
        [true] The server cannot take that just now. Try again { $wait }.
       *[false] { errors-bad-gateway }
    }
errors-bad-gateway = The service is not answering. Try again in a moment.
errors-gateway-timeout = { errors-bad-gateway }
errors-request-timeout = That took too long to send. Check your connection and try again.
errors-idempotency-key-in-use = That is still being done. Try again in a moment.
errors-payload-too-large = That is too large to send.
errors-validation-failed = That was not accepted. { $problems }
errors-throttle-limit-exceeded = That was done too often. Try again { $wait }.
errors-error-guard-account-suspended = This account is suspended.
errors-features-referral-disabled = Referrals are switched off on this site.

## In the browser

errors-app-captcha-blocked = The captcha could not be loaded. A content blocker may be in the way.
errors-app-captcha-pending = Complete the captcha first.
errors-app-copy-refused = The browser would not copy it. Select the text and copy it yourself.
errors-app-csv-too-large = That file is over 256 KB, which is far more than a page's links.
errors-app-login-ended = Your login had ended, so that was not done. Try it again.
errors-app-no-addresses = Enter at least one address, like name@example.com.
errors-app-oauth-cancelled = The login was cancelled.
errors-app-oauth-unexpected = This login was not started in this tab. Start it again.
errors-app-offline = We cannot be reached. Check your connection and try again.
errors-app-range-backwards = The last day cannot come before the first.
errors-app-no-such-group = No group has that ID.
errors-app-document-too-large = That file is over 10 MB. Choose a smaller one.
errors-app-document-type = Choose a file that really is a PDF, a JPEG or a PNG.
errors-app-document-not-stored = The file could not be uploaded. Check your connection and try again.
errors-app-profile-type-exists = A type with this name exists already.
errors-app-captcha-no-secret = A captcha needs its secret key. Without it, nobody could log in with a password.
errors-app-captcha-no-site-key = A captcha needs its site key. Without it, nobody could log in with a password.
errors-app-no-page = That user has no page.
errors-app-no-such-user = No account has that username or address.
errors-app-not-an-id = Enter an ID. Finding a user by name needs the permission users:read.
errors-app-ends-before-start = The end must come after the start.
errors-app-settings-changed = Someone else saved settings meanwhile. Your edits are kept. Check them, then save again.

## Logging in

errors-auth-captcha-invalid = The captcha was not accepted. Try it again.
errors-auth-captcha-required = A captcha is needed now. Reload this page to get it.
errors-auth-captcha-unavailable = The captcha service is not answering. Try again in a moment.
errors-auth-register-account-previously-deleted = That address belonged to a deleted account, and cannot be used again.
errors-auth-register-closed = This site is not taking new accounts at the moment.
errors-auth-register-email-exists = That address already has an account.
errors-auth-register-invalid-email = We cannot send mail to that address. Try another.
errors-auth-register-not-allowed = Sign-up is by invitation, and you are not on the list.
errors-auth-register-username-unavailable = That username is taken.
errors-auth-login-account-deactivated = This account is deactivated. We have mailed you a link to reactivate it.
errors-auth-login-account-locked = Too many wrong tries have locked this account for a while. A password reset unlocks it. Or try another browser in which you have logged in before.
errors-auth-login-account-suspended = { errors-error-guard-account-suspended }
errors-auth-login-email-not-verified = Confirm your email first, with the link that we sent you.
errors-auth-login-invalid-credentials = The email, username or password is wrong.
errors-auth-change-password-invalid-current = That is not your password.
errors-auth-change-password-same-as-current = Choose one that differs from your current password.
errors-auth-reactivate-invalid-token = This link has expired or was used already.
errors-auth-reset-password-invalid-token = { errors-auth-reactivate-invalid-token }
errors-auth-verify-email-invalid-token = { errors-auth-reactivate-invalid-token }
errors-auth-setup-invalid-token = This link has expired, or the site has an admin already. The command “lintel admin setup-link” prints a new one.
errors-auth-sessions-not-found = That device is already logged out.
errors-auth-2fa-already-enabled = Two-factor authentication is already on.
errors-auth-2fa-challenge-expired = That took too long. Go back and log in again.
errors-auth-2fa-invalid-code = That code is wrong, or was used already.
errors-auth-2fa-invalid-password = { errors-auth-change-password-invalid-current }
errors-auth-2fa-no-name = With codes by text, you log in by username or email address, and you have neither. Add one under Account first.
errors-auth-2fa-no-password = Set a password first, under Security.
errors-auth-otp-login-disabled = Login by text is switched off on this site.
errors-auth-otp-resend-cap-reached = No more codes can be sent for this try. Cancel and start again.
errors-auth-otp-resend-cooldown = A code was sent a moment ago. Give it a minute to arrive.
errors-auth-otp-send-country-not-allowed = We cannot send texts to that country.
errors-auth-otp-send-no-email = This account has no email address.
errors-auth-otp-send-no-phone = This account has no phone number.
errors-auth-otp-send-rate-limit = That number has had too many codes. Try again in an hour.
errors-auth-otp-verify-already-used = That code was used already.
errors-auth-otp-verify-attempts-exhausted =
    { $isDailyLimit ->
        [true] Too many wrong codes in one day, so a new one will not help. Try again tomorrow, or use a mailed link.
       *[false] Too many wrong codes. Start again to get a new one.
    }
errors-auth-otp-verify-expired = That code has expired. Ask for a new one.
errors-auth-otp-verify-invalid = { errors-auth-2fa-invalid-code }
errors-auth-phone-in-use = That number is the only way into another account. Log in to that one by text, and give it an email address first.
errors-auth-phone-is-second-factor = Your login codes go to this number. Have them mailed, or turn them off, first.
errors-auth-phone-not-set = { errors-auth-otp-send-no-phone }
errors-auth-phone-only-way-in = This number is your only way to log in. Set a password and add an email address first.
errors-auth-oauth-already-linked = That service is already linked.
errors-auth-oauth-cancelled = { errors-app-oauth-cancelled }
errors-auth-oauth-email-exists = That address already has an account. Log in to it, then link this service under Security.
errors-auth-oauth-linked-to-other-user = That login is linked to another account.
errors-auth-oauth-only-auth-method = This is your only way to log in. Set a password or link another service first.
errors-auth-oauth-provider-disabled = Login through that service is switched off.
errors-auth-oauth-provider-unavailable = That service is not answering. Try again in a moment.
errors-auth-oauth-state-invalid = That login took too long, or was started in another browser. Start it again.
errors-auth-oauth-token-invalid = That service did not confirm the login. Start it again.

## Accounts

errors-error-gdpr-deletion-already-pending = This account is already scheduled for deletion.
errors-error-gdpr-export-already-pending = An export is already being prepared. We will mail you when it is ready.
errors-error-gdpr-export-file-missing = That export has expired. Request a new one.
errors-error-gdpr-no-pending-deletion = This account is no longer scheduled for deletion. Log in again.
errors-error-gdpr-not-owner = That export belongs to another account.
errors-error-gdpr-request-not-found = That export no longer exists. Request a new one.
errors-error-trust-safety-appeal-already-pending = Your earlier appeal is still being reviewed.
errors-error-user-account-not-deactivated = This account is already active.
errors-error-user-deletion-scheduled = { errors-error-gdpr-deletion-already-pending }
errors-error-user-not-found = There is no such account.
errors-error-user-password-incorrect = { errors-auth-change-password-invalid-current }
errors-error-user-username-cooldown =
    { $daysLeft ->
        [one] You changed it recently. Try again in { $daysLeft } day.
       *[other] You changed it recently. Try again in { $daysLeft } days.
    }
errors-error-user-username-format = Use only letters, digits, dots, dashes and underscores.
errors-error-user-username-length = Use { $minLen } to { $maxLen } characters.
errors-error-user-username-same = That is already your username.
errors-error-user-username-taken = { errors-auth-register-username-unavailable }
errors-user-change-email-email-invalid = { errors-auth-register-invalid-email }
errors-user-change-email-email-previously-deleted = { errors-auth-register-account-previously-deleted }
errors-user-change-email-email-same = That is already your address.
errors-user-change-email-email-taken = { errors-auth-register-email-exists }
errors-user-change-email-password-incorrect = { errors-auth-change-password-invalid-current }
errors-user-change-email-password-required = { errors-auth-2fa-no-password }

## Pages and teams

errors-creator-bio-content-flagged = Some of that text is not allowed on this site.
errors-creator-links-content-flagged = That title or address is not allowed on this site.
errors-creator-links-import-overflow =
    The row has more cells than the header. Put quotes around text that holds the separator.
errors-creator-links-import-unreadable = { $problems }
errors-creator-links-invalid-platform = The platform must be one of: { $platforms }.
errors-creator-links-invalid-url = Enter a web address, like example.com/shop.
errors-creator-links-max-links = A page holds { $maxLinks } links. Delete one to add another.
errors-creator-links-not-found = That link has been deleted. Reload to see your current links.
errors-creator-links-not-owner = You no longer have this access to the page.
errors-creator-links-not-owned = Your links were changed elsewhere. Reload to see them.
errors-creator-links-schedule-invalid = { errors-app-ends-before-start }
errors-creator-links-social-dm-active = Social icons cannot be added while direct messages are on.
errors-creator-not-owner = { errors-creator-links-not-owner }
errors-groups-already-member = They are in this group already.
errors-groups-not-owner = Only the group's owner can do that.
errors-share-not-found = This link has expired or was revoked.
errors-upload-not-an-image = Choose a JPEG, PNG, WebP or GIF picture.
errors-upload-quota = You have reached the limit on uploaded pictures.
errors-upload-too-many-pixels = A picture in that format can have at most { GROUPED($maxPixels) } pixels. Choose a smaller one.

## People

errors-profile-type-locked = Your type cannot change while your verification is pending, granted or suspended.
errors-social-follow-already = You follow them already.
errors-social-follow-blocked = You have blocked them. Unblock them first.
errors-social-follow-limit = You follow as many people as this site allows. Unfollow someone first.
errors-social-follow-not-following = You do not follow them.
errors-social-follow-self = You cannot follow yourself.
errors-social-mute-already = They are muted already.
errors-social-mute-not-muted = They are not muted.
errors-social-mute-self = You cannot mute yourself.
errors-social-report-self = You cannot report yourself.
errors-user-block-already-blocked = They are blocked already.
errors-user-block-not-blocked = They are not blocked.
errors-verification-already-pending = A document of yours is already in review.
errors-verification-already-reviewed = Another moderator has already decided this one.
errors-verification-already-suspended = Their verification is already suspended.
errors-verification-already-verified = You are already verified.
errors-verification-document-not-found = The upload did not arrive. Send it again.
errors-verification-not-suspended = Their verification is not suspended.
errors-verification-not-verified = They are not verified.
errors-verification-profile-incomplete = Complete your profile first.
errors-verification-suspended = Your verification is suspended. Only a moderator can restore it.
errors-verification-wrong-type = { errors-app-document-type }

## Staff

errors-admin-profile-types-in-use = Someone has this type, so it cannot be deleted.
errors-access-grant-exists = That grant exists already.
errors-access-last-admin = That would leave this site without an admin.
errors-access-not-held = You can only give or take permissions that you hold yourself.
errors-access-outranked = This user holds permissions that you lack, so you cannot act on them.
errors-access-own-admin-role = You cannot drop your own admin role. Ask another admin.
errors-access-role-built-in = A built-in role cannot be deleted.
errors-access-role-exists = A role has that name already.
errors-access-unconfirmed = A user, or every member of a group, has to confirm their email address before they can be given a role or staff rights.
errors-admin-allowlist-claimed = That invitation has been used, so it stays on record.
errors-admin-allowlist-exists = That address is invited already.
errors-admin-appeals-decided = That appeal has been decided already.
errors-admin-coupons-exists = A coupon has that code already.
errors-admin-coupons-used = That coupon has been used, so it stays on record. Switch it off instead.
errors-admin-names-exists = That name is reserved already.
errors-admin-names-in-use = An account has that name.
errors-admin-referrals-already-clawed-back = That reward has been clawed back already.
errors-admin-referrals-already-converted = That user's first payment is on record already.
errors-admin-referrals-not-referred = Nobody referred that user.
errors-admin-self = That concerns your own account, so someone else has to do it.
errors-admin-users-not-sanctioned = That account is neither suspended nor banned.
