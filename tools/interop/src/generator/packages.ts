import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildProject, type Outcome, type Selection, withProgram } from '../harness/dotnet.js';
import { dotnetFolder } from '../harness/files.js';
import { start } from '../harness/process.js';
import { type Failure, Report } from '../harness/report.js';
import { codecOf, type Generated, load } from './module.js';
import { relay, type Relayed } from './relay.js';
import { typeErrorsIn } from './strict.js';

/** The flags that each package is generated with. The namespaces are those of PackageCases.cs. */
const PACKAGES: Readonly<Record<string, string>> = {
  KubernetesClient: '--root k8s.Models',
  'Telegram.Bot': '--root Telegram.Bot.Types --root Telegram.Bot.Requests',
  'Docker.DotNet': '--root Docker.DotNet.Models',
  'Google.Apis.Storage.v1':
    '--root Google.Apis.Storage.v1.Data --settings NewtonsoftJsonSerializer.CreateDefaultSettings',
  Minio: '--root Minio.DataModel',
  'Microsoft.VisualStudio.RpcContracts': '--root Microsoft.VisualStudio.RpcContracts',
  'protobuf-net.Reflection': '--serializer protobuf-net',
  App: '--root App',
};

/** Of a package's types, at least so many must pass. */
const LEAST_SHARE = 0.98;
/** The generator's names, where they are not the peers'. */
const SERIALIZERS: Readonly<Record<string, string>> = {
  messagepack: 'msgpack',
  'mongodb-bson': 'bson',
  'data-contract-json': 'data-contract',
};
const COMMAND = join(dotnetFolder, '../../../packages/cli/bin/polywire.js');
const MODULES = join(dotnetFolder, '.cache', 'packages');
const PROPERTY = /^ {2}(?:override |readonly )*[\p{L}_$][\p{L}\p{N}_$]*[!?]?(?:: .*;| = .*)$/gmu;
const PEER_FOLDERS = ['Bson', 'Json', 'Xml', 'MessagePack', 'Protobuf'].map((format) => `${format}Cases/Peers`);

/** What was generated for one package, and the documents that go through it. */
interface Module {
  readonly path: string;
  readonly warnings: string;
  readonly byPeer: ReadonlyMap<string, Report>;
  readonly documents: readonly Relayed[];
}

/** Generates a module for each package, and passes a value of each of its types through that. A report for each serializer. */
export async function runPackages(run: Selection & { readonly packages: boolean }, scratch: string): Promise<Report[]> {
  const { namePart = '' } = run;
  if (!run.packages || namePart.startsWith('random')) return [];
  const built = await buildProject('Packages', ['App', ...PEER_FOLDERS]);
  const modules = await withProgram(built, run, async (program) => {
    const outcomes = await program('write', join(scratch, 'dotnet'));
    const made: Module[] = [];
    for (const name of Object.keys(PACKAGES)) {
      const own = outcomes.filter((outcome) => outcome.name.startsWith(prefixOf(name)));
      if (own.length > 0) made.push(await moduleOf(name, dirname(built), own));
    }
    await relay(
      program,
      made.flatMap(({ documents }) => documents),
      scratch,
    );
    return made;
  });

  const errors = modules.length > 0 ? typeErrorsIn(modules.map(({ path }) => path)) : [];
  return modules.flatMap(({ byPeer, warnings }, index) => {
    for (const [peer, report] of byPeer) excuseWarned(report, warningsFor(peer, warnings));
    const reports = [...byPeer.values()];
    reports.at(-1)!.check('tsc', 'generator', () => errors[index]);
    return reports;
  });
}

function prefixOf(name: string): string {
  return `${name.toLowerCase().replaceAll('.', '-')}--`;
}

/** Runs the built command on a package, and tells how much of the model it could only pass through. */
async function moduleOf(name: string, folder: string, cases: readonly Outcome[]): Promise<Module> {
  const path = join(MODULES, `${name}.ts`);
  mkdirSync(MODULES, { recursive: true });
  const args = [COMMAND, 'generate', join(folder, `${name}.dll`), '-o', path, ...PACKAGES[name]!.split(' ')];
  const warnings = await start(process.execPath, args).ended;
  const source = readFileSync(path, 'utf8');
  const members = source.match(PROPERTY)?.length ?? 0;
  const hidden = source.split(/until[\s*]+you[\s*]+map[\s*]+it\.[\s*]+\//).length - 1;
  console.log(`${name}: ${members} members, ${hidden} passed through, ${warnings.split('\n').length - 1} warnings`);

  const generated = load(source);
  const byPeer = new Map(cases.map(({ peer }) => [peer, new Report(`${name} (${peer})`)]));
  const documents = cases.map(({ peer, name: caseName, file }): Relayed => {
    const type = caseName.slice(prefixOf(name).length);
    const codec: Relayed['codec'] = () => codecOf(generated, peer, exportFor(type, generated));
    return { report: byPeer.get(peer)!, name: type, file, codec };
  });
  return { path, warnings, byPeer, documents };
}

function warningsFor(peer: string, warnings: string): string {
  const opening = `warning: In ${SERIALIZERS[peer] ?? peer},`;
  return warnings
    .split('\n')
    .filter((line) => line.includes(opening))
    .join('\n');
}

/** A type may fail if a warning names it, as long as those are few. `App` is made of hard cases, and has no such limit. */
function excuseWarned(report: Report, warnings: string): void {
  const isWarned = ({ subject }: Failure): boolean =>
    new RegExp(`\\b${subject.split('-').at(-1)}\\b`, 'i').test(warnings);
  if (report.accepted < report.cases * LEAST_SHARE && !report.peer.startsWith('App ')) return;
  const failures = report.failures.splice(0);
  report.failures.push(...failures.filter((failure) => !isWarned(failure)));
  for (const { subject, step } of failures.filter(isWarned)) console.log(`WARNED ${report.peer} ${subject} (${step})`);
}

/** A case is named for its type's namespace and name, and an export for as much of those as it needs. */
function exportFor(name: string, generated: Generated): unknown {
  const words = name.split('-');
  const wanted = words.flatMap((_, start) => [words.slice(start).join(''), `${words.slice(start).join('')}type`]);
  const names = new Map(Object.keys(generated).map((key) => [key.toLowerCase(), key]));
  const found =
    wanted.find((candidate) => typeof generated[names.get(candidate)!] === 'function') ??
    wanted.find((candidate) => names.has(candidate));
  if (found === undefined) throw new Error('The module has no such type');
  return generated[names.get(found)!];
}
