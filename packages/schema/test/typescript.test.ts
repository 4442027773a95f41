import { json } from '@polywire/json';
import { fromSamples, fromXsd, toModel, toTypeScript } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { expect, test } from 'vitest';
import { compilerFaults, fixture, proto, run, textOf, xsd } from './support.js';

const fromJson = (data) => fromSamples([{ name: 'a.json', data }], { format: 'json' });
const importsOf = (draft) => toTypeScript(draft).match(/^import .*/gm);

test('a schema gives readable classes', async () => {
  await expect(toTypeScript(fromXsd('drawing.xsd', textOf))).toMatchFileSnapshot(fixture('drawing.generated.txt'));
});

test('without decorators, each class is followed by its model', async () => {
  const code = toTypeScript(fromXsd('drawing.xsd', textOf), { decorators: false });
  await expect(code).toMatchFileSnapshot(fixture('drawing.defined.txt'));
});

test('a module of very many declarations defines its models in one function', () => {
  const fillers = Array.from({ length: 1000 }, (_, index) => `enum E${index} { V${index} = 0; }`).join('');
  const draft = proto(`${fillers}
    message Tree { repeated Leaf leaves = 1; optional Tree next = 2; }
    message Leaf { optional int64 id = 1; }`);
  const code = toTypeScript(draft, { decorators: false });
  expect(code).not.toMatch(/^define\(/m);
  expect(compilerFaults([code], { erasableSyntaxOnly: true })).toBe('');
  const { Tree, Leaf } = run(draft, { decorators: false });
  const tree = json(Tree).decode('{"leaves":[],"next":{"leaves":[{"id":9007199254740993}]}}');
  expect(tree.next.leaves[0]).toBeInstanceOf(Leaf);
  expect(tree.next.leaves[0].id).toBe(9007199254740993n);
});

test('without decorators, an enum has the values, names and static type that the keyword gives it', () => {
  const draft = proto('enum Color { RED = 0; BLUE = -2; } message M { optional Color color = 1; }');
  expect(run(draft, { decorators: false }).Color).toEqual({ RED: 0, BLUE: -2, 0: 'RED', '-2': 'BLUE' });
  const code = `${toTypeScript(draft, { decorators: false })}
    export const name: string = Color[new M().color ?? Color.BLUE];
    // @ts-expect-error 1 is no Color
    new M().color = 1;`;
  expect(compilerFaults([code], { erasableSyntaxOnly: true })).toBe('');
});

test('only the packages that are needed are imported, and formats for their types alone', () => {
  const core = "import { field, model, t } from '@polywire/core';";
  expect(importsOf(fromJson('{"a":1}'))).toEqual([core]);
  expect(importsOf(proto('message M { optional int32 a = 1; }'))).toEqual([
    core,
    "import type {} from '@polywire/protobuf'; // Types the protobuf options.",
  ]);
});

test('that import is enough to type the options', () => {
  const code = toTypeScript(proto('message M { optional sint32 a = 1; }'));
  expect(compilerFaults([code])).toBe('');
  expect(compilerFaults([code.replace(/^import type.*/m, '')])).toContain("'protobuf' does not exist");
});

test('t.lazy stands only where classes form a cycle', () => {
  const code = toTypeScript(
    proto('message A { optional B b = 1; optional C c = 2; } message B { optional A a = 1; } message C {}'),
  );
  expect(code.match(/t\.lazy.*?=> \w+/g)).toEqual(['t.lazy(() => A']);
});

test('text from a schema stays text', () => {
  const text = '*/ throw 1; /* \' " ` ${x} \\ \n \u2028 \u202e @ts-expect-error */';
  const escaped = text.replace(/["\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  const doc = `<xs:annotation><xs:documentation>@ts-expect-error ${escaped}</xs:documentation></xs:annotation>`;
  const draft = xsd(`<xs:element name="r">${doc}<xs:complexType><xs:attribute name="a" default="${escaped}">${doc}
    <xs:simpleType><xs:restriction base="xs:string"><xs:enumeration value="${escaped}">${doc}</xs:enumeration></xs:restriction></xs:simpleType>
    </xs:attribute></xs:complexType></xs:element>`);
  expect(xml(run(draft).R).decode('<r/>').a).toBe(text);

  const sample = JSON.stringify({ [text]: { $type: text } });
  const codec = json(run(fromJson(sample)).Root);
  expect(JSON.parse(codec.encode(codec.decode(sample)))).toEqual(JSON.parse(sample));
  expect(compilerFaults([toTypeScript(draft), toTypeScript(fromJson(sample))])).toBe('');
});

test('a type gives way to globals, imports and other types, and keeps its name in documents', () => {
  const names = ['Date', 'Infer', 'a-b', 'AB', 'default', 'model'];
  const subtypes = names.map(
    (name) =>
      `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="Object"/></xs:complexContent></xs:complexType>`,
  );
  const draft = xsd(`<xs:complexType name="Object"/>${subtypes.join('')}`);
  const types = run(draft);
  expect(Object.keys(toModel(draft))).toEqual(['ObjectType', 'DateType', 'InferType', 'AB', 'AB2', 'Default', 'Model']);
  expect(json(types.ObjectType).encode(new types.DateType())).toBe('{"$type":"Date"}');
  expect(xml(types.ObjectType).encode(new types.AB())).toContain('xsi:type="a-b"');
});
