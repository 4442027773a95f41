import { harmless } from '../errors/report.js';
import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags } from '../formats/side.js';
import { writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import { forEachInput, sourcesOf } from './inputs.js';
import { readWhole, typeFor } from './reading.js';

export async function validate(files: string[], flags: CodecFlags & ModelFlags & { quiet?: boolean }): Promise<void> {
  const sources = await sourcesOf(files, await Catalog.with(flags.plugin), flags);
  checkDialect(
    sources.map(({ side }) => side),
    flags,
  );
  const declared = await loadType(flags);
  const verdict = declared === undefined ? 'well-formed' : 'valid';

  await forEachInput(sources, (from) => {
    const codec = from.format(typeFor(declared, from), from.options);
    return async (input) => {
      await readWhole(input, codec, from);
      if (!flags.quiet) await writeOutput('-', [`${harmless(input.name)}: ${verdict}\n`]);
    };
  });
}
