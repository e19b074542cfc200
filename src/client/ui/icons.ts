import { drawing } from "./dom.js";

/** Strokes on a 20 by 20 grid. */
const PATHS = {
  wall: "M3 4h6v5H3zM11 4h6v5h-6zM3 11h6v5H3zM11 11h6v5h-6z",
  keyboard: "M2 5h16v10H2zM5 8h1m2 0h1m2 0h1m2 0h1M6 12h8",
  switches: "M3 6h7m4 0h3M10 4h4v4h-4zM3 14h3m4 0h7M6 12h4v4H6z",
  monitor: "M2 13h3V6h4v7h3V6h3v7h3",
  scrollback: "M3 4h14M3 8h6M3 12h4M3 16h6M16 16l-1.5-1.5M12.5 9.5a3 3 0 1 0 .01 0",
  rewind: "M3.5 10a6.5 6.5 0 1 0 2-4.7L3.5 7M3.5 3.5V7H7M10 6.5V10l2.5 1.5",
  files: "M6.5 16V4M3.5 7l3-3 3 3M13.5 4v12M10.5 13l3 3 3-3",
  share: "M8 12l4-4M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
  people: "M8 4a3 3 0 1 0 .01 0M2.5 17a5.5 4.5 0 0 1 11 0M13.5 4.5a3 3 0 0 1 0 5M15.5 13a5 4.5 0 0 1 2 4",
  display: "M10 7a3 3 0 1 0 .01 0M10 2v2m0 12v2M2 10h2m12 0h2M4.5 4.5l1 1m9 9l1 1m0-11l-1 1m-9 9l-1 1",
  fullScreen: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  close: "M5 5l10 10M15 5L5 15",
  add: "M10 4v12M4 10h12",
  edit: "M4 16l1-4 8-8 3 3-8 8zM11.5 5.5l3 3",
  play: "M6 4l10 6-10 6z",
  pause: "M7 4v12M13 4v12",
  up: "M5 12.5l5-5 5 5",
  down: "M5 7.5l5 5 5-5",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const svg = drawing(20, 20, PATHS[name]);
  svg.classList.add("icon");
  return svg;
}
