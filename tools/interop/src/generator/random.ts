import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { t, type TypeLike } from '@polywire/core';
import { fromAssembly, toTypeScript } from '@polywire/schema';
import type { Sample } from '../differential/sample.js';
import type { Program } from '../harness/dotnet.js';
import { save } from '../harness/files.js';
import { documentFile, type Peer } from '../harness/peers.js';
import { Report } from '../harness/report.js';
import { codecOf, load } from './module.js';
import { relay, type Relayed } from './relay.js';

/** Generates a module from the C# of each random model, and passes through it the document that .NET has written. */
export async function relayThroughGenerator(
  program: Program,
  samples: ReadonlyMap<Peer, readonly Sample[]>,
  scratch: string,
): Promise<Report[]> {
  const peers = [...samples.keys()];
  const reports = peers.map(({ name }) => new Report(name));
  const described = await program('describe', join(scratch, 'dotnet'));
  const failures = new Map(described.map(({ file, failure }) => [file, failure]));

  const documents = peers.flatMap((peer, index) =>
    samples.get(peer)!.map(({ tested: { name }, model }): Relayed => {
      const file = documentFile(peer, name);
      const codec: Relayed['codec'] = () => {
        if (failures.get(file)) throw new Error(failures.get(file)!);
        const draft = fromAssembly(readFileSync(join(scratch, 'dotnet', `${file}.description`), 'utf8'));
        const source = toTypeScript(draft);
        save(join(scratch, 'generated', `${file}.ts`), source);
        // What is only passed through would come back equal, and prove nothing.
        if (draft.warnings?.length) throw new Error(draft.warnings.join('\n'));
        const generated = load(source);
        const root = (generated[`${draft.roots[0]}Enum`] ?? generated[draft.roots[0]!]) as TypeLike;
        return codecOf(generated, peer.name, model.root.kind === 'nullable' ? t.nullable(root) : root);
      };
      return { report: reports[index]!, name, file, codec };
    }),
  );
  await relay(program, documents, scratch);
  return reports;
}
