import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

// This test has a file of its own, so that the packages first load without the two globals.
test('JSON needs no TextEncoder or TextDecoder', async () => {
  vi.stubGlobal('TextEncoder', undefined);
  vi.stubGlobal('TextDecoder', undefined);
  const { t } = await import('@polywire/core');
  const { json } = await import('@polywire/json');
  const codec = json(t.struct({ é: t.list(t.string) }));
  const value = { é: ['😀 %41', 'ü'.repeat(100)] };
  expect(codec.encode(value)).toBe(JSON.stringify(value));
  expect(codec.decode(Buffer.from(`\ufeff${JSON.stringify(value)}`))).toEqual(value);
  expect(() => codec.decode(Uint8Array.of(0x7b, 0xff))).toThrow(expect.objectContaining({ code: 'invalid-encoding' }));
});
