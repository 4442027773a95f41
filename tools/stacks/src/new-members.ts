import assert from 'node:assert/strict';
import { Client, credentials } from '@grpc/grpc-js';
import { t } from '@polywire/core';
import { soapRequest } from '@polywire/xml/soap';
import { check } from '../../release/src/check.js';
import { PROTOCOLS, withHub } from './hubs.js';

const ID = 9007199254740993n;

/** Shows that the next version really sends something new in each protocol. Otherwise, to outlive it would prove nothing. */
export async function checkNewMembers(address: string, grpcAddress: string): Promise<void> {
  const find = soapRequest('urn:shop/Invoices/Find', `<Find xmlns="urn:shop"><id>${ID}</id></Find>`);
  const answers: Record<string, () => Promise<string | Uint8Array>> = {
    'the Web API': async () => (await fetch(`${address}/orders/3`)).text(),
    SOAP: async () => (await fetch(`${address}/invoices.svc`, find)).text(),
    gRPC: () => firstListed(grpcAddress),
  };
  for (const { protocol, format } of PROTOCOLS) {
    answers[`the hub in ${protocol.name}`] = () =>
      withHub(address, protocol, (hub) => hub.invoke('Find', format(t.int64).encode(ID)));
  }
  for (const [name, answer] of Object.entries(answers)) {
    await check(`${name} sends the new members of a class and of a subtype`, async () => {
      assert.equal(
        Buffer.from(await answer())
          .toString()
          .match(/added later/g)?.length,
        2,
      );
    });
  }
}

async function firstListed(address: string): Promise<Buffer> {
  const client = new Client(new URL(address).host, credentials.createInsecure());
  const asItIs = (bytes: Buffer): Buffer => bytes;
  try {
    return (await client.makeServerStreamRequest('/shop.Invoices/List', asItIs, asItIs, Buffer.alloc(0)).toArray())[0];
  } finally {
    client.close();
  }
}
