// Gives every comment of a text model to an element, since Rodin's files have no other place for one.
import type { Component, Element } from "../../models/event-b/tree";
import { scan } from "../event-b-text/words";
import { isLabelled, listsOf } from "./text-form";

/** In the order of the text. Rodin keeps no comment on a reference. */
function commentable(element: Component | Element): Element[] {
  const lists = listsOf(element).filter(({ key }) => key !== "target");
  return [element, ...lists.flatMap(({ parts }) => parts.flatMap(commentable))];
}

/** A comment on a line of its own belongs to what follows it, and any other to what precedes it or holds it. */
export function commentsOf(component: Component): Map<Element, string> {
  const elements = commentable(component).sort((a, b) => a.span.start - b.span.start);
  const comments = new Map<Element, string>();
  let next = 0;
  for (const { text, start, trailing } of scan(component.source.text, false).comments) {
    while (next < elements.length && elements[next].span.start < start) next++;
    const previous = elements[Math.max(next - 1, 0)];
    const isInside = isLabelled(previous) && start < previous.span.end;
    const owner = trailing || isInside ? previous : (elements.at(next) ?? previous);
    if (text !== "") comments.set(owner, comments.has(owner) ? `${comments.get(owner)}\n${text}` : text);
  }
  return comments;
}
