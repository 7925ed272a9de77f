mod uploads;
mod ways_in;
