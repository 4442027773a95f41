import type { Example } from './index.js';

const schema = `syntax = "proto3";

import "google/protobuf/timestamp.proto";

message Report {
  uint64 station_id = 1;
  google.protobuf.Timestamp taken_at = 2;
  Sky sky = 3;
  repeated sint32 hourly_celsius = 4;
  map<string, Sensor> sensors = 5;
}

message Sensor {
  oneof reading {
    double value = 1;
    string failure = 2;
  }
}

enum Sky {
  SKY_UNSPECIFIED = 0;
  SKY_CLEAR = 1;
  SKY_SNOW = 2;
}
`;

const document = `{
  "stationId": "18446744073709551615",
  "takenAt": "2026-01-15T06:30:00.250Z",
  "sky": "SKY_SNOW",
  "hourlyCelsius": [-7, -4, 1],
  "sensors": {
    "pressure": { "value": 1013.25 },
    "wind": { "failure": "frozen" }
  }
}
`;

export const weather: Example = {
  title: '.proto',
  schemas: [{ name: 'weather.proto', text: schema }],
  document: { name: 'report.json', text: document },
};
