import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

async function load(missing) {
  vi.resetModules();
  // The test runner needs Buffer itself, so only the methods go that a browser's polyfill lacks too.
  const { latin1Write, ucs2Write } = Buffer.prototype;
  if (missing.includes('Buffer')) Object.assign(Buffer.prototype, { latin1Write: undefined, ucs2Write: undefined });
  if (missing.includes('TextEncoder')) vi.stubGlobal('TextEncoder', undefined);
  const { TextUnits } = await import('@polywire/core/adapter');
  return { TextUnits, restore: () => Object.assign(Buffer.prototype, { latin1Write, ucs2Write }) };
}

describe.each([[[]], [['Buffer']], [['Buffer', 'TextEncoder']]])('without %j', (missing) => {
  test('ASCII stays, no other unit passes for it, and zeros follow', async () => {
    const { TextUnits, restore } = await load(missing);
    // The low bytes of the wide ones are a quote, a backslash, a digit and zero.
    const unit = fc.constantFrom(...'a"\\1\0é\u0122\u015c\u0131\u0100\uff22', '\ud822');
    const text = fc.tuple(fc.string({ unit }), fc.constantFrom(0, 2040, 4090), fc.string({ unit }));
    const property = fc.property(text, ([head, gap, tail]) => {
      const whole = head + 'x'.repeat(gap) + tail;
      const units = new TextUnits(whole);
      const found = Array.from(units.bytes.subarray(0, whole.length + 8), (byte) => Math.min(byte, 128));
      const padded = (whole + '\0'.repeat(8)).split('');
      expect(found.join()).toBe(padded.map((unit) => Math.min(unit.charCodeAt(0), 128)).join());
      expect(units.plainEnd(0, 0x22, 0x5c)).toBe(padded.findIndex((unit) => '"\\\0'.includes(unit)));
      units.release();
    });
    try {
      fc.assert(property, { seed: 1, numRuns: 200 });
    } finally {
      restore();
    }
  });
});
