export { PolywireError, type ErrorCode, type Position } from './errors/error.js';
export { defaultLimits, type Limits } from './limits.js';
