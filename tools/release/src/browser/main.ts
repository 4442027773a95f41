// Runs the four formats in headless Chromium, on a page whose Content-Security-Policy forbids eval.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { bundle } from '../bundle.js';
import { check } from '../check.js';
import { launchChromium } from './chromium.js';
import type { FormatName, Report } from './page.js';

const wires: Record<FormatName, string> = {
  json: '{"$type":"Circle","Id":7,"Radius":2}',
  xml: [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<Shape xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema" xsi:type="Circle" Id="7">',
    '  <Radius>2</Radius>',
    '</Shape>',
  ].join('\n'),
  msgpack: '92 0a 82 a2 49 64 07 a6 52 61 64 69 75 73 02',
  protobuf: '52 02 08 02 08 07',
};
const shapes = ['Circle 7 2', 'Label 9007199254740993 Größe 12.50'];
const dynamic = { order: { lines: ['a', 'b'], note: 'é' } };

const script = await bundle({ entryPoints: [fileURLToPath(new URL('page.ts', import.meta.url))] });
const server = createServer(({ url }, response) => {
  const isScript = url === '/page.js';
  response.writeHead(200, {
    'Content-Type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
    'Content-Security-Policy': "default-src 'self'",
  });
  response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
});
await once(server.listen(0, '127.0.0.1').unref(), 'listening');

const browser = await launchChromium();

async function visit(query: string): Promise<Report & { violations: string[] }> {
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/?${query}`);
  assert.deepEqual(errors, []);
  return (await page.waitForFunction(() => Reflect.get(globalThis, 'outcome'))).jsonValue();
}

for (const [format, wire] of Object.entries(wires)) {
  await check(`${format} round-trips classes, a Web stream and t.dynamic, with no violation`, async () => {
    assert.deepEqual(await visit(`format=${format}`), {
      wire,
      decoded: shapes,
      streamed: shapes,
      dynamic,
      violations: [],
    });
  });
}
await check('a deliberate eval is reported', async () => {
  assert.deepEqual((await visit('format=json&eval')).violations, ['eval']);
});
await browser.close();
