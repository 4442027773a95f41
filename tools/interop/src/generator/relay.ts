import { join } from 'node:path';
import type { CaseCodec } from '../case.js';
import { firstByteDifference } from '../harness/compare.js';
import type { Program } from '../harness/dotnet.js';
import { readBytes, save } from '../harness/files.js';
import type { Report } from '../harness/report.js';

/** A document that .NET wrote, on its way through generated classes. */
export interface Relayed {
  readonly report: Report;
  readonly name: string;
  /** Its path below a folder of documents. */
  readonly file: string;
  /** Throws where the generator has failed. */
  codec(): CaseCodec<unknown>;
}

/** Reads each document in the folder `dotnet` of `scratch` and writes it again, and has .NET compare what it reads then. */
export async function relay(program: Program, documents: readonly Relayed[], scratch: string): Promise<void> {
  const folder = join(scratch, 'generated');
  const rewritten = documents.filter(({ report, name, file, codec: makeCodec }) => {
    const reference = readBytes(join(scratch, 'dotnet', file));
    let codec: CaseCodec<unknown>, value: unknown;
    report.cases++;
    if (!report.check(name, 'generator', () => void (codec = makeCodec()))) return false;
    if (!report.check(name, 'Polywire reads', () => void (value = codec.decode(reference.slice())))) return false;
    report.read++;
    return report.check(name, 'Polywire writes', () => {
      const document = codec.encode(value) as string | Uint8Array;
      const bytes = typeof document === 'string' ? new TextEncoder().encode(document) : document;
      if (!firstByteDifference(reference, bytes)) report.identical++;
      return void save(join(folder, file), bytes);
    });
  });

  const verdicts = new Map((await program('verify', folder)).map(({ file, failure }) => [file, failure]));
  for (const { report, name, file } of rewritten) {
    if (report.check(name, '.NET reads', () => (verdicts.has(file) ? verdicts.get(file) : 'it gave no verdict')))
      report.accepted++;
  }
}
