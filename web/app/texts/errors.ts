import { wait } from "../format.ts";

type Message = string | ((details: Record<string, unknown>) => string);

const WRONG_PASSWORD = "That is not your password.";
const NEEDS_PASSWORD = "Set a password first, under Security.";
const EMAIL_TAKEN = "That address already has an account.";
const EMAIL_REFUSED = "We cannot send mail to that address. Try another.";
const EMAIL_ERASED = "That address belonged to a deleted account, and cannot be used again.";
const USERNAME_TAKEN = "That username is taken.";
const WRONG_CODE = "That code is wrong, or was used already.";
const DEAD_LINK = "This link has expired or was used already.";
const DELETION_PENDING = "This account is already scheduled for deletion.";
const UNAVAILABLE = "The service is not answering. Try again in a moment.";
const NO_ACCESS = "You no longer have this access to the page.";
const NO_PHONE = "This account has no phone number.";
const SUSPENDED = "This account is suspended.";

/** By `i18nKey`. Keys under `app.` arise in the browser. A key that is missing here shows the server's own message. */
export const errors: Record<string, Message> = {
  "app.captcha_blocked": "The captcha could not be loaded. A content blocker may be in the way.",
  "app.captcha_pending": "Complete the captcha first.",
  "app.copy_refused": "The browser would not copy it. Select the text and copy it yourself.",
  "app.csv_too_large": "That file is over 256 KB, which is far more than a page's links.",
  "app.login_ended": "Your login had ended, so that was not done. Try it again.",
  "app.no_addresses": "Enter at least one address, like name@example.com.",
  "app.oauth_cancelled": "The login was cancelled.",
  "app.oauth_unexpected": "This login was not started in this tab. Start it again.",
  "app.offline": "We cannot be reached. Check your connection and try again.",
  "app.range_backwards": "The last day cannot come before the first.",

  INTERNAL_ERROR: "Something went wrong on our side. Try again in a moment.",
  SERVICE_UNAVAILABLE: UNAVAILABLE,
  BAD_GATEWAY: UNAVAILABLE,
  GATEWAY_TIMEOUT: UNAVAILABLE,
  IDEMPOTENCY_KEY_IN_USE: "That is still being done. Try again in a moment.",
  PAYLOAD_TOO_LARGE: "That is too large to send.",
  THROTTLE_LIMIT_EXCEEDED: ({ retryAfter }) => `That was done too often. Try again ${wait(Number(retryAfter) || 60)}.`,
  "error.guard.account_suspended": SUSPENDED,
  "features.referral_disabled": "Referrals are switched off on this site.",

  "auth.captcha.invalid": "The captcha was not accepted. Try it again.",
  "auth.captcha.required": "A captcha is needed now. Reload this page to get it.",
  "auth.captcha.unavailable": "The captcha service is not answering. Try again in a moment.",
  "auth.register.account_previously_deleted": EMAIL_ERASED,
  "auth.register.closed": "This site is not taking new accounts at the moment.",
  "auth.register.email_exists": EMAIL_TAKEN,
  "auth.register.invalid_email": EMAIL_REFUSED,
  "auth.register.not_allowed": "Sign-up is by invitation, and you are not on the list.",
  "auth.register.username_unavailable": USERNAME_TAKEN,
  "auth.login.account_deactivated": "This account is deactivated. We have mailed you a link to reactivate it.",
  "auth.login.account_locked":
    "Too many wrong tries have locked this account for a while. A password reset unlocks it.",
  "auth.login.account_suspended": SUSPENDED,
  "auth.login.email_not_verified": "Confirm your email first, with the link that we sent you.",
  "auth.login.invalid_credentials": "The email, username or password is wrong.",
  "auth.change_password.invalid_current": WRONG_PASSWORD,
  "auth.change_password.same_as_current": "Choose one that differs from your current password.",
  "auth.reactivate.invalid_token": DEAD_LINK,
  "auth.reset_password.invalid_token": DEAD_LINK,
  "auth.verify_email.invalid_token": DEAD_LINK,
  "auth.setup.invalid_token":
    "This link has expired, or the site has an admin already. The command “lintel admin setup-link” prints a new one.",
  "auth.sessions.not_found": "That device is already logged out.",

  "auth.2fa.already_enabled": "Two-factor authentication is already on.",
  "auth.2fa.challenge_expired": "That took too long. Go back and log in again.",
  "auth.2fa.invalid_code": WRONG_CODE,
  "auth.2fa.invalid_password": WRONG_PASSWORD,
  "auth.2fa.no_name":
    "With codes by text, you log in by username or email address, and you have neither. Add one under Account first.",
  "auth.2fa.no_password": NEEDS_PASSWORD,
  "auth.otp.login_disabled": "Login by text is switched off on this site.",
  "auth.otp.resend.cap_reached": "No more codes can be sent for this try. Cancel and start again.",
  "auth.otp.resend.cooldown": "A code was sent a moment ago. Give it a minute to arrive.",
  "auth.otp.send.country_not_allowed": "We cannot send texts to that country.",
  "auth.otp.send.no_email": "This account has no email address.",
  "auth.otp.send.no_phone": NO_PHONE,
  "auth.otp.send.rate_limit": "That number has had too many codes. Try again in an hour.",
  "auth.otp.verify.already_used": "That code was used already.",
  "auth.otp.verify.attempts_exhausted": ({ isDailyLimit }) =>
    isDailyLimit
      ? "Too many wrong codes in one day, so a new one will not help. Try again tomorrow, or use a mailed link."
      : "Too many wrong codes. Start again to get a new one.",
  "auth.otp.verify.expired": "That code has expired. Ask for a new one.",
  "auth.otp.verify.invalid": WRONG_CODE,
  "auth.phone.in_use":
    "That number is the only way into another account. Log in to that one by text, and give it an email address first.",
  "auth.phone.is_second_factor": "Your login codes go to this number. Have them mailed, or turn them off, first.",
  "auth.phone.not_set": NO_PHONE,
  "auth.phone.only_way_in": "This number is your only way to log in. Set a password and add an email address first.",

  "auth.oauth.already_linked": "That service is already linked.",
  "auth.oauth.cancelled": "The login was cancelled.",
  "auth.oauth.email_exists":
    "That address already has an account. Log in to it, then link this service under Security.",
  "auth.oauth.linked_to_other_user": "That login is linked to another account.",
  "auth.oauth.only_auth_method": "This is your only way to log in. Set a password or link another service first.",
  "auth.oauth.provider_disabled": "Login through that service is switched off.",
  "auth.oauth.provider_unavailable": "That service is not answering. Try again in a moment.",
  "auth.oauth.state_invalid": "That login took too long, or was started in another browser. Start it again.",
  "auth.oauth.token_invalid": "That service did not confirm the login. Start it again.",

  "creator.bio.content_flagged": "Some of that text is not allowed on this site.",
  "creator.links.content_flagged": "That title or address is not allowed on this site.",
  "creator.links.invalid_url": "Enter a web address, like example.com/shop.",
  "creator.links.max_links": ({ maxLinks }) => `A page holds ${maxLinks} links. Delete one to add another.`,
  "creator.links.not_found": "That link has been deleted. Reload to see your current links.",
  "creator.links.not_owner": NO_ACCESS,
  "creator.links.not_owned": "Your links were changed elsewhere. Reload to see them.",
  "creator.links.schedule_invalid": "The end must come after the start.",
  "creator.links.social_dm_active": "Social icons cannot be added while direct messages are on.",
  "creator.not_owner": NO_ACCESS,
  "app.no_such_group": "No group has that ID.",
  "groups.already_member": "They are in this group already.",
  "groups.not_owner": "Only the group's owner can do that.",
  "share.not_found": "This link has expired or was revoked.",
  "upload.not_an_image": "Choose a JPEG, PNG, WebP or GIF picture.",
  "upload.quota": "You have reached the limit on uploaded pictures.",
  "upload.too_many_pixels": "That picture has too many pixels. Choose a smaller one.",

  "error.gdpr.deletion_already_pending": DELETION_PENDING,
  "error.gdpr.export_already_pending": "An export is already being prepared. We will mail you when it is ready.",
  "error.gdpr.export_file_missing": "That export has expired. Request a new one.",
  "error.gdpr.no_pending_deletion": "This account is no longer scheduled for deletion. Log in again.",
  "error.gdpr.not_owner": "That export belongs to another account.",
  "error.gdpr.request_not_found": "That export no longer exists. Request a new one.",
  "error.trust_safety.appeal_already_pending": "Your earlier appeal is still being reviewed.",
  "error.user.account_not_deactivated": "This account is already active.",
  "error.user.deletion_scheduled": DELETION_PENDING,
  "error.user.not_found": "There is no such account.",
  "error.user.password_incorrect": WRONG_PASSWORD,
  "error.user.username_cooldown": ({ daysLeft }) =>
    `You changed it recently. Try again in ${daysLeft} ${daysLeft === 1 ? "day" : "days"}.`,
  "error.user.username_format": "Use only letters, digits, dots, dashes and underscores.",
  "error.user.username_length": ({ minLen, maxLen }) => `Use ${minLen} to ${maxLen} characters.`,
  "error.user.username_same": "That is already your username.",
  "error.user.username_taken": USERNAME_TAKEN,
  "user.change_email.email_invalid": EMAIL_REFUSED,
  "user.change_email.email_previously_deleted": EMAIL_ERASED,
  "user.change_email.email_same": "That is already your address.",
  "user.change_email.email_taken": EMAIL_TAKEN,
  "user.change_email.password_incorrect": WRONG_PASSWORD,
  "user.change_email.password_required": NEEDS_PASSWORD,
};
