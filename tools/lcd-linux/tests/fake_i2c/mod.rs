//! Runs the real command on a fake I2C bus: a plain file whose ioctls are passed to a simulated
//! module.

use embedded_hal::i2c::I2c as _;
use hd44780_lcd::sim::{I2c, Module};
use nix::errno::Errno;
use std::io::{Read, Write};
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// A bus with one display. Any number of `lcd-linux` processes can use it at once.
pub struct Board {
    pub module: Module,
    pub folder: TempDir,
    bus: Arc<Mutex<Bus>>,
}

pub struct Bus {
    i2c: I2c,
    answered_at: Instant,
    /// An address that a kernel driver holds.
    pub held: Option<u8>,
    /// An error, and how many of the next transfers fail with it.
    pub failing: (Errno, usize),
    /// The kind, `b'r'` or `b'w'`, and the address of each transfer since the last run began.
    pub transfers: Vec<(u8, u8)>,
    /// Whether the backlight was on after any of those transfers.
    pub was_backlight_on: bool,
    /// Whether it was off after any of them.
    pub was_backlight_off: bool,
}

#[derive(Debug)]
pub struct Outcome {
    pub is_success: bool,
    /// The standard output, and then the standard error.
    pub output: String,
}

impl Outcome {
    /// Closes the standard input of a process, and waits until the process ends.
    pub fn of(run: Child) -> Self {
        let ended = run.wait_with_output().unwrap();
        let output = String::from_utf8([ended.stdout, ended.stderr].concat()).unwrap();
        Self { is_success: ended.status.success(), output }
    }
}

impl Board {
    pub fn new(module: Module, fit: impl FnOnce(&Module) -> I2c) -> Self {
        let bus = Arc::new(Mutex::new(Bus {
            i2c: fit(&module),
            answered_at: Instant::now(),
            held: None,
            failing: (Errno::EIO, 0),
            transfers: Vec::new(),
            was_backlight_on: false,
            was_backlight_off: false,
        }));
        module.advance(Duration::from_secs(1));
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("bus"), "").unwrap();
        let listener = UnixListener::bind(folder.path().join("socket")).unwrap();
        let shared = (module.clone(), bus.clone());
        std::thread::spawn(move || {
            for run in listener.incoming().flatten() {
                let (module, bus) = shared.clone();
                std::thread::spawn(move || serve(run, &module, &bus));
            }
        });
        Self { module, folder, bus }
    }

    pub fn bus(&self) -> MutexGuard<'_, Bus> {
        self.bus.lock().unwrap()
    }

    /// Runs the command on the fake bus. `arguments` are those after the bus, separated by `|`.
    pub fn run(&self, arguments: &str) -> Outcome {
        self.run_on("bus", arguments, b"")
    }

    pub fn run_on(&self, bus: &str, arguments: &str, input: &[u8]) -> Outcome {
        let mut run = self.start(bus, arguments);
        run.stdin.as_mut().unwrap().write_all(input).unwrap();
        Outcome::of(run)
    }

    /// Starts the command, and leaves its standard input open.
    pub fn start(&self, bus: &str, arguments: &str) -> Child {
        self.bus().transfers.clear();
        self.bus().was_backlight_on = false;
        self.bus().was_backlight_off = false;
        Command::new(env!("CARGO_BIN_EXE_lcd-linux"))
            .current_dir(self.folder.path())
            .env("LD_PRELOAD", library())
            .env("FAKE_I2C_SOCKET", self.folder.path().join("socket"))
            .arg(bus)
            .args(arguments.split('|'))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }
}

fn serve(mut run: UnixStream, module: &Module, bus: &Mutex<Bus>) -> std::io::Result<()> {
    loop {
        let mut request = [0; 3];
        run.read_exact(&mut request)?;
        let [kind, address, length] = request;
        let mut bytes = vec![0; length.into()];
        if kind == b'w' {
            run.read_exact(&mut bytes)?;
        }
        let outcome = bus.lock().unwrap().transfer(module, kind, address, &mut bytes);
        run.write_all(&[outcome.err().map_or(0, |errno| errno as u8)])?;
        if kind == b'r' {
            run.write_all(&bytes)?;
        }
    }
}

impl Bus {
    fn transfer(
        &mut self,
        module: &Module,
        kind: u8,
        address: u8,
        bytes: &mut [u8],
    ) -> Result<(), Errno> {
        module.advance(std::mem::replace(&mut self.answered_at, Instant::now()).elapsed());
        if kind == b'a' {
            return if self.held == Some(address) { Err(Errno::EBUSY) } else { Ok(()) };
        }
        self.transfers.push((kind, address));
        if let (errno, left @ 1..) = self.failing {
            self.failing = (errno, left - 1);
            return Err(errno);
        }
        // A Raspberry Pi reports a missing acknowledge with these errors.
        let outcome = match kind {
            b'r' => self.i2c.read(address, bytes).map_err(|_| Errno::EIO),
            _ => self.i2c.write(address, bytes).map_err(|_| Errno::EREMOTEIO),
        };
        self.was_backlight_on |= module.backlight_color() != [0; 3];
        self.was_backlight_off |= module.backlight_color() == [0; 3];
        outcome
    }
}

fn library() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let library = Path::new(env!("CARGO_TARGET_TMPDIR")).join("i2c_dev.so");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fake_i2c/i2c_dev.c");
        let flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", source, "-ldl", "-o"];
        assert!(Command::new("cc").args(flags).arg(&library).status().unwrap().success());
        library
    })
}
