import { setTimeout } from 'node:timers/promises';
import { t } from '@polywire/core';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { xml } from '@polywire/xml';
import { describe, expect, test } from 'vitest';
import { finished, folder, hasTerminal, success } from './support.js';

const model = `import { t } from '@polywire/core';
export const Row = t.struct({ n: { type: t.int32, id: 1 }, text: { type: t.string, id: 2 } }, { name: 'Row' });
export const Batch = t.struct(
  { before: { type: t.string, id: 1 }, rows: { type: t.list(Row), id: 2 }, after: { type: t.string, id: 3 } },
  { name: 'Batch' },
);
export const Upload = t.struct({ batch: { type: Batch, id: 1 } }, { name: 'Upload' });
export const Bare = t.struct({ rows: t.list(Row) }, { name: 'Bare' });`;
const { Row, Upload } = new Function('t', `${model.replace(/import.*|export /g, '')} return { Row, Upload };`)(t);

const rows = Array.from({ length: 300 }, (_, n) => ({ n, text: `é${n}` }));
const upload = { batch: { before: 'first', rows, after: 'last' } };
const lines = rows.map((row) => `${JSON.stringify(row)}\n`).join('');
const formats = { json, xml, msgpack, protobuf };
// No document passes this limit whole, so success shows that it was streamed.
const streamed = '-m m.ts --limit size=1000';

describe.concurrent('a streamed list gives the bytes of the codec', () => {
  const pairs = [
    ['xml', 'json'],
    ['json', 'msgpack'],
    ['msgpack', 'protobuf'],
    ['protobuf', 'xml'],
  ];

  test.each(pairs)('at the root, from a file in %s to %s', async (from, to) => {
    const { run } = folder({ 'm.ts': model, [`a.${from}`]: formats[from](t.list(Row)).encode(rows) });
    const { err, bytes } = await run(`convert a.${from} ${streamed} -t Row[] --to ${to}`);
    expect({ err, bytes }).toEqual({ err: '', bytes: Buffer.from(formats[to](t.list(Row)).encode(rows)) });
  });

  test.each(pairs)('with the members around it, from a pipe of %s to %s', async (from, to) => {
    const line = `convert --from ${from} ${streamed} -t Upload --at batch.rows --to ${to}`;
    const { err, bytes } = await folder({ 'm.ts': model }).run(line, formats[from](Upload).encode(upload));
    expect({ err, bytes }).toEqual({ err: '', bytes: Buffer.from(formats[to](Upload).encode(upload)) });
  });

  test('without a model', async () => {
    const { run } = folder({ 'a.json': JSON.stringify(rows) });
    expect(await run('convert a.json --limit size=1000 --to json --indent 2')).toMatchObject(
      success(JSON.stringify(rows, null, 2)),
    );
    expect((await run('convert a.json --limit size=1000 --to xml')).err).toContain('Without --model, only a list');
  });

  test('in a heap that is smaller than the file', async () => {
    const list = `[${Array(40_000).fill(JSON.stringify({ n: 1, text: 'x'.repeat(1000) }))}]`;
    const { run, read } = folder({ 'm.ts': model, 'a.json': list });
    const result = await run('convert a.json -m m.ts -t Row[] -o b.json', '', ['--max-old-space-size=32']);
    expect(result).toMatchObject(success(''));
    expect(read('b.json') === list).toBe(true);
  });
});

describe.concurrent('framings', () => {
  test('JSON Lines are known by their extension, and the type may be that of one line', async () => {
    const { run } = folder({ 'm.ts': model, 'a.ndjson': lines });
    expect(await run('convert a.ndjson -m m.ts -t Row --to json')).toMatchObject(success(JSON.stringify(rows)));
  });

  test('others are chosen by flag', async () => {
    const { run } = folder({ 'm.ts': model, 'a.msgpack': Buffer.from('82a16e07a474657874a161', 'hex') });
    const framings = '--from-framing concatenated --to-framing base128 --to-option fieldNumber=1';
    const { bytes } = await run(`convert a.msgpack -m m.ts -t Row[] --to protobuf ${framings}`);
    expect(bytes.toString('hex')).toBe('0a050807120161');
  });

  test('meet a side that cannot stream', async () => {
    const { run } = folder({ 'm.ts': model });
    const [line, whole] = ['{"n":1,"text":""}\n', '{"$id":"1","$values":[{"$id":"2","n":1,"text":""}]}'];
    const convert = 'convert -m m.ts -t Row[]';
    expect(await run(`${convert} --from jsonl --to json --to-option references`, line)).toMatchObject(success(whole));
    expect(await run(`${convert} --from json --to jsonl --from-option references`, whole)).toMatchObject(success(line));
  });

  test('drop the members around a list only when told to', async () => {
    const files = { 'm.ts': model, 'a.json': JSON.stringify(upload), 'b.json': JSON.stringify({ rows }) };
    const { run } = folder(files);
    const line = 'convert a.json -m m.ts -t Upload --at batch.rows --to jsonl';
    expect(await run(line)).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringMatching(/Batch holds before, rows, after, .* --items-only/),
    });
    expect(await run(`${line} --items-only`)).toMatchObject(success(lines));
    const bare = 'convert b.json -m m.ts -t Bare --at rows --to jsonl';
    expect(await run(bare)).toMatchObject(success(lines));
    expect((await run(`${bare} --unknown-members keep`)).err).toContain('Bare holds rows, kept unknown members');
  });
});

describe.concurrent('a stream that fails', () => {
  test('shows the line, and leaves the old file whole', async () => {
    const { run, read, list } = folder({ 'm.ts': model, 'a.jsonl': `${lines}{"n":true}\n`, 'old.xml': 'old' });
    const { code, err } = await run('convert a.jsonl -m m.ts -t Row -o old.xml');
    expect(code).toBe(1);
    expect(err).toMatch(/^a\.jsonl:301:6: .*\n {2}301 \| {"n":true}\n.*\^\n {2}at \$\[300\]\.n /);
    expect([read('old.xml'), list()]).toEqual(['old', ['a.jsonl', 'm.ts', 'old.xml']]);
  });

  test('in its last member is not valid', async () => {
    const document = JSON.stringify(upload).replace('"last"', '5');
    const line = `validate --from json ${streamed} -t Upload --at batch.rows`;
    expect(await folder({ 'm.ts': model }).run(line, document)).toMatchObject({
      code: 1,
      err: expect.stringContaining('at $.batch.after [wrong-type]'),
    });
  });

  test.each(['SIGINT', 'SIGTERM'])('by %s leaves no file behind', async (signal) => {
    const { start, read, list } = folder({ 'old.json': 'old' });
    const child = start('convert --from jsonl -o old.json');
    const result = finished(child);
    child.stdin.write(lines);
    while (list().length < 2 && child.exitCode === null) await setTimeout(20);
    child.kill(signal);
    expect(await result).toMatchObject({ signal, err: '' });
    expect([read('old.json'), list()]).toEqual(['old', ['old.json']]);
  });

  test('to start says why', async () => {
    const { run } = folder({ 'm.ts': model, 'a.json': JSON.stringify(upload) });
    expect((await run(`convert a.json ${streamed} -t Upload --to xml`)).err).toMatch(/size limit[^]* with --at\n$/);
    expect(await run('convert a.json -m m.ts -t Upload --at batch.row --to xml')).toMatchObject({
      code: 2,
      err: expect.stringContaining('Batch has no property "row"'),
    });
  });
});

test.runIf(hasTerminal)('progress shows on a terminal, and is cleared', async () => {
  const { terminal } = folder({ 'a.jsonl': lines });
  const { out } = await terminal('TERM=xterm polywire convert a.jsonl -o b.msgpack');
  expect(out).toContain('a.jsonl: 100% of 0.0 MB, pass 1 of 2');
  expect(out.endsWith('\r\u001b[K')).toBe(true);
});
