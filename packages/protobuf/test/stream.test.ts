import { protobuf, protobufStream } from '@polywire/protobuf';
import { testStream } from '@polywire/testkit';
import { describe } from 'vitest';

for (const dialect of ['protobuf-net', 'proto3'] as const) {
  describe(dialect, () => testStream(protobuf, protobufStream, { options: { dialect } }));
}
