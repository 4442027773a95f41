import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import {
  HttpTransportType,
  type HubConnection,
  HubConnectionBuilder,
  type IHubProtocol,
  LogLevel,
  Subject,
} from '@microsoft/signalr';
import { Decimal, type Format, t } from '@polywire/core';
import { json } from '@polywire/json';
import { jsonHubProtocol } from '@polywire/json/signalr';
import { msgpack } from '@polywire/msgpack';
import { msgpackHubProtocol } from '@polywire/msgpack/signalr';
import { check } from '../../release/src/check.js';
import { withServer } from './server.js';

const { WebSockets, ServerSentEvents, LongPolling } = HttpTransportType;

export const PROTOCOLS = [
  { protocol: jsonHubProtocol(), format: json as Format, transports: [WebSockets, ServerSentEvents, LongPolling] },
  { protocol: msgpackHubProtocol(), format: msgpack as Format, transports: [WebSockets, LongPolling] },
];

export async function withHub<T>(
  address: string,
  protocol: IHubProtocol,
  use: (hub: HubConnection) => Promise<T>,
  transport: HttpTransportType = WebSockets,
): Promise<T> {
  const hub = new HubConnectionBuilder()
    .withUrl(`${address}/hub`, transport)
    .withHubProtocol(protocol)
    .withStatefulReconnect()
    .configureLogging(LogLevel.None)
    .build();
  await hub.start();
  try {
    return await use(hub);
  } finally {
    await hub.stop();
  }
}

/** The kinds of message and of transport that the recipe does not show. */
export function checkHubs(): Promise<void> {
  return withServer(async (address) => {
    for (const { protocol, format, transports } of PROTOCOLS) {
      for (const transport of transports) {
        await check(
          `the hub in ${protocol.name} over ${HttpTransportType[transport]}: streams and client results`,
          () => withHub(address, protocol, (hub) => converse(hub, format), transport),
        );
      }
      await check(`the hub in ${protocol.name} resumes a broken connection`, () =>
        withHub(address, protocol, (hub) => resume(hub, format)),
      );
    }
  });
}

async function converse(hub: HubConnection, format: Format): Promise<void> {
  const [ids, amounts] = [format(t.int64), format(t.decimal)];

  const listed: bigint[] = [];
  await new Promise<void>((complete, error) =>
    hub.stream('Ids').subscribe({ next: (item) => listed.push(ids.decode(item)), complete, error }),
  );
  assert.deepEqual(listed, [9007199254740993n, 2n]);

  const upload = new Subject();
  const sum = hub.invoke('Sum', amounts.encode(new Decimal('9007199254740993')), upload);
  for (const amount of ['0.10', '0.20']) upload.next(amounts.encode(new Decimal(amount)));
  upload.complete();
  assert.equal(String(amounts.decode(await sum)), '9007199254740993.30');

  hub.on('Confirm', (id) => ids.encode(ids.decode(id) * 2n));
  assert.equal(ids.decode(await hub.invoke('Next', ids.encode(9007199254740993n))), 18014398509481987n);
  await assert.rejects(hub.invoke('Find', 7), { name: 'PolywireError' });
}

/** A stateful reconnect is the only use of acknowledgements and sequence numbers. */
async function resume(hub: HubConnection, format: Format): Promise<void> {
  const ids = format(t.int64);
  hub.on('Confirm', async (id) => {
    // Both sides acknowledge after a second.
    await setTimeout(1200);
    (hub as unknown as WithSocket).connection.transport._webSocket.terminate();
    return id;
  });
  assert.equal(ids.decode(await hub.invoke('Next', ids.encode(9007199254740993n))), 9007199254740994n);
}

/** The client has no public way to lose its socket. */
interface WithSocket {
  readonly connection: { readonly transport: { readonly _webSocket: { terminate(): void } } };
}
