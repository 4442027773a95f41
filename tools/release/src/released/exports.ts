// Every name that the release exports is still exported, as the same sort of thing and with the same members.
import assert from 'node:assert/strict';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { check } from '../check.js';
import { repository } from '../folder.js';
import { packagesIn, root } from '../workspace.js';
import { checkOut } from './checkout.js';

const SYSTEMS = { import: ts.ModuleKind.ESNext, require: ts.ModuleKind.CommonJS } as const;
type System = keyof typeof SYSTEMS;

interface EntryPoint {
  readonly name: string;
  readonly source: string;
  readonly systems: readonly System[];
}

export async function checkExports(): Promise<void> {
  const release = checkOut();
  const entries = entryPointsIn(release.path);
  const { config } = ts.readConfigFile(join(release.path, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, release.path);
  const released = namesIn(
    entries.map(({ source }) => source),
    options,
  );

  for (const system of Object.keys(SYSTEMS) as System[]) {
    const offered = entries.filter(({ systems }) => systems.includes(system));
    const files = offered.map(({ name }) => declarationsOf(name, system));
    const declared = namesIn(
      files.filter((file) => file !== undefined),
      NODE,
    );
    for (const [i, { name, source }] of offered.entries()) {
      const before = released(source);
      await check(`${name} by ${system}: its ${before.length} names and members are there`, () => {
        assert.ok(files[i] !== undefined, 'The entry point is gone, or has no declarations');
        assertNoneGone(before, declared(files[i]), 'the declarations');
        const values = before.filter((each) => /^value [^.]+$/.test(each));
        assertNoneGone(values, loadedValues(name, system), 'the JavaScript');
      });
    }
  }
}

const NODE = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };

function entryPointsIn(workspace: string): EntryPoint[] {
  return packagesIn(workspace).flatMap(({ folder, manifest }) =>
    Object.entries(manifest.exports ?? {})
      .filter(([, target]) => typeof target !== 'string')
      .map(([path, target]) => ({
        name: posix.join(manifest.name, path),
        source: join(folder, 'src', `${path === '.' ? 'index' : path}.ts`),
        systems: Object.hasOwn(target as object, 'require') ? ['import', 'require'] : ['import'],
      })),
  );
}

function declarationsOf(entry: string, system: System): string | undefined {
  const from = join(root, 'program.ts');
  const { resolvedModule } = ts.resolveModuleName(entry, from, NODE, ts.sys, undefined, undefined, SYSTEMS[system]);
  return resolvedModule?.resolvedFileName;
}

/** Lists a file's exports as `value t`, `value t.list`, `type Codec` and `type Codec.encode`. */
function namesIn(files: readonly string[], options: ts.CompilerOptions): (file: string) => string[] {
  // One program, because packages add members to each other's interfaces.
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();

  function withMembers(name: string, type: ts.Type): string[] {
    const members = checker.getPropertiesOfType(type).filter(({ declarations }) => declarations?.some(isPublic));
    return [name, ...members.map((member) => `${name}.${checker.symbolToString(member)}`)];
  }

  function isPublic(node: ts.Declaration): boolean {
    const name = ts.getNameOfDeclaration(node);
    return !(
      program.isSourceFileDefaultLibrary(node.getSourceFile()) ||
      (name !== undefined && ts.isPrivateIdentifier(name)) ||
      ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
      ts.isInternalDeclaration(node)
    );
  }

  return (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (!symbol.declarations?.some(isPublic)) return [];
      const isValue =
        symbol.flags & ts.SymbolFlags.Value && !exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
      const isType = symbol.flags & ts.SymbolFlags.Type;
      return [
        ...(isValue ? withMembers(`value ${exported.name}`, checker.getTypeOfSymbol(symbol)) : []),
        ...(isType ? withMembers(`type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol)) : []),
      ];
    });
}

function loadedValues(entry: string, system: System): string[] {
  const [type, load] = system === 'import' ? ['module', 'await import'] : ['commonjs', 'require'];
  const script = `for (const name of Object.keys(${load}('${entry}'))) console.log('value', name)`;
  return repository.run('node', `--input-type=${type}`, '--eval', script).split('\n');
}

function assertNoneGone(before: readonly string[], now: readonly string[], where: string): void {
  assert.ok(before.length > 0, 'Found no names in the release');
  const gone = before.filter((name) => !now.includes(name));
  assert.ok(gone.length === 0, `Gone from ${where}:\n${gone.join('\n')}`);
}
