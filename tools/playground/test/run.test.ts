import { expect, test } from 'vitest';
import { formatOf, kindOf } from '../src/detect.js';
import { run } from '../src/engine/run.js';
import { pets } from '../src/examples/pets.js';

const file = (text, name = 'file') => ({ name, text });
const SHOP = file(
  'syntax = "proto3"; message Shop { string name = 1; } message Item { int32 price = 1; bool sold = 2; }',
);

test.each([
  ['<?xml version="1.0"?><!-- <a> --><xs:schema xmlns:xs="…"/>', 'xsd'],
  ['<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>', 'xsd'],
  ['<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"/>', 'samples'],
  ['// A licence\nsyntax = "proto3";', 'proto'],
  ['openapi: 3.1.0', 'openapi'],
  ['{"$schema": "https://json-schema.org/draft/2020-12/schema"}', 'openapi'],
  ['{"$schema": "https://example.com/settings.json"}', 'samples'],
])('%s is %s', (text, kind) => expect(kindOf(file(text))).toBe(kind));

test('the format of a document comes from its text, its name and its schema', () => {
  expect(formatOf(file('<a/>', 'a.pb'), 'proto')).toBe('xml');
  expect(formatOf(file('{}'), 'proto')).toBe('protojson');
  expect(formatOf(file('81 a1', 'a.mpk'), 'xsd')).toBe('msgpack');
  expect(formatOf(file('c0', 'a.msgpack'), 'xsd')).toBe('msgpack');
  expect(formatOf(file('0801'), 'xsd')).toBe('protobuf');
});

test('the type is the one that reads the document, or gets furthest in it', async () => {
  const typeOf = async (text) => (await run({ schemas: [SHOP], document: file(text) })).type;
  expect(await typeOf('{"price":1}')).toBe('Item');
  expect(await typeOf('[{"price":1}]')).toBe('Item[]');
  expect(await typeOf('{"price":1,"sold":"x"}')).toBe('Item');
});

test('without a schema, the document is its own sample', async () => {
  const { objects } = await run({ schemas: [file(' ')], document: file('{"id":9007199254740993}') });
  expect(objects.preview.text).toBe('Root {\n  id: 9007199254740993n\n}');
  const { documentProblem } = await run({ schemas: [], document: file('{\n"id":}') });
  expect(documentProblem).toMatchObject({ line: 2, column: 6 });
});

test('an unknown property is lost only on request', async () => {
  const job = { ...pets, document: file(pets.document.text.replace('"name"', '"age": 3, "name"')), type: 'Pet[]' };
  const { outputs } = await run(job);
  expect(outputs.json.preview.text).toContain('"age":3');
  for (const name of ['xml', 'protojson']) expect(outputs[name].reason).toContain('age');
  expect((await run({ ...job, ignoreUnknown: true })).outputs.xml.preview.text).toContain('<name>Miso</name>');
});

test('an error in an imported file names that file', async () => {
  const schemas = [
    file('import "lib/b.proto"; message A { optional B b = 1; }', 'a.proto'),
    file('\nmessage B { ? }', 'b.proto'),
  ];
  expect((await run({ schemas, document: file('') })).schemaProblem).toMatchObject({ file: 'b.proto', line: 2 });
});

test('a digit that is not hex is an error at its place', async () => {
  const { documentProblem } = await run({ schemas: [SHOP], document: file('0a 01\n4g') });
  expect(documentProblem).toMatchObject({ reason: expect.stringContaining('"4g"'), line: 2, column: 1 });
});
