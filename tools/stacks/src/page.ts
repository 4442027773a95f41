import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { codeOf, withAssertions } from '../../../docs/test/examples.js';
import { root } from '../../release/src/workspace.js';
import { assemblyOf } from './server.js';

/** The ports that a page names, and those that stand in for them. */
export type Ports = Readonly<Record<number, number | string>>;

const MOST_MILLISECONDS = 300_000;

/** A recipe of the manual, tried in an empty folder as its reader would. */
export class Page {
  readonly path: string;
  private readonly folder: string;
  private readonly options: ts.CompilerOptions;

  constructor(name: string, options: ts.CompilerOptions = {}) {
    this.path = `docs/recipes/${name}`;
    this.folder = join(root, 'tools/stacks/.cache', basename(name, '.md'));
    const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile);
    this.options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, types: ['node'], ...options };
    rmSync(this.folder, { recursive: true, force: true });
    mkdirSync(this.folder, { recursive: true });
  }

  /** Runs its `sh` blocks, which generate the classes. */
  async generate(ports: Ports): Promise<void> {
    const blocks = [...readFileSync(join(root, this.path), 'utf8').matchAll(/^```sh\n(.*?)^```/gms)];
    const script = localized(blocks.map(([, block]) => block).join(''), ports)
      .replaceAll('npx polywire', '"$@"')
      .replaceAll('Shop.dll', '"$ASSEMBLY"');
    const polywire = [process.execPath, ...process.execArgv, join(root, 'packages/cli/src/main.ts')];
    await this.execute('sh', ['-ec', script, 'sh', ...polywire]);
  }

  /** Checks the types of its `ts` blocks, and of the generated classes. */
  compile(): void {
    writeFileSync(join(this.folder, 'page.ts'), codeOf(this.path));
    const files = readdirSync(this.folder).flatMap((name) => (name.endsWith('.ts') ? join(this.folder, name) : []));
    const program = ts.createProgram(files, this.options);
    const faults = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => '\n' };
    assert.ok(faults.length === 0, ts.formatDiagnostics(faults, host));
  }

  /** Runs its `ts` blocks as a program, and compares each result that the page shows. */
  async run(ports: Ports): Promise<void> {
    const source = `import { assertShows, assertThrows } from '../../../../docs/test/examples.js';${localized(withAssertions(codeOf(this.path)), ports)}
      process.exit(0); // Its servers would go on listening.`;
    const { outputText } = ts.transpileModule(source, { compilerOptions: this.options });
    writeFileSync(join(this.folder, 'run.mts'), outputText);
    await this.execute(process.execPath, [...process.execArgv, 'run.mts']);
  }

  private async execute(command: string, args: readonly string[]): Promise<void> {
    const env = {
      ...process.env,
      ASSEMBLY: assemblyOf('current'),
      TSX_TSCONFIG_PATH: join(root, 'tools/stacks/tsconfig.json'),
      no_proxy: '127.0.0.1',
    };
    await promisify(execFile)(command, args, { cwd: this.folder, env, timeout: MOST_MILLISECONDS });
  }
}

function localized(code: string, ports: Ports): string {
  return code.replaceAll('localhost', '127.0.0.1').replace(/\b\d{4}\b/g, (port) => String(ports[Number(port)] ?? port));
}
