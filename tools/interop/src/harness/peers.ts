export interface Peer {
  readonly name: string;
  /** The folder under dotnet/ that holds its cases. */
  readonly project: string;
  readonly extension: string;
  /** Whether Polywire must write the very bytes that the peer writes. */
  readonly sameBytes?: boolean;
}

export const peers: readonly Peer[] = [
  { name: 'xml-serializer', project: 'XmlCases', extension: 'xml' },
  { name: 'data-contract', project: 'XmlCases', extension: 'xml' },
  { name: 'system-text-json', project: 'JsonCases', extension: 'json' },
  { name: 'json-net', project: 'JsonCases', extension: 'json' },
  { name: 'data-contract-json', project: 'JsonCases', extension: 'json' },
  { name: 'service-stack', project: 'JsonCases', extension: 'json' },
  { name: 'messagepack', project: 'MessagePackCases', extension: 'msgpack', sameBytes: true },
  { name: 'protobuf-net', project: 'ProtobufCases', extension: 'bin', sameBytes: true },
  { name: 'google-protobuf', project: 'ProtobufCases', extension: 'bin', sameBytes: true },
  { name: 'mongodb-bson', project: 'BsonCases', extension: 'bson' },
];

export function peerNamed(name: string): Peer {
  const peer = peers.find((candidate) => candidate.name === name);
  if (!peer) throw new Error(`There is no peer "${name}". Choose from ${peers.map((known) => known.name).join(', ')}.`);
  return peer;
}

/** Where a case's document lies below a folder of documents. */
export function documentFile(peer: Peer, caseName: string): string {
  return `${peer.name}/${caseName}.${peer.extension}`;
}
