import { newToken } from "../../sessions/shares.js";
import { type Config, type Flags, loadConfig } from "../config/load.js";
import { Failure } from "../failure.js";
import { ownerTokenSource, storeToken, tokenFromEnvironment } from "../owner-token.js";
import { ownerLink } from "../urls.js";

async function clusterToken(url: string, { data }: Config, rotate: boolean): Promise<string> {
  const { withRedis } = await import("../../cluster/join.js");
  return withRedis(url, async (_, ledger) => {
    const token = rotate ? newToken() : ((await ledger.ownerToken()) ?? ownerTokenSource(data)());
    await ledger.setOwnerToken(token);
    return storeToken(data, token);
  });
}

async function ownerToken(config: Config, rotate: boolean): Promise<string> {
  const fixed = tokenFromEnvironment();
  if (fixed && rotate) throw new Failure("AMBERLINE_TOKEN sets the token; change it there");
  if (fixed) return fixed;
  if (config.cluster) return clusterToken(config.cluster.redis, config, rotate);
  return rotate ? storeToken(config.data) : ownerTokenSource(config.data)();
}

export async function token(flags: Flags & { rotate?: boolean }): Promise<void> {
  const config = loadConfig(flags);
  console.log(ownerLink(config, await ownerToken(config, flags.rotate ?? false)));
}
