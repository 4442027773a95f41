import { describe, expect, test } from 'vitest';
import { circle, fixture, folder, orders, shapes, success } from './support.js';

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;
const xsd = {
  'schemas/main.xsd': schema('<xs:include schemaLocation="parts/shapes.xsd"/><xs:element name="Shape" type="Shape"/>'),
  'schemas/parts/shapes.xsd': schema(`
    <xs:complexType name="Shape" abstract="true"><xs:attribute name="Id" type="xs:int" use="required"/></xs:complexType>
    <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">
      <xs:sequence><xs:element name="Radius" type="xs:double"/></xs:sequence>
    </xs:extension></xs:complexContent></xs:complexType>`),
  'in.xml': `<Shape xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="Circle" Id="1"><Radius>2.5</Radius></Shape>`,
};

describe.concurrent('a schema as the model', () => {
  test('XSD gives the same as the classes that are generated from it', async () => {
    const { run } = folder(xsd);
    expect(await run('convert in.xml --model schemas/main.xsd --to json')).toMatchObject(success(circle));
    expect(await run('generate schemas/main.xsd -o m.ts')).toMatchObject(success(''));
    expect(await run('convert in.xml --model m.ts --type Shape --to json')).toMatchObject(success(circle));
  });

  test('.proto reads the bytes that it describes', async () => {
    const proto = 'syntax = "proto3"; message Point { sint32 x = 1; string label = 2; }';
    const { run } = folder({ 'p.proto': proto, 'a.pb': Buffer.from('0803120161', 'hex') });
    expect(await run('convert a.pb -m p.proto -t Point --to json')).toMatchObject(success('{"x":-2,"label":"a"}'));
  });

  test('a fault is shown in the file that has it', async () => {
    const { run } = folder({ ...xsd, 'schemas/parts/shapes.xsd': schema('<xs:element name="A" type="Gone"/>') });
    expect(await run('generate schemas/main.xsd')).toMatchObject({
      code: 3,
      out: '',
      err: expect.stringMatching(/^schemas\/(parts\/shapes|main)\.xsd:2:\d+: .*\n {2}2 \| .*\n.*\^\n$/),
    });
  });
});

describe.concurrent('schema', () => {
  test('writes each language, under the options of its codec', async () => {
    const { run, read } = folder({ 'm.ts': shapes });
    expect((await run('schema -m m.ts -t Shape --to proto')).out).toContain('Circle = 10;');
    expect(await run('schema -m m.ts -t Circle --naming camelCase -o s.json')).toMatchObject(success(''));
    expect(Object.keys(JSON.parse(read('s.json')).$defs.Circle.properties)).toContain('radius');
  });

  test('writes the imported files too, so that the schema reads the documents', async () => {
    const { run } = folder({ 'orders.ts': orders, 'a.xml': fixture('xml-serializer/orders.xml') });
    expect(await run('schema -m orders.ts -t OrderBook --to xsd -d xsd')).toMatchObject(
      success('xsd/OrderBook.xsd\nxsd/types.xsd\n'),
    );
    expect(await run('validate a.xml -m xsd/OrderBook.xsd -t OrderBook')).toMatchObject(success('a.xml: valid\n'));
  });

  test('replaces no file that was not named', async () => {
    const { run, read, list } = folder({ 'orders.ts': orders, 'old/bcl.proto': 'mine' });
    const line = 'schema -m orders.ts -t OrderBook -o';
    expect(await run(`${line} old/a.proto`)).toMatchObject({ code: 2, err: expect.stringContaining('another file') });
    expect([read('old/bcl.proto'), list('old')]).toEqual(['mine', ['bcl.proto']]);
    expect(await run(`${line} a.proto`)).toMatchObject({ code: 0, err: expect.stringContaining('imports bcl.proto') });
    expect(list()).toEqual(['a.proto', 'bcl.proto', 'old', 'orders.ts']);
  });
});

describe.concurrent('infer', () => {
  test('drafts one model for all samples', async () => {
    const { run } = folder({ 'a.json': '{"n":1}', 'b.json': '{"n":2,"tag":"x"}' });
    expect(await run('infer a.json b.json -t Note -o m.ts')).toMatchObject(success(''));
    expect((await run('convert b.json -m m.ts -t Note --to protobuf')).bytes.toString('hex')).toBe('0802120178');
  });

  test('names the sample that is bad', async () => {
    expect(await folder({ 'a.json': '{}', 'b.json': '{"n":?}' }).run('infer a.json b.json')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/^b\.json:1:6: /),
    });
  });
});
