import { Binary, BSONType, deserialize, onDemand, UUID } from 'bson';
import type { Listing } from '../../protocol.js';
import { counted, dumpOf, nameNote, remark, type Span, valueNote } from './dump.js';

const LENGTH = 4;

export function annotateBson(bytes: Uint8Array): Listing {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

  function* document(start: number, depth: number, kind: string): Generator<Span> {
    const size = view.getInt32(start, true);
    yield {
      start,
      body: start + LENGTH,
      end: start + LENGTH,
      depth,
      note: [remark(`${kind} of ${counted(size, 'byte')}`)],
    };
    for (const [type, nameStart, nameLength, offset, length] of onDemand.parseToElements(bytes, start)) {
      const name = new TextDecoder().decode(bytes.subarray(nameStart, nameStart + nameLength));
      const typeName = Object.keys(BSONType).find((key) => BSONType[key as keyof typeof BSONType] === type);
      const note = [nameNote(name), ': ', remark(String(typeName))];
      yield { start: nameStart - 1, body: nameStart, end: offset, depth: depth + 1, note };
      const end = offset + length;
      if (type === BSONType.object || type === BSONType.array) {
        yield* document(offset, depth + 2, type === BSONType.array ? 'array' : 'document');
      } else {
        const body = type === BSONType.string || type === BSONType.binData ? offset + LENGTH : offset;
        yield {
          start: offset,
          body,
          end,
          depth: depth + 2,
          note: valueNote(valueOf(bytes.subarray(nameStart - 1, end))),
        };
      }
    }
    yield { start: start + size - 1, body: start + size, end: start + size, depth, note: [remark('end')] };
  }

  return dumpOf(bytes, document(0, 0, 'document'));
}

/** The library reads only whole documents, so the element is put into one. */
function valueOf(element: Uint8Array): unknown {
  const document = new Uint8Array(LENGTH + element.length + 1);
  new DataView(document.buffer).setInt32(0, document.length, true);
  document.set(element, LENGTH);
  const [value]: unknown[] = Object.values(deserialize(document, { useBigInt64: true }));
  return value instanceof Binary && !(value instanceof UUID) ? value.value() : value;
}
