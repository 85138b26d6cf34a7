// The static checker: checks a component after all that it sees, extends or refines.
import type { InputError } from "../../obligation";
import type { TheoryScope } from "../../theories/scope";
import type { CheckedComponent, CheckedContext, CheckedMachine } from "../checked";
import type { Component, Name } from "../tree";
import { Checking } from "./checking";
import { checkContext } from "./contexts";
import { Formulas } from "./formulas";
import { checkMachine } from "./machines";
import { withTheoryAxioms } from "./theory-axioms";

/** Where the components of one project come from. A component that has not changed is the same object each time. */
export interface Components {
  readonly theories: TheoryScope;
  /** The component that `referrer` means by a name, or else why there is none. */
  find(name: string, referrer: Component): Component | string;
  /** What could not be read of it. */
  errorsOf(component: Component): readonly InputError[];
}

/** A reference, and where it leads: to a checked component, or to why there is none. */
interface Link {
  readonly reference: Name;
  readonly kind: Component["kind"];
  readonly target: CheckedComponent | string;
}

/** Far beyond any model, and well within the stack. */
const LONGEST_CHAIN = 500;

/** Remembers what it checked, for as long as the component and all below it stay the same. */
export class StaticChecker {
  private readonly formulas = new Formulas();
  private readonly known = new WeakMap<Component, { links: readonly Link[]; checked: CheckedComponent }>();

  check(tree: Component, components: Components): CheckedComponent {
    const done = new Map<Component, CheckedComponent>();
    const visit = (next: Component, path: readonly Component[]): CheckedComponent => {
      const follow = (reference: Name, kind: Component["kind"]): Link => {
        const found = components.find(reference.name, next);
        if (typeof found === "string") return { reference, kind, target: found };
        const fault = faultOfLink(found, kind, [...path, next]);
        return { reference, kind, target: fault ?? done.get(found) ?? visit(found, [...path, next]) };
      };
      const contexts = (next.kind === "context" ? next.extends : next.sees).map((name) => follow(name, "context"));
      const machines = next.kind === "machine" ? next.refines.map((name) => follow(name, "machine")) : [];
      const checked = this.checkOne(next, [...machines, ...contexts], components);
      done.set(next, checked);
      return checked;
    };
    return visit(tree, []);
  }

  private checkOne(tree: Component, links: readonly Link[], components: Components): CheckedComponent {
    const known = this.known.get(tree);
    const { theories } = components;
    const isCurrent = known && known.checked.theories.digest === theories.digest;
    if (isCurrent && known.links.every(({ target }, index) => target === links[index].target)) return known.checked;
    const checking = new Checking(tree, this.formulas, theories);
    checking.errors.push(...components.errorsOf(tree));
    const targets = links.flatMap((link) => usableTarget(link, checking) ?? []);
    const contexts = targets.filter((target): target is CheckedContext => target.kind === "context");
    const machines = targets.filter((target): target is CheckedMachine => target.kind === "machine");
    const second = links.filter(({ kind }) => kind === "machine").at(1);
    if (second) checking.error(second.reference.span, "a machine refines at most one machine");
    const isFounded = targets.length === links.length && !second;
    const whole = withTheoryAxioms(
      tree.kind === "context"
        ? checkContext(tree, isFounded ? contexts : undefined, checking)
        : checkMachine(tree, isFounded ? { seen: contexts, abstraction: machines.at(0) } : undefined, checking),
    );
    // The other errors are most likely consequences.
    const checked = checking.lacksTheory ? { ...whole, unusable: true, errors: theories.missing } : whole;
    this.known.set(tree, { links, checked });
    return checked;
  }
}

function faultOfLink(target: Component, kind: Component["kind"], path: readonly Component[]): string | undefined {
  if (target.kind !== kind) return `${target.name} is a ${target.kind}, but a ${kind} is needed here`;
  if (path.length > LONGEST_CHAIN) return `more than ${LONGEST_CHAIN} components are built one on another`;
  if (!path.includes(target)) return undefined;
  const cycle = [...path.slice(path.indexOf(target)), target].map(({ name }) => name);
  return `${target.name} is built on itself: ${cycle.join(kind === "context" ? " extends " : " refines ")}`;
}

/** An error further down is an error here too, so that what is built on a faulty model is never all proved. */
function usableTarget({ reference, target }: Link, checking: Checking): CheckedComponent | undefined {
  if (typeof target === "string") {
    checking.error(reference.span, target);
    return undefined;
  }
  checking.mayLackNames ||= target.mayLackNames;
  const [first] = target.errors;
  if (first) {
    checking.lacksTheory ||= target.theories.missing.includes(first);
    const cause = first.message.replace(/^.*? has errors, such as /, "");
    const placed = cause === first.message ? `at line ${first.line} of ${target.name}: ${cause}` : cause;
    const isInSameFile = target.origin.file === checking.tree.source.file;
    checking.error(reference.span, `${target.name} has errors, such as ${placed}`, isInSameFile);
  }
  return target.unusable ? undefined : target;
}
