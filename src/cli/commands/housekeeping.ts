import { type Flags, loadConfig } from "../config/load.js";
import { Failure } from "../failure.js";
import { ownerTokenSource, storeToken, tokenFromEnvironment } from "../owner-token.js";
import { ownerLink } from "../urls.js";
import { readTls } from "./serve.js";

export function token(flags: Flags & { rotate?: boolean }): void {
  const config = loadConfig(flags);
  if (flags.rotate && tokenFromEnvironment()) throw new Failure("AMBERLINE_TOKEN sets the token; change it there");
  console.log(ownerLink(config, flags.rotate ? storeToken(config.data) : ownerTokenSource(config.data)()));
}

export function check(file: string | undefined, flags: Flags): void {
  const config = loadConfig({ ...flags, config: file ?? flags.config });
  readTls(config);
  console.log(`${config.file} is good.`);
  for (const { id, title, device, link } of config.sessions) {
    const ends = [link.listen && `listens on ${link.listen}`, link.connect && `dials ${link.connect}`].filter(Boolean);
    console.log(`  ${id} ${JSON.stringify(title)}: ${device}, ${link.protocol}, ${ends.join(" and ")}`);
  }
}
