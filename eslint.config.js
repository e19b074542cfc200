import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const CORE = ["screen", "devices", "protocol", "links", "store"];

/** Each folder of `src`, with the folders that it may import. */
const LAYERS = {
  screen: [],
  devices: ["screen"],
  protocol: ["screen"],
  links: [],
  store: [],
  sessions: CORE,
  cluster: [...CORE, "sessions"],
  demo: ["devices"],
  server: [...CORE, "sessions", "cluster", "demo"],
  cli: [...CORE, "sessions", "cluster", "demo", "server"],
  client: ["screen", "protocol"],
};
const WITHOUT_IO = ["screen", "devices", "protocol", "client"];

function layerRule([layer, allowed]) {
  const closed = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${closed.join("|")})/`, message: "See docs/architecture.md." }];
  if (WITHOUT_IO.includes(layer)) patterns.push({ regex: "^node:", message: `${layer} does no I/O.` });
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["dist", "public/assets", "coverage"]),
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error", "no-control-regex": "off" } },
  {
    files: ["src/**/*.ts", "bench/**/*.ts", "scripts/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-floating-promises": "error", "@typescript-eslint/no-misused-promises": "error" },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  Object.entries(LAYERS).map(layerRule),
);
