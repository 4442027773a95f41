import { join } from 'node:path';
import { Folder, repository } from './folder.js';

/** Packs every package as it would be published. Gives the way from a package's name, without scope, to its file. */
export function pack(): (name: string) => string {
  const { path } = Folder.temporary();
  const output = repository.run('npm', 'pack', '--workspaces', '--json', '--pack-destination', path);
  const packed = JSON.parse(output) as { name: string; filename: string }[];
  return (name) => join(path, packed.find((tarball) => tarball.name === `@polywire/${name}`)!.filename);
}
