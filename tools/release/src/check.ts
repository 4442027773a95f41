import assert from 'node:assert/strict';

/** Runs one check and prints its outcome. A failure sets the exit code, and lets the other checks run. */
export async function check(name: string, body: () => unknown): Promise<void> {
  try {
    await body();
    console.log(`ok      ${name}`);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.log(`FAILED  ${name}\n${message.replace(/^/gm, '        ')}`);
    process.exitCode = 1;
  }
}

/** Runs the parts that the command line names, or all of them. */
export async function runParts(parts: Record<string, () => Promise<void>>): Promise<void> {
  const chosen = process.argv.slice(2);
  for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) {
    assert.ok(Object.hasOwn(parts, name), `Expected one of ${Object.keys(parts).join(', ')}, found ${name}`);
    await parts[name]!();
  }
}
