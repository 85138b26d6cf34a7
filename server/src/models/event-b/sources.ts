// The files that a checked component was read from, with those of all that it is built on.
import { digestOf } from "../digest";
import type { SourceText } from "../source-text";
import type { CheckedComponent } from "./checked";

/** Its own comes first. */
export function sourcesOf(component: CheckedComponent): SourceText[] {
  const parts: CheckedComponent[] = [];
  for (
    let next: CheckedComponent | undefined = component;
    next;
    next = next.kind === "machine" ? next.abstraction : undefined
  ) {
    parts.push(next);
  }
  return [...new Set([...parts, ...component.contexts].map(({ tree }) => tree.source))];
}

const digests = new WeakMap<CheckedComponent, string>();

export function digestOfSources(component: CheckedComponent): string {
  const digest =
    digests.get(component) ??
    digestOf([component.name, component.theories.digest, ...sourcesOf(component).map(({ text }) => text)]);
  digests.set(component, digest);
  return digest;
}
