import { bson } from '@polywire/bson';
import { quote, typeOf } from '../csharp/syntax.js';
import { rename } from '../draw/names.js';
import type { Random } from '../draw/random.js';
import type { Member, Shape } from '../model.js';
import { type Limit, mark, type Profile } from '../profile.js';
import {
  bitsOf,
  classesOf,
  isSigned,
  LAST_TICK,
  membersOf,
  nonNull,
  partsOf,
  TICKS_PER_MILLISECOND,
} from '../queries.js';
import { drawOmission, omittedZeros, openEnums } from './common.js';

const needsArrayForm = (shape: Shape): boolean => shape.kind === 'map' && shape.key.kind !== 'string';

const limits: Limit[] = [
  omittedZeros,
  { reason: 'The root must be a document.', root: ({ kind }) => kind !== 'object' },
  {
    reason: 'Keys other than strings need an array form, which an attribute gives to the outermost dictionary alone.',
    type: (shape) => 'item' in shape && partsOf(shape.item).some(needsArrayForm),
  },
  {
    reason: 'A name cannot hold NUL.',
    value: (value, { role }) => role === 'key' && value.kind === 'string' && value.text.includes('\0'),
  },
  {
    reason: 'An unsigned integer must fit the signed one of its width.',
    value: (value) =>
      value.kind === 'integer' &&
      !isSigned(value.type) &&
      bitsOf(value.type) >= 32 &&
      value.number >> BigInt(bitsOf(value.type) - 1) > 0n,
  },
  {
    reason: 'A date is an instant in milliseconds, whose last is read as DateTime.MaxValue.',
    value: (value) =>
      'zone' in value &&
      (value.zone !== 'utc' ||
        value.ticks % TICKS_PER_MILLISECOND !== 0n ||
        value.ticks > LAST_TICK - TICKS_PER_MILLISECOND),
  },
];

export const mongoBson: Profile = {
  peer: 'mongodb-bson',
  usings: ['MongoDB.Bson', 'MongoDB.Bson.Serialization.Attributes', 'MongoDB.Bson.Serialization.Options', 'BsonCases'],
  setUp: (random) => ({
    limits,
    annotate(model) {
      openEnums(random, model);
      for (const found of classesOf(model)) {
        // The driver knows discriminators process-wide, so each model has its own.
        const tag = `${model.namespace}.${rename(random, found)}`;
        const rootClass =
          !found.base && found.subtypes.length > 0 && found.interfaces.length === 0 && random.chance(0.3);
        mark(found, `BsonDiscriminator(${quote(tag)}, RootClass = ${rootClass})`, { tag, bson: { rootClass } });
      }
      for (const member of membersOf(model)) annotateMember(random, member);
      return `Differential.Mongo.Peer(${classesOf(model).map(typeOf).join(', ')})`;
    },
    codec: (root, options) => bson(root, options),
  }),
};

function annotateMember(random: Random, member: Member): void {
  const name = random.maybe(0.25, rename(random, member));
  if (name) mark(member, `BsonElement(${quote(name)})`, { bson: { name } });
  if (drawOmission(random, member)) mark(member, 'BsonIgnoreIfDefault');

  const shape = nonNull(member.shape);
  if (shape.kind === 'map' && (needsArrayForm(shape) || random.chance(0.3))) {
    const dictionary = random.pick(['arrayOfArrays', 'arrayOfDocuments']);
    mark(member, `BsonDictionaryOptions(DictionaryRepresentation.A${dictionary.slice(1)})`, { bson: { dictionary } });
  }
  if (['enum', 'decimal', 'guid', 'char', 'timeOnly', 'dateTimeOffset'].includes(shape.kind) && random.chance(0.3)) {
    mark(member, 'BsonRepresentation(BsonType.String)', { bson: { representation: 'string' } });
  }
}
