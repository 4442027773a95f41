import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../../release/src/workspace.js';

const folder = join(root, 'tools/stacks/server');
const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1' };

/** Builds the ASP.NET server, and runs it on a free port of loopback while `use` lasts. */
export async function withServer(use: (address: string) => Promise<void>): Promise<void> {
  execFileSync('dotnet', ['build', '--verbosity', 'quiet', '-nodeReuse:false'], { cwd: folder, env, stdio: 'inherit' });
  const server = spawn('dotnet', ['bin/Shop.dll', '--urls', 'http://127.0.0.1:0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    for await (const address of createInterface(server.stdout)) return await use(address);
    throw new Error('The server ended before it listened');
  } finally {
    server.kill();
  }
}
