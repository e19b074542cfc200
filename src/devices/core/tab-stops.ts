// Tab stops that a host can set, kept in a device's modes as a sorted list of columns.

export function everyEighthColumn(cols: number): number[] {
  return Array.from({ length: Math.ceil(cols / 8) - 1 }, (_, stop) => (stop + 1) * 8);
}

export function withStop(stops: readonly number[], col: number): number[] {
  return stops.includes(col) ? [...stops] : [...stops, col].sort((a, b) => a - b);
}

export function withoutStop(stops: readonly number[], col: number): number[] {
  return stops.filter((stop) => stop !== col);
}

export function nextStop(stops: readonly number[], col: number): number | undefined {
  return stops.find((stop) => stop > col);
}

export function previousStop(stops: readonly number[], col: number): number | undefined {
  return stops.findLast((stop) => stop < col);
}
