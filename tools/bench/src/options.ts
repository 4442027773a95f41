export interface Options {
  readonly only: string;
  readonly format: string;
  readonly all: boolean;
  readonly pretenuring: boolean;
  readonly rounds: number;
  readonly megabytes: number;
}

/** The entries whose name begins with `prefix`. */
export function chosen<T>(table: Readonly<Record<string, T>>, prefix: string): [string, T][] {
  return Object.entries(table).filter(([name]) => name.startsWith(prefix));
}
