// The nodes of a listed relation that lie on a cycle, in linear time, so that "no x reaches itself" is cheap to check.
import type { Context } from "../context";
import type { Value } from "../values";
import { Listed, PATHS } from "./listed";
import { typeOn } from "./projections";

const memo = new WeakMap<Listed, Listed>();

/** The x with x ↦ x in the transitive closure. */
export function nodesOnCycles(relation: Listed, cx: Context): Listed {
  const known = memo.get(relation);
  if (known) return known;
  // A node without successors is on no cycle, so the domain is all the graph that is needed.
  const { parts, groups } = relation.groupedBy(PATHS.left, cx);
  const successors = groups.map((pairs) => pairs.flatMap(({ right }) => parts.positionOf(right, cx) ?? []));
  const nodes: Value[] = [];
  for (const component of components(successors)) {
    const cyclic = component.length > 1 || successors[component[0]].includes(component[0]);
    if (cyclic) for (const node of component) nodes.push(parts.items[node]);
  }
  const result = new Listed(typeOn(relation, "left"), nodes);
  memo.set(relation, result);
  return result;
}

/** The strongly connected components, by the path-based algorithm, without recursion. */
function* components(successors: readonly (readonly number[])[]): Iterable<number[]> {
  const [UNSEEN, DONE] = [-1, -2];
  const place = new Int32Array(successors.length).fill(UNSEEN);
  const edgesTried = new Int32Array(successors.length);
  const open: number[] = [];
  const boundaries: number[] = [];
  const path: number[] = [];
  const enter = (node: number): void => {
    place[node] = open.push(node) - 1;
    boundaries.push(place[node]);
    path.push(node);
  };
  for (const root of successors.keys()) {
    if (place[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const next = successors[node].at(edgesTried[node]++);
      if (next === undefined) {
        path.pop();
        if (boundaries.at(-1) !== place[node]) continue;
        const component = open.splice(boundaries.pop() as number);
        for (const member of component) place[member] = DONE;
        yield component;
      } else if (place[next] === UNSEEN) enter(next);
      else if (place[next] !== DONE) while (boundaries[boundaries.length - 1] > place[next]) boundaries.pop();
    }
  }
}
