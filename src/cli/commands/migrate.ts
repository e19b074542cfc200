import { existsSync } from "node:fs";
import { join } from "node:path";
import { withRedis } from "../../cluster/join.js";
import { copyStore } from "../../store/copy.js";
import { DATABASE_FILE } from "../../store/data-folder.js";
import { createRedisStore } from "../../store/redis/index.js";
import { openSqliteStore } from "../../store/sqlite/index.js";
import { type Flags, loadConfig } from "../config/load.js";
import { EXIT, Failure } from "../failure.js";
import { storedToken } from "../owner-token.js";

export async function migrate(flags: Flags & { redis?: string }): Promise<void> {
  const { data, journal, cluster } = loadConfig(flags);
  const url = flags.redis ?? cluster?.redis;
  if (!url) throw new Failure("give --redis URL, or a configuration with cluster.redis", EXIT.usage);
  if (!existsSync(join(data, DATABASE_FILE))) throw new Failure(`there is no ${DATABASE_FILE} in ${data} to copy`);

  const source = await openSqliteStore(data, journal);
  try {
    const { copied, skipped } = await withRedis(url, async (redis, ledger) => {
      const result = await copyStore(source, await createRedisStore(redis, journal));
      const token = storedToken(data);
      if (token && !(await ledger.ownerToken())) await ledger.setOwnerToken(token);
      await ledger.announceVacancy();
      return result;
    });
    console.log(`Copied ${copied.length} of ${copied.length + skipped.length} sessions. The data folder is as it was.`);
    if (skipped.length > 0) console.log(`Redis has these already, and keeps its own: ${skipped.join(", ")}`);
  } finally {
    await source.close();
  }
}
