import { create, toBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { expect, test } from 'vitest';
import { folder, success } from './support.js';

const field = [{ name: 'trip_id', number: 1, label: 1, type: 3 }];
const set = { file: [{ name: 'feed.proto', package: 'transit', messageType: [{ name: 'Feed', field }] }] };
const files = {
  'protos/transit/feed.proto': `package transit; message Feed { optional int64 trip_id = 1; extensions 9 to 99; }
    message Other {} service Feeds {}`,
  'city/city.proto': 'package city; import "transit/feed.proto"; extend transit.Feed { optional int32 track = 9; }',
  'api.binpb': toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, set)),
  'feed.pb': Uint8Array.of(8, 5, 0x48, 2),
};
const FEED = '{"tripId":"5","[city.track]":2}';

test('several files and include paths make one model, for ProtoJSON in both directions', async () => {
  const { run } = folder(files);
  const model = '-I nowhere -Iprotos -m transit/feed.proto -m city/city.proto -t transit.Feed';
  expect(await run(`convert feed.pb ${model} --to protojson`)).toMatchObject(success(FEED));
  expect((await run(`convert ${model} --from protojson --to protobuf`, FEED)).bytes).toEqual(
    Buffer.from(files['feed.pb']),
  );
});

test('generate tells what it leaves out, and its classes have the extensions', async () => {
  const { run } = folder(files);
  const { code, err } = await run('generate -I protos transit/feed.proto city/city.proto -o m.ts');
  expect([code, err]).toEqual([
    0,
    expect.stringMatching(/^warning: protos.transit.feed.proto: .* services.*: transit.Feeds\n$/),
  ]);
  expect(await run('convert feed.pb -m m.ts -t Feed --to protojson')).toMatchObject(success(FEED));
});

test('a descriptor set is a model, and what it does not know is a loss in JSON', async () => {
  const { run } = folder(files);
  const line = 'convert feed.pb -m api.binpb --to protojson --to-option protoNames';
  expect(await run(line)).toMatchObject({ code: 1, err: expect.stringContaining('--allow-loss') });
  expect(await run(`${line} --allow-loss kept`)).toMatchObject(success('{"trip_id":"5"}'));
});

test('files of different kinds are refused', async () => {
  expect(await folder(files).run('generate city/city.proto a.xsd')).toMatchObject({ code: 2, out: '' });
});
