export interface Run {
  /** 1, or 0.1. */
  size: number;
  /** Where our processes write their CPU profiles, if they are to. */
  profile?: string;
}

export interface Target {
  of: "figure" | "ratio";
  is: "<" | "<=" | ">" | ">=";
  limit: number;
}

export interface Figure {
  name: string;
  unit: string;
  ours: number;
  peer?: { name: string; value: number };
  target?: Target;
}

/** A line of the table: a figure, or why there is none. */
export type Row = Figure | { name: string; notMeasured: string };

export interface Measure {
  /** It has a size, and so is worth running at a tenth too. */
  scales: boolean;
  /** It reads CPU time or memory from /proc. */
  readsProc?: boolean;
  /** Throws if a screen is wrong. */
  run(run: Run): Promise<Row[]>;
}

export const figure = (is: Target["is"], limit: number): Target => ({ of: "figure", is, limit });
export const ratio = (is: Target["is"], limit: number): Target => ({ of: "ratio", is, limit });

export const MIB = 1024 * 1024;
export const sessionsAt = (size: number): number => Math.round(1000 * size);
export const floodBytesAt = (size: number): number => Math.round(16 * MIB * size);
