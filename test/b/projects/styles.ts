// What a project is rich in. A fault needs several constructs to meet, which they seldom would in projects that had a
// little of everything. A list holds the options, each as often as it is likely; a fraction is a probability.
const [M, R, I] = ["MACHINE", "REFINEMENT", "IMPLEMENTATION"];

export const STYLES = {
  /** Parameters, sets, constants and their values. */
  data: {
    modules: [1, 2, 2, 2],
    developments: [[M], [M], [M, R], [M, R], [M, I], [M, I], [M, I], [M, R, I]],
    links: ["include", "include", "include", "include", "mirror", "absorb", "hide", "see", "see", "peek"],
    prefix: 0.15,
    scalar: 0.6,
    setParameter: 0.4,
    set: 0.7,
    constant: 0.6,
    variables: [0, 1, 1],
    getter: 0.3,
    setter: 0.8,
    operations: [0, 0, 1],
    helpers: [0],
    promotion: 0.5,
    quiet: 0.1,
    noise: 0.1,
  },
  /** Machines with a little state, which others see, include and import. */
  sharing: {
    modules: [2, 3, 3, 3, 4],
    developments: [[M], [M, R], [M, I], [M, I], [M, I], [M, I]],
    links: ["include", "mirror", "mirror", "absorb", "hide", "hide", "hide", "see", "peek", "peek", "use"],
    prefix: 0.15,
    scalar: 0.05,
    setParameter: 0,
    set: 0.05,
    constant: 0.1,
    variables: [1],
    getter: 1,
    setter: 1,
    operations: [0, 0, 1],
    helpers: [0],
    promotion: 0.15,
    quiet: 0.3,
    noise: 0.7,
  },
  /** Operations, local ones too, at several levels. */
  code: {
    modules: [1, 2, 2, 3],
    developments: [[M], [M], [M, R], [M, I], [M, I], [M, I], [M, R, I], [M, R, I], [M, R, R]],
    links: ["include", "include", "mirror", "mirror", "absorb", "hide", "see", "peek", "use"],
    prefix: 0.3,
    scalar: 0.2,
    setParameter: 0.1,
    set: 0.15,
    constant: 0.25,
    variables: [0, 1, 1, 1, 2],
    getter: 0.6,
    setter: 0.7,
    operations: [1, 1, 2],
    helpers: [0, 1, 1, 2],
    promotion: 0.15,
    quiet: 0.2,
    noise: 0.3,
  },
};
