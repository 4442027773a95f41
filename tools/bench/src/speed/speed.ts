import { inChild } from '../child.js';
import type { Options } from '../options.js';
import { printTable } from '../report.js';
import type { Contender, Subject } from './contender.js';
import type { Class } from './model.js';
import { ownContenders, races } from './races.js';
import { inTurns, milliseconds, ratios, type Result, warmUp } from './turns.js';
import { workloads } from './workloads.js';

interface Cell {
  readonly workload: string;
  readonly format: string;
  readonly results: readonly Result[];
}

const withRole = ({ results }: Cell, role: Contender['role']): Result[] => results.filter((it) => it.role === role);

const toFastestPeer = (cell: Cell, result: Result): string => ratios(result, ...withRole(cell, 'peer'));

export async function speed({ only, format, rounds, all, pretenuring }: Options): Promise<void> {
  // Where the engine comes to allocate their lists among the old objects, the protobuf peers are not at their fastest.
  const flags = ['--expose-gc', ...(pretenuring ? [] : ['--no-allocation-site-pretenuring'])];
  const cells = await inChild(measureSpeed, [only, format, rounds, all], { flags });
  const rows = cells.flatMap((cell) =>
    cell.results
      .filter(({ role }) => role !== 'interpreted')
      .map((it) => [cell.workload, cell.format, it.name, `${it.bytes}`, milliseconds(it), toFastestPeer(cell, it)]),
  );
  printTable(
    'Each library: read / write',
    ['workload', 'format', 'library', 'bytes', 'ms', 'to the fastest peer'],
    rows,
  );
  printSummary('Without generated code, to itself', cells, (cell, own) => {
    const interpreted = withRole(cell, 'interpreted').find(({ name }) => name === own.name);
    return interpreted ? ratios(interpreted, own) : '';
  });
  printSummary('Polywire to the fastest peer', cells, toFastestPeer);
}

/** A row for each workload, and a column for each of Polywire's codecs. */
function printSummary(title: string, cells: readonly Cell[], figure: (cell: Cell, own: Result) => string): void {
  const columns = new Set<string>();
  const rows = new Map<string, string[]>();
  for (const cell of cells) {
    for (const own of withRole(cell, 'own')) {
      columns.add(own.name.replace('Polywire', cell.format));
      rows.set(cell.workload, [...(rows.get(cell.workload) ?? [cell.workload]), figure(cell, own)]);
    }
  }
  printTable(`${title}: read / write`, ['', ...columns], [...rows.values()]);
}

/** As in an application, one process has run every model in every format before any of them is measured. */
export function measureSpeed(onlyWorkloads: string, onlyFormats: string, rounds: number, all: boolean): Cell[] {
  const entries = Object.entries(workloads).flatMap(([workload, { create, exact = false }]) => {
    const value = create();
    const subject: Subject = { type: value.constructor as Class, value, exact };
    return Object.entries(races).map(([format, race]) => {
      const peers = race.peers(subject).map((peer): Contender => ({ ...peer, role: 'peer' }));
      const others = (all && race.others?.(subject)) || [];
      return { workload, format, contenders: [...ownContenders(race, subject), ...peers, ...others] };
    });
  });
  for (const { contenders } of entries) warmUp(contenders);
  return entries
    .filter(({ workload, format }) => workload.startsWith(onlyWorkloads) && format.startsWith(onlyFormats))
    .map(({ contenders, ...cell }) => ({ ...cell, results: inTurns(rounds, contenders) }));
}
