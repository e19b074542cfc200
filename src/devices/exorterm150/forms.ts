// A command has two forms: one byte from A0 to FF, or ESC and that byte less 80.
import { type ArgumentSpec, ESC } from "../core/command.js";
import type { Exorterm, ExortermAction, ExortermCommand } from "./state.js";

export const COMMAND_BIT = 0x80;

export function escapeForm(bytes: string): string {
  return bytes.replace(/[\xa0-\xff]/g, (byte) => ESC + String.fromCharCode(byte.charCodeAt(0) - COMMAND_BIT));
}

/** Bytes as the XMIT WORD switch has them sent. */
export function lineForm(t: Exorterm, bytes: string): string {
  return t.settings.wordBits === 7 ? escapeForm(bytes) : bytes;
}

export function bothForms(byte: string): string[] {
  return [byte, escapeForm(byte)];
}

/** A command's two rows. */
export function command(byte: string, name: string, run: ExortermAction, args?: ArgumentSpec): ExortermCommand[] {
  return bothForms(byte).map((bytes) => ({ bytes, name, args, run }));
}
