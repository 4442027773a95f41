import { describe, guidFromBytes, guidToBytes, invalidValue, scalars, wrongType } from '@polywire/core/adapter';
import { Binary, ObjectId, UUID } from 'bson';
import { DirectUuid } from '../bytes/direct.js';
import { pooled } from '../bytes/pool.js';
import { bsonTypeOf, bytesIn, checkedText } from '../documents.js';
import { integerIn } from './numbers.js';
import type { Storage } from './storage.js';

const LEGACY_UUID = 3;

export const strings: Storage<string> = {
  write: {
    string: checkedText,
    objectId(text) {
      if (/^[\da-f]{24}$/.test(text)) return new ObjectId(text);
      throw invalidValue('an ObjectId, which is 24 hex digits in lower case', describe(text));
    },
  },
  read(plain, _call, representation) {
    if (bsonTypeOf(plain) !== 'ObjectId') return undefined;
    if (representation === 'objectId') return (plain as ObjectId).toHexString();
    // As a string, it would be written back as another id.
    throw wrongType('a string', "an ObjectId. Give the member bson: { representation: 'objectId' }");
  },
};

export const chars: Storage<string> = {
  write: { int32: (char) => char.charCodeAt(0), string: checkedText },
  read(plain, call) {
    const code = integerIn(plain);
    return code === undefined ? undefined : String.fromCharCode(scalars.uint16.check(Number(code), call));
  },
};

export const bytes: Storage<Uint8Array> = {
  write: { binary: (value) => new Uint8Array(value) },
  read(plain) {
    // Core would take it for base64, and the driver's strings are hex.
    if (typeof plain === 'string') throw wrongType('bytes', describe(plain));
    const old = bytesIn(plain, Binary.SUBTYPE_BYTE_ARRAY);
    return old && new Uint8Array(old);
  },
};

export const guids: Storage<string> = {
  write: {
    uuid: (guid) => new UUID(pooled(guidToBytes(guid, 'big-endian'))),
    csharpLegacy: (guid) => new Binary(pooled(guidToBytes(guid, 'dotnet')), LEGACY_UUID),
    string: (guid) => guid,
  },
  direct: { uuid: (guid) => new DirectUuid(guid) },
  read(plain, _call, representation) {
    const standard = bytesIn(plain, Binary.SUBTYPE_UUID);
    if (standard?.length === 16) return guidFromBytes(standard, 'big-endian');
    const legacy = bytesIn(plain, LEGACY_UUID);
    if (legacy?.length !== 16) return undefined;
    if (representation === 'csharpLegacy') return guidFromBytes(legacy, 'dotnet');
    // Each language's driver had its own byte order, and the bytes do not tell which.
    throw wrongType('a UUID', "a legacy one. If C# wrote it, set the representation to 'csharpLegacy'");
  },
};
