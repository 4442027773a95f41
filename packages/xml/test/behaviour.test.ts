import { testFormat } from '@polywire/testkit';
import { xml } from '@polywire/xml';
import { describe } from 'vitest';

for (const dialect of ['xml-serializer', 'data-contract'] as const) {
  for (const parser of ['strict', 'fast-xml-parser'] as const) {
    describe(`${dialect}, ${parser}`, () => testFormat(xml, { options: { dialect, parser } }));
  }
}
