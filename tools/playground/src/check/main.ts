// Uses the built playground in headless Chromium, under its own Content-Security-Policy.
import assert from 'node:assert/strict';
import axe from 'axe-core';
import { launchChromium } from '../../../release/src/browser/chromium.js';
import { check } from '../../../release/src/check.js';
import { examples } from '../examples/index.js';
import { formatNames, formats } from '../formats.js';
import { buildSite } from '../site/build.js';
import { serve } from '../site/serve.js';
import { Visit } from './visit.js';

const { server, url } = await serve(await buildSite());
const browser = await launchChromium();
const visit = await Visit.to(url, browser);
const { page } = visit;

const POINT = 'syntax = "proto3";\nmessage Point { int32 x = 1; string label = 2; }';
const schemaOf = (content: string): string =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${content}\n</xs:schema>`;

/** No step may cause an error, a violation of the policy or a request. */
function step(name: string, body: () => Promise<void>): Promise<void> {
  return check(name, async () => {
    visit.complaints.length = 0;
    await body();
    assert.deepEqual(visit.complaints, []);
  });
}

await check('the page loads without an error or a violation', () => assert.deepEqual(visit.complaints, []));

await step('the first example shows classes, objects and annotated bytes', async () => {
  assert.match(await visit.shown('classes'), /export abstract class Payment/);
  assert.match(await visit.shown('objects'), /CardPayment \{ \/\/ extends Payment\n +amount: Decimal\(64\.70\)/);
  assert.match(await visit.shown('protobuf'), /0a 04 30 30 34 32 +1 last4: "0042"/);
  assert.match(await visit.shown('msgpack'), /a4 30 30 34 32 +"0042"/);
  assert.match(await visit.shown('bson'), /05 00 00 00 30 30 +"0042"/);
});

await step('every example has a size in every format, but the one with an error', async () => {
  for (const { title } of examples) {
    await visit.press(title);
    const sizes = (await visit.text('#sizes')).match(/\d+ bytes/g) ?? [];
    assert.equal(sizes.length, title === 'An error' ? 0 : formatNames.length, title);
  }
});

await step('a pasted schema and document are converted, copied and downloaded', async () => {
  await visit.paste('schema', POINT);
  await visit.paste('document', '{"x":150,"label":"é"}');
  assert.equal(await visit.copy('protobuf'), '08 96 01 12 02 c3 a9');
  assert.deepEqual(await visit.download('protobuf'), {
    name: 'document.pb',
    bytes: Buffer.from('0896011202c3a9', 'hex'),
  });
  assert.equal(await visit.copy('JSON'), '{\n  "x": 150,\n  "label": "é"\n}');
  assert.match(String((await visit.download('Generated classes')).bytes), /export class Point/);

  const [json, protobuf] = await page.locator('#sizes .bar').all();
  assert.match(await visit.text('#sizes'), /JSON\s+22 bytes\s+protobuf\s+7 bytes/);
  const ratio = (await protobuf!.boundingBox())!.width / (await json!.boundingBox())!.width;
  assert.ok(Math.abs(ratio - 7 / 22) < 0.01, `The bars are as ${ratio} to 1`);
});

await step('dialects apply to an output and to the input', async () => {
  await visit.press('XSD');
  await visit.choose('#json select', 'data-contract');
  assert.match(await visit.shown('json'), /"__type": "CardPayment/);
  await visit.whileReading(() => visit.button('Edit JSON').click());
  assert.match(await visit.shown('objects'), /CardPayment \{/);
  await visit.choose('#document [name=dialect]', 'system-text-json');
  assert.notEqual(await visit.text('#document .problem'), '');
  await visit.choose('#json select', 'system-text-json');
});

await step('each format can be edited as the document, and gives the same objects', async () => {
  await visit.press('.proto');
  const objects = await visit.shown('objects');
  for (const name of formatNames) {
    await visit.whileReading(() => visit.button(`Edit ${formats[name].title}`).click());
    assert.equal(await page.inputValue('#document [name=format]'), name);
    assert.equal(await visit.shown('objects'), objects, name);
  }
});

await step('an error is underlined where it stands, until it is fixed', async () => {
  await visit.press('An error');
  assert.equal(await visit.underlined('document'), '<payment xsi:type="CashPayment">');
  await visit.paste('schema', POINT.replace('= 2', '= two'));
  assert.equal(await visit.underlined('schema'), 'two');
  await visit.paste('schema', POINT);
  await visit.paste('document', '{"x": 1,\n "label": 25}');
  assert.deepEqual([await visit.underlined('schema'), await visit.underlined('document')], ['', '25']);
  assert.match(await visit.text('#document .problem'), /^Line 2:11 · \$\.label/);
  await visit.paste('document', '08 01 12 7f 41');
  assert.deepEqual(
    [await visit.underlined('document'), await visit.text('#document .problem button')],
    ['12', 'Byte 2 · $.label'],
  );
});

await step('dropped files are sorted into schemas and a document', async () => {
  await visit.drop('main', {
    'note.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><note><to>Zoë</to></note>', 'latin1'),
    'types.xsd': schemaOf(
      '<xs:complexType name="Note"><xs:sequence><xs:element name="to" type="xs:string"/></xs:sequence></xs:complexType>',
    ),
    'note.xsd': schemaOf('<xs:include schemaLocation="common/types.xsd"/><xs:element name="note" type="Note"/>'),
  });
  assert.equal(await visit.shown('objects'), 'Note {\n  to: "Zoë"\n}');

  await visit.pick('Add files', { 'types.xsd': schemaOf('<xs:complexType name="Note"><xs:sequel/></xs:complexType>') });
  await visit.choose('#schema [name=file]', 'note.xsd');
  await page.locator('#schema .problem button').click();
  assert.equal(await visit.underlined('schema'), '<xs:sequel/>');

  await visit.pick('Open your files', { 'point.proto': POINT });
  await visit.drop('#document .cm-content', { 'point.pb': Uint8Array.of(8, 7) });
  assert.deepEqual(
    [await visit.shown('document'), await visit.shown('objects')],
    ['08 07', 'Point {\n  x: 7\n  label: ""\n}'],
  );
});

await step('markup in a document, an error or a file name stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await visit.press('XSD');
  await visit.drop('main', { [`${markup}.json`]: JSON.stringify({ [markup]: markup }) });
  assert.ok((await visit.shown('objects')).includes(markup));
  await visit.drop('#schema', { [`${markup}.json`]: '{"a":1}' });
  await visit.paste('document', JSON.stringify({ [markup]: 1 }));
  assert.ok((await visit.text('#document .problem')).includes(markup));
  assert.equal(await page.locator('main img').count(), 0);
});

await step('a large paste is converted whole, and the page answers meanwhile', async () => {
  const points = (count: number): string =>
    JSON.stringify(Array.from({ length: count }, (_, x) => ({ x, label: 'point' })));
  await visit.paste('schema', POINT);
  await visit.paste('document', points(20_000));
  assert.ok(await page.locator('#json .cut').isVisible());
  assert.equal(JSON.stringify(JSON.parse(String((await visit.download('JSON')).bytes))), points(20_000));

  // A worker is replaced only if the page has taken an input while that worker was still at work.
  await visit.startPaste('document', points(200_000));
  await page.waitForTimeout(300);
  await Promise.all([page.waitForEvent('worker'), visit.press('XSD')]);
  assert.match(await visit.shown('objects'), /^Order \{/);
});

await step('the keyboard reaches every control, and no editor traps it', async () => {
  await visit.button('XSD').focus();
  const controls = page.locator(':is(button, select, input, a, .cm-content):visible');
  const reached = new Set<number>();
  for (let presses = await controls.count(); presses > 0; presses--) {
    reached.add(await controls.evaluateAll((all) => all.findIndex((control) => control.matches(':focus'))));
    await page.keyboard.press('Tab');
  }
  assert.deepEqual([...reached], [...Array(await controls.count()).keys()]);
});

await step('axe finds nothing and nothing overflows, on a desktop and a phone, light and dark', async () => {
  await page.evaluate(axe.source);
  for (const [width, colorScheme, example] of [
    [1440, 'light', 'XSD'],
    [360, 'dark', 'An error'],
  ] as const) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await visit.press(example);
    const { violations } = await page.evaluate<axe.AxeResults>(
      `axe.run({ preload: false, resultTypes: ['violations'] })`,
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0]!.html}`),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});

await check('the policy stops eval and requests, in the page and in its worker', async () => {
  // What the driver evaluates is exempt from the rule on eval, but a timer that it sets is not.
  const probe = `Promise.all([
    new Promise((resolve) => setTimeout(() => { try { resolve(eval('"ran"')); } catch (error) { resolve(error.name); } })),
    fetch('icon.svg').then(() => 'sent', () => 'stopped'),
  ])`;
  assert.deepEqual(await page.evaluate(probe), ['EvalError', 'stopped']);
  assert.deepEqual(await page.workers().at(-1)!.evaluate(probe), ['EvalError', 'stopped']);
  assert.notDeepEqual(visit.complaints, []);
});

await browser.close();
server.close();
