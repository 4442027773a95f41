import { spawnSync } from 'node:child_process';
import { Failure } from '../errors/failure.js';

export const NEEDS_SDK = 'Reading a .NET assembly needs the .NET SDK, version 10 or later';

/** No build server may outlive the command. */
export const BUILD: readonly string[] = ['build', '--disable-build-servers', '--verbosity', 'quiet', '--nologo'];

/** Runs `dotnet` and returns what it printed. If that fails, `problem` is shown for `file`, with the errors. */
export function dotnet(args: readonly string[], problem: string, file: string, cwd?: string): string {
  const env = { DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1', ...process.env };
  const { error, status, stdout, stderr } = spawnSync('dotnet', args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new Failure('model', `${NEEDS_SDK}, and dotnet cannot be run (${error.message})`, { file });
  if (status === 0) return stdout;
  // MSBuild prints each error twice, among its warnings.
  const lines = [...new Set(`${stderr}\n${stdout}`.split(/\r?\n/))].filter((line) => line.trim() !== '');
  const errors = lines.filter((line) => /\berror\b/.test(line));
  throw new Failure('model', problem, { file, notes: (errors.length > 0 ? errors : lines).slice(0, 10) });
}
