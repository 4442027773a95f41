import { expect, test } from 'vitest';
import { circle, folder, shapes, success } from './support.js';

const api = `openapi: 3.0.3
components:
  schemas:
    Order:
      properties:
        id: { type: integer, format: int64 }
        note: { not: { type: string } }
`;

test('YAML serves as a model and gives classes, and a warning has its position', async () => {
  const { run } = folder({ 'api.yaml': api, 'a.json': '{"id":9007199254740993}' });
  const err = expect.stringMatching(
    /^api\.yaml: warning: #\/\S+\/note\/not \(line 7, column 22\): not is not supported/,
  );
  expect(await run('convert a.json -m api.yaml --to xml')).toMatchObject({
    code: 0,
    out: expect.stringContaining('<id>9007199254740993</id>'),
    err,
  });
  expect(await run('generate api.yaml')).toMatchObject({ code: 0, out: expect.stringContaining('id?: bigint'), err });
});

test.each([
  [
    'api.yaml',
    api.replace('not: { type: string }', '$ref: "#/gone"'),
    /^api\.yaml:7:23: The reference #\/gone leads nowhere/,
  ],
  ['api.yaml', `${api}  - a`, /^api\.yaml:8:\d+: /],
  ['api.json', '{\n  "type": "int"\n}', /^api\.json:2:11: int is not a type/],
])('a fault in %s has its position', async (file, text, err) => {
  const { code, err: printed } = await folder({ [file]: text }).run(`generate ${file}`);
  expect(printed).toMatch(err);
  expect(code).not.toBe(0);
});

test('the components of a model read its documents', async () => {
  const { run } = folder({ 'm.ts': shapes, 'a.json': circle });
  expect(await run('schema -m m.ts -t Shape --to openapi -o api.json')).toMatchObject(success(''));
  expect(await run('convert a.json -m api.json -t Shape --to json')).toMatchObject(success(circle));
});
