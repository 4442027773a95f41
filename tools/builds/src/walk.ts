import assert from 'node:assert/strict';
import { check } from '../../release/src/check.js';
import { repository } from '../../release/src/folder.js';
import { withServer } from '../../stacks/src/server.js';
import { withSite } from './browser.js';
import { newProject } from './project.js';

const PAGE = 'docs/getting-started.md';
/** Where the page takes the service to be. */
const ADDRESS = 'http://localhost:5000';

/** Follows the manual from a running ASP.NET service to a page. The commands, files and result are those that it prints. */
export function checkWalk(): Promise<void> {
  return withServer(async (address) => {
    const [, walk = ''] = /^## From an ASP\.NET service$(.*?)^## /ms.exec(repository.read(PAGE)) ?? [];
    const blocks = [...walk.replaceAll(ADDRESS, address).matchAll(/^```(\w+)(?: title="(.*?)")?\n(.*?)^```/gms)];
    const shown = blocks.find(([, language]) => language === 'text')?.[3]?.trim();
    const project = newProject('walk');

    await check("the manual's commands generate the classes and build the page", () => {
      for (const [, language, file, code] of blocks) {
        if (file !== undefined) project.write(file, code!);
        // `newProject` stands for the block that creates and installs, and `withSite` for the one that serves.
        if (language === 'sh' && !/npm (create|run preview)/.test(code!)) project.run('sh', '-ec', code!);
      }
    });
    for (const mode of ['development', 'minified'] as const) {
      await check(`${mode}: the page shows the service's exact long, decimal and subtypes`, () =>
        withSite(project, mode, async (open) => {
          const { page } = await open('');
          assert.equal(await page.innerText('#app:not(:empty)'), shown);
        }),
      );
    }
  });
}
