export interface Failure {
  /** The case or file at fault. */
  readonly subject: string;
  readonly step:
    | 'setup'
    | 'generator'
    | '.NET writes'
    | 'fixture'
    | 'pairing'
    | 'Polywire reads'
    | 'Polywire writes'
    | 'bytes'
    | '.NET reads';
  readonly detail: string;
}

/** The tally for one peer. */
export class Report {
  cases = 0;
  readOnly = 0;
  read = 0;
  accepted = 0;
  identical = 0;
  readonly failures: Failure[] = [];

  constructor(readonly peer: string) {}

  fail(subject: string, step: Failure['step'], detail: string): void {
    this.failures.push({ subject, step, detail });
  }

  /** Records the fault that the check returns or throws, and tells whether it passed. */
  check(subject: string, step: Failure['step'], findFault: () => string | null | undefined): boolean {
    let fault: string | null | undefined;
    try {
      fault = findFault();
    } catch (error) {
      fault = String(error);
    }
    if (fault) this.fail(subject, step, fault);
    return !fault;
  }
}

export function formatFailures(reports: readonly Report[]): string[] {
  return reports.flatMap(({ peer, failures }) =>
    failures.map(
      ({ subject, step, detail }) => `FAIL ${peer} ${subject} (${step}): ${detail.replaceAll('\n', '\n    ')}`,
    ),
  );
}

export function formatTable(reports: readonly Report[]): string[] {
  const header = ['peer', 'cases', 'read', 'accepted by .NET', 'byte-identical', 'read-only', 'failures'];
  const rows = reports.map(({ peer, cases, read, accepted, identical, readOnly, failures }) =>
    [peer, cases, read, accepted, identical, readOnly, failures.length].map(String),
  );
  const table = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...table.map((row) => row[column]!.length)));
  return table.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!))).join('  '),
  );
}
