//! Shows the standard input as it comes, and keeps the glass right while none does.

use crate::page::Page;
use crate::terminal::Terminal;
use crate::wire_error::describe;
use anstream::eprintln;
use anyhow::Result;
use std::io::{self, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// After so long with no input, the page is written again.
const REFRESH: Duration = Duration::from_secs(1);
/// Between two updates, so that another run can take the lock.
const GAP: Duration = Duration::from_millis(10);
const QUEUED_CHUNKS: usize = 64;

/// Only the first update and the last can fail it. Any other is tried again.
pub fn follow(mut terminal: Terminal, mut show: impl FnMut(&Page) -> Result<()>) -> Result<()> {
    let (chunks, mut page) = (read_in_background(), Page::new());
    show(&page)?;
    let mut is_failing = false;
    loop {
        match chunks.recv_timeout(REFRESH) {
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
        thread::sleep(GAP);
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
