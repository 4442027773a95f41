import { bson, bsonDocument } from '@polywire/bson';
import { text } from '../draft/shape.js';
import { map } from '../features/collections.js';
import { actingOn, objectTrait, option } from '../features/define.js';
import { scalars } from '../features/scalars.js';
import { commonClashes, commonFeatures, type Target, untaggedSubtypes } from './target.js';

export const bsonTarget: Target = {
  format: bson,
  clashes: [...commonClashes, untaggedSubtypes],
  features: [
    ...commonFeatures,
    ...actingOn(option('dictionary', "'document'", "'arrayOfArrays'", "'arrayOfDocuments'"), (draft) =>
      map(text, draft.take()),
    ),
    ...actingOn(option('representations.enum', "'string'"), scalars.enum),
    ...actingOn(option('representations.int32', "'int64'", "'string'"), scalars.int32),
    ...actingOn(option('representations.int64', "'int32'", "'string'"), scalars.int64),
    ...actingOn(option('representations.float64', "'string'"), scalars.float64),
    ...actingOn(option('representations.decimal', "'string'"), scalars.decimal),
    ...actingOn(option('representations.guid', "'csharpLegacy'", "'string'"), scalars.guid),
    ...actingOn(option('representations.date', "'int64'", "'document'"), scalars.date),
    ...actingOn(option('representations.dateTimeOffset', "'array'"), scalars.dateTimeOffset),
    objectTrait('root class', ({ settings, base }) => base ?? (settings['bson.rootClass'] = 'true')),
    objectTrait('required discriminator', ({ settings }) => (settings['bson.required'] = 'true')),
  ],
};

export const bsonDocumentTarget: Target = { ...bsonTarget, format: bsonDocument };
