shell-not-loaded = These screens could not be loaded.
shell-navigation = Main
shell-people = People
shell-admin = Admin
shell-view-page = View page
shell-not-counted = Opens the page without counting your own visits
shell-dismiss = Dismiss { $title }
shell-not-found = Nothing here
shell-not-found-about = This address is not one of the app's screens.
shell-home = Go to the start

## Welcome

shell-welcome-title = Welcome
shell-welcome-card = One step to your page
shell-welcome-address = It will be live at { $address }. Links, a photo and a theme come next.
shell-welcome-name-hint = Shown at the top of your page. You can change it at any time.
shell-welcome-submit = Publish my page
shell-welcome-published = Your page is live
