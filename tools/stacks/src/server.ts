import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../../release/src/workspace.js';

/** `'next'` is the server after its classes have gained members. */
export type Version = 'current' | 'next';

const folder = join(root, 'tools/stacks/server');
const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1' };
const built = new Set<Version>();

export const assemblyOf = (version: Version): string =>
  join(folder, version === 'next' ? 'bin/next' : 'bin', 'Shop.dll');

function build(version: Version): void {
  if (built.has(version)) return;
  const flags = ['--configuration', version === 'next' ? 'Next' : 'Debug', '--verbosity', 'quiet', '-nodeReuse:false'];
  if (built.size > 0) flags.push('--no-restore');
  execFileSync('dotnet', ['build', ...flags], { cwd: folder, env, stdio: 'inherit' });
  built.add(version);
}

/** Builds the ASP.NET server, and runs it on two free ports of loopback while `use` lasts. */
export async function withServer(
  use: (address: string, grpcAddress: string) => Promise<void>,
  version: Version = 'current',
): Promise<void> {
  build(version);
  const server = spawn('dotnet', [assemblyOf(version)], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    for await (const line of createInterface(server.stdout)) return await use(...(line.split(' ') as [string, string]));
    throw new Error('The server ended before it listened');
  } finally {
    server.kill();
  }
}
