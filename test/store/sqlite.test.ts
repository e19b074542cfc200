import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DATABASE_FILE, prepareDataFolder, TOKEN_FILE } from "../../src/store/data-folder.js";
import { PAGE_BYTES } from "../../src/store/sqlite/pages.js";
import { FORMAT_VERSION } from "../../src/store/sqlite/schema.js";
import { StoreError } from "../../src/store/store.js";
import { seeded } from "../helpers/arbitraries.js";
import { lacks, launch, scratchFolder, stop } from "../helpers/programs.js";
import { storeContract } from "./contract.js";
import {
  addSessions,
  events,
  KIB,
  read,
  ROOMY,
  session,
  share,
  snapshot,
  sqliteStore,
  times,
  write,
} from "./samples.js";

const MIB = KIB * KIB;
const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
const sizeOf = (folder: string) => filesIn(folder).reduce((sum, file) => sum + statSync(file).size, 0);
const textOf = (folder: string) => filesIn(folder).reduce((text, file) => text + readFileSync(file, "latin1"), "");
const modeOf = (path: string) => statSync(path).mode & 0o777;

async function setUp(limits = ROOMY) {
  const folder = scratchFolder();
  const store = await addSessions(await sqliteStore(folder, limits), "a");
  await write(store, "a", snapshot(1));
  return { folder, store, file: join(folder, DATABASE_FILE) };
}

/** Another process with the store open. `append` adds to session "a", and gives the failure's message or "ok". */
async function otherProcess(folder: string) {
  const program = `
    import { openSqliteStore } from "#dist/store/sqlite/index.js";
    const store = await openSqliteStore(process.argv[1], ${JSON.stringify(ROOMY)});
    process.on("message", ({ time, bytes }) => store
      .append([{ sessionId: "a", chunks: [{ kind: "events", time, data: new Uint8Array(bytes) }] }])
      .then(() => process.send("ok"), (error) => process.send(String(error))));
    process.send("open");`;
  const child = launch(process.execPath, ["--input-type=module", "-e", program, folder], {
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  await once(child, "message");
  async function append(time: number, bytes = 10) {
    child.send({ time, bytes });
    return (await once(child, "message"))[0];
  }
  return { child, append };
}

describe("the contract", () => {
  storeContract(async () => {
    const folder = scratchFolder();
    return (limits) => sqliteStore(folder, limits);
  });
});

describe("the data folder", () => {
  it("is closed to other users, new or old, and a user's own files are left alone", async () => {
    const folder = join(scratchFolder(), "new", "data");
    const modes = () => [modeOf(folder), ...new Set(filesIn(folder).map(modeOf))];
    const store = await addSessions(await sqliteStore(folder), "a");
    expect(modes()).toEqual([0o700, 0o600]);
    await store.close();
    for (const name of [TOKEN_FILE, "zork.sh"]) writeFileSync(join(folder, name), "");
    for (const path of [folder, ...filesIn(folder)]) chmodSync(path, 0o755);
    prepareDataFolder(folder);
    expect(modeOf(folder)).toBe(0o700);
    expect(filesIn(folder).filter((file) => modeOf(file) !== 0o600)).toEqual([join(folder, "zork.sh")]);
  });

  it("is refused in one line if it cannot be made", () => {
    const file = join(scratchFolder(), "file");
    writeFileSync(file, "");
    expect(() => prepareDataFolder(file)).toThrow(
      new StoreError(`Cannot use ${file} as the data folder: it is a file.`),
    );
    expect(() => prepareDataFolder(join(file, "data"))).toThrow(/^Cannot use .*: not a directory\.$/);
  });

  it("is refused while another process has it, and is free and whole once that is killed", async () => {
    const { folder, store } = await setUp();
    await store.close();
    const { child, append } = await otherProcess(folder);
    await expect(sqliteStore(folder)).rejects.toThrow(`Another Amberline is using the data folder ${folder}.`);
    expect(await append(2)).toBe("ok");
    await stop(child);
    expect(await times(await sqliteStore(folder), "a")).toEqual([1, 2]);
  });

  it("can be backed up while in use", async () => {
    const { folder, store, file } = await setUp();
    await store.close();
    const { append } = await otherProcess(folder);
    await append(2);
    const backup = scratchFolder();
    new Sqlite(file).exec(`VACUUM INTO '${join(backup, DATABASE_FILE)}'`).close();
    expect(await append(3)).toBe("ok");
    expect(await times(await sqliteStore(backup), "a")).toEqual([1, 2]);
  });
});

describe("the format", () => {
  const run = (sql: string) => (file: string) => new Sqlite(file).exec(sql).close();

  it.each([
    ["from a newer Amberline", run(`PRAGMA user_version = ${FORMAT_VERSION + 1}`)],
    ["is another program's database", run("PRAGMA application_id = 0; PRAGMA journal_mode = DELETE")],
    ["is not a database", (file: string) => writeFileSync(file, "Dear diary")],
  ])("refuses a file and leaves it untouched: %s", async (reason, spoil) => {
    const { folder, store, file } = await setUp();
    await store.close();
    spoil(file);
    const before = textOf(folder);
    await expect(sqliteStore(folder)).rejects.toThrow(reason);
    expect(textOf(folder) === before).toBe(true);
  });

  it.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))("opens version %i", async (version) => {
    const folder = scratchFolder();
    copyFileSync(new URL(`fixtures/format-${version}.db`, import.meta.url), join(folder, DATABASE_FILE));
    const store = await sqliteStore(folder);
    expect(await store.listSessions()).toEqual([{ ...session("a"), origin: "digest" }]);
    expect(await store.listShares("a")).toEqual([share("a", "x", { history: true, expiresAt: 99 })]);
    await write(store, "a", events(5, "new"));
    const kept = ["snapshot 1 first", "events 2 filed", "snapshot 3 second", "events 4 recent"];
    expect(await read(store, "a")).toEqual([...kept, "events 5 new"]);
  });
});

describe("erasing", () => {
  it("leaves no trace in the files, however the journals were interleaved", async () => {
    const ids = Array.from({ length: 60 }, (_, index) => `s${index}`);
    const folder = scratchFolder();
    const store = await addSessions(await sqliteStore(folder), ...ids);
    const anyWrite = fc.tuple(fc.constantFrom(...ids), fc.nat(19), fc.integer({ min: 30, max: 400 }));
    const secrets = new Map<string, string>();
    const writes = fc.sample(fc.noBias(anyWrite), seeded(6000)).map(([sessionId, roll, bytes], time) => {
      const replace = roll === 0 || !secrets.has(sessionId);
      if (replace) secrets.set(sessionId, `secret ${time};`);
      const chunk = (replace || roll < 12 ? snapshot : events)(time);
      return { sessionId, replace, chunks: [{ ...chunk, data: Buffer.alloc(bytes, secrets.get(sessionId)) }] };
    });
    const expectOnlyKeptSecrets = () =>
      expect(new Set(textOf(folder).match(/secret \d+;/g))).toEqual(new Set(secrets.values()));
    await store.append(writes);
    expectOnlyKeptSecrets();
    for (const id of ids.slice(0, 10)) {
      await store.deleteSession(id);
      secrets.delete(id);
    }
    expectOnlyKeptSecrets();
  });

  // Stray copies are too rare for the test above to be sure of one, so this rules out their source.
  it("keeps blocks of every size off the pages that SQLite rearranges", async () => {
    const { store, file } = await setUp();
    await write(
      store,
      "a",
      ...Array.from({ length: PAGE_BYTES }, (_, extra) => snapshot(2, "".padEnd(6 + extra, "secret"))),
    );
    await store.close();
    const database = new Sqlite(file);
    const pages = database.prepare("SELECT pagetype, pgoffset FROM dbstat").raw().all() as [string, number][];
    database.close();
    const bytes = readFileSync(file);
    const holders = pages.filter(([, offset]) => bytes.subarray(offset, offset + PAGE_BYTES).includes("secret"));
    expect(new Set(holders.map(([type]) => type))).toEqual(new Set(["overflow"]));
  });

  it("soon removes a replaced state too", async () => {
    const { folder, store } = await setUp();
    for (const state of ["secret", "harmless"]) {
      await store.append([{ sessionId: "a", chunks: [snapshot(2, state)], replace: true }]);
    }
    await expect.poll(() => textOf(folder).match(/secret|harmless/g)).toEqual(["harmless"]);
  });

  it("is finished once a reader that was in the way has gone", async () => {
    const { folder, store, file } = await setUp();
    await write(store, "a", events(2, "secret"));
    const reader = new Sqlite(file).exec("BEGIN; SELECT * FROM sessions");
    await store.deleteSession("a");
    expect(textOf(folder).includes("secret")).toBe(true);
    reader.close();
    await expect.poll(() => textOf(folder).includes("secret")).toBe(false);
  });

  it("reuses trimmed space, and gives back a deleted journal's", async () => {
    const { folder, store, file } = await setUp({ ...ROOMY, totalBytes: 8 * MIB });
    for (let time = 2; time < 26; time++) await write(store, "a", snapshot(time, MIB));
    expect(statSync(file).size).toBeLessThan(10 * MIB);
    await store.deleteSession("a");
    expect(sizeOf(folder)).toBeLessThan(5 * MIB);
  });
});

describe("failures", () => {
  it.skipIf(lacks({ prlimit: "util-linux" }))("reports a disk that takes no more, and works once it does", async () => {
    const { folder, store } = await setUp();
    await store.close();
    const { child, append } = await otherProcess(folder);
    const limitFiles = (size: number | string) => execFileSync("prlimit", [`--pid=${child.pid}`, `--fsize=${size}:`]);
    await append(2);
    limitFiles(100 * KIB);
    expect(await append(3, MIB)).toBe(
      `StoreError: The store in ${folder} failed: disk I/O error (SQLITE_IOERR_WRITE).`,
    );
    limitFiles("unlimited");
    expect([await append(4), await append(5, MIB)]).toEqual(["ok", "ok"]);
    await stop(child);
    expect(await times(await sqliteStore(folder), "a")).toEqual([1, 2, 4, 5]);
  });

  it("reports a damaged journal, and serves the others", async () => {
    const { store, file } = await setUp();
    new Sqlite(file).exec("UPDATE blocks SET data = substr(data, 1, 15)").close();
    await write(await addSessions(store, "b"), "b", snapshot(2));
    await expect(times(store, "a")).rejects.toThrow(new StoreError("The session's journal is damaged."));
    expect(await times(store, "b")).toEqual([2]);
  });

  it("rejects what a dead thread owed, and starts another", async () => {
    const { store } = await setUp();
    const post = vi.spyOn(Worker.prototype, "postMessage").mockImplementationOnce(function (this: Worker) {
      void this.terminate();
    });
    onTestFinished(() => post.mockRestore());
    await expect(write(store, "a", events(2))).rejects.toThrow("The store's thread stopped");
    await write(store, "a", events(3));
    expect(await times(store, "a")).toEqual([1, 3]);
  });
});
