### What the staff screens share. This file and every admin-*.ftl are fetched with those screens only.

admin-active = Switched on
admin-all = All
admin-delete = Delete
admin-delete-one = Delete { $name }
admin-deleted = Deleted
admin-edit-one = Edit { $name }
admin-gone = A deleted account
admin-remove = Remove
admin-remove-one = Remove { $name }
admin-removed = Removed
admin-sort = Sort
admin-status = Status
admin-user = User
admin-user-hint = A username, an email address or an ID.
admin-whole-number = Enter a whole number.
admin-amount = Enter an amount like 12.50.
admin-starts = Starts
admin-ends = Ends
admin-starts-hint = Empty means at once.
admin-ends-hint = Empty means never.
admin-from = from { $time }
admin-until = until { $time }
admin-phases-off = Off
admin-phases-scheduled = Scheduled
admin-phases-ended = Ended
admin-phases-live = Live
