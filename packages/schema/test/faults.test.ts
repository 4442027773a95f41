import { fromProto, fromSamples, fromXsd } from '@polywire/schema';
import { expect, test } from 'vitest';
import { failure, files, proto, schema, xsd } from './support.js';

const content = (inner) => `<xs:complexType name="T">\n  ${inner}</xs:complexType>`;

test.each([
  ['<xs:redefine schemaLocation="b.xsd"/>', 'Cannot read b.xsd', 2, 1],
  [`<!-- <a> --><?p <b> ?>${content('<xs:assert test="1"/>')}`, 'xs:assert is not supported', 3, 3],
  [content('<xs:squence/>'), 'xs:squence is not allowed in xs:complexType', 3, 3],
  [content('<sequence/>'), '<sequence> is not part of XML Schema', 3, 3],
  [content('<xs:sequence maxOccurs="many"/>'), 'Expected a whole number for maxOccurs', 3, 3],
  [content('<xs:attribute/>'), 'xs:attribute needs the attribute name', 3, 3],
  [content('<xs:attribute name="a" type="xs:int" default="x"/>'), 'The value "x" is not valid for the type', 3, 3],
  [content('<xs:attribute name="a" type="T"/>'), 'Expected a simple type', 2, 1],
  [content('<xs:complexContent><xs:extension base="T"/></xs:complexContent>'), 'T is defined in terms of itself', 2, 1],
  [
    `<xs:group name="g"><xs:choice><xs:group ref="g"/></xs:choice></xs:group>${content('<xs:group ref="g"/>')}`,
    'g is defined in terms of itself',
    2,
    1,
  ],
  ['<xs:simpleType name="S"><xs:list itemType="S"/></xs:simpleType>', 'S is defined in terms of itself', 2, 1],
  ['<xs:element name="a" type="Nothing"/>', 'The type Nothing is not declared', 2, 1],
  ['<xs:element name="a" type="p:T"/>', 'The prefix of p:T is not declared', 2, 1],
  ['<xs:element name="a" type="p:T" xmlns:p="urn:p"/>', 'Give its xs:import a schemaLocation', 2, 1],
  ['<xs:element name="a"/> <xs:element name="a"/>', 'The element a is already declared, at line 2 of a.xsd', 2, 24],
  ['<xs:include schemaLocation="b.xsd"/>', 'Cannot read b.xsd: no such file', 2, 1],
])('XSD: %s', (body, message, line, column) => {
  const error = failure(() => xsd(body));
  expect(error.message).toMatch(/^a\.xsd: /);
  expect(error.message).toContain(message);
  expect(error).toMatchObject({ code: 'invalid-model', line, column });
});

test('a fault names the file that has it', () => {
  const table = { 'a.xsd': schema('<xs:include schemaLocation="in/b.xsd"/>'), 'in/b.xsd': schema('\n<xs:element>') };
  expect(failure(() => fromXsd('a.xsd', files(table)))).toMatchObject({
    code: 'malformed',
    line: 3,
    reason: expect.stringMatching(/^in\/b\.xsd: /),
  });
  expect(failure(() => fromXsd('a.xsd', () => '<a/>')).message).toContain('a.xsd: Expected the root element');
  expect(failure(() => fromXsd('a.xsd', files({}))).message).toBe('a.xsd: Cannot read the file: no such file');
});

test.each(['https://example.com/b', 'file:///b', '//example.com/b'])('%s never reaches readFile', (url) => {
  for (const [read, text] of [
    [fromXsd, schema(`<xs:include schemaLocation="${url}"/>`)],
    [fromXsd, schema(`<xs:import namespace="urn:b" schemaLocation="${url}"/>`)],
    [fromProto, `syntax = "proto3";\nimport "${url}";`],
  ]) {
    const asked = [];
    const error = failure(() => read('a', (path) => (asked.push(path), text)));
    expect(error.message).toMatch(/a URL is never opened\. Save that .* \(at line 2, column 1\)/);
    expect(asked).toEqual(['a']);
  }
});

test.each([
  ['message A {\n  optional Nothing a = 1; }', 'The type Nothing is not defined', 2, 3],
  ['message A { message B {\n optional .bcl.NetObjectProxy a = 1; } }', 'NetObjectProxy is not supported', 2, 2],
  ['message A {\n  optional int32 a = x; }', "illegal id 'x'", 2, 22],
  ['message A { optional int32 a = 1;\n optional int32 b = 1; }', 'duplicate id 1', 2, 19],
  ['message A {\n optional int32 a = 19000; }', 'which protobuf does not allow', 2, 2],
  ['message A {\n optional bool a = 1 [default = "x"]; }', '"x" cannot be the default of a bool', 2, 2],
  ['// a\nimport "b.proto";', 'Cannot read the import b.proto', 2, 1],
  ['message A {', 'unexpected end of the file', 1, 1],
])('.proto: %s', (text, message, line, column) => {
  const error = failure(() => proto(text));
  expect(error.message).toMatch(/^a\.proto: /);
  expect(error.message).toContain(message);
  expect(error).toMatchObject({ line, column });
});

test.each([
  ['json', '{\n"a": 1,}', 'malformed'],
  ['json', '{"a":1,\n"a":2}', 'duplicate-member'],
  ['xml', '<a>\n<b></a>', 'malformed'],
])('a %s sample that cannot be read is named: %j', (format, data, code) => {
  const error = failure(() => fromSamples([{ name: 'bad', data }], { format }));
  expect(error).toMatchObject({ code, line: 2, reason: expect.stringMatching(/^bad: /) });
});

test('samples need a format, and one sample', () => {
  expect(failure(() => fromSamples([{ name: 'a', data: '1' }], { format: 'yaml' })).code).toBe('invalid-option');
  expect(failure(() => fromSamples([], { format: 'xml' })).code).toBe('invalid-option');
});
