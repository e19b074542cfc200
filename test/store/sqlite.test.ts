import { describe } from "vitest";
import { scratchFolder } from "../helpers/programs.js";
import { storeContract } from "./contract.js";
import { sqliteStore } from "./samples.js";

describe("the contract", () => {
  storeContract(async () => {
    const folder = scratchFolder();
    return (limits) => sqliteStore(folder, limits);
  });
});
