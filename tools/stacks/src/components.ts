import 'reflect-metadata';
import assert from 'node:assert/strict';
import swagger from '@fastify/swagger';
import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiBody, DocumentBuilder, getSchemaPath, SwaggerModule } from '@nestjs/swagger';
import { Decimal, field, model, t } from '@polywire/core';
import { json, jsonValue } from '@polywire/json';
import { openApiComponentsOf } from '@polywire/json/schema';
import { fromOpenApi, toModel } from '@polywire/schema';
import fastify from 'fastify';
import { check } from '../../release/src/check.js';

@model({ abstract: true })
abstract class Payment {
  @field(t.decimal) amount = new Decimal('12.50');
}

@model({ tag: 'card' })
class Card extends Payment {
  @field(t.nullable(t.string)) last4: string | null = null;
}

@model({ tag: 'transfer' })
class Transfer extends Payment {
  @field(t.string) iban = 'DE02';
}

@model()
class Order {
  @field(t.int64) id = 9007199254740993n;
  @field(t.list(Payment)) payments: Payment[] = [new Card(), new Transfer()];
  @field(t.nullable(Payment)) refund: Payment | null = null;
}

const options = { quotedNumbers: 'read' } as const;
const orders = jsonValue(Order, options);

/** What a framework publishes must be enough for a client to read an order exactly. */
function assertDescribes(document: object): void {
  const types = toModel(fromOpenApi('api.json', () => JSON.stringify(document)));
  const text = json(Order).encode(new Order());
  const order = json(types.Order!).decode(text) as Order;
  assert.equal(order.payments[1]!.constructor, types.Transfer);
  assert.equal(json(types.Order!).encode(order), text);
}

async function nest(): Promise<void> {
  class Orders {
    add(): void {}
  }
  class App {}
  // NestJS has legacy decorators, and this file standard ones.
  const add = Object.getOwnPropertyDescriptor(Orders.prototype, 'add')!;
  for (const decorate of [Post(), ApiBody({ schema: { $ref: getSchemaPath('Order') } })])
    decorate(Orders.prototype, 'add', add);
  Controller('orders')(Orders);
  Module({ controllers: [Orders] })(App);

  const app = await NestFactory.create(App, { logger: false });
  const components = openApiComponentsOf(Order, { ...options, openapi: '3.0' });
  const document = SwaggerModule.createDocument(app, { ...new DocumentBuilder().build(), components });
  await app.close();
  assert.match(JSON.stringify(document.paths['/orders']), /#\/components\/schemas\/Order/);
  assert.deepEqual(document.components?.schemas, components.schemas);
  assertDescribes(document);
}

async function fastifySwagger(): Promise<void> {
  const app = fastify();
  await app.register(swagger, { openapi: { openapi: '3.1.0', components: openApiComponentsOf(Order, options) } });
  await app.ready();
  assertDescribes(app.swagger());
}

async function fastifyRoute(openapi: '3.0' | '3.1'): Promise<void> {
  const components = openApiComponentsOf(Order, { ...options, openapi });
  const app = fastify({
    ajv: { customOptions: { strict: false, removeAdditional: false, coerceTypes: false, logger: false } },
  });
  const body = { components, $ref: '#/components/schemas/Order' };
  app.post('/', { schema: { body } }, (request) => orders.encode(orders.decode(request.body)));

  const payload = orders.encode(new Order()) as object;
  assert.deepEqual((await app.inject({ method: 'POST', url: '/', payload })).json(), payload);
  const wrong = { ...payload, refund: { $type: 'cash', amount: 1 } };
  assert.equal((await app.inject({ method: 'POST', url: '/', payload: wrong })).json().code, 'FST_ERR_VALIDATION');
}

export async function checkComponents(): Promise<void> {
  await check("NestJS's Swagger publishes the components", nest);
  await check("Fastify's Swagger publishes the components", fastifySwagger);
  for (const version of ['3.0', '3.1'] as const)
    await check(`Fastify validates a body by the components of ${version}`, () => fastifyRoute(version));
}
