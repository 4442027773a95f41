import { convert, DateTime, Decimal, t } from '@polywire/core';
import { json } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { fromSamples, toModel, toTypeScript } from '@polywire/schema';
import { xml } from '@polywire/xml';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { backEnds, bare, bothSpellings, compilerFaults, run, XSI } from './support.js';

const draftOf = (format, texts, rootName?) =>
  fromSamples(
    texts.map((data, index) => ({ name: `${index}.${format}`, data })),
    { format, rootName },
  );

const ORDERS_XML = [
  `<order ${XSI} id="007"><total>12.50</total><lines><line>1</line><line>9007199254740993</line></lines>
   <payment xsi:type="Card"><amount>1</amount><number>0123</number></payment><note xsi:nil="true"/></order>`,
  `<order ${XSI} id="8"><total>3</total><at>2026-03-04T05:06:07Z</at><lines/>
   <payment xsi:type="Cash"><amount>2</amount></payment><note>x</note></order>`,
];
const ORDERS_JSON = [
  '{"first-name":"007","total":12.50,"big":9007199254740993,"ratio":1e-7,"payments":[{"$type":"Shop.Card, Shop","amount":1,"number":"1"}],"note":null}',
  '{"first-name":"8","total":3,"big":1,"payments":[{"amount":2,"$type":"Shop.Cash, Shop"}],"note":"x","children":[{"children":[{"leaf":true}]}]}',
];

describe.each(backEnds)('%s', (_, build) => {
  test('XML samples give a hierarchy, lists, and optional and nullable members', () => {
    const { Order, Payment, Card, Cash } = build(draftOf('xml', ORDERS_XML));
    const [first, second] = ORDERS_XML.map((text) => xml(Order).decode(text));
    expect(first).toEqual({
      id: '007',
      total: new Decimal('12.50'),
      lines: [1n, 9007199254740993n],
      payment: { amount: 1, number: '0123' },
      note: null,
    });
    expect(second).toMatchObject({ id: '8', at: DateTime.parse('2026-03-04T05:06:07Z'), lines: [], note: 'x' });
    expect([first.payment.constructor, second.payment.constructor]).toEqual([Card, Cash]);
    expect(json(t.asDeclared(Card)).encode(first.payment)).toBe('{"amount":1,"number":"0123"}');
    expect(Object.getPrototypeOf(Card)).toBe(Payment);
    expect(bare(xml(Order).encode(second))).toBe(bare(ORDERS_XML[1]));
  });

  test('JSON samples do too, and an object nested in its like shares its class', () => {
    const { Order, Card, Cash, Child } = build(draftOf('json', ORDERS_JSON, 'order'));
    const [first, second] = ORDERS_JSON.map((text) => json(Order).decode(text));
    expect(first).toMatchObject({
      firstName: '007',
      total: new Decimal('12.50'),
      big: 9007199254740993n,
      ratio: 1e-7,
      note: null,
    });
    expect([first.payments[0].constructor, second.payments[0].constructor]).toEqual([Card, Cash]);
    expect(second.children[0].children[0]).toBeInstanceOf(Child);
  });
});

test('what all subtypes have moves to an abstract base', () => {
  expect(toTypeScript(draftOf('json', ORDERS_JSON))).toContain(
    'export abstract class Payment {\n  @field(t.int32, { id: 1 }) amount!: number;\n}',
  );
});

test.each([
  ['007'],
  ['1e3'],
  ['+1'],
  [' 1'],
  ['-0'],
  ['True'],
  ['1', ''],
  ['1', 'true'],
  ['2026-02-30'],
  ['1'.repeat(40)],
])('XML text stays a string where another type would respell it: %j', (...texts) => {
  const samples = texts.map((text) => `<r><a>${text}</a></r>`);
  expect(xml(toModel(draftOf('xml', samples)).R).decode(samples[0]).a).toBe(texts[0]);
});

test('samples with different root elements give a root each', () => {
  expect(draftOf('xml', ['<a x="1"/>', '<b>1</b>', '<a/>']).roots).toEqual(['A', 'B']);
});

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) };
const TEXTS = [
  '',
  '0',
  '7',
  '007',
  '-3',
  '12.50',
  '9007199254740993',
  'true',
  'a b',
  '2026-03-04',
  '2026-03-04T05:06:07.1+01:00',
];

const jsonSamples = fc.array(
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        'null',
        'true',
        '1',
        '-0',
        '12.50',
        '9007199254740993',
        '18446744073709551616',
        ...TEXTS.map((text) => `"${text}"`),
      ),
      tie('object'),
      tie('object'),
      fc.array(tie('object'), { maxLength: 3 }).map((items) => `[${items}]`),
      fc.array(tie('value'), { maxLength: 2 }).map((items) => `[${items}]`),
    ),
    object: fc
      .tuple(
        fc.constantFrom([], [], ['"$type":"A"'], ['"$type":"N.A, N"'], ['"$type":"Map"'], ['"$type":3']),
        fc.uniqueArray(
          fc.tuple(
            fc.constantFrom('a', 'b', 'a-b', 'aB', '', '1', '__proto__', 'constructor', '$id', "*/'\\n"),
            tie('value'),
          ),
          {
            maxLength: 3,
            selector: ([key]) => key,
          },
        ),
      )
      .map(([mark, members]) => `{${[...mark, ...members.map(([key, value]) => `"${key}":${value}`)]}}`),
  })).object,
  { minLength: 1, maxLength: 3 },
);

const element = (names, content) =>
  fc
    .tuple(
      fc.constantFrom(...names),
      fc.constantFrom('', '', '', '', ' xsi:type="A"', ' xsi:type="n:A"', ' xsi:type="B"'),
      fc.dictionary(fc.constantFrom('a', 'n:a', 'value'), fc.constantFrom(...TEXTS), { maxKeys: 2 }),
      content,
    )
    .map(([name, type, attributes, inner]) => {
      const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
      return `<${name}${type}${pairs.join('')}>${inner}</${name}>`;
    });

const { content } = fc.letrec((tie) => ({
  child: fc.oneof(
    { arbitrary: element(['a', 'b', 'n:a', 'r', 'constructor'], tie('content')), weight: 9 },
    { arbitrary: fc.constant('<b xsi:nil="true"/>'), weight: 1 },
  ),
  content: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...TEXTS),
    fc.array(tie('child'), { maxLength: 4 }).map((children) => children.join('')),
    fc.array(tie('child'), { maxLength: 2 }).map((children) => `x${children.join('y')}`),
  ),
}));
const xmlSamples = fc.array(
  element(['r'], content).map((text) => text.replace('<r', `<r ${XSI} xmlns:n="urn:n"`)),
  { minLength: 1, maxLength: 3 },
);

/** A tree without prefixes. The order of children counts where text is among them, or names alternate. */
function meaning({ name, namespace = '', prefix, attributes, children }, outer = {}) {
  const scope = { ...outer, ...attributes, [prefix ? `xmlns:${prefix}` : 'xmlns']: namespace };
  const expand = (text, usual) =>
    text.includes(':') ? text.replace(/^\w+/, (key) => scope[`xmlns:${key}`]) : `${usual}:${text}`;
  const pairs = Object.entries(attributes)
    .filter(([key]) => !key.startsWith('xmlns'))
    .map(([key, value]) => [expand(key, ''), key.endsWith(':type') ? expand(value, scope.xmlns ?? '') : value]);
  const parts = children.map((child) => (typeof child === 'string' ? child : meaning(child, scope)));
  const runs = parts.filter((part, index) => index === 0 || part.name !== parts[index - 1].name);
  const isOrdered =
    parts.some((part) => typeof part === 'string') || new Set(runs.map((part) => part.name)).size < runs.length;
  return {
    name: `${namespace}:${name}`,
    attributes: Object.fromEntries(pairs),
    children: isOrdered ? parts : parts.toSorted((a, b) => a.name.localeCompare(b.name)),
  };
}

const formats = [
  { name: 'json', format: json, samples: jsonSamples, contentOf: (text) => json(t.dynamic).decode(text) },
  { name: 'xml', format: xml, samples: xmlSamples, contentOf: (text) => meaning(xml(t.dynamic).decode(text)) },
];

describe.each(formats)('any $name samples', ({ name, format, samples, contentOf }) => {
  test('are read and written back without loss', () => {
    const property = fc.property(samples, (texts) => {
      const draft = draftOf(name, texts);
      const codec = format(toModel(draft)[draft.roots[0]]);
      for (const text of texts) expect(contentOf(codec.encode(codec.decode(text)))).toEqual(contentOf(text));
    });
    fc.assert(property, RUNS);
  });

  test('give the same protobuf bytes through the model and through the generated code', () => {
    const property = fc.property(samples, (texts) => {
      const draft = draftOf(name, texts);
      const [made, generated] = [toModel(draft), run(draft)].map((types) => types[draft.roots[0]]);
      const bytes = convert(texts[0], format(made), protobuf(made));
      expect(convert(texts[0], format(generated), protobuf(generated))).toEqual(bytes);
      expect(contentOf(convert(bytes, protobuf(generated), format(generated)))).toEqual(contentOf(texts[0]));
    });
    fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 10 });
  });

  test('give code that passes strict tsc', () => {
    const sources = fc
      .sample(samples, { ...RUNS, numRuns: 20 })
      .flatMap((texts) => bothSpellings(draftOf(name, texts)));
    expect(compilerFaults(sources)).toBe('');
  });
});

test('an object whose keys are data is a record, and a lone $type is a member', () => {
  const packages = { '': { version: '1' }, 'node_modules/a': { version: '2' }, 'node_modules/b': { version: '3' } };
  const data = JSON.stringify({ $type: 'Shop.Lock, Shop', packages });
  const draft = fromSamples([{ name: 'a.json', data }], { format: 'json' });
  expect(toTypeScript(draft)).toContain('packages!: Record<string, Package>');
  const model = toModel(draft);
  expect(Object.keys(model)).toEqual(['Root', 'Package']);
  expect(json(model.Root).encode(json(model.Root).decode(data))).toBe(data);
});
