import { type StreamFlags, Transfer } from '../documents/transfer.js';
import { harmless } from '../errors/report.js';
import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags } from '../formats/side.js';
import { writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import { forEachInput, sourcesOf } from './inputs.js';

type Flags = CodecFlags & ModelFlags & StreamFlags & { readonly quiet?: boolean };

export async function validate(files: string[], flags: Flags): Promise<void> {
  const sources = await sourcesOf(files, await Catalog.with(flags.plugin), flags);
  checkDialect(
    sources.map(({ side }) => side),
    flags,
  );
  const { type: declared, tune } = await loadType(flags);
  const verdict = declared === undefined ? 'well-formed' : 'valid';

  await forEachInput(sources, (from) => {
    const transfer = new Transfer(declared, tune(from), undefined, flags);
    return async (input) => {
      await transfer.check(input, !flags.quiet);
      if (!flags.quiet) await writeOutput('-', [`${harmless(input.name)}: ${verdict}\n`]);
    };
  });
}
