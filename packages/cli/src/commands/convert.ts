import type { TransferFlags } from '../documents/transfer.js';
import { transfersOf } from '../documents/transfers.js';
import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags, sideOf } from '../formats/side.js';
import { fileOf } from '../io/input.js';
import { checkOutput, isStandardOutput, makeFolder, refuseBinaryOn, writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import { forEachInput, sourcesOf } from './inputs.js';
import { type OutputFlags, targetsOf } from './targets.js';

type Flags = CodecFlags & ModelFlags & OutputFlags & TransferFlags & { readonly quiet?: boolean };

export async function convert(files: string[], flags: Flags): Promise<void> {
  const catalog = await Catalog.with(flags.plugin);
  const sources = await sourcesOf(files, catalog, flags);
  const entry = catalog.choose(flags.to, '--to', flags.output ?? '-');
  const to = await sideOf(entry, 'to', flags);
  checkDialect([...sources.map(({ side }) => side), to], flags);
  const paths = sources.map(({ path }) => path);
  const targets = targetsOf(paths, entry.extensions[0] ?? entry.name, flags);
  const data = to.format.info.data === 'binary' ? 'binary' : 'text';
  if (data === 'binary' && targets.some(isStandardOutput)) refuseBinaryOn(1);
  const model = await loadType(flags);

  const jobs = sources.map((source, index) => ({ ...source, target: targets[index]! }));
  for (const { path, side, target } of jobs) {
    const staysItself = side.format === to.format && side.framing === to.framing;
    checkOutput(target, staysItself ? fileOf(path) : undefined);
  }
  await forEachInput(jobs, (from) => {
    const transferFor = transfersOf(model, from, to, flags);
    if (flags.outDir !== undefined) makeFolder(flags.outDir);
    return async (input, { target }) => {
      const fillsTerminal = isStandardOutput(target) && process.stdout.isTTY;
      const transfer = await transferFor(input);
      await writeOutput(target, await transfer.run(input, !flags.quiet && !fillsTerminal), data);
    };
  });
}
