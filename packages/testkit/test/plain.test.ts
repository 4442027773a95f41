import { deserialize, serialize } from 'node:v8';
import { plainFormat } from '@polywire/core/adapter';
import { testConversions, testFormat } from '@polywire/testkit';
import { plainJson } from './plain-json.js';

const structuredClone = plainFormat({
  name: 'structured-clone',
  mediaType: 'application/octet-stream',
  data: 'binary',
  holds: ['bytes', 'dates', 'int64', 'maps', 'special-floats'],
  parse: deserialize,
  print: serialize,
});

testFormat(plainJson);
testFormat(structuredClone);
testConversions([plainJson, structuredClone]);
