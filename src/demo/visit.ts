import { bytesOf } from "../devices/core/notation.js";
import { BODY_ROW, hostPage, indent, layOut, type Scene } from "./layout.js";
import { encode, type Form, type Page, type Tour } from "./tour.js";

export const STEP_MS = 2000;
export const STEPS_PER_PAGE = 5;
export const PAUSE_STEPS = 15;
/** The host hears nothing while a form is being filled in, so it waits much longer. */
export const FORM_PAUSE_STEPS = 150;
const MAX_HEARD_BYTES = 16;
const MAX_BLOCK_BYTES = 256;

/** Completes any sequence that an earlier connection left half sent. NULs would not: some terminals skip them. */
const PADDING = "  ";
/** A CR that is not part of a function key's sequence. */
const RETURN = /(?<!\x1c|\x01[^])\r/;
const PROMPT = "RETURN turns the page";

/** One caller's way through a tour. It does no I/O: each method answers with the codes to send. */
export class Visit {
  private readonly scene: Scene;
  private mode: string | undefined;
  private drawn: string[] = [];
  private stepsTaken = 0;
  private pausedSteps = 0;
  /** The form that is being filled in, and what has come of its block. */
  private filling: { form: Form; block: string } | undefined;

  /** The first page stays for `stepsLeft`. */
  constructor(
    private readonly tour: Tour,
    private stepsLeft = STEPS_PER_PAGE,
  ) {
    this.scene = { pages: [...tour.pages, hostPage(tour)], pageIndex: 0, heard: [], fresh: 0 };
  }

  start(): string {
    return PADDING + this.paint();
  }

  /** Call every STEP_MS. */
  step(): string {
    if (this.pausedSteps > 0) return --this.pausedSteps > 0 ? "" : this.closeForm() + this.paint();
    const lamp = this.tour.lamp?.(this.stepsTaken++) ?? "";
    // The cursor waits at the end of the prompt.
    if (--this.stepsLeft > 0) return `${lamp} .`;
    this.turnPage();
    return lamp + this.paint();
  }

  /** However long the input, the answer is at most a screenful. */
  hear(input: string): string {
    if (this.filling) return this.hearForm(this.filling, input);
    this.note(input);
    const { form } = this.page;
    if (RETURN.test(input)) this.turnPage();
    else if (form?.typing.test(input)) return this.openForm(form, input);
    return this.paint();
  }

  private get page(): Page {
    return this.scene.pages[this.scene.pageIndex];
  }

  private note(input: string): void {
    const { scene } = this;
    const bytes = bytesOf(input.slice(-MAX_HEARD_BYTES));
    scene.heard = [...scene.heard, ...bytes].slice(-MAX_HEARD_BYTES);
    scene.fresh = bytes.length;
    this.pausedSteps = PAUSE_STEPS;
    this.stepsLeft = STEPS_PER_PAGE;
  }

  private turnPage(): void {
    const { scene } = this;
    scene.pageIndex = (scene.pageIndex + 1) % scene.pages.length;
    scene.fields = undefined;
    this.stepsLeft = STEPS_PER_PAGE;
  }

  /** A form opens only at its first key, because from then on the tour cannot tell whether anyone is typing. */
  private openForm(form: Form, typed: string): string {
    const lastRow = BODY_ROW + form.rows - 1;
    this.filling = { form, block: "" };
    this.pausedSteps = FORM_PAUSE_STEPS;
    this.drawn.fill("", BODY_ROW, lastRow + 1);
    return this.paint() + form.open(BODY_ROW, lastRow) + typed.slice(0, MAX_BLOCK_BYTES);
  }

  private hearForm(filling: { form: Form; block: string }, input: string): string {
    const { form } = filling;
    // These keys were pressed before the terminal knew that the form was open.
    if (!filling.block && form.typing.test(input)) return input.slice(0, MAX_BLOCK_BYTES);
    filling.block = (filling.block + input).slice(-MAX_BLOCK_BYTES);
    const fields = form.read(filling.block);
    if (fields) this.scene.fields = fields;
    else if (form.leaving.test(filling.block)) this.turnPage();
    else return "";
    this.note(filling.block);
    return this.closeForm() + this.paint();
  }

  private closeForm(): string {
    const codes = this.filling?.form.close ?? "";
    this.filling = undefined;
    return codes;
  }

  /** Sends the rows that have changed, and the prompt last. */
  private paint(): string {
    const { mode = this.tour.reset, looks = this.tour.looks } = this.page;
    const tour = { ...this.tour, looks };
    const rowCodes = (row: number, text: string): string => tour.startOfRow(row) + tour.eraseLine + encode(tour, text);
    let codes = "";
    if (mode !== this.mode) {
      codes = mode + (tour.statusLine ? rowCodes(tour.device.rows, indent(tour.statusLine)) : "");
      this.mode = mode;
      this.drawn = [];
    }
    const lines = layOut(tour, this.scene);
    for (const [row, line] of lines.entries()) if (line !== (this.drawn[row] ?? "")) codes += rowCodes(row, line);
    this.drawn = lines;
    const prompt = this.filling?.form.prompt ?? (this.pausedSteps > 0 ? `${PROMPT} (paused) ` : PROMPT);
    return codes + rowCodes(lines.length, indent(prompt));
  }
}
