// The generated half of each device's page in docs.
import type { Command, Table } from "./command.js";
import { rowsOf } from "./compile.js";
import type { Device } from "./device.js";
import { type Binding, keysOf, type Stroke } from "./keyboard.js";
import { KEYMAP_PRESETS } from "./keymap.js";
import { bytesOf, hexOf, spell } from "./notation.js";
import type { Setting } from "./settings.js";

const code = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : text && `\`${text}\``);

function table(title: string, head: string[], rows: string[][]): string[] {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length === 0 ? [] : [`### ${title}`, "", ...[head, head.map(() => "---"), ...rows].map(line), ""];
}

function allowedValues(setting: Setting): string {
  if (setting.kind === "text") return `text, up to ${setting.maxLength} characters`;
  if (setting.kind === "keymap") return `${Object.keys(KEYMAP_PRESETS).map(code).join(", ")}, or a map`;
  return (setting.kind === "choice" ? setting.choices : [true, false]).map((value) => code(String(value))).join(", ");
}

function argumentsInWords({ args }: Command): string {
  if (args?.kind === "csi") return args.names.join("; ");
  if (args?.kind === "string") return `text${args.until && `, ended by ${spell(bytesOf(args.until))}`}`;
  return args?.bytes.map(({ name, offset }) => (offset ? `${name} + ${hexOf([offset])}` : name)).join(", ") ?? "";
}

/** Lists only the rows that `listed` lacks, so that a mode's table shows what is special to it. */
function commandTable(commands: Table, listed: Set<Command>): string[] {
  const all = rowsOf(commands);
  const fresh = all.filter((command) => !listed.has(command));
  for (const command of fresh) listed.add(command);
  const rows = fresh.map((command) => {
    const bytes = bytesOf(command.bytes);
    return [code(spell(bytes)), hexOf(bytes), argumentsInWords(command), command.name];
  });
  if (commands.otherwise) rows.push(["any other byte", "", "", commands.otherwise.name]);
  const title = fresh.length < all.length ? `${commands.title}, where it differs` : commands.title;
  return table(title, ["Sequence", "Hex", "Arguments", "Action"], rows);
}

function strokes({ plain, shift, ctrl }: Binding): string[] {
  const inWords = (stroke: Stroke = ""): string =>
    typeof stroke === "string" ? code(spell(bytesOf(stroke))) : stroke.does;
  return [plain, shift, ctrl].map(inWords);
}

export function referenceTables(device: Device): string {
  const listed = new Set<Command>();
  const settings = Object.entries(device.settings).map(([name, setting]) => [
    code(name),
    setting.label,
    allowedValues(setting),
    code(String(setting.default)),
  ]);
  const keys = keysOf(device.keyboard).map((key) => [code(key.key), key.legend, key.pc ?? "", ...strokes(key)]);
  const lamps = device.lamps.map((lamp) => [code(lamp.id), lamp.label]);
  return [
    ...table("Settings", ["Name", "Meaning", "Values", "Default"], settings),
    ...Object.values(device.tables).flatMap((commands) => commandTable(commands, listed)),
    ...table("Keys", ["Key", "Cap", "On a PC", "Alone", "Shift", "Ctrl"], keys),
    ...(device.keyboard.layers ?? []).flatMap((layer) => {
      const rows = layer.keys.map((key) => [code(key.key), ...strokes(key)]);
      return table(`Keys: ${layer.title}`, ["Key", "Alone", "Shift", "Ctrl"], rows);
    }),
    ...table("Lamps", ["Id", "Label"], lamps),
  ].join("\n");
}
