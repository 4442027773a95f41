import { defaultLimits } from '@polywire/core';
import { Failure, usageFailure } from '../errors/failure.js';
import { Catalog } from '../formats/catalog.js';
import type { CodecFlags } from '../formats/side.js';
import { openInput } from '../io/input.js';
import { checkOutput, writeOutput } from '../io/output.js';
import type { ModelFlags } from '../model/model.js';
import { sourcesOf } from './inputs.js';
import type { OutputFlags } from './targets.js';

type Flags = CodecFlags & ModelFlags & OutputFlags & { readonly decorators?: boolean };

export async function infer(files: string[], flags: Flags): Promise<void> {
  const sources = await sourcesOf(files, await Catalog.with(), flags);
  const formats = new Set(sources.map(({ side }) => (side.framing === undefined ? side.format.info.name : 'jsonl')));
  const [format] = formats;
  if (formats.size > 1 || (format !== 'xml' && format !== 'json')) {
    throw usageFailure(`Expected samples that are all xml or all json, found ${[...formats].join(' and ')}`);
  }
  checkOutput(flags.output ?? '-');
  const { options } = sources[0]!.side;
  const contents = new Map<string, Uint8Array>();
  for (const source of sources) {
    const input = source.input ?? (await openInput(source.path));
    const bytes = await input.whole(options.limits?.size ?? defaultLimits.size).finally(() => input.close());
    if (bytes === undefined)
      throw new Failure('document', 'This is too large for a sample. To read it, raise --limit size=NUMBER', {
        file: input.name,
      });
    contents.set(input.name, bytes);
  }
  const { fromSamples, locating, toTypeScript } = await import('../model/drafts.js');
  const samples = [...contents].map(([name, data]) => ({ name, data }));
  const draft = await locating('document', contents, () =>
    fromSamples(samples, { format, rootName: flags.type, options }),
  );
  await writeOutput(flags.output ?? '-', [toTypeScript(draft, { decorators: flags.decorators ?? false })]);
}
