sms-code = { $code } is your { $platform } code. Never share it.
sms-test = This is a test from { $platform }.

## A mail, for an account that has no address.

sms-news = { $platform }: { $subject }.
sms-news-with-link = { $platform }: { $subject }. { $url }
