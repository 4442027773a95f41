// Stands in for the assertions of the manual's tests: it logs each result on one line.
const plain = (_: string, value: unknown) =>
  typeof value === 'bigint' ? `${value}n` : value instanceof Map || value instanceof Set ? [...value] : value;

export async function assertShows(run: () => Promise<unknown>) {
  console.log(JSON.stringify(await run(), plain));
}

export async function assertThrows(run: () => Promise<unknown>) {
  console.log(JSON.stringify(await run().then(() => 'Nothing was thrown', String)));
}
