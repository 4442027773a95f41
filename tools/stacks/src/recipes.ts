import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { check } from '../../release/src/check.js';
import { root } from '../../release/src/workspace.js';
import { checkNewMembers } from './new-members.js';
import { Page, type Ports } from './page.js';
import { withServer } from './server.js';

const SERVERS = 'servers.md';

/** Every other recipe is a client. Its classes are generated once, and must also serve the server's next version. */
export async function checkClients(): Promise<void> {
  const names = readdirSync(join(root, 'docs/recipes')).filter((name) => name !== SERVERS);
  assert.notEqual(names.length, 0);
  const pages = names.map((name) => new Page(name));
  const portsOf = (address: string, grpcAddress: string): Ports => ({
    5000: new URL(address).port,
    5001: new URL(grpcAddress).port,
  });

  await withServer(async (...addresses) => {
    const ports = portsOf(...addresses);
    for (const page of pages) {
      await check(`${page.path} generates its classes`, () => page.generate(ports));
      await check(`${page.path} compiles`, () => page.compile());
      await check(`${page.path} runs`, () => page.run(ports));
    }
  });
  await withServer(async (...addresses) => {
    await checkNewMembers(...addresses);
    for (const page of pages)
      await check(`${page.path} runs after the server has gained members`, () => page.run(portsOf(...addresses)));
  }, 'next');
}

export async function checkServers(): Promise<void> {
  const page = new Page(SERVERS, { experimentalDecorators: true, emitDecoratorMetadata: true });
  await check(`${page.path} compiles`, () => page.compile());
  await check(`${page.path} runs`, async () => page.run(await freePorts([3000, 3001, 3002])));
}

async function freePorts(names: readonly number[]): Promise<Ports> {
  const servers = names.map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server, index) => [names[index], (server.address() as AddressInfo).port]);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return Object.fromEntries(ports);
}
