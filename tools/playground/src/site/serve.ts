import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const mediaTypes: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Serves the files of the folder on loopback. Port 0 is any free one. */
export async function serve(folder: string, port = 0): Promise<{ server: Server; url: string }> {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  // The page states its policy itself, but a worker takes one only from a header.
  const [, policy] = /content="(default-src[^"]+)"/.exec(String(files.get('/index.html')))!;

  const server = createServer(({ url = '/' }, response) => {
    const path = url.replace(/\?.*/s, '').replace(/^\/$/, '/index.html');
    if (!files.has(path)) return void response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': mediaTypes[extname(path)], 'Content-Security-Policy': policy });
    response.end(files.get(path));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
