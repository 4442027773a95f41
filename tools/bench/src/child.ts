import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

// Each measurement gets a process of its own, with its own flags, heap and compiled code.

export const CHILD = 'child';

type Task = (...args: never[]) => unknown;
type Chunks = Iterable<string | Uint8Array> | AsyncIterable<Uint8Array>;

/** Calls `task` in a new process, which must `serve` it. Arguments and result travel as JSON. */
export async function inChild<T extends Task>(
  task: T,
  args: Parameters<T>,
  { flags = [], stdin = [], program = process.argv[1]! }: { flags?: string[]; stdin?: Chunks; program?: string },
): Promise<Awaited<ReturnType<T>>> {
  const child = spawn(process.execPath, [
    ...process.execArgv,
    ...flags,
    program,
    CHILD,
    JSON.stringify([task.name, ...args]),
  ]);
  // A child that fails stops reading. Its own message says more than the broken pipe.
  const fed = pipeline(stdin, child.stdin).catch((error: unknown) => error);
  const [result, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (status !== 0) throw new Error(`${task.name} failed:\n${errors}`, { cause: await fed });
  return JSON.parse(result);
}

export async function serve(tasks: readonly Task[], request: string): Promise<void> {
  const [name, ...args] = JSON.parse(request) as [string, ...never[]];
  console.log(JSON.stringify(await tasks.find((task) => task.name === name)!(...args)));
}

/** The most memory that this process has had resident. */
export function peakMegabytes(): number {
  // On Linux, `maxRSS` starts at the size of the parent.
  const own = process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) : null;
  return (Number(own?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}
