// The YAML example, as the package of someone who has only the tarballs.
import assert from 'node:assert/strict';
import { check } from '../check.js';
import { addOrders, compile, locked, projectWith } from './project.js';

export async function checkPlugin(tarballs: readonly string[]): Promise<void> {
  const project = projectWith(...tarballs, ...['yaml', 'typescript', 'vitest', 'vite', '@types/node'].map(locked));
  const polywire = (line: string): string => project.exec('polywire', ...line.split(' '));
  project.copy('docs/examples/yaml', '.');
  project.copy('tools/release/fixtures/yaml-options.ts', 'options.ts');
  addOrders(project);

  await check('YAML plugin: passes the kit', () => {
    const report = project.run('env', 'POLYWIRE_FUZZ_RUNS=5', 'node_modules/.bin/vitest', 'run');
    assert.match(report, /Tests +\d{3,} passed/);
  });
  await check('YAML plugin: compiles, and its options are typed in @field and @model', () => {
    compile(project, ['yaml.ts', 'yaml.test.ts', 'options.ts']);
    assert.equal(project.run('node', 'out/options.js'), '$type: "disc"\nr: 2\n');
  });
  await check('YAML plugin: the command converts a .NET document to YAML and back', () => {
    const flags = '--model orders.ts --type OrderBook --plugin ./yaml.ts';
    polywire(`convert orders.xml -o orders.yaml ${flags}`);
    assert.match(project.read('orders.yaml'), /Number: 9007199254740993[^]*\$type: "CardPayment"/);
    polywire(`convert orders.yaml -o back.xml ${flags}`);
    assert.equal(project.read('back.xml').trimEnd(), project.read('orders.xml').trimEnd());
  });
}
