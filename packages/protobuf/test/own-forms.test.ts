import { readFileSync } from 'node:fs';
import { PolywireError } from '@polywire/core';
import { describe, expect, test } from 'vitest';
import { ownForms } from './own-forms.js';
import { hex } from './support.js';

const fixture = (name: string) => new Uint8Array(readFileSync(new URL(`fixtures/v1/${name}.bin`, import.meta.url)));

describe.each(Object.entries(ownForms))('the %s of version 1', (name, { codec, value }) => {
  test('are read whole', () => expect(codec.decode(fixture(name))).toStrictEqual(value));
  test('are written the same', () => expect(hex(codec.encode(value))).toBe(hex(fixture(name))));

  test('give a value or an error of the document when damaged', () => {
    let state = Number(process.env.POLYWIRE_SEED ?? 1);
    const random = (below: number) => ((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) >>> 8) % below;
    const original = [...fixture(name)];
    for (let run = Number(process.env.POLYWIRE_FUZZ_RUNS ?? 3000); run > 0; run--) {
      const damaged = [...original];
      for (let edits = 1 + random(3); edits > 0; edits--) {
        const from = random(original.length);
        const inserted = [[], [random(256)], [random(64)], original.slice(from, from + random(24))][random(4)];
        damaged.splice(random(damaged.length + 1), random(2) ? inserted.length : random(3), ...inserted);
      }
      try {
        codec.decode(Uint8Array.from(damaged));
      } catch (error) {
        expect(error).toBeInstanceOf(PolywireError);
        // No callback is in these models, so this code could only hide an exception of the reader.
        expect(error.code, `${error.message} in ${hex(Uint8Array.from(damaged))}`).not.toBe('callback-failed');
      }
    }
  });
});

test('the references of version 1 keep their identity', () => {
  const graph = ownForms.references.codec.decode(fixture('references'));
  expect(graph.self).toBe(graph);
  expect(graph.lists[0]).toBe(graph.lists[1]);
  expect(graph.a).toBe(graph.b);
});
