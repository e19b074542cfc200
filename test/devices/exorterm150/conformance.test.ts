import { conformance } from "../../helpers/cases.js";
import { CURSOR_CASES } from "./cursor-cases.js";
import { EDITING_CASES } from "./editing-cases.js";
import { EXORCISER1_CASES, KEY_CASES } from "./key-cases.js";
import { EIGHT_BIT_CASES, LINE_CASES } from "./line-cases.js";
import { inEveryForm, plain } from "./notation.js";

conformance("exorterm150", [
  ...inEveryForm([...CURSOR_CASES, ...EDITING_CASES, ...LINE_CASES, ...KEY_CASES]),
  ...plain(EIGHT_BIT_CASES),
  ...EXORCISER1_CASES,
]);
