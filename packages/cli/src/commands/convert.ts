import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags, sideOf } from '../formats/side.js';
import { isStandardOutput, makeFolder, refuseBinaryOn, writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import { readWhole, typeFor } from './reading.js';
import { forEachInput, sourcesOf } from './inputs.js';
import { type OutputFlags, targetsOf } from './targets.js';

export async function convert(files: string[], flags: CodecFlags & ModelFlags & OutputFlags): Promise<void> {
  const catalog = await Catalog.with(flags.plugin);
  const sources = await sourcesOf(files, catalog, flags);
  const entry = catalog.choose(flags.to, '--to', flags.output ?? '-');
  const to = await sideOf(entry, 'to', flags);
  checkDialect([...sources.map(({ side }) => side), to], flags);
  const paths = sources.map(({ path }) => path);
  const targets = targetsOf(paths, entry.extensions[0] ?? entry.name, flags);
  const data = to.format.info.data === 'binary' ? 'binary' : 'text';
  if (data === 'binary' && targets.some(isStandardOutput)) refuseBinaryOn(1);
  const declared = await loadType(flags);

  const jobs = sources.map((source, index) => ({ ...source, target: targets[index]! }));
  await forEachInput(jobs, (from) => {
    const type = typeFor(declared, from);
    const [reader, writer] = [from.format(type, from.options), to.format(type, to.options)];
    if (flags.outDir !== undefined) makeFolder(flags.outDir);
    return async (input, { target }) =>
      writeOutput(target, [writer.encode(await readWhole(input, reader, from))], data);
  });
}
