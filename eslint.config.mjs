import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of server/src in order. A folder imports only from earlier rows. */
const LAYERS = [
  ["platform"],
  ["logic"],
  ["evaluator"],
  ["notation"],
  ["models"],
  ["formats"],
  ["solver"],
  ["smt"],
  ["prover"],
  ["diagnosis"],
  ["calculator", "validation"],
  ["reports"],
  ["batch"],
  ["cli", "lsp"],
];

const importDirection = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const forbidden = [...LAYERS.slice(index).flat(), "client"].filter((other) => other !== folder);
    const regex = `^(\\.\\./)+(${forbidden.join("|")})(/|$)`;
    const message = `${folder}/ may import only from the layers before it: see docs/architecture.md.`;
    return {
      files: [`server/src/${folder}/**/*.ts`],
      rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
    };
  }),
);

export default [
  { ignores: ["dist/", ".cache/"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["server/src/**/*.ts", "client/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...importDirection,
  {
    files: ["client/src/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "/server/src/(?!lsp/protocol$)", message: "The client knows only the protocol." }] },
      ],
    },
  },
];
