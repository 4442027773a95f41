import { defaultLimits } from '@polywire/core';
import { Failure, usageFailure } from '../errors/failure.js';
import { Catalog } from '../formats/catalog.js';
import type { CodecFlags } from '../formats/side.js';
import { openInput } from '../io/input.js';
import { writeOutput } from '../io/output.js';
import type { ModelFlags } from '../model/model.js';
import { pathsOf } from './inputs.js';
import type { OutputFlags } from './targets.js';

export async function infer(files: string[], flags: CodecFlags & ModelFlags & OutputFlags): Promise<void> {
  const catalog = await Catalog.with();
  const paths = pathsOf(files);
  const formats = new Set(paths.map((path) => catalog.choose(flags.from, '--from', path).name));
  const [format] = formats;
  if (formats.size > 1 || (format !== 'xml' && format !== 'json')) {
    throw usageFailure(`Expected samples that are all xml or all json, found ${[...formats].join(' and ')}`);
  }
  const contents = new Map<string, Uint8Array>();
  for (const path of paths) {
    const input = await openInput(path);
    const bytes = await input.whole(defaultLimits.size).finally(() => input.close());
    if (bytes === undefined) throw new Failure('document', 'This is too large for a sample', { file: input.name });
    contents.set(input.name, bytes);
  }
  const { fromSamples, locating, toTypeScript } = await import('../model/drafts.js');
  const samples = [...contents].map(([name, data]) => ({ name, data }));
  const draft = await locating('document', contents, () => fromSamples(samples, { format, rootName: flags.type }));
  await writeOutput(flags.output ?? '-', [toTypeScript(draft)]);
}
