import { linkSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, shapes, success } from './support.js';

const schema = (body, more = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${more}>${body}</xs:schema>`;
const files = {
  'a.xsd': schema(
    `<xs:import namespace="urn:parts" schemaLocation="https://example.com/parts.xsd"/><xs:element name="other" type="xs:int"/>
     <xs:element name="trip"><xs:complexType><xs:sequence><xs:element name="code" type="p:Code" maxOccurs="2"/></xs:sequence></xs:complexType></xs:element>`,
    'xmlns:p="urn:parts"',
  ),
  'parts.xsd': schema(
    '<xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:pattern value="[A-Z]+"/></xs:restriction></xs:simpleType><xs:element name="part"><xs:complexType/></xs:element>',
    'targetNamespace="urn:parts"',
  ),
  'good.gpx': '<!-- <other> --><trip><code>A</code></trip>',
  'bad.xml': '<trip><code>A</code><code>b</code></trip>',
  'bad.json': '{"code":["A","B","C"]}',
};

describe('with an XSD', () => {
  test('the content tells the format, and the root element the type', async () => {
    expect(await folder(files).run('convert good.gpx -m a.xsd --to json')).toMatchObject(success('{"code":["A"]}'));
  });

  test('validate finds what a model does not check', async () => {
    const { run } = folder(files);
    const { code, out, err } = await run('validate good.gpx bad.xml -m a.xsd -m parts.xsd');
    expect([code, out]).toEqual([1, 'good.gpx: valid\n']);
    expect(err).toMatch(/^bad.xml:1:21: .*'b' is not accepted by the pattern/);
    expect(await run('validate bad.json -m a.xsd -t Trip')).toMatchObject({
      code: 1,
      err: expect.stringContaining('not expected'),
    });
  });

  test('generate writes a module for each namespace, whose roots tell the type too', async () => {
    const { run } = folder(files);
    expect(await run('generate a.xsd -d m')).toMatchObject(success('m/index.ts\nm/types.ts\nm/parts.ts\n'));
    expect(await run('convert good.gpx -m m/index.ts --to json')).toMatchObject(success('{"code":["A"]}'));
  });
});

test('--compact goes both ways, and names its loss', async () => {
  const { run } = folder();
  const document = '<a xmlns="urn:a"><b id="007">x</b><b>y</b></a>';
  const compact = '{"a":{"@_xmlns":"urn:a","b":[{"@_id":"007","#text":"x"},"y"]}}';
  expect(await run('convert --compact --to json', document)).toMatchObject(success(compact));
  expect(await run('convert --compact --to xml --indent 0 --to-option declaration=false', compact)).toMatchObject(
    success(document),
  );
  const mixed = '<a><b/><c/><b/></a>';
  expect(await run('convert --compact --to json', mixed)).toMatchObject({
    code: 1,
    err: expect.stringContaining('xml-order'),
  });
  expect(await run('convert --compact --to json --allow-loss xml-order', mixed)).toMatchObject(
    success('{"a":{"b":["",""],"c":""}}'),
  );
});

test('infer takes the flag that its error advises', async () => {
  const { run } = folder({ 'a.json': '{"a":"//" /* b */}' });
  expect((await run('infer a.json')).err).toContain('--from-option comments=true');
  expect((await run('infer a.json --from-option comments=true')).out).toContain('a!: string');
});

describe('a file that is read', () => {
  const all = { ...files, 'a.json': '{"a":1}', 'shapes.ts': shapes, 'all.ts': "export * from './shapes.js';" };

  test.each([
    ['infer a.json -o soft', 'a.json'],
    ['convert a.json --to msgpack -o hard', 'a.json'],
    ['generate a.xsd -o parts.xsd', 'parts.xsd'],
    ['schema -m all.ts -t Circle --to xsd -o shapes.ts', 'shapes.ts'],
  ])('is not replaced by %s', async (line, name) => {
    const { run, read, path } = folder(all);
    symlinkSync('a.json', path('soft'));
    linkSync(path('a.json'), path('hard'));
    expect(await run(line)).toMatchObject({ code: 2, err: expect.stringContaining('would be lost') });
    expect(read(name)).toBe(all[name]);
  });

  test('is not replaced when it is standard input, but may be by itself', async () => {
    const { shell, run, read } = folder(all);
    expect((await shell('polywire convert --to xml -o a.json < a.json')).code).toBe(2);
    expect((await run('convert a.json --indent 1 -o a.json')).code).toBe(0);
    expect(read('a.json')).toBe('{\n "a": 1\n}');
  });
});
