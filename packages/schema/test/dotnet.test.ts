import { bson } from '@polywire/bson';
import { json } from '@polywire/json';
import { msgpack } from '@polywire/msgpack';
import { protobuf } from '@polywire/protobuf';
import { fromAssembly, toTypeScript } from '@polywire/schema';
import { xml } from '@polywire/xml';
import { describe, expect, test } from 'vitest';
import { backEnds, bothSpellings, compilerFaults, hex, textOf } from './support.js';

// What the helper prints for App.Store in tools/interop/dotnet/App.
const description = textOf('store.description.json');
const draft = fromAssembly(description);

describe.each(backEnds)('%s', (_, make) => {
  const { Order, Line, Card } = make(draft);
  const order = Object.assign(new Order(), {
    Id: 7n,
    Customer: 'Ada',
    Lines: [Object.assign(new Line(), { Sku: 'a', Count: 0 })],
    Payment: Object.assign(new Card(), { Last4: '12' }),
    Placed: 60,
    Session: '00000000-0000-0000-0000-000000000001',
  });

  test('each JSON serializer has its own names, members, tags and enums', () => {
    const middle = '"Customer":"Ada","Lines":[{"Sku":"a","Count":0}],"Payment":{';
    expect(json(Order).encode(order)).toBe(
      `{"order_id":7,${middle}"kind":"card","Last4":"12"},"Stage":"in-review","Placed":60,"Session":"${order.Session}"}`,
    );
    expect(json(Order, { dialect: 'json-net' }).encode(order)).toBe(`{"id":7,${middle}"Last4":"12"},"Stage":1}`);
    expect(json(Order, { dialect: 'data-contract' }).encode(order)).toBe(
      `{"Number":7,${middle}"__type":"Card:urn:store","Last4":"12"},"Stage":1}`,
    );
  });

  test('so has each XML serializer', () => {
    const plain = xml(Order, { indent: false }).encode(order);
    expect(plain).toMatch(/<order .*id="7"><Customer>Ada<\/Customer><Lines><line>.*<Stage>review<\/Stage><\/order>$/);
    const contract = xml(Order, { dialect: 'data-contract' }).encode(order);
    expect(contract).toMatch(/^<Order xmlns="urn:store".*<\/Lines><Number>7<\/Number><Payment i:type="Card">/);
  });

  test('MessagePack and protobuf number a subtype differently, and a zero is written where C# starts from 1', () => {
    expect(hex(msgpack(Order).encode(order))).toBe('9507a34164619192a16100920391a2313201');
    expect(hex(protobuf(Order).encode(order))).toBe('080712034164611a050a01611000220652040a0231322801');
  });

  test('a new object has the initial values of C#, but for one that is random', () => {
    expect({ ...new Order() }).toMatchObject({
      Id: 0n,
      Customer: null,
      Lines: [],
      Payment: null,
      Stage: 1,
      Session: undefined,
    });
    expect(new Order().Lines).not.toBe(new Order().Lines);
  });

  test('an unknown member is borne as each serializer bears it, and a missing one too', () => {
    expect(json(Order, { dialect: 'json-net' }).decode('{"id":1,"newer":2}')).toMatchObject({ Id: 1n, Customer: null });
    const newer = Uint8Array.from(Buffer.from('0c0000001078000100000000', 'hex'));
    expect(() => bson(Line).decode(newer)).toThrow(/Line has no member "x"/);
  });
});

test('the module carries comments, nullability and codec options, and passes strict tsc', () => {
  const source = toTypeScript(draft);
  expect(source).toContain('/** An order, with its `Line`s. */');
  expect(source).toContain('Customer: string = null!;');
  expect(source).toContain('Payment: Payment | null = null;');
  expect(source).toContain("export const dataContractOptions: XmlOptions = { dialect: 'data-contract' };");
  expect(compilerFaults(bothSpellings(draft))).toBe('');
});

describe('a converter', () => {
  const hides = /App\.Store\.UnixSeconds hides the form of System\.DateTime/;

  test('is warned of by place, and marked there', () => {
    expect(draft.warnings.find((warning) => hides.test(warning))).toMatch(/: Order\.Placed$/);
    expect(toTypeScript(draft)).toMatch(hides);
  });

  test.each([
    [{ UnixSeconds: 'int64' }, 't.optional(t.int64)'],
    [{ 'System.DateTime': './time.js#seconds' }, "import { seconds } from './time.js';"],
  ])('is mapped by %o', (map, expected) => {
    const mapped = fromAssembly(description, { map });
    expect(toTypeScript(mapped)).toContain(expected);
    expect(mapped.warnings.join()).not.toMatch(hides);
  });

  test.each([
    [{ Seconds: 'int64' }, /Only a type whose form is hidden can be mapped.*Seconds/],
    [{ UnixSeconds: 'long' }, /Expected a scalar.*found long/],
  ])('is not mapped by %o', (map, message) => {
    expect(() => fromAssembly(description, { map })).toThrow(message);
  });
});
