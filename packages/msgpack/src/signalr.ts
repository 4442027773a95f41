export { type MsgpackHubProtocol, msgpackHubProtocol } from './signalr/protocol.js';
