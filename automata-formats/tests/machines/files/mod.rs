//! Reading, writing and drawing files.

mod forms;
mod jflap_8;
mod jflap_reading;
mod jflap_writing;
mod layouts;
mod mistakes;
mod notations;
mod pictures;
mod printed;
mod round_trips;
mod spellings;
