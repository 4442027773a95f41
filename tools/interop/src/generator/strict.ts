import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const base = fileURLToPath(new URL('../../../../tsconfig.base.json', import.meta.url));

/** What the compiler finds in each generated module, under the project's own strict settings. */
export function typeErrorsIn(paths: readonly string[]): string[] {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const { options } = ts.getParsedCommandLineOfConfigFile(base, {}, host)!;
  const program = ts.createProgram(paths, options);
  return paths.map((path) => {
    const file = program.getSourceFile(path);
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    return ts.formatDiagnostics(errors.slice(0, 10), ts.createCompilerHost(options)).trim();
  });
}
