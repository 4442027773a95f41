import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check } from '../../release/src/check.js';
import { Folder } from '../../release/src/folder.js';
import { root } from '../../release/src/workspace.js';

/** The first project that a newcomer tries. Its only model is an internal record. */
export function checkTemplate(): Promise<void> {
  return check("generate finds the model of .NET's Web API template, and nothing else", () => {
    const folder = Folder.temporary();
    const run = (...command: string[]): string =>
      folder.run(
        'env',
        'DOTNET_CLI_TELEMETRY_OPTOUT=1',
        `TSX_TSCONFIG_PATH=${join(root, 'tools/stacks/tsconfig.json')}`,
        ...command,
      );
    run('dotnet', 'new', 'webapi', '--name', 'Site', '--output', '.', '--no-openapi', '--no-update-check');
    const polywire = [process.execPath, ...process.execArgv, join(root, 'packages/cli/src/main.ts')];
    const code = run(...polywire, 'generate', 'Site.csproj');
    assert.deepEqual(code.match(/(?<=^export class )\w+/gm), ['WeatherForecast']);
  });
}
