### `{ $count }` writes a number in plain digits. `{ GROUPED($count) }` groups them as the reader's browser does.

common-cancel = Cancel
common-continue = Continue
common-copied = Copied
common-copy = Copy
common-discard = Discard
common-download = Download
common-loading = Loading
common-retry = Try again
common-save = Save
common-save-changes = Save changes
common-saved = Saved
common-unexpected = Something went wrong.
common-seconds = { $seconds }s
common-minutes-seconds = { $minutes }m { $seconds }s

## Paged lists

common-list-clear = Clear filters
common-list-next = Next page
common-list-no-matches = Nothing matches these filters.
common-list-previous = Previous page
common-list-shown = { GROUPED($first) }–{ GROUPED($last) } of { GROUPED($total) }
common-list-remove-filter = Remove { $name }
