import type { CodecOptions, Format } from '@polywire/core';
import { describe, test } from 'vitest';
import type { FormatTestOptions } from '../kit.js';
import { agreement } from './agreement.js';
import { faults } from './faults.js';
import { flow } from './flow.js';
import { StreamKit, type StreamMaker } from './kit.js';

/** Declares tests that check that a format's stream agrees with its codec. Call it in a vitest file. */
export function testStream<Data, Options extends CodecOptions>(
  format: Format<Data, Options>,
  stream: StreamMaker<NoInfer<Options>>,
  settings: FormatTestOptions<NoInfer<Options>> = {},
): void {
  const kit = new StreamKit(format as Format<unknown>, stream as StreamMaker<CodecOptions>, settings);
  for (const [topic, behaviours] of Object.entries({ agreement, faults, flow })) {
    describe(`${format.info.name} stream, ${topic}`, () => {
      for (const behaviour of behaviours) test(behaviour.name, () => behaviour.run(kit));
    });
  }
}
