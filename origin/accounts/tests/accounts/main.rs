mod uploads;
mod usernames;
mod ways_in;
