### A mail is one message. Its value is the subject, and each line of `.body` is a paragraph. `.quote` follows if a
### member of staff wrote something, then `.closing`. `.action` labels the link. Any of them may use `$platform`.

## Parts of several mails

mail-occasion =
    { $device ->
        [unknown] on { $date } at { $time } UTC from an unknown device
       *[other] on { $date } at { $time } UTC from { $device }
    }
mail-if-it-was-you = If it was you, all is well. If not, reset your password now, which logs everyone else out.
mail-secure-account = Secure my account
mail-review-account = Review my account
mail-see-profile = See my profile
mail-reason = The reason given: { $words }
mail-works-once =
    { $minutes ->
        [one] It works once, for { $minutes } minute.
       *[other] It works once, for { $minutes } minutes.
    }
mail-never-share = Never share it. If you did not ask for it, someone else is trying to get in.

## Links

mail-confirm-email = Confirm your email address
    .body =
        Open the link below to confirm that this address is yours. { $hours ->
            [one] It works for { $hours } hour.
           *[other] It works for { $hours } hours.
        }
        If you did not ask for this, ignore this mail.
    .action = Confirm my address
mail-reset-password = Reset your password
    .body =
        Open the link below to choose a new password. { mail-works-once }
        On another device, { $code } is your code for the next 15 minutes.
        If you did not ask for this, ignore this mail, and your password stays as it is.
    .action = Choose a new password
mail-reactivate = Reactivate your account
    .body = Your account is paused. Open the link below to resume it.
    .action = Reactivate my account
mail-deletion-pending = Your account will be deleted
    .body = Your account and all its data will be erased for good on { $date }. Until then, the link below calls that off.
    .action = Reactivate my account
mail-invitation = You are invited to { $platform }
    .body = Sign up with this address to make your page.
    .action = Sign up
mail-share-link = Your link to the shared reports
    .body =
        { $days ->
            [one] This link is for you alone, and works for { $days } day.
           *[other] This link is for you alone, and works for { $days } days.
        }
    .action = Open the reports
mail-export-ready = Your data export is ready
    .body =
        { $hours ->
            [one] Log in to download it within the next hour.
           *[other] Log in to download it within the next { $hours } hours.
        }
    .action = Get my data

## Codes

mail-code-confirm = Your code to confirm this address
    .body =
        { $code } is your code to confirm this address. { mail-works-once }
        { mail-never-share }
mail-code-reset = Your code to reset your password
    .body =
        { $code } is your code to choose a new password. { mail-works-once }
        { mail-never-share }
mail-code-two-factor = Your code to turn on two-factor authentication
    .body =
        { $code } is your code to get login codes by mail. { mail-works-once }
        { mail-never-share }
mail-code-new-device = Your code for a new device
    .body =
        { $code } is your code to log in on a new device. { mail-works-once }
        { mail-never-share }
mail-code-login = Your login code
    .body =
        { $code } is your code to finish logging in. { mail-works-once }
        { mail-never-share }

## Security

mail-new-device = New login from a new device
    .body =
        New login from a new device { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-password-changed = Your password was changed
    .body =
        Your password was changed { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-password-reset = Your password was reset
    .body =
        Your password was reset { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-phone-changed = Your phone number was changed
    .body =
        Your phone number was changed { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-phone-removed = Your phone number was removed
    .body =
        Your phone number was removed { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-provider-linked = { $provider } was linked to your account
    .body =
        { $provider } was linked to your account { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-provider-unlinked = { $provider } was unlinked from your account
    .body =
        { $provider } was unlinked from your account { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-two-factor-on = Two-factor authentication is on
    .body =
        It was turned on { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-two-factor-off = Two-factor authentication is off
    .body =
        It was turned off { mail-occasion }.
        { mail-if-it-was-you }
    .action = { mail-secure-account }
mail-email-changed = Your email address was changed
    .body =
        Your account stopped using this address { mail-occasion }.
        If that was not you, contact whoever runs this site at once.
mail-phone-lost = Your phone number was changed
    .body = Someone has proved that your account's phone number is now theirs, so we took it off your account.
    .action = { mail-review-account }
mail-image-removed = An image of yours was removed
    .body = Our staff removed an image that you had uploaded, because it breaks this site's rules. If it was your photo, you can choose another.
    .action = Open my account
mail-locked = Your account is locked for a while
    .body =
        { $minutes ->
            [one] After several failed attempts to log in, your account is locked for { $minutes } minute.
           *[other] After several failed attempts to log in, your account is locked for { $minutes } minutes.
        }
        If they were not yours, you can still log in from any browser in which you have logged in before. Resetting your password unlocks it everywhere, at once.
    .action = Unlock my account
mail-token-reused = Security alert: you were logged out everywhere
    .body =
        An old login token of yours was used again, which can mean that someone copied it.
        To be safe, we ended all your logins. Log in again, and consider changing your password.
    .action = { mail-review-account }

## Decisions of staff

mail-suspended = Your account is suspended
    .body = Your account has been suspended, and your page is no longer shown.
    .quote = { mail-reason }
    .closing = To appeal, log in and tell us why this is wrong.
    .action = Appeal
mail-banned = Your account is banned
    .body = Your account has been banned, and your page is no longer shown.
    .quote = { mail-reason }
    .closing = To appeal, log in and tell us why this is wrong.
    .action = Appeal
mail-reinstated = Your account is reinstated
    .body = You can log in again.
    .action = Log in
mail-appeal-granted = Your appeal was granted
    .body = We have read your appeal, and granted it.
    .quote = The reviewer's note: { $words }
mail-appeal-dismissed = Your appeal was dismissed
    .body = We have read your appeal, and dismissed it.
    .quote = The reviewer's note: { $words }

## Verification

mail-document-received = We have received your document
    .body = It is submitted for review. We will mail you the decision.
mail-verified = You are verified
    .body = Your document was approved, and your page now shows a badge.
    .action = { mail-see-profile }
mail-document-rejected = Your document was rejected
    .body = We could not verify you. You can submit another one.
    .quote = { mail-reason }
    .action = { mail-see-profile }
mail-verification-suspended = Your verification is suspended
    .body = Your page no longer shows a badge, and you have been logged out.
    .quote = { mail-reason }
    .action = { mail-see-profile }
mail-verification-reinstated = Your verification is reinstated
    .body = Your page shows its badge again.
    .action = { mail-see-profile }

## For the operator

mail-test = A test mail
    .body = Your mail provider works.
