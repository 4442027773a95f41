import { DateTimeOffset, Decimal, field, model, override, t, TimeSpan, type TypeLike } from '@polywire/core';
import type { XmlOptions } from '@polywire/xml';
import { type Case, interopCase } from '../../case.js';
import { make } from '../../models/make.js';
import { withBothParsers } from '../xml-serializer/shared/codec.js';
import { Box, box, Person, person, text } from '../xml-serializer/shared/models.js';

function shape<T>(name: string, type: TypeLike<T>, value: NoInfer<T>, options?: XmlOptions): Case {
  const namespace = 'http://schemas.datacontract.org/2004/07/Contracts';
  return interopCase<unknown>({
    name,
    codec: withBothParsers(type as TypeLike, { dialect: 'data-contract', namespace, ...options }),
    value,
  });
}

const Size = t.enum(['Small', 'Large'], { name: 'Size' });

@model({ abstract: true, xml: { contract: { name: 'animal', namespace: 'urn:zoo' } } })
abstract class Animal {
  @field(t.string, { xml: { contract: { name: 'name' } } }) Name = '';
  @field(t.int32) Age = 0;
}

@model({ xml: { contract: { namespace: 'urn:dogs' } } })
class Dog extends Animal {
  @field(t.int32, { xml: { contract: { order: 2 } } }) Last = 0;
  @field(t.int32, { xml: { contract: { order: 0 } } }) First = 0;
  @field(t.int32) b = 0;
  @field(t.int32) Z = 0;
  @field(Person) Owner!: Person;
  @field(text, { default: null, omitDefault: true }) Nickname: string | null = null;
}

@model({ references: true })
class Link {
  @field(t.string) Name = '';
  @field(t.nullable(t.lazy((): typeof Link => Link))) Next: Link | null = null;
}

const Numbers = t.list(t.string, { xml: { contract: { name: 'Numbers', item: 'Number' } } });
const Phones = t.map(t.string, Numbers, {
  xml: { contract: { name: 'Phones', namespace: 'urn:phones', item: 'Phone', key: 'Kind', value: 'Numbers' } },
});
const Pair = t.struct(
  { First: t.param(0), Second: t.param(1) },
  { name: 'Pair', xml: { contract: { name: 'Pair_{0}_{1}_{#}' } } },
);
const Inner = t.struct({ Value: t.param(0) }, { name: 'Outer.Inner' });
const Legacy = t.struct({ Name: { type: t.string, name: '<Name>k__BackingField' } }, { name: 'Legacy' });
const Choice = t.union(t.string, t.int32, Person);
const Bag = t.struct({ Choices: t.list(Choice), Values: t.list(t.dynamic) }, { name: 'Bag' });
const Graph = t.struct(
  { A: t.list(Person), B: t.list(Person), ByName: t.map(t.string, Person), Choice, Text: t.string },
  { name: 'Graph' },
);

const link = make(Link, { Name: 'a' });
link.Next = make(Link, { Name: 'b', Next: link });
const ada = person('Ada');
const people = [ada, ada];
const epoch = DateTimeOffset.parse('1970-01-01T00:00:00Z');

export default [
  shape('namespaces-and-order', Animal, make(Dog, { Name: 'Rex', Age: 3, b: 1, Z: 2, Last: 4, First: 5, Owner: ada })),
  shape('root-scalar', t.guid, '00000000-0000-0000-0000-000000000000'),
  shape('root-null', t.nullable(Person), null),
  shape('root-list', t.list(t.nullable(Person)), [ada, null]),
  shape('root-nullable-enums', t.list(t.nullable(Size)), ['Large', null]),
  shape(
    'dictionary',
    t.map(Size, t.nullable(t.list(Person))),
    new Map<'Small' | 'Large', Person[] | null>([
      ['Small', [ada]],
      ['Large', null],
    ]),
  ),
  shape('named-collections', t.generic(Box<unknown>, Phones), box(new Map([['home', ['1']]]))),
  shape('generic', t.generic(Box<unknown>, t.generic(Box, Person)), box(box(ada))),
  shape('generic-primitive', t.generic(Box<unknown>, t.nullable(t.dateTimeOffset)), box(epoch)),
  shape('generic-pattern', t.generic(Pair, t.int32, t.nullable(Person)), { First: 1, Second: null }),
  shape('generic-nested', t.generic(Inner, t.int32), { Value: 1 }),
  shape('tuple', t.tuple(t.int32, t.string, Person), [1, 'a', new Person()]),
  shape('backing-field', Legacy, { Name: 'Ada' }),
  shape('object-members', Bag, {
    Choices: ['a', 1, person('Bo')],
    Values: [
      1,
      'a',
      1.5,
      true,
      5n,
      new Decimal('1.50'),
      Uint8Array.of(1),
      new Date(0),
      TimeSpan.parse('PT1H'),
      epoch,
      null,
      [2],
      { k: 'v' },
    ],
  }),
  shape('stack-with-spare-room', t.stack(t.string), ['bottom', 'top']),

  shape('is-reference', Link, link),
  shape(
    'preserve-references',
    Graph,
    { A: people, B: people, ByName: new Map([['Ada', ada]]), Choice: ada, Text: 'Ada' },
    { references: true },
  ),

  shape('own-version', Person, ada, { overrides: [override(Person, { version: 1 })] }),
];
