export { SoapFault, type SoapCode } from './soap/fault.js';
export { type SoapOptions, type SoapRequest, soapRequest } from './soap/request.js';
export { type SoapResponse, soapResponse } from './soap/response.js';
