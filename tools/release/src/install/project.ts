import { join } from 'node:path';
import { Folder } from '../folder.js';
import { manifestIn, root } from '../workspace.js';

/** An empty project, with nothing installed but what is given and what that depends on. */
export function projectWith(...specifiers: string[]): Folder {
  const project = Folder.temporary();
  project.write('package.json', JSON.stringify({ private: true, type: 'module' }));
  install(project, ...specifiers);
  return project;
}

export function install(project: Folder, ...specifiers: string[]): void {
  project.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
}

/** A tool at the version of the lock file, so that the check does not change with the registry. */
export const locked = (name: string): string => `${name}@${manifestIn(join(root, 'node_modules', name)).version}`;

/** Compiles with strict `tsc`, into `out`. The packages' declarations are checked too, unless the options say not to. */
export function compile(project: Folder, files: readonly string[], options: object = {}): void {
  const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', types: [], outDir: 'out' };
  project.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, skipDefaultLibCheck: true, ...options }, files }),
  );
  project.exec('tsc');
}

/** Copies in a document that .NET wrote as orders.xml, and its model as orders.ts. */
export function addOrders(project: Folder): void {
  project.copy('tools/interop/fixtures/xml-serializer/orders.xml', 'orders.xml');
  project.copy('tools/interop/src/models/orders.ts', 'orders.ts');
}
