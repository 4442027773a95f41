import { deepStrictEqual } from 'node:assert';
import { jsonValue } from '@polywire/json';
import { inChild } from '../child.js';
import { chosen, type Options } from '../options.js';
import { printTable } from '../report.js';
import type { Class } from './model.js';
import { parsedOf, zodSchemaOf } from './peers/json.js';
import { inTurns, ratios, type Result } from './turns.js';
import { workloads } from './workloads.js';

export async function parsed({ only, rounds }: Options): Promise<void> {
  const rows: string[][] = [];
  for (const [name] of chosen(workloads, only)) {
    const [own, zod] = await inChild(measureParsed, [name, rounds], { flags: ['--expose-gc'] });
    rows.push([name, ratios(own!, zod!)]);
  }
  printTable('Checking a value that is already parsed', ['workload', 'jsonValue to zod'], rows);
}

export function measureParsed(workload: string, rounds: number): Result[] {
  const value = workloads[workload]!.create();
  const type = value.constructor as Class;
  const codec = jsonValue(type);
  const schema = zodSchemaOf(type);
  const plain = parsedOf(value);
  deepStrictEqual(codec.decode(plain), value);
  return inTurns(rounds, [
    { name: 'jsonValue', document: '', read: () => codec.decode(plain) },
    { name: 'zod', document: '', read: () => schema.parse(plain) },
  ]);
}
