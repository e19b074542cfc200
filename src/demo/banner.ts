// Large letters, which can be read on the wall's thumbnails.

const LETTERS = "ACDEIMORSTVX0157- ";
// prettier-ignore
const SHAPES = [
  " ## | ###|### |####|###|#   #| ## |### | ###|#####|#   #|#   #|###| # |###|###|  | ",
  "#  #|#   |#  #|#   | # |## ##|#  #|#  #|#   |  #  |#   #| # # |# #|## |#  |  #|  | ",
  "####|#   |#  #|### | # |# # #|#  #|### | ## |  #  |#   #|  #  |# #| # |###| # |##| ",
  "#  #|#   |#  #|#   | # |#   #|#  #|# # |   #|  #  | # # | # # |# #| # |  #| # |  | ",
  "#  #| ###|### |####|###|#   #| ## |#  #|### |  #  |  #  |#   #|###|###|###| # |  | ",
].map((row) => row.split("|"));

/** Five lines of text, centred in `width`. Pixels are two cells wide where that fits. */
export function banner(name: string, width: number, block?: string): string[] {
  const missing = [...name].find((letter) => !LETTERS.includes(letter));
  if (missing) throw new Error(`the demo has no large "${missing}"`);
  return SHAPES.map((shapes) => {
    const narrow = Array.from(name, (letter) => shapes[LETTERS.indexOf(letter)]).join(" ");
    const pixels = narrow.length * 2 <= width ? narrow.replace(/./g, "$&$&") : narrow;
    const line = (" ".repeat((width - pixels.length) >> 1) + pixels).trimEnd();
    return line.replace(/#+/g, ({ length }) => (block ? block.repeat(length) : `‹reverse:${" ".repeat(length)}›`));
  });
}
