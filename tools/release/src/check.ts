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
