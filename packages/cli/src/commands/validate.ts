import { defaultLimits } from '@polywire/core';
import { rootIn } from '../documents/sniff.js';
import type { TransferFlags } from '../documents/transfer.js';
import { transfersOf } from '../documents/transfers.js';
import { harmless, report } from '../errors/report.js';
import { Catalog } from '../formats/catalog.js';
import { checkDialect, type CodecFlags, sideOf } from '../formats/side.js';
import type { Input } from '../io/input.js';
import { writeOutput } from '../io/output.js';
import { loadType, type ModelFlags } from '../model/model.js';
import { forEachInput, sourcesOf } from './inputs.js';

type Flags = CodecFlags & ModelFlags & TransferFlags & { readonly quiet?: boolean };

export async function validate(files: string[], flags: Flags): Promise<void> {
  const catalog = await Catalog.with(flags.plugin);
  const sources = await sourcesOf(files, catalog, flags);
  checkDialect(
    sources.map(({ side }) => side),
    flags,
  );
  const model = await loadType(flags);
  // These flags ask what the model can read, which a schema has no word for.
  const isLenient = [flags.unknownMembers, flags.unknownSubtypes].some((policy = 'error') => policy !== 'error');
  const schemas = isLenient || flags.at !== undefined ? undefined : model.xsdFiles?.();
  const validator = schemas && new (await import('../documents/validator.js')).Validator(schemas, flags.model![0]!);
  const asXml = validator && (await sideOf(catalog.named('xml', '--to'), 'to', {}));

  await forEachInput(sources, (from) => {
    const isXml = from.format.info.name === 'xml';
    const transferFor = transfersOf(model, from, undefined, flags);
    const toXml = !isXml && from.framing === undefined && asXml ? transfersOf(model, from, asXml, flags) : undefined;

    /** The document for the validator, if the schema declares its root. */
    async function documentOf(input: Input): Promise<Uint8Array | string | undefined> {
      const bytes = validator && (await input.whole(from.options.limits?.size ?? defaultLimits.size));
      if (bytes === undefined) return undefined;
      if (isXml) return model.declares(await rootIn(input)) ? bytes : undefined;
      const text = (await toXml?.(input))?.convert(bytes) as string | undefined;
      return text !== undefined && model.declares(await rootIn({ head: async () => Buffer.from(text) }))
        ? text
        : undefined;
    }

    return async (input) => {
      const document = await documentOf(input);
      const faults = document === undefined ? [] : await validator!.faultsOf(document, input.name);
      if (faults.length > 0) return faults.forEach(report);
      if (document === undefined || flags.type !== undefined)
        await (await transferFor(input)).check(input, !flags.quiet);
      const isChecked = document !== undefined || model.xsdFiles === undefined;
      const verdict = flags.model === undefined ? 'well-formed' : isChecked ? 'valid' : 'readable';
      if (!flags.quiet) await writeOutput('-', [`${harmless(input.name)}: ${verdict}\n`]);
    };
  });
}
