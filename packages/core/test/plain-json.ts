import { plainFormat } from '@polywire/core/adapter';

/** Core knows no format, so its tests bring the smallest one. */
export const plainJson = plainFormat({
  name: 'plain-json',
  mediaType: 'application/json',
  data: 'text',
  parse: (text) => JSON.parse(text),
  print: (value) => JSON.stringify(value),
});

export function failureOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
