//! All tests of the public API, in one binary so that the generic drivers compile once.

mod support {
    pub mod host;
    pub mod model;
    pub mod modules;
    pub mod own_bus;
    pub mod rig;
    pub mod runner;
    pub mod seeded;
}

mod driver {
    mod bad_input;
    mod conformance;
    mod custom_bus;
    mod faults;
    mod random_calls;
    mod reading;
    mod roms;
    mod setup;
    mod text;
    mod ticking_delay;
    mod transcripts;
}

mod backpack {
    mod sharing;
    mod traffic;
    mod transcripts;
}

mod panel {
    mod console;
    mod drawing;
    mod menu;
    mod numbers;
}

mod screen {
    mod alphabets;
    mod drawing;
    mod polling;
    mod repair;
    mod showing;
    mod widgets;
}

mod simulator {
    mod behaviour;
    mod checks;
    mod outputs;
    mod sheet_examples;
}
