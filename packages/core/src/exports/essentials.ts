// The short route: wrap a parser and a printer of plain values.
export { type PlainDefinition, plainFormat } from '../plain/format.js';

// The full route: compile readers and writers against the model.
export { type Binding, defineFormat, type FormatDefinition } from '../codec/format.js';
export { type Call, Input, Output, type Read, type Write } from '../call/session.js';
export type { Hierarchy, Layout, Member, Node } from '../plan/nodes.js';
export { nodeReader, nodeWriter } from '../bind/walk.js';
export { END, type LayoutReader, UNKNOWN, type WriteStep } from '../bind/contract.js';
export { objectReader } from '../bind/read/objects.js';
export { memberTable, subtypeTable } from '../bind/read/tables.js';
export { needsTag, objectWriter } from '../bind/write/objects.js';
export { entryReader, itemReader } from '../bind/read/collections.js';
export { entriesWriter, itemsWriter, tupleWriter } from '../bind/write/collections.js';
export { unionWriter } from '../choice/select.js';
export { decoding } from '../plan/stored.js';
export { invalidValue, wrongType } from '../errors/wording.js';
