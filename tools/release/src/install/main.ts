// Installs Polywire into empty folders, as strangers would. Arguments choose among the parts; the default is all.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { check, runParts } from '../check.js';
import { pack } from '../tarballs.js';
import { formats, packages, root } from '../workspace.js';
import { checkCommand, checkJavaScript, checkTypeScript } from './consumer.js';
import { checkPlugin } from './plugin.js';
import { install, locked, projectWith } from './project.js';

const tarballOf = pack();
const tarballs = packages.map(({ name }) => tarballOf(name));

await runParts({
  async tarballs() {
    const project = projectWith(...tarballs, locked('typescript'));
    for (const checkUse of [checkJavaScript, checkTypeScript, checkCommand]) await checkUse(project, 'tarballs');
  },

  async formats() {
    for (const [name, library] of Object.entries(formats)) {
      await check(`${name} works alone, and brings ${library ?? 'no library'}${library ? ' but no other' : ''}`, () => {
        const project = projectWith(tarballOf('core'), tarballOf(name));
        const installed = Object.keys(JSON.parse(project.read('package-lock.json')).packages);
        const has = (other: string | undefined): boolean =>
          installed.some((at) => at.endsWith(`node_modules/${other}`));
        assert.deepEqual(Object.values(formats).filter(has), library ? [library] : []);
        project.write(
          'main.js',
          `import { t } from '@polywire/core';
           import { ${name} } from '@polywire/${name}';
           const codec = ${name}(t.struct({ n: { type: t.int32, id: 1 } }, { name: 'Count' }));
           console.log(codec.decode(codec.encode({ n: 7 })));`,
        );
        assert.equal(project.run('node', 'main.js'), '{ n: 7 }\n');
      });
    }
  },

  plugin: () => checkPlugin(tarballs),

  /** Installs the last commit, not the working tree. */
  async git() {
    const project = projectWith(`git+${pathToFileURL(root.replace(/[\\/]$/, ''))}`);
    await checkJavaScript(project, 'git');
    // npm rearranges node_modules at each install, and the links to the packages must survive that.
    install(project, locked('typescript'));
    await check('git: npm finds nothing missing', () => project.run('npm', 'ls', '--all'));
    for (const checkUse of [checkTypeScript, checkCommand]) await checkUse(project, 'git');
  },
});
