import { define, override, t } from '@polywire/core';
import { describe, expect, it } from 'vitest';
import { bare, expectDocument, failure, make, XSD, XSI } from './support.js';

class Cause {}
class Fire extends Cause {
  heat = 1;
}
class Flood extends Cause {}
class Wildfire extends Fire {}
define(Cause, { abstract: true });
define(Fire, { tag: 'fire', fields: { heat: { type: t.int32, xml: { attribute: true } } } });
define(Flood, { tag: 7 });
define(Wildfire);

const one = (type, xml = {}) => t.struct({ v: { type, xml } }, { name: 'R' });

describe('a subtype', () => {
  it('is marked with xsi:type', () => {
    expectDocument(Cause, new Fire(), `<Cause ${XSI} xsi:type="Fire" heat="1" />`);
  });

  it('is marked with a plain attribute that holds its tag', () => {
    const options = { overrides: [override(Cause, { discriminator: 'type' })] };
    const document = '<ArrayOfCause><Cause type="fire" heat="1" /><Cause type="7" /></ArrayOfCause>';
    expectDocument(t.list(Cause), [new Fire(), new Flood()], document, options);
  });

  it('keeps xsi:type where the discriminator is meant for other formats', () => {
    for (const changes of [{ discriminator: '$type' }, { discriminator: 'kind', xml: { discriminator: 'xsi:type' } }]) {
      expectDocument(Cause, new Flood(), `<Cause ${XSI} xsi:type="Flood" />`, {
        overrides: [override(Cause, changes)],
      });
    }
  });

  it('names its element, by itself or as the member lists it', () => {
    const v = [new Fire(), new Flood(), new Wildfire()];
    expectDocument(
      one(t.list(Cause), { elements: true }),
      { v },
      '<R><v><Fire heat="1" /><Flood /><Wildfire heat="1" /></v></R>',
    );
    const listed = `<R><v><f heat="1" /><Flood /><f ${XSI} xsi:type="Wildfire" heat="1" /></v></R>`;
    expectDocument(one(t.list(Cause), { elements: { Fire: 'f' } }), { v }, listed);
  });

  it('has an element of its own, as in a substitution group', () => {
    const overrides = [override(Flood, { xml: { element: { name: 'flood', namespace: 'urn:f' } } })];
    expectDocument(one(Cause, { elements: true }), { v: new Flood() }, '<R><flood xmlns="urn:f" /></R>', { overrides });
  });

  it('alternates with another in one list without a wrapper', () => {
    const Invoice = t.struct({ a: t.int32 }, { name: 'e-Invoice' });
    const Trade = t.struct({ b: t.int32 }, { name: 'TradeInvoice' });
    const document =
      '<R><e-Invoice><a>1</a></e-Invoice><TradeInvoice><b>2</b></TradeInvoice><e-Invoice><a>3</a></e-Invoice></R>';
    expectDocument(
      one(t.list(t.union(Invoice, Trade)), { wrapper: false, elements: true }),
      { v: [{ a: 1 }, { b: 2 }, { a: 3 }] },
      document,
    );
  });

  it('is chosen by the name of the root element', () => {
    const type = t.union(Flood, t.struct({ id: t.int32 }, { name: 'Ping' }));
    expectDocument(type, new Flood(), '<Flood />');
    expectDocument(type, { id: 1 }, '<Ping><id>1</id></Ping>');
    expect(bare(type).canDecode('<Pong />')).toBe(false);
    expect(bare(Cause).decode('<Fire heat="2" />')).toStrictEqual(make(Fire, { heat: 2 }));
  });

  it('is found where XmlSerializer leaves out the prefix of a type in no namespace', () => {
    const overrides = [override(Cause, { xml: { namespace: 'urn:c' } })];
    const codec = bare(one(Cause), { root: { namespace: 'urn:r' }, overrides });
    expect(codec.decode(`<R xmlns="urn:r" ${XSI}><v xsi:type="Flood" /></R>`)).toStrictEqual({ v: new Flood() });
    expect(codec.encode({ v: new Flood() })).toBe(
      `<R xmlns="urn:r"><q1:v xmlns:q1="urn:r" ${XSI} xsi:type="Flood" xmlns="" /></R>`,
    );
  });

  it('is kept whole when unknown, under its mark or its element', () => {
    const marked = `<ArrayOfCause><Cause ${XSI} xsi:type="Quake" a="1">x<b>2</b></Cause></ArrayOfCause>`;
    const named = '<ArrayOfCause><Flood /><Quake a="1" xmlns="urn:q"><b>2</b></Quake></ArrayOfCause>';
    for (const [type, document] of [
      [t.list(Cause), marked],
      [t.list(Cause, { xml: { elements: true } }), named],
    ]) {
      const codec = bare(type, { unknownSubtypes: 'keep' });
      expect(codec.encode(codec.decode(document))).toBe(document);
      expect(failure(() => bare(type).decode(document)).code).toBe('unknown-subtype');
    }
  });
});

describe('a union of alike types as the root', () => {
  const [Ping, Pong] = ['Ping', 'Pong'].map((name) =>
    define(class {}, { name, fields: { n: { type: t.int32, default: 0 } } }),
  );
  const pong = make(Pong, { n: 2 });

  it.each([undefined, false, 'type', '$type'])('is told by its element, with the discriminator %j', (discriminator) => {
    const type = t.union([Ping, Pong], { discriminator });
    expectDocument(type, pong, '<Pong><n>2</n></Pong>');
    expect(bare(type).decode(`<anyType ${XSI} xsi:type="Pong"><n>2</n></anyType>`)).toStrictEqual(pong);
    expect(failure(() => bare(type).decode('<Pang />')).code).toBe('unknown-subtype');
  });

  it.each([{ name: 'Message' }, { xml: { root: 'Message' } }])('has the element that %j gives it', (options) => {
    const type = t.union([Ping, Pong], { ...options, discriminator: 'type' });
    expectDocument(type, pong, '<Message type="Pong"><n>2</n></Message>');
    expect(bare(type).decode('<Pong><n>2</n></Pong>')).toStrictEqual(pong);
  });

  it.each([
    [{ discriminator: 'type' }, '<Pang a="1"><b>2</b></Pang>'],
    [{ discriminator: '$type' }, `<anyType ${XSI} xsi:type="Pang"><b>2</b></anyType>`],
    [{ discriminator: 'type', name: 'Message' }, '<Message type="Pang"><b>2</b></Message>'],
  ])('keeps an unknown type, with %j', (options, document) => {
    const codec = bare(t.union([Ping, Pong], options), { unknownSubtypes: 'keep' });
    expect(codec.encode(codec.decode(document))).toBe(document);
  });
});

describe('a union with scalars', () => {
  it('is marked with xsi:type', () => {
    const type = one(t.union(t.string, t.int32, Flood));
    expectDocument(type, { v: 1 }, `<R><v ${XSD} ${XSI} xsi:type="xsd:int">1</v></R>`);
    expectDocument(type, { v: new Flood() }, `<R><v ${XSI} xsi:type="Flood" /></R>`);
    expect(bare(type).decode('<R><v>1</v></R>')).toEqual({ v: '1' });
  });

  it('is a choice between elements of one type', () => {
    const option = (key) =>
      t.annotate(
        t.convert(t.int32, {
          is: (value) => key in value,
          encode: (value) => value[key],
          decode: (n) => ({ [key]: n }),
        }),
        {
          xml: { element: key },
        },
      );
    const type = one(t.list(t.nullable(t.union(option('min'), option('max')))), { wrapper: false, elements: true });
    expectDocument(
      type,
      { v: [{ max: 2 }, { min: 1 }, null] },
      `<R><max>2</max><min>1</min><min ${XSI} xsi:nil="true" /></R>`,
    );
  });
});
