import { type CodecOptions, convert, type Format, PolywireError, t } from '@polywire/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { behaviours } from './behaviours/index.js';
import { type Behaviour, expectRefusal, expectSame, type FormatTestOptions, Kit } from './kit.js';
import { randomCase } from './random/case.js';

/** Declares the whole behaviour suite for a format, with and without generated code. Call it in a vitest file. */
export function testFormat<Data, Options extends CodecOptions>(
  format: Format<Data, Options>,
  settings: FormatTestOptions<NoInfer<Options>> = {},
): void {
  for (const generateCode of [true, false]) {
    const kit = new Kit(format as Format<unknown>, { ...settings, options: { ...settings.options, generateCode } });
    describe(`${format.info.name}, ${generateCode ? 'generated' : 'interpreted'}`, () => {
      for (const [topic, list] of Object.entries(behaviours)) {
        describe(topic, () => {
          for (const behaviour of list) test(behaviour.name, () => void check(behaviour, kit));
        });
      }
      for (const feature of kit.cannot) {
        test(`refuses ${feature}, as it declares`, () => {
          const affected = Object.values(behaviours).flatMap((list) => list.filter(({ needs }) => needs === feature));
          expect(affected.map((behaviour) => check(behaviour, kit))).toContain('refused');
        });
      }
    });
  }
}

/** Runs one behaviour. A refusal passes only where the format has declared it. */
export function check(behaviour: Behaviour, kit: Kit): 'done' | 'refused' {
  try {
    behaviour.run(kit);
    return 'done';
  } catch (error) {
    if (error instanceof PolywireError && behaviour.needs && kit.cannot.includes(behaviour.needs)) return 'refused';
    throw error;
  }
}

/** Declares tests that convert random models and values across each pair of the formats. */
export function testConversions(
  formats: readonly Format<unknown>[],
  settings: Omit<FormatTestOptions, 'options'> = {},
): void {
  const pairs = formats.flatMap((from) => formats.filter((to) => to !== from).map((to) => [from, to] as const));
  for (const [from, to] of pairs) {
    const [source, target] = [new Kit(from, settings), new Kit(to, settings)];
    describe(`${from.info.name} to ${to.info.name}`, () => {
      test('random models keep their values', () => {
        const property = fc.property(fc.gen(), fc.context(), (draw, context) => {
          const { root, value, options, description } = randomCase(draw, source);
          context.log(description);
          const [reader, writer] = [source.codec(root, options), target.codec(root, options)];
          expectSame(writer.decode(convert(reader.encode(value), reader, writer)), value);
        });
        fc.assert(property, { ...source.random, endOnFailure: true });
      });

      test.skipIf(source.cannot.includes('kept-members'))('kept members are lost only if the caller allows it', () => {
        const id = { type: t.int32, id: 1 };
        const wide = t.struct({ id, extra: { type: t.string, id: 2 } });
        const narrow = t.struct({ id });
        const document = source.codec(wide).encode({ id: 7, extra: 'x' });
        const [reader, writer] = [source.codec(narrow, { unknownMembers: 'keep' }), target.codec(narrow)];
        expectRefusal(() => convert(document, reader, writer), 'data-loss', '$');
        expect(convert(document, reader, writer, { allowLoss: ['kept'] })).toEqual(writer.encode({ id: 7 }));
      });
    });
  }
}
