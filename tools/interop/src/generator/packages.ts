import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buildProject, runProgram, type Selection } from '../harness/dotnet.js';
import { dotnetFolder } from '../harness/files.js';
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
const PEER_FOLDERS = ['Bson', 'Json', 'Xml', 'MessagePack', 'Protobuf'].map((format) => `${format}Cases/Peers`);

/** Generates a module for each package, and passes a value of each of its types through that. A report for each serializer. */
export async function runPackages(run: Selection & { readonly packages: boolean }, scratch: string): Promise<Report[]> {
  const { namePart = '' } = run;
  if (!run.packages || namePart.startsWith('random')) return [];
  const program = await buildProject('Packages', ['App', ...PEER_FOLDERS]);
  const outcomes = runProgram(program, 'write', join(scratch, 'dotnet'), run);
  const reports: Report[] = [];
  const modules = new Map<string, Report>();
  const warned = new Map<Report, string>();

  const documents = Object.entries(PACKAGES).flatMap(([name, flags]) => {
    const prefix = `${name.toLowerCase().replaceAll('.', '-')}--`;
    const own = outcomes.filter((outcome) => outcome.name.startsWith(prefix));
    if (own.length === 0) return [];
    const path = join(MODULES, `${name}.ts`);
    const { source, warnings } = generate(join(dirname(program), `${name}.dll`), flags, path);
    const generated = load(source);
    const byPeer = new Map(
      [...new Set(own.map(({ peer }) => peer))].map((peer) => [peer, new Report(`${name} (${peer})`)]),
    );
    reports.push(...byPeer.values());
    for (const [peer, report] of byPeer) warned.set(report, warningsFor(peer, warnings));
    modules.set(path, reports.at(-1)!);
    return own.map(({ peer, name, file }): Relayed => {
      const type = name.slice(prefix.length);
      return {
        report: byPeer.get(peer)!,
        name: type,
        file,
        codec: () => codecOf(generated, peer, exportFor(type, generated)),
      };
    });
  });

  if (documents.length === 0) return [];
  relay(program, run, documents, scratch);
  for (const [report, warnings] of warned) excuseWarned(report, warnings);
  const errors = typeErrorsIn([...modules.keys()]);
  [...modules.values()].forEach((report, index) => report.check('tsc', 'generator', () => errors[index]));
  return reports;
}

/** Runs the built command, and tells how much of the model it could only pass through. */
function generate(assembly: string, flags: string, path: string): { source: string; warnings: string } {
  mkdirSync(dirname(path), { recursive: true });
  const args = [COMMAND, 'generate', assembly, '-o', path, ...flags.split(' ')];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const source = readFileSync(path, 'utf8');
  const members = source.split('@field(').length - 1;
  const hidden = source.split(/until[\s*]+you[\s*]+map[\s*]+it\.[\s*]+\//).length - 1;
  console.log(
    `${basename(path)}: ${members} members, ${hidden} passed through, ${stderr.split('\n').length - 1} warnings`,
  );
  return { source, warnings: stderr };
}

function warningsFor(peer: string, warnings: string): string {
  const start = `warning: In ${SERIALIZERS[peer] ?? peer},`;
  return warnings
    .split('\n')
    .filter((line) => line.includes(start))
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
