import { type Flags, loadConfig } from "../config/load.js";
import { readTls } from "../config/tls.js";

export function check(file: string | undefined, flags: Flags): void {
  const config = loadConfig({ ...flags, config: file ?? flags.config });
  readTls(config);
  for (const warning of config.warnings) console.error(`amberline: ${warning}`);
  console.log(`${config.file} is good.`);
  for (const { id, title, device, link } of config.sessions) {
    const ends = [link.listen && `listens on ${link.listen}`, link.connect && `dials ${link.connect}`].filter(Boolean);
    console.log(`  ${id} ${JSON.stringify(title)}: ${device}, ${link.protocol}, ${ends.join(" and ")}`);
  }
}
