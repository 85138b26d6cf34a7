// Gathers what the counter-example panel shows: values with their types, relations as graphs, the goal as a tree.
import { basename } from "node:path";
import { namedValues } from "../../formats/atelier-b/naming";
import { carrier } from "../../logic/build";
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import { printType } from "../../notation/print";
import { formulasOf, Presenter } from "../../prover/confirmation/presentation";
import type { Values } from "../../prover/verdict";
import type { Component } from "../component";
import type { Graph, Report, ValueRow } from "../protocol";
import type { Entry } from "../revision";
import { headline, informative, notesOn } from "../wording";
import { graphOf } from "./graph";

const MOST_GRAPHS = 12;

function rowsOf(sequent: Sequent, values: Values): ValueRow[] {
  const identifiers = freeIdentifiersOfAll(formulasOf(sequent));
  return Object.entries(informative(values)).map(([name, value]) => ({
    name,
    value,
    type: printType((identifiers.get(name) ?? carrier(name)).type, sequent.notation),
    inGoal: freeIdentifiers(sequent.goal).has(name),
  }));
}

function graphsOf(sequent: Sequent, model: Model, rows: readonly ValueRow[]): Graph[] {
  const presenter = new Presenter(sequent, model);
  const { values } = sequent.namedSets?.length ? namedValues(sequent, model) : model;
  const graphs: Graph[] = [];
  for (const { name } of rows) {
    const value = values.get(name);
    const graph = value && graphs.length < MOST_GRAPHS && graphOf(name, value, (element) => presenter.show(element));
    if (graph) graphs.push(graph);
  }
  return graphs;
}

export function reportOf(component: Component, entry: Entry): Report {
  const { verdict, model } = component.agenda.outcomeOf(entry) ?? {};
  const summary = {
    name: entry.obligation.name,
    file: basename(component.input.file),
    state: component.agenda.stateOf(entry),
    headline: headline(component, entry),
    notes: notesOn(component, entry),
  };
  const refutation = verdict?.verdict === "counterexample" ? verdict : undefined;
  const values = refutation?.counterexample ?? (verdict?.verdict === "unknown" ? verdict.candidate : undefined);
  const content = entry.obligation.content();
  if (!values || content.kind !== "sequent") return { ...summary, values: [], graphs: [] };
  const rows = rowsOf(content.sequent, values);
  const graphs = model ? graphsOf(content.sequent, model, rows) : [];
  return { ...summary, values: rows, graphs, goal: refutation?.explanation };
}
