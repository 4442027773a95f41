import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, root } from './support.js';

const description = readFileSync(join(root, 'packages/schema/test/fixtures/store.description.json'));

// It builds an empty helper, and answers for that with result.json. The real one runs in tools/interop.
const sdk = `#!/bin/sh
case "$1" in
  --version) echo "\${SDK:-10.0.100}" ;;
  build) mkdir bin && touch bin/Polywire.Describe.dll && echo built >> "$HOME/builds" ;;
  *) cp "$2" request.json && cp result.json "$3" ;;
esac
`;

function project(result = description) {
  const made = folder({ 'sdk/dotnet': sdk, 'App.dll': '', 'result.json': result, 'app.ts': 'old' });
  chmodSync(made.path('sdk/dotnet'), 0o755);
  const polywire = `"${process.execPath}" "${join(root, 'packages/cli/bin/polywire.js')}"`;
  const run = (line, env = '') =>
    made.shell(`HOME=$PWD XDG_CACHE_HOME=$PWD/cache PATH=$PWD/sdk:$PATH ${env} ${polywire} ${line}`);
  return { ...made, run };
}

test.each([
  ['generate a.xsd --root Shop', '--root is for a .NET assembly or project, and the model is a.xsd'],
  ['convert a.json --to xml --map A=string', '--map is for a .NET assembly or project, and no --model is given'],
  ['schema -m App.dll -I protos --to xsd', '--proto-path is for .proto files, and the model is App.dll'],
])('%s is refused, as its flag would have no effect', async (line, message) => {
  expect(await project().run(line)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});

describe.skipIf(process.platform === 'win32')('an assembly', () => {
  test('is generated with warnings, and checked with the helper that was built once', async () => {
    const { run, read } = project();
    const command = 'generate App.dll -o app.ts --root App.Store --settings App.Json.Options';
    expect(await run(`${command} --check`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('app.ts: This is out of date'),
    });
    expect(read('app.ts')).toBe('old');
    expect(await run(command)).toMatchObject({
      code: 0,
      err: expect.stringMatching(/^App.dll: warning: .*Order.Placed$/m),
    });
    expect(read('app.ts')).toContain('export class Order {');
    expect(JSON.parse(read('request.json'))).toMatchObject({ roots: ['App.Store'], options: ['App.Json.Options'] });
    expect((await run(`${command} --check`)).code).toBe(0);
    expect(read('builds')).toBe('built\n');
  });

  test("is a model, with its serializers' settings", async () => {
    const line = `convert -m App.dll -t Line --from json --from-dialect json-net --to json <<< '{"sku":"a",/* */}'`;
    expect((await project().run(line)).out.trim()).toBe('{"Sku":"a","Count":1}');
  });

  test.each([
    ['no SDK', description, 'PATH=/nowhere', /needs the .NET SDK, version 10 or later, and dotnet cannot be run/],
    ['an old SDK', description, 'SDK=8.0.100', /version 10 or later, and found 8.0.100/],
    ['a refusal', '{"error":"It needs Lib.dll"}', '', /^App.dll: It needs Lib.dll\n$/],
  ])('with %s leaves the old output whole', async (_, result, env, message) => {
    const { run, read } = project(result);
    expect(await run('generate App.dll -o app.ts', env)).toMatchObject({
      code: 3,
      err: expect.stringMatching(message),
    });
    expect(read('app.ts')).toBe('old');
  });
});
