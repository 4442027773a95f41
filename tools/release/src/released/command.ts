// Today's built command takes every command, flag and choice that the release's took.
import assert from 'node:assert/strict';
import type { Option } from 'commander';
import { check } from '../check.js';
import { repository } from '../folder.js';
import { checkOut } from './checkout.js';

interface Usage {
  /** Empty for the program itself. */
  readonly command: string[];
  readonly options: Pick<Option, 'short' | 'long' | 'argChoices' | 'required'>[];
}

const LIST_USAGES = `
  import { program } from './packages/cli/src/program.js';
  const { options, commands } = program();
  const usages = commands.map((command) => ({ command: [command.name()], options: command.options }));
  console.log(JSON.stringify([{ command: [], options }, ...usages]));`;

const polywire = (...args: string[]): string => repository.run('node', 'packages/cli/bin/polywire.js', ...args);

export async function checkFlags(): Promise<void> {
  const release = checkOut();
  release.write('usages.ts', LIST_USAGES);
  const usages = JSON.parse(release.exec('tsx', '--tsconfig', 'tsconfig.base.json', 'usages.ts')) as Usage[];

  for (const { command, options } of usages) {
    const name = ['polywire', ...command].join(' ');
    const flags = options.flatMap(({ short, long, required }) =>
      [short, long].flatMap((flag) => (flag === undefined ? [] : [{ flag, takesValue: required }])),
    );
    await check(`${name}: its ${flags.length} flags and their choices are there`, () => {
      // A choice that is refused stops the command before it prints its help.
      const choices = options.flatMap(({ long, argChoices = [] }) => argChoices.map((choice) => `${long}=${choice}`));
      const help = polywire(...command, ...choices, '--help');
      assert.ok(help.startsWith(`Usage: ${name}`), 'The command is gone');
      const gone = flags.filter(
        ({ flag, takesValue }) => !isListed(help, flag, takesValue) && !isHidden(command, flag, takesValue),
      );
      assert.ok(gone.length === 0, `Gone or changed: ${gone.map(({ flag }) => flag).join(', ')}`);
    });
  }
}

function isListed(help: string, flag: string, takesValue: boolean): boolean {
  const rows = [...help.matchAll(/^ {2}(-[\w-]+(?:, -[\w-]+)?)( <)?/gm)];
  return rows.some(([, names, value]) => names!.split(', ').includes(flag) && (value !== undefined) === takesValue);
}

/** Asks about a flag that the help leaves out, with a line that is refused before anything is done. */
function isHidden(command: readonly string[], flag: string, takesValue: boolean): boolean {
  try {
    polywire(...command, flag, ...(takesValue ? [] : ['--no-such-flag']));
    return false;
  } catch (error) {
    return (error as Error).message.includes(takesValue ? 'argument missing' : "unknown option '--no-such-flag'");
  }
}
