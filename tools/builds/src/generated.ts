import { fromAssembly, toTypeScript } from '@polywire/schema';
import type { Folder } from '../../release/src/folder.js';

/** Writes a module from each kind of source into the project. */
export function generateModules(project: Folder): void {
  project.copy('packages/schema/test/fixtures', 'sources');
  const commands = {
    xsd: 'generate sources/drawing.xsd',
    proto: 'generate sources/shapes.proto',
    openapi: 'generate sources/openapi/nswag.json',
    samples: 'infer sources/drawing.xml',
  };
  for (const [name, command] of Object.entries(commands)) {
    project.exec('polywire', ...command.split(' '), '-o', `src/from-${name}.ts`);
  }
  // From the description of an assembly, as the command would first have to build its reader with .NET.
  const draft = fromAssembly(project.read('sources/store.description.json'));
  project.write('src/from-assembly.ts', toTypeScript(draft, { decorators: false }));
}
