// Takes in S-records between DC2 and DC4. They are checked and dropped: there is no 6800 here to run them.
import type { Arguments } from "../core/arguments.js";
import { type Exorterm, startReading, stopReading } from "./state.js";

const PADDING = "\0\x7f";
const BETWEEN_RECORDS = "\r\n";
/** `S`, the type, and a count of the bytes to come, which keeps a record within 514 characters. */
const HEADER_LENGTH = 4;
/** An address and a checksum. */
const LEAST_COUNT = 3;

export function startLoad(t: Exorterm): void {
  t.modes.record = "";
  if (t.modes.loadEnabled) startReading(t, "load");
}

export function abortLoad(t: Exorterm): void {
  t.modes.loadEnabled = false;
  stopReading(t);
}

/** A record that is cut short is a bad one. */
export function endLoad(t: Exorterm): void {
  if (t.modes.record === "") stopReading(t);
  else abortLoad(t);
}

function byteAt(record: string, at: number): number {
  return parseInt(record.slice(at, at + 2), 16);
}

function checksumHolds(record: string): boolean {
  let sum = 0;
  for (let at = 2; at < record.length; at += 2) sum += byteAt(record, at);
  return (sum & 0xff) === 0xff;
}

export function readRecord(t: Exorterm, args: Arguments): void {
  const { modes } = t;
  const character = String.fromCharCode(args.at(0));
  if (PADDING.includes(character) || (modes.record === "" && BETWEEN_RECORDS.includes(character))) return;
  const allowed = ["S", "019"][modes.record.length] ?? "0123456789ABCDEF";
  if (!allowed.includes(character)) return abortLoad(t);

  const record = (modes.record += character);
  if (record.length < HEADER_LENGTH) return;
  const count = byteAt(record, 2);
  if (count < LEAST_COUNT) return abortLoad(t);
  if (record.length < HEADER_LENGTH + 2 * count) return;
  modes.record = "";
  if (!checksumHolds(record)) abortLoad(t);
}
