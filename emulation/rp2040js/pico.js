// Runs a flash image on an emulated RP2040:   node pico.js IMAGE MILLISECONDS
//
// This script knows nothing about displays. It prints one line for each event on the chip's pins,
// with the emulated time in nanoseconds. After a line that ends in `?`, it waits for a number on
// standard input.
//
//   TIME pins DRIVEN HIGH     the GPIO outputs have changed; both are bit masks
//   TIME sample ?             the firmware reads GPIO; answer with the levels
//   TIME address ADDRESS ?    I2C0 addresses a device; answer 1 to acknowledge
//   TIME write BYTE           I2C0 has written a byte
//   TIME read ?               I2C0 reads a byte; answer with it
//   TIME log HEX              at the end: the bytes that the firmware has logged through RTT

import { readFileSync, readSync, writeSync } from 'node:fs';
import { Simulator } from 'rp2040js';

/** Follows the 256-byte second-stage loader, which is skipped: the emulator has no boot ROM. */
const VECTOR_TABLE = 0x1000_0100;
const BOOT_ROM_END = 0x4000;
const RAM_START = 0x2000_0000;
/** Offsets in the RTT control block. */
const RTT_BUFFER = 28;
const RTT_WRITTEN = 36;
const SIO_GPIO_IN = 0x004;
const IC_INTR_MASK = 0x30;
const IC_CLR_INTR = 0x40;
const IC_ENABLE = 0x6c;
const IC_STATUS = 0x70;
const ACTIVITY = 1;
const TX_EMPTY = 1 << 4;
/** Eight bits and the acknowledge. */
const CLOCKS_A_BYTE = 9;
const CLOCKS_A_STOP = 1;

const { rp2040: chip, clock } = new Simulator();

/** @param {string} event */
function tell(event) {
  writeSync(1, `${Math.round(clock.nanos)} ${event}\n`);
}

/** @param {string} question @returns {number} */
function ask(question) {
  tell(`${question} ?`);
  const answer = Buffer.alloc(16);
  const length = readSync(0, answer);
  if (length === 0) throw new Error('standard input has ended');
  return Number(answer.toString('ascii', 0, length));
}

/** @returns {() => void} a function that reports any pin changes; call it after each instruction */
function watchPins() {
  let hasChanged = false;
  for (const pin of chip.gpio) pin.addListener(() => (hasChanged = true));

  const readRegister = chip.sio.readUint32.bind(chip.sio);
  chip.sio.readUint32 = (offset) => (offset === SIO_GPIO_IN ? ask('sample') : readRegister(offset));

  /** @param {(pin: import('rp2040js').GPIOPin) => boolean} test */
  const mask = (test) => chip.gpio.reduce((bits, pin) => bits | (+test(pin) << pin.index), 0);
  return () => {
    if (!hasChanged) return;
    hasChanged = false;
    tell(`pins ${mask((pin) => pin.outputEnable)} ${mask((pin) => pin.outputValue)}`);
  };
}

/**
 * Patches three gaps in the emulator's I2C: it takes no time, has no interrupt mask, and keeps its
 * flags when it is disabled while idle. We assume that the real chip clears those flags, but have
 * not confirmed it.
 */
function watchI2c() {
  const [i2c] = chip.i2c;
  /** @param {number} clocks @param {() => void} finish */
  const after = (clocks, finish) => {
    const clockNs = ((i2c.sclHighPeriod + i2c.sclLowPeriod) * 1e9) / chip.clkSys;
    clock.createAlarm(finish).schedule(clocks * clockNs);
  };
  const afterByte = after.bind(null, CLOCKS_A_BYTE);
  const isIdle = () => (i2c.readUint32(IC_STATUS) & ACTIVITY) === 0;
  i2c.onStop = () => after(CLOCKS_A_STOP, () => i2c.completeStop());
  i2c.onConnect = (address) =>
    afterByte(() => {
      const isAcknowledged = ask(`address ${address}`) === 1;
      i2c.completeConnect(isAcknowledged);
      // A NACK flushes the transmit FIFO. The chip's TX_EMPTY follows the FIFO's level, and
      // embassy-rp's blocking write waits for it, but the emulator does not set it here.
      if (!isAcknowledged) i2c['setInterrupts'](TX_EMPTY);
    });
  i2c.onWriteByte = (byte) =>
    afterByte(() => {
      tell(`write ${byte}`);
      i2c.completeWrite(true);
    });
  i2c.onReadByte = () => {
    const byte = ask('read');
    afterByte(() => i2c.completeRead(byte));
  };

  const writeRegister = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (offset, value) => {
    if (offset === IC_INTR_MASK) {
      i2c.intEnable = value;
      i2c.checkInterrupts();
    } else {
      if (offset === IC_ENABLE && value % 2 === 0 && isIdle()) i2c.readUint32(IC_CLR_INTR);
      writeRegister(offset, value);
    }
  };
}

/** @param {Uint8Array} image */
function boot(image) {
  const { core } = chip;
  const ignore = () => {};
  // embassy's executor wakes itself with SEV, which the emulator only logs. Make SEV set the event.
  const info = (/** @type {string} */ _, /** @type {string} */ message) => {
    core.eventRegistered ||= message === 'SEV';
  };
  chip.logger = { debug: ignore, info, warn: ignore, error: ignore };
  chip.onBreak = () => {
    throw new Error(`the firmware panicked at 0x${core.PC.toString(16)}`);
  };
  chip.flash.set(image);
  core.VTOR = VECTOR_TABLE;
  core.SP = chip.readUint32(VECTOR_TABLE);
  core.PC = chip.readUint32(VECTOR_TABLE + 4) & ~1;
}

/** Reads the first RTT channel, as a debug probe would. The buffer must not have wrapped around. */
function readLog() {
  const ram = Buffer.from(chip.sram.buffer);
  const header = ram.indexOf('SEGGER RTT');
  if (header < 0) return '';
  const start = ram.readUint32LE(header + RTT_BUFFER) - RAM_START;
  return ram.toString('hex', start, start + ram.readUint32LE(header + RTT_WRITTEN));
}

const [imagePath, milliseconds] = process.argv.slice(2);
const reportPins = watchPins();
watchI2c();
boot(readFileSync(imagePath));
for (const { core } = chip, end = Number(milliseconds) * 1e6; clock.nanos < end; ) {
  if (core.PC < BOOT_ROM_END) throw new Error('the firmware calls the boot ROM, which is missing');
  if (core.waiting) {
    clock.tick(Math.min(clock.nanosToNextAlarm || Infinity, end - clock.nanos));
  } else {
    const cycles = core.executeInstruction();
    // The emulator keeps the Thumb bit of an interrupt's vector, which puts jump tables off by one.
    core.PC &= ~1;
    reportPins();
    clock.tick((cycles * 1e9) / chip.clkSys);
  }
}
tell(`log ${readLog()}`);
