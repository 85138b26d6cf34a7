// The values of a model's identifiers, converted from terms when they are first needed.
import type { Model } from "../logic/model";
import type { Term } from "../logic/terms";
import { carriersOf } from "../logic/variables";
import type { Context } from "./context";
import { evaluate } from "./interpret";
import { Scope } from "./scope";
import { Undecided } from "./undecided";
import { isDefined } from "./undefined-part";
import type { Value } from "./values";

/** Many models share the terms of one context's values. A value depends on its term and the sizes of its carriers. */
const converted = new WeakMap<Term, { readonly sizes: string; readonly value: Value }>();

function noValue(name: string): never {
  throw new Undecided(`${name} has no value`);
}

function convert(name: string, term: Term, cx: Context): Value {
  if (term.kind === "integer") return term.value;
  const sizes = [...carriersOf(term)].map((carrier) => cx.world.carriers.get(carrier) ?? 1).join();
  const known = converted.get(term);
  if (known?.sizes === sizes) return known.value;
  const scope = Scope.root(noValue);
  if (!isDefined(term, scope, cx)) throw new Undecided(`the value of ${name} is not defined`);
  const value = evaluate(term, scope, cx);
  converted.set(term, { sizes, value });
  return value;
}

/** The root scope of a model. */
export function scopeOf(model: Model): Scope {
  const values = new Map<string, Value>();
  return Scope.root((name, cx) => {
    let value = values.get(name);
    if (value === undefined) values.set(name, (value = convert(name, model.values.get(name) ?? noValue(name), cx)));
    return value;
  });
}
