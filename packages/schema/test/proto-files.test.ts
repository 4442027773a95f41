import { protoJson } from '@polywire/json';
import { protobuf } from '@polywire/protobuf';
import { fromProto, toModel } from '@polywire/schema';
import { expect, test } from 'vitest';
import { failure, files, proto } from './support.js';

const tree = files({
  'api/feed/feed.proto':
    'package feed; import "base/id.proto"; message Feed { optional base.Id id = 1; extensions 9 to 99; }',
  'api/base/id.proto': 'package base; message Id { optional string near = 1; }',
  'vendor/base/id.proto': 'package base; message Id { optional string vendored = 1; }',
  'city/city.proto': 'package city; import "feed/feed.proto"; extend feed.Feed { optional int32 track_number = 9; }',
});
const textOf = (draft) => {
  const { Feed } = toModel(draft);
  return protoJson(Feed).encode(protobuf(Feed).decode(Buffer.from('0a020a004801', 'hex')));
};

test('include paths come first and in their order, and a file is named as it would be imported', () => {
  const draft = fromProto(['feed/feed.proto', 'city/city.proto'], tree, { includePaths: ['vendor', 'api/'] });
  expect(textOf(draft)).toBe('{"id":{"vendored":""},"[city.track_number]":1}');
});

test('a file that only extends a message gives that message', () => {
  const draft = fromProto('city/city.proto', tree, { includePaths: ['api'] });
  expect(draft.roots).toEqual(['Feed']);
  expect(textOf(draft)).toBe('{"id":{"near":""},"[city.track_number]":1}');
});

test('one file by an absolute and a relative path is read once', () => {
  const read = (path) => tree(path.replace('/home/', ''));
  const draft = fromProto(['api/feed/feed.proto', 'city/city.proto'], read, { includePaths: ['/home/api'] });
  expect(draft.roots).toEqual(['Feed']);
});

test('what the model leaves out is told', () => {
  const { warnings } = proto(`package a; import "google/protobuf/descriptor.proto";
    extend google.protobuf.FieldOptions { optional bool secret = 5000; }
    message M {
      oneof o { int32 n = 1 [default = 1, (rules).int32 = { in: [{}, {}] [ext.a] <b: 1> }]; }
      optional int32 __proto__ = 2;
      extensions 5 [declaration = { number: 5 }];
    }
    service S { rpc Get(M) returns (M); }`);
  expect(warnings).toEqual([
    'a.proto: the model leaves out services, which describe no data: a.S',
    'a.proto: the model leaves out custom options: a.secret, rules',
    'a.proto: the model leaves out what is named __proto__: M.__proto__',
    'a.proto: the model leaves out defaults within a oneof: a.M.n',
  ]);
  expect(proto('message M {}').warnings).toEqual([]);
});

test.each([
  [
    'lacks an import',
    '0a0c0a01611a07622e70726f746f',
    'a.binpb: a: Cannot read the import b.proto. Make the descriptor set with --include_imports',
  ],
  ['has code for a name', '0a0a0a016122050a03617b7d', 'a.binpb: The descriptor set has "a{}" in place of a name'],
  ['is cut off', '0a0a0a0161', 'a.binpb: The data ends inside a field'],
])('a descriptor set that %s', (_, bytes, reason) => {
  expect(failure(() => fromProto('a.binpb', files({ 'a.binpb': Buffer.from(bytes, 'hex') }))).reason).toContain(reason);
});
