// The user's settings, read from whatever JSON a client sends. A missing or invalid one has its default.
import { DEFAULT_BOUNDS, type IntegerBounds } from "../logic/sequent";
import { DEFAULT_OPTIONS, type ProverOptions } from "../prover/verdict";

export interface Settings {
  readonly prover: ProverOptions;
  readonly bounds: IntegerBounds;
  readonly b0: boolean;
  readonly checkOn: "type" | "save" | "request";
  /** Milliseconds from an edit to its check. */
  readonly debounce: number;
  readonly jobs: number;
  readonly inlayHints: boolean;
  /** ASCII spellings become symbols as they are typed. */
  readonly symbols: boolean;
}

/** A day, in seconds: far below where timers overflow. */
const LONGEST_TIMEOUT = 86_400;
const MOST_JOBS = 64;

type Section = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Section {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function oneOf<T>(value: unknown, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === value);
}

function integerIn(value: unknown, low: number, high: number): number | undefined {
  return typeof value === "number" && Number.isInteger(value) && low <= value && value <= high ? value : undefined;
}

/** Bounds may be given as text, since JSON's numbers cannot hold 2^63 − 1. */
function boundOf(value: unknown): bigint | undefined {
  const exact = typeof value === "string" ? /^-?\d+$/.test(value) : Number.isSafeInteger(value);
  return exact ? BigInt(String(value)) : undefined;
}

export function secondsOf(value: unknown): number | undefined {
  return typeof value === "number" && value > 0 ? Math.min(value, LONGEST_TIMEOUT) : undefined;
}

const NAMES = "timeout engine rules random seed maxint minint b0 checkOn debounce jobs inlayHints symbols".split(" ");

/** The `obligo` section, if `json` is that or holds it. Clients also send empty settings, and those of other servers. */
export function sectionOf(json: unknown): Section | undefined {
  const fields = fieldsOf(json);
  if (fields.obligo) return fieldsOf(fields.obligo);
  return NAMES.some((name) => name in fields) ? fields : undefined;
}

export function readSettings(given: Section = {}): Settings {
  const flag = (name: string): boolean | undefined => oneOf(given[name], [true, false]);
  return {
    prover: {
      timeout: secondsOf(given.timeout) ?? DEFAULT_OPTIONS.timeout,
      engine: oneOf(given.engine, ["auto", "clp", "smt"] as const) ?? DEFAULT_OPTIONS.engine,
      rules: flag("rules") ?? DEFAULT_OPTIONS.rules,
      random: flag("random") ?? DEFAULT_OPTIONS.random,
      seed: integerIn(given.seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) ?? DEFAULT_OPTIONS.seed,
    },
    bounds: {
      maxint: boundOf(given.maxint) ?? DEFAULT_BOUNDS.maxint,
      minint: boundOf(given.minint) ?? DEFAULT_BOUNDS.minint,
    },
    b0: flag("b0") ?? false,
    checkOn: oneOf(given.checkOn, ["type", "save", "request"] as const) ?? "type",
    debounce: integerIn(given.debounce, 0, LONGEST_TIMEOUT * 1000) ?? 200,
    jobs: integerIn(given.jobs, 1, MOST_JOBS) ?? 2,
    inlayHints: flag("inlayHints") ?? true,
    symbols: flag("symbols") ?? true,
  };
}
