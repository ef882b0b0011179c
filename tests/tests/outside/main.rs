//! Tests on outside data and with outside programs. All are ignored by default; `.ci/run` runs them.

mod cases;
mod install;
mod lua;
mod peers;
mod projects;
mod regex_data;
