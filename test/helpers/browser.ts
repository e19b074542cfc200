// Real Chromium, one for each test file, and the ways to read the page.
import axe from "axe-core";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findProgram, lacks } from "./programs.js";

/** For `describe.skipIf`. */
export const lacksBrowser = () => lacks({ chromium: "chromium" });

export const PHONE = { viewport: { width: 390, height: 720 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };
/** What Chromium logs by itself when a request is refused or the server is away. */
export const NETWORK_ERRORS = /^Failed to load resource|^WebSocket connection to/;

const WAIT_MS = 30_000;

export interface PageOptions extends BrowserContextOptions {
  /** The console errors that this test brings about on purpose. */
  allowedErrors?: RegExp;
  /** Runs before the page is loaded. */
  prepare?: (page: Page) => Promise<unknown>;
}

/**
 * Call at the top of a test file. Each page that the answer opens has cookies of its own, is closed with its test,
 * and fails the test if it logged an error.
 */
export function useBrowser() {
  let launched: Promise<Browser> | undefined;
  afterAll(async () => (await launched)?.close());

  return async function openPage(url: string, { allowedErrors, prepare, ...options }: PageOptions = {}) {
    const browser = await (launched ??= chromium.launch({ executablePath: findProgram("chromium") }));
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const errors: string[] = [];
    context.setDefaultTimeout(WAIT_MS);
    context.on("weberror", (thrown) => errors.push(String(thrown.error())));
    context.on("console", (message) => {
      if (message.type() === "error" && !allowedErrors?.test(message.text())) errors.push(message.text());
    });
    onTestFinished(async () => {
      const logged = [...errors];
      await context.close();
      expect(logged, "errors in the browser's console").toEqual([]);
    });
    const page = await context.newPage();
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
}

/** The text of each row, on a terminal's page or in a card of the wall. */
export async function screenLines(within: Page | Locator): Promise<string[]> {
  return (await within.locator(".row").allTextContents()).map((line) => line.trimEnd());
}

export function screenShows(within: Page | Locator, text: string) {
  return expect.poll(async () => (await screenLines(within)).join("\n")).toContain(text);
}

/** Waits until the page has its session and the session has its host. */
export function linkIsUp(within: Page | Locator) {
  return within.locator('.state[data-state="connected"]').waitFor();
}

export function clickButton(within: Page | Locator, name: string) {
  return within.getByRole("button", { name, exact: true }).click();
}

export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run({ resultTypes: ["violations"] })`);
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`)).toEqual([]);
}
