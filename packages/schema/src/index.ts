export type { CodecDraft, Draft } from './draft/draft.js';
export { type AssemblyOptions, fromAssembly } from './dotnet/assembly.js';
export type { ReadFile } from './files.js';
export { toModel } from './model.js';
export { fromProto, type ProtoOptions } from './proto/messages.js';
export { fromSamples, type Sample, type SampleOptions } from './samples/samples.js';
export { toTypeScript } from './typescript/module.js';
export { fromXsd } from './xsd/roots.js';
