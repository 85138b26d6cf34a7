// The stated limits on a component of classical B. Past one, the component or the operation is an error.

export const B_LIMITS = {
  /** Definitions within definitions, and files of definitions that name each other. */
  definitionDepth: 50,
  /** The tokens that the expansion of one component's definitions may write. */
  expandedTokens: 1_000_000,
  /** Substitutions within substitutions. */
  substitutionDepth: 200,
  /** Of one IF, SELECT, CASE or CHOICE. */
  branches: 500,
  /** Components that each see, include or refine the next. */
  referenceDepth: 100,
  /** The instances that one machine imports or includes, to any depth. */
  instances: 10_000,
  /** The statements of one operation, with those of all that it calls. */
  statements: 50_000,
} as const;
