// The components of a designed module, from its machine to its implementation. Each refines the one before it.
import { isPrivate, owns } from "./architecture";
import { Code, probing } from "./code";
import { calleesOf, constant, instantiate, viewOf } from "./design";
import { SMALL, binary, component, operation, sequence, skip, typing } from "./tree";
import { decoded, determined, encoded, inlined, sided, tidied, withNoneOptional, withoutOptional } from "./wording";

const isThere = ({ from, to }, level) => from <= level && level <= to;
const byName = (items) => [...new Map(items.map((it) => [it.name, it])).values()];
const declaration = ({ name, set, isConcrete, elements }) => ({ name, set, isConcrete, elements });

export class Development {
  /** Decides the abstract machine, and gives the module its outline. */
  constructor({ random, names, style }, module) {
    Object.assign(this, { random, names, style, module, design: module.design, last: module.kinds.length - 1 });
    this.held = module.links
      .filter((link) => owns(link) && !isPrivate(link))
      .map((link) => ({ link, view: viewOf(link) }));
    /** Its own variables, and those of the machines that it holds. */
    this.variables = [
      ...this.design.variables,
      ...this.held.flatMap(({ link, view }) => view.variables.map((it) => ({ ...it, link }))),
    ];
    this.firstDetermined = random.pick([1, this.last]) || Infinity;
    this.forms = [new Map(this.variables.map((it) => [it.name, this.firstForm(it)]))];
    const statics = (clause) => byName([...this.design[clause], ...this.held.flatMap(({ view }) => view[clause])]);
    const said = (code) => this.said(code, 0, this.held);
    const formOf = (name) => this.forms[0].get(name)?.name;
    module.outline = {
      sets: statics("sets"),
      constants: statics("constants"),
      variables: this.variables.map(({ name, set, isElement, initial, link }) => ({
        ...this.forms[0].get(name),
        set,
        isElement,
        initial: link ? undefined : initial,
      })),
      initialisation: withNoneOptional(said(this.initialisation(0, this.held))),
      operations: this.design.operations.map((it) => ({
        ...it,
        precondition: encoded(it.precondition, this.forms[0]),
        body: said(it.body),
        gets: formOf(it.gets),
        sets: formOf(it.sets),
      })),
    };
  }

  /** A mirror may have the name of the variable that it stands for. */
  firstForm({ name, isConcrete, link }) {
    if (link?.how !== "mirror") return { name, isConcrete };
    return !name.includes(".") && this.random.chance(0.4)
      ? { name, isConcrete: isConcrete && this.random.chance(0.5) }
      : { name: this.names.shown(this.module, "variable"), isConcrete: false };
  }

  nextForm({ name, set, isConcrete, isElement, link }, level) {
    const { random } = this;
    const earlier = this.forms[level - 1].get(name);
    if (link && isThere(link, level)) return { name, isConcrete };
    if (earlier.isConcrete || (link?.how === "mirror" && earlier.name === name)) return earlier;
    const becomesConcrete = this.isImplementation(level) || (link?.how !== "mirror" && random.chance(0.2));
    if (!earlier.name.includes(".") && random.chance(0.55)) return { ...earlier, isConcrete: becomesConcrete };
    const mayFlip = level >= this.firstDetermined && !isElement && set.right === SMALL.right && link?.how !== "mirror";
    return {
      name: this.names.concealed(this.module, "variable"),
      isConcrete: becomesConcrete,
      isFlipped: mayFlip && random.chance(0.4),
    };
  }

  isImplementation(level) {
    return this.module.kinds[level] === "IMPLEMENTATION";
  }

  /** The held machines that the level has no link to. */
  unlinked(level) {
    return this.held.filter(({ link }) => !isThere(link, level));
  }

  /** A mirror leaves open what its machine does, since a later level calls that. */
  settled(code, level, link) {
    if (level < this.firstDetermined || (link && link.to >= level)) return code;
    const firstOf = (name) => {
      const set = this.module.outline.sets.find((it) => it.name === name);
      return set?.elements?.[0] ?? (this.isImplementation(level) ? 1 : undefined);
    };
    return determined(code, firstOf);
  }

  /** Calls of the `unlinked` machines are written out; so are those of helpers and loops, but in concrete code. */
  said(code, level, unlinked = this.unlinked(level), isConcrete = this.isImplementation(level)) {
    const helpers = isConcrete ? [] : this.design.helpers.toReversed();
    const own = sided(
      helpers.reduce((body, helper) => inlined(body, [helper]), code),
      isConcrete,
    );
    const callees = unlinked.flatMap(({ link, view }) =>
      view.operations.map((it) => ({ ...it, body: this.settled(it.body, level, link) })),
    );
    const whole = inlined(this.settled(own, level), [...callees, ...unlinked.map((it) => this.starter(it, level))]);
    return tidied(encoded(whole, this.forms[level]));
  }

  /** The initialisation of a held machine, as an operation. */
  starter({ link, view }, level) {
    return operation(
      `start ${link.prefix}.${link.target.name}`,
      [],
      [],
      [],
      this.settled(view.initialisation, level, link),
    );
  }

  initialisation(level, unlinked) {
    const calls = unlinked.map((it) => ({
      kind: "call",
      operation: this.starter(it, level).name,
      args: [],
      results: [],
    }));
    return sequence(...calls, this.design.initialisation);
  }

  /** All modules must have their outlines. */
  components() {
    const { module, design } = this;
    for (const link of module.links.filter(isPrivate))
      instantiate(this, link, design, this.isImplementation(this.last));
    /** The sets and constants that it has declared or included so far. */
    this.statics = [];
    const components = [];
    for (const level of module.kinds.keys()) components.push(this.component(level, components.at(-1)));
    return components;
  }

  component(level, abstraction) {
    const { module, design } = this;
    const kind = module.kinds[level];
    if (abstraction) this.forms.push(new Map(this.variables.map((it) => [it.name, this.nextForm(it, level)])));
    const links = module.links.filter((link) => isThere(link, level));
    const holding = kind === "IMPLEMENTATION" ? "IMPORTS" : "INCLUDES";
    const clauseOf = (link) =>
      link.isExtended ? "EXTENDS" : owns(link) ? holding : link.how === "use" ? "USES" : "SEES";
    const start = this.said(this.initialisation(level, this.unlinked(level)), level);
    const initialisation = tidied(
      abstraction && level === this.last ? this.noisy(start, links, [], true) : withoutOptional(start),
    );
    return component(kind, module.name + (abstraction ? (kind === "IMPLEMENTATION" ? "_i" : `_r${level}`) : ""), {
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
      initialisation: start.kind === "skip" && initialisation.kind === "skip" ? undefined : initialisation,
      ...this.operationClauses(level, links),
    });
  }

  /** What a mirrored machine declares is declared again, and takes its value from that machine. */
  staticClauses(level, links) {
    const { random, module, names } = this;
    const supplied = links.flatMap(({ target: { outline } }) => [...outline.sets, ...outline.constants]);
    const isOwn = ({ name }) => !supplied.some((it) => it.name === name);
    const sets = level > 0 ? [] : module.outline.sets.filter(isOwn);
    const constants =
      level > 0
        ? random.perhaps(0.15, () => constant(random, names.concealed(module, "constant")))
        : module.outline.constants.filter(isOwn);
    if (this.isImplementation(level)) for (const it of constants) it.isConcrete = true;
    this.statics.push(...(level > 0 ? constants : [...module.outline.sets, ...module.outline.constants]));
    const open = this.statics.filter((it) => isOwn(it) && it.value !== undefined && it.isConcrete !== false);
    return {
      sets: sets.map(declaration),
      constants: constants.map(declaration),
      properties: [...sets, ...constants].flatMap(({ properties }) => properties),
      values: this.isImplementation(level) ? open.map(({ name, value }) => ({ name, value })) : [],
    };
  }

  stateClauses(level, links) {
    const { random, design } = this;
    const [forms, earlier] = [this.forms[level], this.forms[level - 1]];
    const own = this.variables.filter(({ link }) => !link || !isThere(link, level));
    const variables = own
      .filter(({ name }) => !earlier?.get(name).isConcrete)
      .map(({ name, set }) => declaration({ ...forms.get(name), set }));
    const glue = [...(earlier ?? [])]
      .filter(([name, form]) => form.name !== forms.get(name).name)
      .map(([name, form]) => binary(decoded(form), "=", decoded(forms.get(name))));
    const integersOf = (link) => viewOf(link).variables.filter(({ isElement }) => !isElement);
    const frozen = links
      .filter((link) => link.isQuiet && link.from === level && link.to === this.last)
      .flatMap(integersOf)
      .flatMap(({ name, initial }) => (initial === undefined ? [] : [binary(name, "=", initial)]));
    const mine = own.find(({ isElement }) => !isElement);
    const used = links.filter(({ how }) => how === "use").flatMap(integersOf);
    const shared = mine ? used.map(({ name }) => binary(binary(forms.get(mine.name).name, "+", name), "<=", 4)) : [];
    const facts = [
      ...design.constraints,
      ...design.constants.flatMap(({ properties }) => properties),
      ...typing(variables),
    ];
    return {
      variables,
      invariant: [...glue, ...frozen, ...shared],
      assertions: random.perhaps(facts.length > 0 ? 0.2 : 0, () => random.pick(facts)),
    };
  }

  /** With calls that the abstraction cannot notice, and with a check that they leave alone what they should. */
  noisy(body, links, inputs, isInitial = false) {
    const { random } = this;
    const { noise } = this.style;
    const unnoticed = links.flatMap((link) => (isPrivate(link) || link.how === "see" ? calleesOf(link) : []));
    const code = new Code(random, { fixed: inputs, callees: unnoticed, depth: 10 });
    const calls = (probability) => {
      const statement = random.chance(probability) ? code.calls() : skip;
      return determined(this.isImplementation(this.last) || !hasLoop(statement) ? statement : skip, () => undefined);
    };
    const whole = sequence(calls(isInitial ? 0 : noise / 2), body, calls(isInitial ? noise / 4 : noise));
    const getter = random.pick(
      links
        .filter((link) => !owns(link) || link.isQuiet)
        .flatMap(calleesOf)
        .filter(({ gets }) => gets),
    );
    return getter && !isInitial && random.chance(noise + 0.2) ? probing(getter, whole) : whole;
  }

  operationClauses(level, links) {
    const { random, design } = this;
    const isImplementation = this.isImplementation(level);
    const [promotes, operations] = [[], []];
    for (const { name, inputs, results, precondition, body, isPromoted } of design.operations) {
      const said = this.said(body, level);
      const isSame = level > 0 && JSON.stringify(said) === JSON.stringify(this.said(body, level - 1));
      if (isSame && !isImplementation && random.chance(0.75)) continue;
      if (isPromoted && said.operation === name) {
        if (!links.some((link) => link.isExtended && calleesOf(link).some((it) => it.name === name)))
          promotes.push(name);
      } else if (level === 0)
        operations.push(operation(name, inputs, results, encoded(precondition, this.forms[0]), said));
      else
        operations.push(
          operation(name, inputs, results, [], level === this.last ? this.noisy(said, links, inputs) : said),
        );
    }
    const helpers = isImplementation ? design.helpers : [];
    // The specification of a local operation may assign to the variables of an imported machine.
    const mirrored = this.held.filter(({ link }) => link.how === "mirror" && random.chance(0.5));
    return {
      promotes,
      localOperations: helpers.map(({ name, inputs, results, precondition, body }) =>
        operation(
          name,
          inputs,
          results,
          encoded(precondition, this.forms[level]),
          this.said(body, level, [...this.unlinked(level), ...mirrored], false),
        ),
      ),
      operations: [
        ...helpers.map(({ name, inputs, results, body }) =>
          operation(name, inputs, results, [], this.said(body, level)),
        ),
        ...operations,
      ],
    };
  }
}

const hasLoop = (statement) => JSON.stringify(statement).includes('"WHILE"');
