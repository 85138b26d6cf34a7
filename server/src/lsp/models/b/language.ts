// Classical B in the editor.
import { CLAUSES, OPENERS } from "../../../formats/b-text/scanner";
import type { ModelLanguage } from "../languages";
import { componentsIn, formulaAt } from "./declarations";
import { insert } from "./insertion";

const UNSUPPORTED = ["FREETYPES", "EXPRESSIONS", "PREDICATES"];
const OTHER_KEYWORDS = "MACHINE REFINEMENT IMPLEMENTATION SYSTEM THEN ELSE ELSIF WHEN OR WHERE DO END skip";

export const CLASSICAL_B: ModelLanguage = {
  notation: "b",
  keywords: [...CLAUSES, ...OPENERS, ...OTHER_KEYWORDS.split(" ")].filter((word) => !UNSUPPORTED.includes(word)),
  snippets: [
    {
      label: "operation …",
      detail: "an operation with a parameter and a precondition",
      body: "${1:name}(${2:x}) =\n\tPRE $2 : ${3:S}\n\tTHEN ${4:v} := ${0:E}\n\tEND",
    },
    {
      label: "WHILE …",
      detail: "a loop with its invariant and variant",
      body: "WHILE ${1:P} DO\n\t${2:skip}\nINVARIANT ${3:I}\nVARIANT ${0:V}\nEND",
    },
    {
      label: "MACHINE …",
      detail: "a machine with a variable",
      body: "MACHINE ${1:$TM_FILENAME_BASE}\nVARIABLES ${2:v}\nINVARIANT $2 : ${3:NAT}\nINITIALISATION $2 := ${0:0}\nEND",
    },
  ],
  components: componentsIn,
  formulaAt,
  insert,
};
