// The API for writing a format. Start with the essentials: most formats need nothing else.
export * from './exports/essentials.js';
export * from './exports/helpers.js';
export * from './exports/streams.js';
