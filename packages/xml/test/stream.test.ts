import { testStream } from '@polywire/testkit';
import { xml, xmlStream } from '@polywire/xml';
import { describe } from 'vitest';

for (const dialect of ['xml-serializer', 'data-contract'] as const) {
  describe(dialect, () => testStream(xml, xmlStream, { options: { dialect } }));
}
