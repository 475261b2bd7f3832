// Runs a program of the benchmark on an emulated Cortex-M0+:   node bare.js IMAGE ENTRY
//
// It prints "CYCLE REGISTER BYTE" for each byte that the program stores to the registers of its
// board, and at the end "stack BYTES".

import { readFileSync } from 'node:fs';
import { Simulator } from 'rp2040js';

const REGISTERS_END = 0x100;
const MARK = 0xd2;
/** A mark of this value or higher ends the program. */
const FIRST_FINAL_MARK = 0xfe;
const STACK_TOP = 0x2004_0000;
const CYCLE_LIMIT = 2e9;

const { rp2040: chip } = new Simulator();
const { core } = chip;
const lines = [];
let cycle = 0;
let hasEnded = false;

/** @param {'writeUint8' | 'writeUint32'} method @param {number} size */
function watch(method, size) {
  const write = chip[method].bind(chip);
  chip[method] = (address, value) => {
    if (address >>> 0 >= REGISTERS_END) return write(address, value);
    for (let byte = 0; byte < size; byte++) {
      lines.push(`${cycle} ${address + byte} ${(value >>> (8 * byte)) & 0xff}`);
    }
    hasEnded = address === MARK && (value & 0xff) >= FIRST_FINAL_MARK;
  };
}

const [imagePath, entry] = process.argv.slice(2);
watch('writeUint8', 1);
watch('writeUint32', 4);
chip.flash.set(readFileSync(imagePath));
core.SP = STACK_TOP;
core.PC = Number(entry) & ~1;
let lowestStack = STACK_TOP;
while (!hasEnded) {
  if (cycle > CYCLE_LIMIT) throw new Error('the program did not finish');
  cycle += core.executeInstruction();
  lowestStack = Math.min(lowestStack, core.SP);
}
lines.push(`stack ${STACK_TOP - lowestStack}`);
console.log(lines.join('\n'));
