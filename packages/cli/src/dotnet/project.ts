import { Failure } from '../errors/failure.js';
import { BUILD, dotnet } from './sdk.js';

/** The comments are wanted, and a missing one must not fail the build. */
const WITH_DOCS = ['-p:GenerateDocumentationFile=true', '-p:TreatWarningsAsErrors=false', '-p:WarningsAsErrors='];

/** Builds a project, for the newest of its frameworks, and returns the path of its assembly. */
export function buildProject(file: string): string {
  const frameworks = dotnet(['msbuild', file, '-getProperty:TargetFrameworks'], 'The project cannot be read', file);
  const newest = frameworks
    .split(/[;\s]+/)
    .filter(Boolean)
    .sort((a, b) => versionOf(a) - versionOf(b))
    .at(-1);
  const args = [
    ...BUILD,
    file,
    ...WITH_DOCS,
    ...(newest ? ['--framework', newest] : []),
    '-t:Build',
    '-getProperty:TargetPath',
  ];
  const path = dotnet(args, 'The project does not build', file).trim().split(/\r?\n/).at(-1);
  if (!path) throw new Failure('model', 'The project builds no assembly', { file });
  return path;
}

/** .NET Standard comes before any .NET, and .NET Framework (`net48`) before that. */
function versionOf(framework: string): number {
  const [, version] = /^net(\d+\.\d+)$/.exec(framework) ?? [];
  return version ? Number(version) : Number(framework.startsWith('netstandard'));
}
