import { formatOf, kindOf } from '../detect.js';
import { formatNames } from '../formats.js';
import type { Job, Outcome, Result, SourceFile } from '../protocol.js';
import { decode } from './decode.js';
import { encode } from './encode.js';
import { plainListing } from './listings/listing.js';
import { listObjects } from './listings/objects.js';
import { modelOf } from './model.js';

/** From the schema to classes, from the document to objects, and from those to every format. */
export async function run(job: Job): Promise<Outcome> {
  const schemas = job.schemas.filter(hasText);
  // Without a schema, the document is its own sample.
  const sources = schemas.length > 0 ? schemas : [job.document].filter(hasText);
  if (sources.length === 0) return {};
  const kind = schemas.length > 0 ? (job.kind ?? kindOf(schemas[0]!)) : 'samples';
  const outcome: Outcome = { kind, format: job.format ?? formatOf(job.document, kind) };

  const model = modelOf(sources, kind);
  if ('reason' in model) return { ...outcome, [schemas.length > 0 ? 'schemaProblem' : 'documentProblem']: model };
  outcome.classes = resultOf(model.code);
  outcome.warnings = model.draft.warnings ?? [];
  outcome.types = [...model.types.keys()];
  if (!hasText(job.document)) return outcome;

  const decoding = await decode(job, model, outcome.format!);
  outcome.type = decoding.typeName;
  if ('problem' in decoding) return { ...outcome, documentProblem: decoding.problem };
  outcome.objects = listObjects(decoding.value);
  const outputs = formatNames.map((name) => [name, encode(decoding, model, name, job)]);
  return { ...outcome, outputs: Object.fromEntries(outputs) };
}

function hasText({ text }: SourceFile): boolean {
  return /\S/.test(text);
}

function resultOf(text: string): Result {
  return { preview: plainListing(text), content: new Blob([text], { type: 'text/plain' }) };
}
