// How each level of a designed module keeps its variables, and what the module's code is at that level.
import { isPrivate, isThere, owns } from "./modules";
import { viewOf } from "./design";
import { SMALL, sequence } from "./tree";
import { determined, encoded, inlined, sided, tidied } from "./wording";

const byName = (items) => [...new Map(items.map((it) => [it.name, it])).values()];

export class Levels {
  constructor({ random, names }, module) {
    Object.assign(this, { random, names, module, design: module.design });
    /** The machines whose state its abstract machine has, with or without a link to them. */
    this.held = module.links
      .filter((link) => owns(link) && !isPrivate(link))
      .map((link) => ({ link, view: viewOf(link) }));
    const foreign = this.held.flatMap(({ link, view }) => view.variables.map((it) => ({ ...it, link })));
    this.variables = [...this.design.variables, ...foreign];
    /** From this level on, the module's own choices are made. */
    this.firstDetermined = random.pick([1, module.kinds.length - 1]) || Infinity;
    /** For each level so far, a map from the design's variables to their forms. */
    this.forms = [new Map(this.variables.map((it) => [it.name, this.firstForm(it)]))];
  }

  /** The abstract machine as others know it, with all that it includes written out. */
  outline() {
    const { design, held } = this;
    const [forms] = this.forms;
    const statics = (clause) => byName([...design[clause], ...held.flatMap(({ view }) => view[clause])]);
    return {
      sets: statics("sets"),
      constants: statics("constants"),
      variables: this.variables.map(({ name, set, isElement, initial, link }) => ({
        ...forms.get(name),
        set,
        isElement,
        initial: link ? undefined : initial,
      })),
      initialisation: this.initialisation(0, held),
      operations: design.operations.map((it) => ({
        ...it,
        precondition: encoded(it.precondition, forms),
        body: this.said(it.body, 0, held),
        gets: forms.get(it.gets)?.name,
        sets: forms.get(it.sets)?.name,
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

  addLevel() {
    const level = this.forms.length;
    this.forms.push(new Map(this.variables.map((it) => [it.name, this.nextForm(it, level)])));
  }

  nextForm({ name, set, isConcrete, isElement, link }, level) {
    const { random } = this;
    const [earlier, isMirror] = [this.forms[level - 1].get(name), link?.how === "mirror"];
    if (link && isThere(link, level)) return { name, isConcrete };
    if (earlier.isConcrete || (isMirror && earlier.name === name)) return earlier;
    const becomesConcrete = this.isImplementation(level) || (!isMirror && random.chance(0.2));
    if (!earlier.name.includes(".") && random.chance(0.55)) return { ...earlier, isConcrete: becomesConcrete };
    const mayFlip = level >= this.firstDetermined && !isElement && set.right === SMALL.right && !isMirror;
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

  /** The code of a `link` keeps its choices as long as this level or a later one calls it. */
  settled(code, level, link) {
    if (level < this.firstDetermined || (link && link.to >= level)) return code;
    const elementsOf = (name) => this.module.outline.sets.find((it) => it.name === name)?.elements;
    return determined(code, (name) => elementsOf(name)?.[0] ?? (this.isImplementation(level) ? 1 : undefined));
  }

  /** Calls of the `unlinked` machines are written out; so are local operations and loops, unless it `isConcrete`. */
  said(code, level, unlinked = this.unlinked(level), isConcrete = this.isImplementation(level)) {
    const helpers = isConcrete ? [] : this.design.helpers;
    const own = helpers.reduceRight((body, helper) => inlined(body, [helper]), code);
    const callees = unlinked.flatMap(({ link, view }) =>
      view.operations.map((it) => ({ ...it, body: this.settled(it.body, level, link) })),
    );
    return tidied(encoded(inlined(this.settled(sided(own, isConcrete), level), callees), this.forms[level]));
  }

  /** That of the `unlinked` machines, and then its own. */
  initialisation(level, unlinked = this.unlinked(level)) {
    const earlier = unlinked.map(({ link, view }) => this.settled(view.initialisation, level, link));
    return tidied(
      sequence(
        encoded(sequence(...earlier), this.forms[level]),
        this.said(this.design.initialisation, level, unlinked),
      ),
    );
  }
}
