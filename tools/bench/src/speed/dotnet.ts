import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { json } from '@polywire/json';
import { inChild } from '../child.js';
import type { Options } from '../options.js';
import { printTable } from '../report.js';
import type { Class } from './model.js';
import { measureSpeed } from './speed.js';
import { milliseconds } from './turns.js';
import { workloads } from './workloads.js';

const SERIALIZERS: Readonly<Record<string, string>> = {
  json: 'System.Text.Json',
  xml: 'XmlSerializer',
  msgpack: 'MessagePack-CSharp',
  protobuf: 'protobuf-net',
  bson: 'MongoDB.Bson',
};

/** For scale: .NET's own serializers on the orders. They run in turn with Polywire, not in the same rounds. */
export async function dotnet({ rounds }: Options): Promise<void> {
  const orders = workloads.orders!.create();
  const printed = execFileSync('dotnet', ['run', '--configuration', 'Release', '--disable-build-servers'], {
    cwd: fileURLToPath(new URL('../dotnet', import.meta.url)),
    env: { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' },
    input: json(orders.constructor as Class).encode(orders),
    encoding: 'utf8',
  });
  const theirs = JSON.parse(printed.slice(printed.lastIndexOf('{'))) as Record<string, number[]>;
  const cells = await inChild(measureSpeed, ['orders', '', rounds, false], { flags: ['--expose-gc'] });
  const rows = Object.entries(SERIALIZERS).map(([format, name]) => {
    const own = cells.find((cell) => cell.format === format)!.results.findLast(({ role }) => role === 'own')!;
    return [name, theirs[format]!.map((time) => Number(time.toPrecision(3))).join(' / '), milliseconds(own)];
  });
  printTable('Milliseconds for the orders: read / write', ['serializer', '.NET', 'Polywire'], rows);
}
