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
    const [own, all, strict, stripping] = await inChild(measureParsed, [name, rounds], { flags: ['--expose-gc'] });
    rows.push([name, ratios(own!, strict!), ratios(all!, strict!), ratios(own!, stripping!)]);
  }
  printTable(
    'Checking a value that is already parsed',
    ['workload', 'decode to strictObject', '~standard to strictObject', 'decode to object'],
    rows,
  );
}

export function measureParsed(workload: string, rounds: number): Result[] {
  const value = workloads[workload]!.create();
  const type = value.constructor as Class;
  const codec = jsonValue(type);
  // Like `jsonValue`, a strict object refuses unknown members. The other kind does not look for them.
  const [strict, stripping] = [zodSchemaOf(type, true), zodSchemaOf(type)];
  const plain = parsedOf(value);
  deepStrictEqual(codec.decode(plain), value);
  return inTurns(rounds, [
    { name: 'jsonValue', document: '', read: () => codec.decode(plain) },
    { name: 'jsonValue, all faults', document: '', read: () => codec['~standard'].validate(plain) },
    { name: 'zod, strict', document: '', read: () => strict.parse(plain) },
    { name: 'zod', document: '', read: () => stripping.parse(plain) },
  ]);
}
