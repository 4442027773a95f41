import { Console } from 'node:console';
import { CommanderError } from 'commander';
import { EXIT } from './errors/failure.js';
import { report } from './errors/report.js';
import { program } from './program.js';

// Standard output carries the document, so what a model or a plugin logs must go elsewhere.
globalThis.console = new Console(process.stderr);
// A write that matters learns of its failure from its callback.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
process.on('uncaughtException', (error) => {
  report(error);
  process.exit();
});

try {
  await program().parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) report(error);
  else if (error.exitCode !== 0) process.exitCode = EXIT.usage;
}
// A model may import code that keeps a timer or a connection open.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
