import { msgpack } from '@polywire/msgpack';
import { attribute, quote, typeOf } from '../csharp/syntax.js';
import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { ClassModel } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import { classesOf, concreteSubtypesOf, familyOf, nonNull } from '../queries.js';
import { inUtc, openEnums, renameConstants } from './common.js';

const limitsOf = (native: readonly string[]): Limit[] => [
  {
    reason: 'Only abstract classes and interfaces are unions: a subtype of a concrete class is written as that class.',
    value: (value, place) => {
      const declared = nonNull(place.shape);
      return (
        value.kind === 'object' &&
        declared.kind === 'object' &&
        declared.model.form === 'concrete' &&
        declared.model !== value.model
      );
    },
  },
  {
    reason: 'A timestamp is an instant, and is read as UTC.',
    stored: (value) => !native.includes('dateTime') && inUtc(value),
  },
];

const nativeResolvers = {
  dateTime: 'NativeDateTimeResolver',
  decimal: 'NativeDecimalResolver',
  guid: 'NativeGuidResolver',
};
const compressions = { 'lz4-block': 'Lz4Block', 'lz4-block-array': 'Lz4BlockArray', none: 'None' };

export const messagePack: Profile = {
  peer: 'messagepack',
  usings: ['System.Runtime.Serialization', 'MessagePack', 'MessagePack.Resolvers', 'MessagePackCases'],
  setUp(random) {
    const native = (['dateTime', 'decimal', 'guid'] as const).filter(() => random.chance(0.25));
    const enums = random.maybe(0.3, 'name');
    const compression = random.maybe(0.3, 'lz4-block', 'lz4-block-array');
    const resolvers = [
      ...native.map((type) => nativeResolvers[type]),
      ...(enums ? ['DynamicEnumAsStringResolver'] : []),
      'StandardResolver',
    ];
    return {
      limits: limitsOf(native),
      annotate(model) {
        openEnums(random, model);
        for (const found of model.enums)
          renameConstants(random, found, (name) => name && attribute('EnumMember', { Value: name }));
        classesOf(model).forEach((found, index) =>
          mark(found, undefined, { id: random.pick([0, 120, 70_000]) + index }),
        );
        for (const base of classesOf(model).filter(({ base }) => !base)) {
          random.pick([keyByIntegers, keyByIntegers, keyByStrings, keyByNames])(familyOf(base), random);
        }
        for (const union of model.classes.filter(({ form }) => form !== 'concrete')) {
          for (const subtype of concreteSubtypesOf(union))
            mark(union, `Union(${subtype.options.id}, ${typeOf(subtype)})`);
        }
        const resolver = `CompositeResolver.Create(${resolvers.map((name) => `${name}.Instance`).join(', ')})`;
        const compressed = `WithCompression(MessagePackCompression.${compressions[compression ?? 'none']})`;
        return `new MessagePackPeer(MessagePackSerializerOptions.Standard.WithResolver(${resolver}).${compressed})`;
      },
      codec: (root, options) => msgpack(root, { ...options, native, enums, compression }),
    };
  },
};

function keyByIntegers(family: readonly ClassModel[], random: Random): void {
  for (const model of family) mark(model, 'MessagePackObject', { msgpack: { array: true } });
  let key = -1;
  for (const member of random.shuffled(family.flatMap(({ members }) => members))) {
    key += random.pick([1, 1, 1, 2, 4]);
    mark(member, `Key(${key})`, { msgpack: { key } });
  }
}

function keyByStrings(family: readonly ClassModel[], random: Random): void {
  // Without a string key to go by, .NET writes an array.
  if (family[0]!.members.length === 0) return keyByNames(family);
  for (const model of family) mark(model, 'MessagePackObject');
  for (const member of family.flatMap(({ members }) => members)) {
    const name = rename(random, member);
    mark(member, `Key(${quote(name)})`, { name });
  }
}

function keyByNames(family: readonly ClassModel[]): void {
  for (const model of family) mark(model, 'MessagePackObject(keyAsPropertyName: true)');
}
