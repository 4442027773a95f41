import { check } from '../../release/src/check.js';
import { installed, newProject } from './project.js';

const JEST = {
  'its node environment': { testEnvironment: 'node' },
  jsdom: { testEnvironment: 'jsdom' },
  "jsdom and Node's text coders": { testEnvironment: 'jsdom', setupFiles: ['./coders.cjs'] },
};

/** Values as applications hold them. The programs assert their own results. */
export async function checkValues(): Promise<void> {
  const project = newProject('values');
  project.copy('tools/builds/programs/values', '.');

  await check("Vue's and Temporal's types agree with the model's", () =>
    project.exec('tsc', '--types', 'vite/client,node'),
  );
  for (const library of ['vue', 'mobx', 'temporal']) {
    await check(`values of ${library}`, () => project.run('node', '--import', 'tsx', `src/${library}.ts`));
  }
  for (const [name, config] of Object.entries(JEST)) {
    await check(`Jest with ${name}`, () => {
      const json = JSON.stringify({ ...config, testMatch: ['**/*.jest.cjs'], transform: {}, watchman: false });
      project.run('node', installed('.bin/jest'), '--config', json);
    });
  }
}
