//! Tests on outside data and with outside programs. All are ignored by default, and `.ci/run` runs
//! them.

mod cases;
mod features;
mod install;
mod large_items;
mod lua;
mod peers;
mod projects;
mod regex_data;
mod regex_groups;
