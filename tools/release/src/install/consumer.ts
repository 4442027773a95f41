// What must work in a project that has all the packages, however they came.
import assert from 'node:assert/strict';
import { check } from '../check.js';
import type { Folder } from '../folder.js';
import { addOrders, compile } from './project.js';

const bundler = { module: 'ESNext', moduleResolution: 'Bundler' };
const experimental = { experimentalDecorators: true };
const compilerSettings = {
  'standard decorators, NodeNext': {},
  'standard decorators, Bundler': bundler,
  'experimentalDecorators with useDefineForClassFields': { ...experimental, useDefineForClassFields: true },
  'experimentalDecorators without it, Bundler': { ...experimental, ...bundler, useDefineForClassFields: false },
  'experimentalDecorators with emitDecoratorMetadata': { ...experimental, emitDecoratorMetadata: true },
};

export async function checkJavaScript(project: Folder, source: string): Promise<void> {
  project.copy('tools/release/fixtures/consumer', '.');
  await check(`${source}: ESM`, () => assert.equal(project.run('node', 'esm.mjs'), 'done\n'));
  await check(`${source}: CJS, without require(esm)`, () => {
    assert.equal(project.run('node', '--no-experimental-require-module', 'cjs.cjs'), 'done\n');
  });
  await check(`${source}: a model of the CJS core with the ESM codecs, and the reverse`, () => {
    assert.equal(project.run('node', 'mixed.mjs'), 'done\ndone\n');
  });
}

export async function checkTypeScript(project: Folder, source: string): Promise<void> {
  project.copy('tools/release/fixtures/consumer/typed.ts', 'typed.mts');
  project.copy('tools/release/fixtures/consumer/typed.ts', 'typed.cts');
  for (const [name, options] of Object.entries(compilerSettings)) {
    const kinds = 'moduleResolution' in options ? ['m'] : ['m', 'c'];
    await check(`${source}: TypeScript, ${name}`, () => {
      compile(
        project,
        kinds.map((kind) => `typed.${kind}ts`),
        options,
      );
      for (const kind of kinds) {
        assert.equal(project.run('node', `out/typed.${kind}js`), 'true 1 {"$type":"Circle","Radius":2.50,"Id":7}\n');
      }
    });
  }
}

export async function checkCommand(project: Folder, source: string): Promise<void> {
  const polywire = (line: string): string => project.exec('polywire', ...line.split(' '));
  const card = /"\$type": ?"CardPayment",\s*"Amount": ?64\.70/;
  addOrders(project);

  await check(`${source}: the command converts with a TypeScript model`, () => {
    polywire('convert orders.xml --model orders.ts --type OrderBook --to protobuf -o orders.bin');
    assert.match(polywire('convert orders.bin --model orders.ts --type OrderBook --from protobuf --to json'), card);
  });
  await check(`${source}: the command generates classes that compile and convert`, () => {
    polywire('schema --model orders.ts --type OrderBook -o orders.xsd');
    polywire('generate orders.xsd -o generated.ts');
    compile(project, ['generated.ts']);
    assert.match(polywire('convert orders.xml --model generated.ts --type OrderBook --to json'), card);
  });
}
