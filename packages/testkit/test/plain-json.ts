import { plainFormat } from '@polywire/core/adapter';

/** The smallest possible format, which holds nothing beyond what JSON.parse does. */
export const plainJson = plainFormat({
  name: 'plain-json',
  mediaType: 'application/json',
  data: 'text',
  parse: (text) => JSON.parse(text),
  print: (value) => JSON.stringify(value),
});
