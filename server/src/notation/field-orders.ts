// A record type has its fields sorted, but `rec(0, 1)` means them in the order in which they were declared.
import type { Span } from "../logic/terms";
import { fail } from "./errors";

export class FieldOrders {
  private readonly orders = new Map<string, readonly string[]>();

  /** Notes the labels of a struct or a record, as they were written. */
  add(labels: readonly string[]): void {
    this.orders.set(labels.join(), labels);
  }

  addAll(other: FieldOrders): void {
    for (const labels of other.orders.values()) this.add(labels);
  }

  /** The labels of a record with these fields, of which the empty ones were left out. Fails if they cannot be told. */
  complete(labels: readonly string[], fields: readonly string[], span: Span): readonly string[] {
    if (labels.length !== fields.length)
      fail(`this record must have just the fields of its type: ${fields.join(", ")}`, span);
    const [order, rival] = [...this.orders.values()].filter(
      (known) =>
        known.length === fields.length &&
        known.every((label, index) => fields.includes(label) && [label, ""].includes(labels[index])),
    );
    if (order && !rival) return order;
    const cause = rival ? `are written both as ${order.join(", ")} and as ${rival.join(", ")}` : "have no such order";
    return fail(`the fields of this record's type ${cause}: give each its label`, span);
  }
}
