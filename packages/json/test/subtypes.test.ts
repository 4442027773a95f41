import { define, override, t } from '@polywire/core';
import { json } from '@polywire/json';
import { describe, expect, test } from 'vitest';
import { Circle, circle, expectDocument, failureOf, Link, make, refusal, Shape } from './models.js';

const members = '"Id":1,"Radius":2.5';
const jsonNet = { dialect: 'json-net', namespace: 'Art', assembly: 'Lib' };

describe('marks', () => {
  test('are written first, and only where the type is not the declared one', () => {
    expectDocument(Shape, circle, `{"$type":"Circle",${members}}`);
    expectDocument(Circle, circle, `{${members}}`);
    expectDocument(Circle, circle, `{"$type":"Circle",${members}}`, { typeMarks: 'objects' });
    expect(json(t.asDeclared(Shape)).encode(circle)).toBe('{"Id":1}');
  });

  test.each(['{"Id":1,"$type":"Circle","Radius":2.5}', `{ ${members}, "$type" : "Circle" }`])(
    'are read in %s',
    (document) => {
      for (const declared of [Shape, Circle]) expect(json(declared).decode(document)).toStrictEqual(circle);
    },
  );

  test('must name a known type, once', () => {
    for (const declared of [Shape, Circle]) {
      for (const name of ['Link', 'constructor', '__proto__']) {
        expect(refusal(declared, `{"Id":1,"$type":"${name}"}`).code).toBe('unknown-subtype');
      }
    }
    expect(refusal(Shape, '{"Id":1}').code).toBe('unknown-subtype');
    expect(refusal(Shape, '{"$type":{}}').code).toBe('wrong-type');
    expect(refusal(Shape, '{"$type":"Circle","$type":"Group"}').code).toBe('duplicate-member');
  });

  test.each([
    ['_t', `{"_t":7,${members}}`],
    [{ style: 'wrapper' }, `{"7":{${members}}}`],
    [{ style: 'pair' }, `[7,{${members}}]`],
    [false, `{${members}}`],
  ])('follow the discriminator %j in every dialect', (discriminator, document) => {
    const overrides = [override(Shape, { discriminator }), override(Circle, { tag: 7 })];
    for (const dialect of ['system-text-json', 'json-net', 'data-contract']) {
      expectDocument(Shape, circle, document, { dialect, overrides });
    }
  });

  test('may be an ordinary member, which appears once', () => {
    const units = [
      t.struct({ size: t.int32, unitName: t.literal('Retail') }),
      t.struct({ unitName: t.literal('Office') }),
    ];
    expectDocument(
      t.union(units, { discriminator: 'unitName' }),
      { size: 1, unitName: 'Retail' },
      '{"size":1,"unitName":"Retail"}',
    );
  });

  test('give way to a member of the same name where none is needed', () => {
    expectDocument(t.struct({ $type: t.string }), { $type: 'x' }, '{"$type":"x"}');
    const overrides = [override(Circle, { fields: { Radius: { name: '$type' } } })];
    expect(failureOf(() => json(Shape, { overrides })).message).toContain('has the same name as the discriminator');
  });

  test('of an unknown subtype are kept with its members', () => {
    const codec = json(Shape, { unknownSubtypes: 'keep', comments: true });
    const kept = codec.decode('{"Tips": [1.50, /**/ {"a": 9007199254740993}], "$type": 5, "Id": 1}');
    expect(codec.encode(kept)).toBe('{"$type":5,"Id":1,"Tips":[1.50,{"a":9007199254740993}]}');
  });
});

test('kept members hold on to lone surrogates', () => {
  const codec = json(t.struct({}), { unknownMembers: 'keep' });
  expect(codec.encode(codec.decode('{"a":"\ud800😀"}'))).toBe('{"a":"\\uD800😀"}');
});

describe('.NET type names', () => {
  test('come from the codec or the model', () => {
    expectDocument(Shape, circle, `{"$type":"Art.Circle, Lib",${members}}`, jsonNet);
    expectDocument(Shape, circle, `{"__type":"Circle:#Art",${members}}`, { ...jsonNet, dialect: 'data-contract' });
    const overrides = [override(Circle, { json: { namespace: 'Geo', name: 'Outer+Round' } })];
    expectDocument(Shape, circle, `{"$type":"Geo.Outer+Round, Lib",${members}}`, { ...jsonNet, overrides });
  });

  test.each([
    [jsonNet, '"$type":"Art.Circle, Lib, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null"'],
    [{ dialect: 'json-net' }, '"$type":"Any.Where.Circle, Lib"'],
    [{ dialect: 'data-contract' }, '"__type":"Circle:#Any"'],
    [{ dialect: 'data-contract', namespace: 'Art' }, '"__type":"Circle:http://schemas.datacontract.org/2004/07/Art"'],
  ])('are read with %j as %s', (options, mark) => {
    expect(json(Shape, options).decode(`{${mark},${members}}`)).toStrictEqual(circle);
  });

  test.each(['Other.Circle, Lib', 'System.IO.FileInfo, mscorlib', 'Art.Link, Lib'])(
    '%s is not among the known types',
    (name) => {
      expect(refusal(Shape, `{"$type":"${name}"}`, jsonNet).code).toBe('unknown-subtype');
    },
  );

  test('spell out type arguments, from either core library', () => {
    class Box {}
    define(Box, { fields: { V: t.param() } });
    const type = t.union(t.string, t.generic(Box, t.nullable(t.uint16)), t.list(t.int32));
    const box = (core) => `{"$type":"Art.Box\`1[[System.Nullable\`1[[System.UInt16, ${core}]], ${core}]], Lib","V":1}`;
    expectDocument(type, make(Box, { V: 1 }), box('System.Private.CoreLib'), jsonNet);
    expect(json(type, jsonNet).decode(box('mscorlib, Version=4.0.0.0'))).toStrictEqual(make(Box, { V: 1 }));
    const list = '{"$values":[1],"$type":"System.Collections.Generic.List`1[[System.Int32, mscorlib]], mscorlib"}';
    expect(json(type, jsonNet).decode(list)).toEqual([1]);
  });

  test('tell apart the generic subtypes of one hierarchy', () => {
    class Pack {}
    define(Pack, { fields: { V: t.param() } });
    const type = t.union([t.generic(Pack, t.int32), t.generic(Pack, t.string)], { discriminator: '$type' });
    const document = '{"$type":"Pack`1[[System.String, mscorlib]]","V":"a"}';
    expectDocument(type, make(Pack, { V: 'a' }), document, { dialect: 'json-net', systemAssembly: 'mscorlib' });
    expect(failureOf(() => json(type)).message).toContain('are both tagged Pack');
  });
});

describe('unions', () => {
  const anything = t.list(t.union(t.string, t.int32, t.float64, t.boolean, Circle));

  test('stand bare, as an object member does in C#', () => {
    const values = ['a', 1, 1.5, true, circle];
    expectDocument(anything, values, `["a",1,1.5,true,{${members}}]`);
    expectDocument(anything, values, `["a",1,1.5,true,{"$type":"Art.Circle, Lib",${members}}]`, jsonNet);
    expect(json(anything, jsonNet).decode(`[{${members}}]`)).toStrictEqual([circle]);
  });

  test('name the branch only for a value that would be misread', () => {
    expectDocument(anything, [NaN, 'NaN', 2 ** 40], '[{"$branch":3,"$value":"NaN"},"NaN",1099511627776.0]');
    expectDocument(t.list(t.union(t.int32, t.int64)), [1, 1n, 2n ** 40n], '[1,{"$branch":2,"$value":1},1099511627776]');
  });

  test('refuse what no branch takes', () => {
    expect(refusal(anything, '[null]')).toMatchObject({ code: 'wrong-type', path: '$[0]' });
    expect(refusal(anything, '[[]]').code).toBe('wrong-type');
    expect(refusal(anything, '[{"$branch":9,"$value":1}]').code).toBe('invalid-value');
  });
});

describe('references', () => {
  const references = { references: true };

  test('use $id, $ref and $values', () => {
    const codec = json(t.list(Shape), references);
    const document = `{"$id":"1","$values":[{"$id":"2","$type":"Circle",${members}},{"$ref":"2"}]}`;
    expect(codec.encode([circle, circle])).toBe(document);
    const [first, second] = codec.decode(document);
    expect(second).toBe(first);
  });

  test('find an id that comes last', () => {
    const link = json(Link, references).decode('{"Next":{"$ref":"a"},"$id":"a"}');
    expect(link.Next).toBe(link);
  });

  test.each([
    ['{"Next":{"$ref":"1"}}', 'invalid-reference'],
    ['{"$id":"1","Next":{"$id":"1"}}', 'invalid-reference'],
    ['{"$id":"1","Next":{"$ref":"1","Next":null}}', 'unknown-member'],
    ['{"$id":"1","$id":"2"}', 'duplicate-member'],
  ])('%s is refused', (document, code) => {
    expect(refusal(Link, document, references).code).toBe(code);
  });
});

test.each(['$id', '$ref'])('with references, the discriminator cannot be %s', (discriminator) => {
  const either = t.union([t.struct({}, { name: 'A' }), t.struct({ b: t.int32 }, { name: 'B' })], { discriminator });
  expect(() => json(either, { references: true })).toThrow(`the discriminator cannot be ${discriminator}`);
});
