import { readFileSync } from 'node:fs';
import { msgpack } from '@polywire/msgpack';
import { expect, test } from 'vitest';
import { Sample, sample } from './sample.js';
import { hex } from './support.js';

const stored = readFileSync(new URL('fixtures/v1/own-forms.msgpack', import.meta.url));

test('the stored forms are still read whole', () => {
  const value = msgpack(Sample).decode(stored);
  expect(value).toStrictEqual(sample);
  expect(value.link.next).toBe(value.link);
});

test('the stored forms are still written the same', () => {
  expect(hex(msgpack(Sample).encode(sample))).toBe(hex(stored));
});
