import { LOOKS } from "../../screen/cell.js";
import type { ScreenDescription } from "../../screen/describe.js";
import { Picture } from "../../screen/picture.js";
import { ROW_SIZES } from "../../screen/row.js";

/** The picture of a screen that came over HTTP. */
export function pictureOf(screen: ScreenDescription): Picture {
  const picture = new Picture(screen.rows, screen.cols);
  picture.inverse = screen.inverse;
  Object.assign(picture.cursor, screen.cursor);
  picture.rows.forEach((row, index) => {
    [...screen.lines[index]].forEach((character, col) => row.set(col, character.codePointAt(0) ?? 0));
    row.resize(ROW_SIZES.indexOf(screen.rowSizes?.[index] ?? "normal"));
  });
  for (const { row, col, length, attrs } of screen.spans) {
    const looks = attrs.reduce((bits, look) => bits | LOOKS[look], 0);
    for (let at = col; at < col + length; at++) picture.rows[row].set(at, picture.rows[row].cells[at] | looks);
  }
  return picture;
}
