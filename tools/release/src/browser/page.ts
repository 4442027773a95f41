// Runs in the browser, and only reports. What it must report is in main.ts.
import { type Codec, Decimal, field, type Format, model, t } from '@polywire/core';
import { json, jsonStream } from '@polywire/json';
import { msgpack, msgpackStream } from '@polywire/msgpack';
import { protobuf, protobufStream } from '@polywire/protobuf';
import { xml, xmlStream } from '@polywire/xml';

// The bundle is minified, so the classes state their names.
@model({ name: 'Shape', abstract: true })
abstract class Shape {
  @field(t.int64, { id: 1, xml: { attribute: true } }) Id = 0n;
}

@model({ name: 'Circle', id: 10 })
class Circle extends Shape {
  @field(t.int32, { id: 1 }) Radius = 0;
}

@model({ name: 'Label', id: 11 })
class Label extends Shape {
  @field(t.string, { id: 1 }) Text = '';
  @field(t.decimal, { id: 2 }) Price: Decimal = new Decimal(0);
}

const Shapes = t.list(Shape);
const circle = Object.assign(new Circle(), { Id: 7n, Radius: 2 });
const label = Object.assign(new Label(), { Id: 9007199254740993n, Text: 'Größe', Price: new Decimal('12.50') });
const streams = {
  json: [json, jsonStream],
  xml: [xml, xmlStream],
  msgpack: [msgpack, msgpackStream],
  protobuf: [protobuf, protobufStream],
} as const;

export type FormatName = keyof typeof streams;

export interface Report {
  /** One circle, as text or in hexadecimal. */
  readonly wire: string;
  readonly decoded: string[];
  readonly streamed: string[];
  readonly dynamic: unknown;
}

function describe(shape: Shape): string {
  if (shape instanceof Circle) return `Circle ${shape.Id} ${shape.Radius}`;
  if (shape instanceof Label) return `Label ${shape.Id} ${shape.Text} ${shape.Price}`;
  return 'no instance';
}

const shown = (data: string | Uint8Array): string =>
  typeof data === 'string' ? data : [...data].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');

const roundTrip = <T>(codec: Codec<T>, value: T): T => codec.decode(codec.encode(value));

async function report(name: FormatName): Promise<Report> {
  const [format, streamOf] = streams[name] as unknown as [Format, typeof jsonStream];

  const chunks: BlobPart[] = [];
  for await (const chunk of streamOf(Shapes).write([circle, label])) chunks.push(new Uint8Array(chunk));
  const streamed: string[] = [];
  for await (const shape of streamOf(Shapes).read(new Blob(chunks).stream())) streamed.push(describe(shape));

  return {
    wire: shown(format(Shape).encode(circle)),
    decoded: roundTrip(format(Shapes), [circle, label]).map(describe),
    streamed,
    dynamic: roundTrip(format(t.dynamic), { order: { lines: ['a', 'b'], note: 'é' } }),
  };
}

const violations: string[] = [];
document.addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));

/** Violations are reported later and in order, so an inline script, which the policy also forbids, marks their end. */
async function violationsSoFar(): Promise<string[]> {
  document.head.append(Object.assign(document.createElement('script'), { text: ';' }));
  while (!violations.includes('inline')) await new Promise((resume) => setTimeout(resume));
  return violations.slice(0, -1);
}

async function main(): Promise<unknown> {
  const query = new URLSearchParams(location.search);
  // Generated code is off in browsers. Asking for it makes core try eval, and go on without.
  if (query.has('eval')) json(Shapes, { generateCode: true }).encode([circle]);
  return { ...(await report(query.get('format') as FormatName)), violations: await violationsSoFar() };
}

// The page starts itself, because code that the driver evaluates is exempt from the policy.
Object.assign(globalThis, { outcome: main() });
