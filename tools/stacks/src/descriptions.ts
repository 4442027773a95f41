import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from '@polywire/json';
import { fromOpenApi, toModel } from '@polywire/schema';
import { parse } from 'yaml';
import { check } from '../../release/src/check.js';
import { root } from '../../release/src/workspace.js';
import { withServer } from './server.js';

const DESCRIPTIONS = {
  'asp-net.json': '/openapi/v1.json',
  'asp-net-3.0.yaml': '/openapi/v1-3.0.yaml',
  'nswag.json': '/nswag/v1.json',
  'swashbuckle.json': '/swagger/v1/swagger.json',
};

/** With POLYWIRE_UPDATE set, also saves what the server gives as the fixtures of the schema package. */
export function checkDescriptions(): Promise<void> {
  return withServer(async (address) => {
    async function call(path: string, body?: string): Promise<string> {
      const post = { method: 'POST', body, headers: { 'Content-Type': 'application/json' } };
      return (await fetch(address + path, body === undefined ? {} : post)).text();
    }
    async function saved(name: string, path: string): Promise<string> {
      const text = (await call(path)).replaceAll(address, 'http://localhost');
      if (process.env.POLYWIRE_UPDATE) writeFileSync(join(root, 'packages/schema/test/fixtures/openapi', name), text);
      return text;
    }

    await saved('orders.json', '/orders');
    for (const [name, path] of Object.entries(DESCRIPTIONS)) {
      const description = await saved(name, path);
      const { Order, ProblemDetails } = toModel(fromOpenApi(name, () => description, { parse }));

      await check(`${name}: the server takes its orders back, and gives the same text again`, async () => {
        for (const id of ['9007199254740993', '2', '3']) {
          let sent = await call(`/orders/${id}`);
          // Swashbuckle describes unsigned integers as signed ones, and flags as a plain enum.
          if (name === 'swashbuckle.json')
            sent = sent.replace(/4294967295|18446744073709551615/g, '7').replace('Read, ', '');
          assert.equal(await call('/orders', json(Order!).encode(json(Order!).decode(sent))), sent);
        }
      });
      await check(`${name}: a problem shows its extensions`, async () => {
        const problem = json(ProblemDetails!).decode(await call('/orders/9007199254740995'));
        const { status, additionalProperties } = problem as {
          status: number;
          additionalProperties: { orderId: bigint };
        };
        assert.deepEqual([status, additionalProperties.orderId], [404, 9007199254740995n]);
      });
    }
  });
}
