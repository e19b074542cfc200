import { type Command, CSI, type Table } from "./command.js";
import type { GlyphSet } from "./glyphs.js";

export enum Step {
  /** More bytes choose the command. */
  Branch,
  Run,
  ReadBytes,
  ReadString,
  ReadParameters,
}

/** Private markers are `<`, `=`, `>` and `?`. Each has a page of final bytes, after the page for no marker. */
export const FINALS_PER_MARKER = 128;
export const markerPage = (marker: number): number => (marker - 0x3b) * FINALS_PER_MARKER;

/** A point in the tree of a table's sequences. Every node has the same shape, which keeps the parser's loop fast. */
export class Node {
  step = Step.Branch;
  /** By next byte; for `ReadParameters`, by marker page and final byte. */
  readonly next: (Node | undefined)[] = [];
  command: Command | undefined = undefined;
  run: Command["run"] = () => {};
  /** How many argument bytes to read, or the most that a string keeps. */
  count = 0;
  until = "";

  constructor(readonly bytes: string) {}

  child(index: number, bytes: string): Node {
    while (this.next.length < Math.max(256, index + 1)) this.next.push(undefined);
    return (this.next[index] ??= new Node(bytes));
  }

  become(command: Command): void {
    const { args } = command;
    this.command = command;
    this.run = command.run;
    this.step = args?.kind === "bytes" ? Step.ReadBytes : args?.kind === "string" ? Step.ReadString : Step.Run;
    this.count = args?.kind === "bytes" ? args.bytes.length : args?.kind === "string" ? args.max : 0;
    this.until = args?.kind === "string" ? args.until : "";
  }
}

/** A table as arrays indexed by byte. */
export class CompiledTable {
  readonly root = new Node("");
  readonly mask: number;
  readonly ansi: boolean;
  readonly plainLines: boolean;
  readonly controlsInterrupt: boolean;
  readonly otherwise: Command | undefined;
  readonly unknown: Table["unknown"];
  private readonly textMaps = new Map<GlyphSet, Uint32Array>();

  constructor(table: Table) {
    this.mask = table.eightBit ? 0xff : 0x7f;
    this.ansi = table.ansi ?? false;
    this.controlsInterrupt = table.controlsInterrupt ?? this.ansi;
    this.plainLines = table.plainLines ?? false;
    this.unknown = table.unknown;
    this.otherwise = table.otherwise && { ...table.otherwise, bytes: "" };
    for (const command of table.commands) this.nodeFor(command).become(command);
  }

  /** The glyph of each byte that is plain text in this table, and 0 for the rest: one look-up tells both. */
  textMap(glyphs: GlyphSet): Uint32Array {
    let map = this.textMaps.get(glyphs);
    if (!map) {
      map = glyphs.map((_, byte) =>
        this.otherwise || this.root.next[byte & this.mask] ? 0 : glyphs[byte & this.mask],
      );
      this.textMaps.set(glyphs, map);
    }
    return map;
  }

  private nodeFor({ bytes, args }: Command): Node {
    if (args?.kind !== "csi") return this.walk(bytes);
    const introducer = this.walk(CSI);
    introducer.step = Step.ReadParameters;
    const page = bytes.length > CSI.length + 1 ? markerPage(bytes.charCodeAt(CSI.length)) : 0;
    return introducer.child(page + bytes.charCodeAt(bytes.length - 1), bytes);
  }

  private walk(bytes: string): Node {
    let node = this.root;
    for (let at = 0; at < bytes.length; at++) {
      if (node.command) throw new Error(`"${node.command.name}" hides the longer sequence ${JSON.stringify(bytes)}`);
      node = node.child(bytes.charCodeAt(at), bytes.slice(0, at + 1));
    }
    return node;
  }
}

const compiled = new WeakMap<Table, CompiledTable>();

/** Compiles a table the first time that any terminal uses it. */
export function compile(table: Table): CompiledTable {
  let result = compiled.get(table);
  if (!result) compiled.set(table, (result = new CompiledTable(table)));
  return result;
}

/** A table's rows, less those that a later row overrides. */
export function rowsOf(table: Table): Command[] {
  return [...new Map(table.commands.map((command) => [command.bytes, command])).values()];
}
