// Neither field suits its property, and the compiler must say why.
import { define, field, model, t } from '@polywire/core';

@model()
export class Decorated {
  @field(t.int64) Id = 0;
}

export class Defined {
  Name = false;
}
define(Defined, { fields: { Name: t.string } });
