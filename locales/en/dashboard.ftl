dashboard-title = Analytics
dashboard-overview = Overview
dashboard-now =
    { $count ->
        [one] { $count } visitor now*
       *[other] { $count } visitors now*
    }
dashboard-now-unknown = No live count
dashboard-period = Period
dashboard-periods-today = Today
dashboard-periods-yesterday = Yesterday
dashboard-periods-7d = Last 7 days
dashboard-periods-30d = Last 30 days
dashboard-periods-90d = Last 90 days
dashboard-periods-12m = Last 12 months
dashboard-periods-custom = Custom range
dashboard-from = From
dashboard-to = To
dashboard-apply = Apply
dashboard-figures-views = Views
dashboard-figures-clicks = Clicks
dashboard-figures-click-rate = Click rate
dashboard-figures-visitors = Visitors
dashboard-figures-bounce-rate = Bounce rate
dashboard-figures-avg-duration = Visit length
dashboard-up = Up
dashboard-down = Down
dashboard-no-change = No change
dashboard-from-zero = Up from 0
dashboard-before = Previous period: { $value }
dashboard-consent-line = * Covers only visitors who gave consent. Views and clicks count everyone.
dashboard-comparison =
    { $days ->
        [1] Changes are against the day before. Days are in { $zone } time.
       *[other] Changes are against the { $days } days before. Days are in { $zone } time.
    }
dashboard-trend = Trend
dashboard-chart =
    { $interval ->
        [hour] Views, clicks and visitors by hour. Views peak at { $peak }.
       *[day] Views, clicks and visitors by day. Views peak at { $peak }.
        [week] Views, clicks and visitors by week. Views peak at { $peak }.
        [month] Views, clicks and visitors by month. Views peak at { $peak }.
    }
dashboard-week-of = Week of { $day }
dashboard-csv = CSV
dashboard-csv-of = { $report } as CSV
dashboard-top-links = Top links
dashboard-link = Link
dashboard-rate = Rate
dashboard-sources = Sources
dashboard-locations = Locations
dashboard-devices = Devices
dashboard-campaigns = Campaigns
dashboard-dimensions-source = Source
dashboard-dimensions-referrer = Referrer
dashboard-dimensions-country = Country
dashboard-dimensions-region = Region
dashboard-dimensions-city = City
dashboard-dimensions-device = Device
dashboard-dimensions-browser = Browser
dashboard-dimensions-os = System
dashboard-dimensions-language = Language
dashboard-dimensions-utm-campaign = Campaign
dashboard-dimensions-utm-source = Source
dashboard-dimensions-utm-medium = Medium
dashboard-dimensions-utm-term = Term
dashboard-dimensions-utm-content = Content
dashboard-device-kinds-mobile = Phone
dashboard-device-kinds-tablet = Tablet
dashboard-device-kinds-desktop = Desktop
dashboard-none = (none)
dashboard-unknown = Unknown
dashboard-more = Show more ({ $count })
dashboard-rest-in-csv = The CSV has all { $total } rows.
dashboard-no-visits = No visits in this period.
dashboard-no-clicks = No clicks in this period.
dashboard-no-campaigns = Add ?utm_campaign=name to your link to tell campaigns apart.
dashboard-share-reports = Share these reports
dashboard-share-it = Share your page.

## Behind a share link

dashboard-shared-title = Analytics of { $name }
dashboard-shared-read-only = Shared with you, read-only
dashboard-shared-until = This link works until { $time }
dashboard-shared-dead-about = It has expired, was revoked, or was not copied whole. Ask whoever sent it for a new one.
dashboard-shared-listed-title = Confirm that it is for you
dashboard-shared-listed-about = These reports are shared with certain email addresses. Enter yours, and we will mail you a way in.
dashboard-shared-ask = Mail me a link
dashboard-shared-sent-to = If { $email } is on the list, a link is on its way. It works for 7 days.
