// The components of a designed module, from its machine to its implementation. Each refines the one before it.
import { isPrivate, isSeenFromBelow, isThere, owns } from "./modules";
import { Code, probing } from "./code";
import { calleesOf, constant, instantiate, integersOf, viewOf } from "./design";
import { binary, component, operation, rewrite, sequence, skip, typing } from "./tree";
import { decoded, determined, encoded, tidied } from "./wording";

const declaration = ({ name, set, isConcrete, elements }) => ({ name, set, isConcrete, elements });

export class Development {
  constructor({ random, names, style }, module, levels) {
    Object.assign(this, { random, names, style, module, levels, design: module.design, last: module.kinds.length - 1 });
    /** The sets and constants that it has declared or included so far. */
    this.statics = [...module.outline.sets, ...module.outline.constants];
  }

  /** All modules must have their outlines. */
  components() {
    const { module, design } = this;
    for (const link of module.links.filter(isPrivate)) instantiate(this, link, design);
    const components = [];
    for (const level of module.kinds.keys()) components.push(this.component(level, components.at(-1)));
    return components;
  }

  component(level, abstraction) {
    const { module, design, levels } = this;
    if (abstraction) levels.addLevel();
    const links = module.links.filter((link) => isThere(link, level));
    const [suffix, holding] = levels.isImplementation(level) ? ["_i", "IMPORTS"] : [`_r${level}`, "INCLUDES"];
    const clauseOf = (link) =>
      owns(link) ? (link.isExtended ? "EXTENDS" : holding) : link.how === "use" ? "USES" : "SEES";
    return component(module.kinds[level], abstraction ? module.name + suffix : module.name, {
      refines: abstraction?.name,
      parameters: design.parameters.map(({ name, set }) => ({ name, set: abstraction ? undefined : set })),
      constraints: abstraction ? [] : design.constraints,
      links: links.map((link) => ({
        kind: clauseOf(link),
        prefix: link.prefix,
        machine: link.target.name,
        args: link.args ?? [],
      })),
      ...this.staticClauses(level, links),
      ...this.stateClauses(level, links),
      initialisation: this.initialisation(level, links),
      ...this.operationClauses(level, links),
    });
  }

  /** What a mirrored machine declares is declared again, and takes its value from that machine. */
  staticClauses(level, links) {
    const { random, module, names, levels } = this;
    const supplied = links.flatMap(({ target: { outline } }) => [...outline.sets, ...outline.constants]);
    const isOwn = ({ name }) => !supplied.some((it) => it.name === name);
    const added = random.perhaps(level > 0 ? 0.15 : 0, () => constant(random, names.concealed(module, "constant")));
    for (const it of added) it.isConcrete ||= levels.isImplementation(level);
    this.statics.push(...added);
    const [sets, constants] =
      level > 0 ? [[], added] : [module.outline.sets.filter(isOwn), module.outline.constants.filter(isOwn)];
    const open = this.statics.filter((it) => isOwn(it) && it.value !== undefined && it.isConcrete !== false);
    // Constants that come back through a link may be taken for those of another machine.
    const isValuing = levels.isImplementation(level) && !(isSeenFromBelow(module) && random.chance(0.7));
    return {
      sets: sets.map(declaration),
      constants: constants.map(declaration),
      properties: [...sets, ...constants].flatMap(({ properties }) => properties),
      values: isValuing ? open.map(({ name, value }) => ({ name, value })) : [],
    };
  }

  /** The invariant glues the levels, says that a quiet machine stays as it starts, and speaks of used variables. */
  stateClauses(level, links) {
    const { random, design, levels } = this;
    const [forms, earlier] = [levels.forms[level], levels.forms[level - 1]];
    const own = levels.variables.filter(({ link }) => !link || !isThere(link, level));
    const variables = own
      .filter(({ name }) => !earlier?.get(name).isConcrete)
      .map(({ name, set }) => declaration({ ...forms.get(name), set }));
    const glue = [...(earlier ?? [])]
      .filter(([name, form]) => form.name !== forms.get(name).name)
      .map(([name, form]) => binary(decoded(form), "=", decoded(forms.get(name))));
    const heldBy = (isWanted) => integersOf(links.filter(isWanted).flatMap((link) => viewOf(link).variables));
    const frozen = heldBy((link) => link.isQuiet && link.from === level && link.to === this.last)
      .filter(({ initial }) => initial !== undefined)
      .map(({ name, initial }) => binary(name, "=", initial));
    const [mine] = integersOf(own);
    const shared = heldBy(({ how }) => mine && how === "use").map(({ name }) =>
      binary(binary(forms.get(mine.name).name, "+", name), "<=", 4),
    );
    const facts = [...design.constraints, ...design.constants.flatMap((it) => it.properties), ...typing(variables)];
    const assertions = random.perhaps(facts.length > 0 ? 0.2 : 0, () => random.pick(facts));
    return { variables, invariant: [...glue, ...frozen, ...shared], assertions };
  }

  /** An element that nothing initialises is any of its set, so an abstraction may leave that choice out. */
  initialisation(level, links) {
    const whole = this.levels.initialisation(level);
    if (level > 0 && level === this.last) {
      const noisy = sequence(whole, this.noise(links, [], this.style.noise / 4));
      return noisy.kind === "skip" ? undefined : noisy;
    }
    const unset = this.design.variables
      .filter(({ isUnset }) => isUnset)
      .map(({ name }) => this.levels.forms[level].get(name).name);
    return whole.kind === "skip"
      ? undefined
      : tidied(rewrite(whole, (it) => (it.kind === "::" && unset.includes(it.target) ? skip : it)));
  }

  /** Perhaps a call that the abstraction cannot notice. */
  noise(links, inputs, probability) {
    const { random, levels, last } = this;
    if (!random.chance(probability)) return skip;
    const callees = links.flatMap((link) => (isPrivate(link) || link.how === "see" ? calleesOf(link) : []));
    const code = new Code(random, { fixed: inputs, callees, depth: 10 });
    return determined(code.calls(levels.isImplementation(last)), () => undefined);
  }

  /** With noise, and perhaps an assertion that a machine that it leaves alone stays as it is. */
  noisy(body, links, inputs) {
    const { random, style } = this;
    const whole = sequence(this.noise(links, inputs, style.noise / 2), body, this.noise(links, inputs, style.noise));
    const untouched = links.filter((link) => !owns(link) || link.isQuiet);
    const getter = random.pick(untouched.flatMap(calleesOf).filter(({ gets }) => gets));
    return getter && random.chance(style.noise + 0.2) ? probing(getter, whole) : whole;
  }

  /** A refinement mostly leaves out an operation that stays the same. */
  operationClauses(level, links) {
    const { random, design, levels } = this;
    const [promotes, operations] = [[], []];
    const extended = links.filter(({ isExtended }) => isExtended).flatMap(calleesOf);
    for (const { name, inputs, results, precondition, body, isPromoted } of design.operations) {
      const said = levels.said(body, level);
      const isSame = level > 0 && JSON.stringify(said) === JSON.stringify(levels.said(body, level - 1));
      if (isSame && !levels.isImplementation(level) && random.chance(0.75)) continue;
      if (isPromoted && said.operation === name) {
        if (!extended.some((it) => it.name === name)) promotes.push(name);
        continue;
      }
      const text = level > 0 && level === this.last ? this.noisy(said, links, inputs) : said;
      operations.push(operation(name, inputs, results, level > 0 ? [] : encoded(precondition, levels.forms[0]), text));
    }
    const helpers = levels.isImplementation(level) ? design.helpers : [];
    const local = helpers.map(({ name, inputs, results, body }) =>
      operation(name, inputs, results, [], levels.said(body, level)),
    );
    return {
      promotes,
      localOperations: helpers.map((it) => this.specification(it, level)),
      operations: [...local, ...operations],
    };
  }

  /** That of a local operation may assign to the variables of an imported machine, or call its operations. */
  specification({ name, inputs, results, precondition, body }, level) {
    const { random, levels } = this;
    const assigned = levels.held.filter(({ link }) => link.how === "mirror" && random.chance(0.5));
    const said = levels.said(body, level, [...levels.unlinked(level), ...assigned], false);
    return operation(name, inputs, results, encoded(precondition, levels.forms[level]), said);
  }
}
