// Labels that tell the hypotheses of one obligation apart.

export interface LabelledElement {
  /** The machine or context that holds it. */
  readonly component: string;
  readonly label: string;
}

/**
 * Different labels for the elements. Where refinements reuse a label, the latest keeps it and the earlier ones get
 * their component's name in front. An element that is not known is numbered.
 */
export function distinctLabels(elements: readonly (LabelledElement | undefined)[]): string[] {
  const taken = new Set<string>();
  const labels = new Array<string>(elements.length);
  for (let index = elements.length - 1; index >= 0; index--) {
    const element = elements[index];
    let label = element?.label ?? `hyp${index + 1}`;
    if (element && taken.has(label)) label = `${element.component}.${label}`;
    while (taken.has(label)) label += `.${index + 1}`;
    taken.add(label);
    labels[index] = label;
  }
  return labels;
}
