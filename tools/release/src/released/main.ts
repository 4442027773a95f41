// Shows that programs and data from the release work with today's build. Arguments choose among the parts.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { check, runParts } from '../check.js';
import { repository } from '../folder.js';
import { assertReleaseInHistory } from './checkout.js';
import { checkFlags } from './command.js';
import { checkExports } from './exports.js';
import { checkBehaviours, checkManual, checkPlugin } from './programs.js';

/** Documents that the release stored through public schemas, where they have been put beside the repository. */
const STORED_DATA = '../shared/released/check.cjs';

async function checkStoredData(): Promise<void> {
  if (!existsSync(join(repository.path, STORED_DATA))) return console.log(`skipped stored data: no ${STORED_DATA}`);
  await check('stored data opens', () => repository.run('node', STORED_DATA));
}

await check('the release is in the history', assertReleaseInHistory);
if (!process.exitCode) {
  await runParts({
    exports: checkExports,
    flags: checkFlags,
    manual: checkManual,
    plugin: checkPlugin,
    behaviours: checkBehaviours,
    data: checkStoredData,
  });
}
