import { isUtf8 } from "node:buffer";
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { decodeText } from "../../sessions/typing/text-file.js";
import { Failure } from "../failure.js";
import { readUserFile, reasonOf } from "../files.js";

export interface YamlFile {
  value: unknown;
  /** What had to be guessed in reading it. */
  warnings: string[];
  /** `file:line` of a key, or of the nearest thing around it that the file has. */
  placeOf(path: readonly PropertyKey[]): string;
}

/** A key with nothing after it counts as not there. */
function withoutEmptyKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmptyKeys);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).filter(([, each]) => each !== null);
  return Object.fromEntries(entries.map(([key, each]) => [key, withoutEmptyKeys(each)]));
}

/** Another code page would pass for Windows-1252 too, so a file that is not Unicode gets a word of warning. */
function encodingWarnings(file: string, bytes: Buffer): string[] {
  if (isUtf8(bytes) || bytes.includes(0)) return [];
  const lines = bytes.toString("latin1").split(/\r\n?|\n/);
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  return [
    `${file}:${line}: this is not UTF-8, so the file is read as Windows-1252; if that is wrong, save it as UTF-8`,
  ];
}

function readText(bytes: Buffer): string {
  return (
    decodeText(bytes)
      .replace(/\r\n?/g, "\n")
      .replace(/\x1a+$/, "")
      // Text copied from a web page is often indented with no-break spaces.
      .replace(/^[ \u00a0-]+|(?<=:)\u00a0/gm, (blanks) => blanks.replaceAll("\u00a0", " "))
      // To YAML a bracket opens a list, but after these keys it can only be an IPv6 address.
      .replace(/\b((?:connect|listen|host): +)(\[[\da-f:.]+\](?::\d+)?)/gi, '$1"$2"')
  );
}

export function readYamlFile(file: string): YamlFile {
  const lineCounter = new LineCounter();
  const bytes = readUserFile(file);
  const document = parseDocument(readText(bytes), { lineCounter, prettyErrors: false, merge: true });
  const placeAt = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw new Failure(`${placeAt(error.pos[0])}: ${error.message}`);

  function placeOf(path: readonly PropertyKey[]): string {
    let [node, offset]: [unknown, number] = [document.contents, 0];
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const named = pair?.key ?? node;
      if (!isNode(named)) break;
      offset = named.range?.[0] ?? offset;
    }
    return placeAt(offset);
  }

  try {
    return { value: withoutEmptyKeys(document.toJS()) ?? {}, warnings: encodingWarnings(file, bytes), placeOf };
  } catch (cause) {
    throw new Failure(`${file}: ${reasonOf(cause)}`);
  }
}
