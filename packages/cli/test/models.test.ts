import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { circle, folder, root, shapes, success } from './support.js';

const echo = 'convert --from json --to json';

describe.concurrent('a model loads', () => {
  test.each([
    ['in an ESM project', { 'package.json': '{"type":"module"}' }],
    ['in a CommonJS project', { 'package.json': '{"type":"commonjs"}' }],
    ['under a tsconfig for ESNext', { 'tsconfig.json': '{"compilerOptions":{"target":"ESNext"}}' }],
  ])('%s', async (_, files) => {
    const { run } = folder({ ...files, 'm.ts': shapes });
    expect(await run(`${echo} -m m.ts -t Shape`, circle)).toMatchObject(success(circle));
  });

  test('under the tsconfig beside it, with experimental decorators and paths', async () => {
    const { run } = folder({
      'app/base.json': '{"compilerOptions":{"experimentalDecorators":true,"paths":{"@app/*":["./src/*"]}}}',
      'app/tsconfig.json': '{ /* As Angular has it */ "extends":"./base.json","files":[],}',
      'app/src/shapes.ts': shapes,
      // Only experimental decorators may stand on a parameter.
      'app/m.ts': `export * from '@app/shapes'; class Service { constructor(@((): void => {}) a: string) {} }`,
    });
    expect(await run(`${echo} -m app/m.ts -t Shape`, circle)).toMatchObject(success(circle));
  });

  test.each([false, true])(
    'with subtypes that are only imported (experimental: %s)',
    async (experimentalDecorators) => {
      const { run } = folder({
        'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators } }),
        'package.json': '{"sideEffects":false}',
        'shapes.ts': shapes,
        'other.ts': 'export class Star {}',
        'more/star.ts': `import { model } from '@polywire/core'; import { Shape } from '../shapes.js';
        @model() class Star extends Shape {}`,
        'm.ts': `export * from './other'; import './more/star'; export { Shape } from './shapes.ts';`,
      });
      expect(await run(`${echo} -m m.ts`, '{"$type":"Star","Id":1}')).toMatchObject(success('{"$type":"Star","Id":1}'));
    },
  );

  test('from CommonJS that logs, keeps a timer and reads a file beside it', async () => {
    const { run } = folder({
      'lib/name.txt': 'size',
      'lib/m.cjs': `const { t } = require('@polywire/core'); console.log('Hello'); setInterval(() => {}, 1000);
        const name = require('fs').readFileSync(__dirname + '/name.txt', 'utf8');
        module.exports = { Box: t.struct({ [name]: t.int32 }) };`,
    });
    const result = await run(`${echo} -m lib/m.cjs -t Box`, '{"size":1}');
    expect(result).toMatchObject({ code: 0, out: '{"size":1}', err: 'Hello\n' });
  });

  test('with the packages that are installed beside it, core among them', async () => {
    const { run } = folder({
      'node_modules/@polywire/core/index.js': `exports.t = { mine: { kind: 'scalar', name: 'int8' } };`,
      'node_modules/helper/package.json': '{"type":"module","exports":{"import":"./main.js"}}',
      'node_modules/helper/main.js': 'export const same = (x) => x;',
      'm.mts': `import { t } from '@polywire/core'; import { same } from 'helper';
        export default await Promise.resolve(same(t.mine));`,
    });
    expect((await run(`${echo} -m m.mts`, '300')).err).toMatch(/^<stdin>:1:1: Expected .*127/);
  });
});

describe.concurrent('--type', () => {
  const named = `${shapes}
    @model({ name: 'Ring' }) export class Annulus extends Shape {}
    export class Helper {}
    export const version = 3;`;

  test('takes the name of a model, and lists of lists', async () => {
    const { run } = folder({ 'm.ts': named });
    expect(await run(`${echo} -m m.ts -t Ring[][]`, '[[{"Id":1}]]')).toMatchObject(success('[[{"Id":1}]]'));
  });

  test.each([
    ['', 'has several types'],
    [' -t Helper', 'has no type named Helper'],
  ])('lists the choices for "%s"', async (flag, problem) => {
    expect(await folder({ 'm.ts': named }).run(`${echo} -m m.ts${flag}`)).toMatchObject({
      code: 2,
      err: `polywire: m.ts ${problem}. Give --type one of: Annulus, Circle, Shape\n`,
    });
  });
});

describe.concurrent('a bad model is explained without a stack trace', () => {
  test.each([
    ['\nconst é = ;', 'm.ts:2:11: Unexpected ";"\n  2 | const é = ;\n    |           ^\n'],
    [`import 'gone';`, `m.ts:1:8: Could not resolve "gone"\n  1 | import 'gone';\n    |        ^\n`],
    [`\nthrow new Error('No');`, `m.ts:2:7: Loading failed: No\n  2 | throw new Error('No');\n    |       ^\n`],
    ['await new Promise(() => {});', 'm.ts: Loading failed: It awaits what never comes\n'],
    ['throw 5;', 'm.ts: Loading failed: 5\n'],
    ['export class A {}', 'm.ts: No type is exported. Export a class that has a model, or a type made with t\n'],
  ])('%j', async (source, err) => {
    expect(await folder({ 'm.ts': source }).run(`${echo} -m m.ts`)).toMatchObject({ code: 3, out: '', err });
  });

  test('that the target cannot store, once for all files', async () => {
    const model = `import { t } from '@polywire/core'; export const A = t.struct({ a: t.int32 });`;
    const result = await folder({ 'm.ts': model }).run('convert a.json b.json -m m.ts --to protobuf -d out');
    expect(result.code).toBe(3);
    expect(result.err).toMatch(/^polywire: The model cannot be stored as protobuf.*\n- .*\n$/);
  });
});

describe.concurrent('--plugin', () => {
  test('finds a package from the working directory, and leaves out formats of objects', async () => {
    const { run, path } = folder({ 'm.ts': shapes });
    expect(await run('formats --plugin @polywire/nothing')).toMatchObject({
      code: 3,
      err: expect.stringContaining('@polywire/nothing: No such package is installed here'),
    });
    mkdirSync(path('node_modules/@polywire'), { recursive: true });
    symlinkSync(join(root, 'packages/bson'), path('node_modules/@polywire/bson'));
    const { out } = await run('formats --plugin @polywire/bson');
    expect(out).toMatch(/^xml +text +\.xml +xml-serializer data-contract$/m);
    expect(out).toMatch(/\nbson +binary +\.bson\n$/);
    const { bytes } = await run('convert --from json --to bson --plugin @polywire/bson', '{"a":true}');
    expect(bytes.toString('hex')).toBe('090000000861000100');
  });

  test('loads TypeScript by its path, and passes on its own options', async () => {
    const plugin = `import { plainFormat } from '@polywire/core/adapter';
      export const words = plainFormat({
        name: 'words', mediaType: 'text/plain', extensions: ['txt'], data: 'text',
        parse: (text: string) => text.split(' '),
        print: (value, options) => value.join(options.between),
      });`;
    const { run, read } = folder({ 'words.ts': plugin, 'a.txt': 'a b' });
    expect(await run('convert a.txt --plugin words.ts -o b.txt --to-option between=+')).toMatchObject(success(''));
    expect(read('b.txt')).toBe('a+b');
  });

  test('refuses a module without a format', async () => {
    expect(await folder({ 'p.js': 'export const a = () => {};' }).run('formats --plugin ./p.js')).toMatchObject({
      code: 3,
      err: './p.js: No text or binary format is exported\n',
    });
  });
});
