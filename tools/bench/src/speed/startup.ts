import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { chosen, type Options } from '../options.js';
import { median, printTable, timeOf } from '../report.js';
import { order, Order } from './orders.js';
import { schemaFor } from './peers/ajv.js';
import { messagesOf, protoOf } from './peers/protobuf.js';
import { races } from './races.js';

/** For each format, a peer and its program, which leaves the decoded `data` in `value`. */
const peers: Readonly<Record<string, () => readonly [string, string]>> = {
  json: () => [
    'JSON.parse with ajv',
    `import { Ajv } from 'ajv';
    const parsed = JSON.parse(data);
    const value = new Ajv({ discriminator: true }).validate(${JSON.stringify(schemaFor(Order))}, parsed);`,
  ],
  xml: () => ['txml', `import { parse } from 'txml/txml'; const value = parse(data);`],
  msgpack: () => ['msgpackr', `import { unpack } from 'msgpackr'; const value = unpack(data);`],
  protobuf: () => [
    'protobufjs',
    `import protobufjs from 'protobufjs';
    const value = protobufjs.parse(${JSON.stringify(protoOf(messagesOf(Order)))}).root.lookupType('Order').decode(data);`,
  ],
  bson: () => ['bson', `import { deserialize } from 'bson'; const value = deserialize(data);`],
};

function ownProgram(format: string): string {
  return `import { ${format} } from '@polywire/${format}';
    import { Order } from './orders.js';
    const value = ${format}(Order, ${format === 'protobuf' ? `{ dialect: 'proto3' }` : '{}'}).decode(data);`;
}

/** The time from the start of a process until it has decoded one order. */
export function startup({ format: only, rounds }: Options): void {
  const value = order();
  const rows = chosen(peers, only).map(([format, peer]) => {
    const [name, theirs] = peer();
    const document = Object.values(races[format]!.codecs).at(-1)!(Order, {}).encode(value);
    const data = typeof document === 'string' ? JSON.stringify(document) : `Buffer.from([${document}])`;
    const programs = [ownProgram(format), theirs, 'const value = data;'].map((it) => `const data = ${data}; ${it}`);
    const times = Array.from({ length: rounds }, () => programs.map((program) => timeOf(() => run(program))));
    return [format, name, ...programs.map((_, i) => median(times.map((round) => round[i]!)).toFixed(0))];
  });
  printTable('Milliseconds to the first decoded order', ['format', 'peer', 'Polywire', 'the peer', 'Node alone'], rows);
}

function run(program: string): void {
  const cwd = fileURLToPath(new URL('speed', import.meta.url));
  execFileSync(process.execPath, ['--input-type=module', '--eval', `${program} process.exit(value ? 0 : 1);`], { cwd });
}
