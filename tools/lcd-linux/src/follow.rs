//! Shows the standard input as it arrives, and refreshes the display while no input arrives.

use crate::page::Page;
use crate::terminal::Terminal;
use crate::wire_error::describe;
use anstream::eprintln;
use anyhow::Result;
use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// After this time without input, the page is written again.
const REFRESH_INTERVAL: Duration = Duration::from_secs(1);
/// The pause between two updates, so that another process can take the bus lock.
const UPDATE_GAP: Duration = Duration::from_millis(10);
const QUEUED_CHUNKS: usize = 64;

/// Runs until the input ends. It fails only if the first or the last update fails. Any other failed
/// update is reported once, and tried again.
pub fn follow(mut terminal: Terminal, mut show: impl FnMut(&Page) -> Result<()>) -> Result<()> {
    let (chunks, mut page) = (read_in_background(), Page::new());
    show(&page)?;
    let mut is_failing = false;
    loop {
        match chunks.recv_timeout(REFRESH_INTERVAL) {
            Ok(first) => {
                for chunk in [first].into_iter().chain(chunks.try_iter().take(QUEUED_CHUNKS)) {
                    terminal(&chunk?, &mut page);
                }
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) if is_failing => return show(&page),
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        match show(&page) {
            Ok(()) => is_failing = false,
            Err(error) if error.is::<io::Error>() => return Err(error),
            Err(_) if is_failing => {}
            Err(error) => {
                eprintln!("{}. Trying again", describe(&error));
                is_failing = true;
            }
        }
        thread::sleep(UPDATE_GAP);
    }
}

fn read_in_background() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, chunks) = mpsc::sync_channel(QUEUED_CHUNKS);
    thread::spawn(move || {
        let mut bytes = [0; 4096];
        loop {
            let chunk = io::stdin().read(&mut bytes).map(|count| bytes[..count].to_vec());
            if chunk.as_ref().is_ok_and(Vec::is_empty) || sender.send(chunk).is_err() {
                return;
            }
        }
    });
    chunks
}
