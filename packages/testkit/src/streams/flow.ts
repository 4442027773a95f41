import { t } from '@polywire/core';
import { expect } from 'vitest';
import { expectRefusal, expectSame } from '../kit.js';
import { all, chunked, expectError, outcomeOf, Shapes, shapes, type StreamBehaviour } from './kit.js';

/** A Web stream that gives these values when asked, and then stays open. */
function watched<T>(values: Iterable<T>): { stream: ReadableStream<T>; pulls: number; cancelled: boolean } {
  const iterator = values[Symbol.iterator]();
  const source = { pulls: 0, cancelled: false };
  const stream = new ReadableStream<T>(
    {
      pull(controller) {
        source.pulls++;
        const { done, value } = iterator.next();
        if (!done) controller.enqueue(value instanceof Uint8Array ? (value.slice() as T) : value);
      },
      cancel: () => void (source.cancelled = true),
    },
    { highWaterMark: 0 },
  );
  return Object.assign(source, { stream });
}

export const flow: StreamBehaviour[] = [
  {
    name: 'reading pulls no more than the next item takes, and a break cancels the source',
    async run(kit) {
      const source = watched(chunked(kit.bytes(Shapes, shapes(1000)), 500));
      const reader = kit.stream(Shapes).read(source.stream);
      for await (const item of reader) {
        expectSame(item, shapes(1)[0]);
        break;
      }
      expect([source.pulls, source.cancelled, source.stream.locked]).toEqual([1, true, false]);
      expectRefusal(() => reader.envelope, 'invalid-option');
    },
  },
  {
    name: 'writing pulls about a chunk ahead, and a break cancels the source',
    async run(kit) {
      const source = watched(Array<string>(1000).fill('a'.repeat(10_000)));
      for await (const chunk of kit.stream(t.list(t.string)).write(source.stream, { count: 1000 })) {
        expect(chunk).toBeInstanceOf(Uint8Array);
        break;
      }
      expect(source.pulls).toBeLessThan(10);
      expect(source.cancelled).toBe(true);
    },
  },
  {
    name: 'what is written does not wait for a source that has paused, and abort ends that wait',
    async run(kit) {
      const source = watched(shapes(3));
      const controller = new AbortController();
      const chunks = kit.stream(Shapes).write(source.stream, { count: 4, signal: controller.signal });
      const reader = kit.stream(Shapes).read(chunks);
      for (const shape of shapes(3)) expectSame((await reader.next()).value, shape);
      const rest = outcomeOf(reader);
      controller.abort('enough');
      expect(expectError(await rest, 'aborted').cause).toBe('enough');
      expect(source.cancelled).toBe(true);
    },
  },
  {
    name: 'abort ends reading before it begins, between the items of a chunk, and while it waits',
    async run(kit) {
      for (const [before, waits] of [
        [0, false],
        [1, false],
        [3, true],
      ] as const) {
        const source = watched([kit.bytes(Shapes, shapes(3))]);
        const controller = new AbortController();
        if (before === 0) controller.abort();
        const reader = kit.stream(Shapes).read(source.stream, { signal: controller.signal });
        for (let i = 0; i < before; i++) await reader.next();
        if (waits) setTimeout(() => controller.abort());
        else controller.abort();
        const outcome = await outcomeOf(reader);
        expectError(outcome, 'aborted');
        expect([outcome.items, source.cancelled]).toEqual([[], true]);
      }
    },
  },
  {
    name: 'an error cancels the source, and an error of the source comes through as it is',
    async run(kit) {
      const source = watched([kit.bytes(t.list(t.string), ['a'])]);
      expectError(await outcomeOf(kit.stream(t.list(t.string), { limits: { size: 0 } }).read(source.stream)));
      expect(source.cancelled).toBe(true);
      const failure = new Error('The disk is gone');
      const failing = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(failure) }) };
      await expect(all(kit.stream(Shapes).read(failing))).rejects.toBe(failure);
      await expect(all(kit.stream(Shapes).write(failing, { count: 1 }))).rejects.toBe(failure);
      expectError(await outcomeOf(kit.stream(Shapes).read([5] as never)), 'wrong-type');
    },
  },
];
