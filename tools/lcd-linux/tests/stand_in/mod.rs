//! Runs the real command on a bus file whose ioctls reach a simulated module.

use embedded_hal::i2c::I2c as _;
use hd44780_lcd::sim::{I2c, Module};
use nix::errno::Errno;
use std::io::{Read, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

pub struct Board {
    pub module: Module,
    i2c: I2c,
    /// An address that a kernel driver holds.
    pub held: Option<u8>,
    /// The kind, `b'r'` or `b'w'`, and the address of each transfer of the last run.
    pub transfers: Vec<(u8, u8)>,
    /// Whether the backlight was on after any of them.
    pub was_lit: bool,
}

#[derive(Debug)]
pub struct Outcome {
    pub is_success: bool,
    /// The standard output, and then the standard error.
    pub said: String,
}

impl Board {
    pub fn new(module: Module, fit: impl FnOnce(&Module) -> I2c) -> Self {
        let i2c = fit(&module);
        module.advance(Duration::from_secs(1));
        Self { module, i2c, held: None, transfers: Vec::new(), was_lit: false }
    }

    /// The arguments are split at `|`, and follow the bus.
    pub fn run(&mut self, arguments: &str) -> Outcome {
        self.run_on("bus", arguments, b"")
    }

    pub fn run_on(&mut self, bus: &str, arguments: &str, input: &[u8]) -> Outcome {
        let folder = tempfile::tempdir().unwrap();
        let socket = folder.path().join("socket");
        let listener = UnixListener::bind(&socket).unwrap();
        std::fs::write(folder.path().join("bus"), "").unwrap();
        let mut child = Command::new(env!("CARGO_BIN_EXE_lcd-linux"))
            .current_dir(folder.path())
            .env("LD_PRELOAD", library())
            .env("STAND_IN_SOCKET", &socket)
            .arg(bus)
            .args(arguments.split('|'))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let waiter = std::thread::spawn(move || {
            let output = child.wait_with_output().unwrap();
            // This ends the wait below, if the command has never come to the bus.
            drop(UnixStream::connect(socket));
            output
        });
        self.serve(listener.accept().unwrap().0);
        let output = waiter.join().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        Outcome { is_success: output.status.success(), said }
    }

    fn serve(&mut self, mut command: UnixStream) {
        (self.transfers, self.was_lit) = (Vec::new(), false);
        let (mut request, mut answered_at) = ([0; 3], Instant::now());
        while command.read_exact(&mut request).is_ok() {
            let [kind, address, length] = request;
            let mut bytes = vec![0; length.into()];
            self.module.advance(answered_at.elapsed());
            let outcome = match kind {
                b'a' if self.held == Some(address) => Err(Errno::EBUSY),
                b'a' => Ok(()),
                // These are a Raspberry Pi's errors.
                b'r' => self.i2c.read(address, &mut bytes).map_err(|_| Errno::EIO),
                _ => {
                    command.read_exact(&mut bytes).unwrap();
                    self.i2c
                        .write(address, &std::mem::take(&mut bytes))
                        .map_err(|_| Errno::EREMOTEIO)
                }
            };
            if kind != b'a' {
                self.transfers.push((kind, address));
                self.was_lit |= self.module.backlight_color() != [0; 3];
            }
            answered_at = Instant::now();
            bytes.insert(0, outcome.err().map_or(0, |errno| errno as u8));
            command.write_all(&bytes).unwrap();
        }
    }
}

fn library() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("i2c_dev.so");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stand_in/i2c_dev.c");
        let flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", source, "-ldl", "-o"];
        assert!(Command::new("cc").args(flags).arg(&library).status().unwrap().success());
        library
    })
}
