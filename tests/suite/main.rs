//! All tests of the public API, in one binary so that the generic drivers compile once.

mod support {
    pub mod changing_menu;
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
    mod cursor;
    mod custom_bus;
    mod delays;
    mod faults;
    mod line_end;
    mod random_calls;
    mod reading;
    mod refresh_setup;
    mod restart;
    mod roms;
    mod self_test;
    mod self_test_blame;
    mod self_test_booster;
    mod setup;
    mod start_up_table;
    mod text;
    mod ticking_delay;
    mod timing;
    mod transcripts;
    mod walk;
}

mod backpack {
    mod detection;
    mod early_reads;
    mod real_hals;
    mod sharing;
    mod traffic;
    mod transcripts;
    pub mod without_rw;
}

mod family {
    mod buses;
    mod controllers;
    mod demands;
    mod limits;
}

mod lite {
    mod driving;
    mod glyphs;
    mod moving_up;
    mod recovery;
    mod text;
}

mod panel {
    mod console;
    mod drawing;
    mod navigator;
    mod navigator_identity;
    mod navigator_keys;
    mod navigator_rows;
    mod numbers;
    mod test_card;
}

mod screen {
    mod alphabets;
    mod drawing;
    mod fairness;
    mod fallbacks;
    mod in_between;
    mod meaning;
    mod own_glyphs;
    mod polling;
    mod random_calls;
    mod recovery;
    mod repair;
    mod showing;
    mod spikes;
    mod upkeep;
    mod upkeep_harm;
    mod upkeep_unseen;
    mod widgets;
}

mod simulator {
    mod behaviour;
    mod checks;
    mod datasheet_examples;
    mod limits;
    mod outputs;
}
