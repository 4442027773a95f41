import type { Example } from './index.js';

const schema = `openapi: 3.1.0
info: { title: Animal shelter, version: '1' }
components:
  schemas:
    Pet:
      type: object
      required: [kind, id, name]
      discriminator: { propertyName: kind }
      properties:
        kind: { type: string }
        id: { type: string, format: uuid }
        name: { type: string }
        arrived: { type: string, format: date-time }
    Cat:
      allOf:
        - $ref: '#/components/schemas/Pet'
        - properties:
            indoor: { type: boolean }
    Dog:
      allOf:
        - $ref: '#/components/schemas/Pet'
        - properties:
            weightKg: { type: number }
`;

const document = `[
  {
    "kind": "Cat",
    "id": "0b5f6c1e-7a52-4d0e-9c3b-2f1d8e4a6b70",
    "name": "Miso",
    "indoor": true
  },
  {
    "kind": "Dog",
    "id": "c41d9e02-35b8-4f6a-8e17-90ab5c2d7f33",
    "name": "Biscuit",
    "arrived": "2026-05-02T14:00:00Z",
    "weightKg": 12.5
  }
]
`;

export const pets: Example = {
  title: 'OpenAPI',
  schemas: [{ name: 'shelter.yaml', text: schema }],
  document: { name: 'pets.json', text: document },
};
