import { conformance, keyCases, mainKeyCases } from "../../helpers/cases.js";
import { ARROWS, LEAR_SIEGLER_CASES } from "../lear-siegler-cases.js";

conformance("adm3a", [
  ...LEAR_SIEGLER_CASES,
  { name: "left stops at column 0", input: "\n\b", cursor: [1, 0] },
  { name: "it has no tab and no erasing", input: "abc\ra\t\x18\x17\x1bT", lines: { 0: "abc" }, cursor: [0, 1] },
  ...mainKeyCases(),
  ...keyCases("cursor keys", { ...ARROWS, Home: "\x1e" }),
]);
