export { bson, bsonDocument } from './format.js';
export type {
  BsonFieldOptions,
  BsonModelOptions,
  BsonOptions,
  BsonTypeOptions,
  DictionaryForm,
  Representation,
} from './options.js';
