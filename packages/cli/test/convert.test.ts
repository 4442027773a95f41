import { describe, expect, test } from 'vitest';
import { circle, fixture, folder, orders, shapes, success } from './support.js';

describe.concurrent('convert', () => {
  const book = '--model orders.ts --type OrderBook';

  test('turns the XML of .NET into the bytes that .NET writes', async () => {
    const { run, bytes } = folder({ 'orders.ts': orders, 'in.XML': fixture('xml-serializer/orders.xml') });
    expect((await run(`convert in.XML ${book} --to protobuf --to-option compatibilityLevel=240`)).bytes).toEqual(
      fixture('protobuf-net/orders.bin'),
    );
    expect(await run(`convert in.XML ${book} -o out.mpk`)).toMatchObject(success(''));
    expect(bytes('out.mpk')).toEqual(fixture('messagepack/orders.msgpack'));
  });

  test('takes a dialect and options for each side', async () => {
    const { run } = folder({ 'orders.ts': orders });
    const from = '--from json --from-dialect json-net --from-option namespace=Shop --from-option assembly=Shop';
    const to = '--to xml --dialect data-contract --to-option namespace=http://schemas.datacontract.org/2004/07/Shop';
    const result = await run(`convert ${book} ${from} ${to}`, fixture('json-net/orders.json'));
    expect(result).toMatchObject(success(fixture('data-contract/orders.xml').toString()));
  });

  test('renames, indents and ignores by flag', async () => {
    const { run } = folder({ 'm.ts': shapes, 'a.json': '{"Id":1,"Radius":2,"Extra":0,}' });
    const flags = '--to-naming camelCase --indent tab --unknown-members ignore --from-option trailingCommas';
    expect(await run(`convert a.json -m m.ts -t Circle --to json ${flags}`)).toMatchObject(
      success('{\n\t"id": 1,\n\t"radius": 2\n}'),
    );
  });

  test('keeps shared objects with --references', async () => {
    const shared = '{"$id":"1","$values":[{"$id":"2","Id":1,"Radius":2},{"$ref":"2"}]}';
    const { run } = folder({ 'm.ts': shapes, 'a.json': shared });
    expect(await run('convert a.json -m m.ts -t Circle[] --to json --references')).toMatchObject(success(shared));
  });

  test('loses something only when the flag that it names is given', async () => {
    const model = `import { t } from '@polywire/core'; export const When = t.date;`;
    const { run } = folder({ 'm.ts': model, 'a.json': '"2024-01-01T00:00:00.1234Z"' });
    const refused = await run('convert a.json -m m.ts --to json');
    expect(refused).toMatchObject({ code: 1, out: '', err: expect.stringContaining('--allow-loss sub-milliseconds') });
    expect(await run('convert a.json -m m.ts --to json --allow-loss sub-milliseconds')).toMatchObject(
      success('"2024-01-01T00:00:00.123Z"'),
    );
  });

  test('needs no model for formats that describe themselves, and works in a pipe', async () => {
    const { shell } = folder({ 'a.json': '{"n":9007199254740993,"é":[null,true]}' });
    const result = await shell('polywire convert a.json --to msgpack | polywire convert - --from msgpack --to json');
    expect(result).toMatchObject(success('{"n":9007199254740993,"é":[null,true]}'));
  });

  test('goes on after bad files, and exits with the highest code', async () => {
    const { run, list, read } = folder({ 'm.ts': shapes, 'a.json': '{', 'in/b.v2.json': circle });
    const result = await run('convert a.json gone.json in/b.v2.json -m m.ts -t Shape --to xml --indent 0 -d out/new');
    expect(result.code).toBe(4);
    expect(result.err).toMatch(/^a\.json:1:2: [^]*\ngone\.json: Cannot read: no such file or directory\n$/);
    expect(list('out/new')).toEqual(['b.v2.xml']);
    expect(read('out/new/b.v2.xml')).toContain('xsi:type="Circle"><Id>1</Id><Radius>2.5</Radius></Shape>');
  });

  test.each([
    ['a.json in/a.xml --to json -d out', 'a.json and in/a.xml would both be written to out/a.json'],
    ['a.json in/a.xml --to json', '2 inputs need --out-dir'],
    ['a.json', 'Give --to one of: xml, json'],
    ['a.bin --to json', 'Cannot detect the format of a.bin. Give --from one of'],
    ['a.json --to yaml', 'for --to, found yaml. --plugin adds other formats'],
    ['a.pb --to json', 'protobuf has no names or types, so it needs --model'],
    ['a.json --to xml --dialect proto3', 'xml-serializer for --dialect, found proto3'],
    ['a.json --to json --to-option omitNull=true', 'json has no option omitNull for --option. It has: '],
    ['a.json --to json --option comments=no', 'Expected one of true, false for comments, found no'],
    ['a.json --to json --to-option enums=word', 'Expected one of number, name for the option enums'],
    ['a.json --to json --limit deep=3', 'Give one of depth, size'],
    ['a.json --too json', "unknown option '--too'"],
  ])('refuses %s before it writes', async (line, message) => {
    const { run, list } = folder({ 'a.json': '1' });
    expect(await run(`convert ${line}`)).toMatchObject({ code: 2, out: '', err: expect.stringContaining(message) });
    expect(list()).toEqual(['a.json']);
  });
});

describe.concurrent('validate', () => {
  test('gives a verdict for each file', async () => {
    const { run } = folder({ 'm.ts': shapes, 'a.json': '{"$type":"Star"}', 'b.json': circle });
    expect(await run('validate a.json b.json -m m.ts -t Shape')).toMatchObject({
      code: 1,
      out: 'b.json: valid\n',
      err: expect.stringMatching(/^a\.json:1:10: "Star" is not a known type of Shape/),
    });
  });

  test('checks the syntax alone without a model, within the limits', async () => {
    const { run } = folder({ 'a.xml': '<a><b/></a>' });
    expect(await run('validate a.xml')).toMatchObject(success('a.xml: well-formed\n'));
    expect(await run('validate --from json --limit size=3', '"abc"')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/^<stdin>: The size limit of 3 is exceeded[^]*--limit size=NUMBER/),
    });
  });
});

describe.concurrent('the command', () => {
  test('tells its version and shows examples', async () => {
    const { run } = folder();
    expect(await run('--version')).toMatchObject(success(expect.stringMatching(/^\d+\.\d+\.\d+\n$/)));
    expect(await run('convert --help')).toMatchObject(
      success(expect.stringContaining('Examples:\n  polywire convert')),
    );
  });

  test('loads only the formats that it uses', async () => {
    const hooks = `export function resolve(name, context, next) {
      if (/^@polywire\\/(?!core|json$)/.test(name)) throw new Error('Loaded ' + name);
      return next(name, context);
    }`;
    const register = `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`;
    const { run } = folder({ 'hooks.mjs': hooks, 'register.mjs': register });
    const node = ['--import', './register.mjs'];
    expect(await run('convert --from json --to json', '1', node)).toMatchObject(success('1'));
    expect((await run('convert --from json --to xml', '1', node)).err).toContain('Loaded @polywire/xml');
  });
});
