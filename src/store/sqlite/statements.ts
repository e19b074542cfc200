import type { Database, RunResult, Statement } from "better-sqlite3";

/** Runs SQL, and compiles each statement only once. */
export class Statements {
  private readonly compiled = new Map<string, Statement>();

  constructor(private readonly database: Database) {}

  run(sql: string, ...values: unknown[]): RunResult {
    return this.compile(sql).run(...values);
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.compile(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.compile(sql).all(...values) as Row[];
  }

  each<Row>(sql: string, ...values: unknown[]): Iterable<Row> {
    return this.compile(sql).iterate(...values) as Iterable<Row>;
  }

  private compile(sql: string): Statement {
    let statement = this.compiled.get(sql);
    if (!statement) this.compiled.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }
}
