export type { Feature, FormatTestOptions, Merge } from './kit.js';
export { testConversions, testFormat } from './suite.js';
export { testStream } from './streams/suite.js';
