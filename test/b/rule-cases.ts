// Projects that keep a rule of B or break it. `«right|wrong»` marks the difference, and the pattern what must be found.

const CELL = `MACHINE Cell CONCRETE_VARIABLES bit INVARIANT bit : 0..1 INITIALISATION bit := 0
  OPERATIONS flip = bit := 1 - bit; r <-- peek = r := bit END`;
const IDLE = "MACHINE Idle OPERATIONS pause = skip END";
const MAIN = "MACHINE Main OPERATIONS r <-- run = r := 0 END";
const VIEW = "MACHINE View SEES Cell OPERATIONS r <-- look = r := bit END";
const around = (read, middle) =>
  `OPERATIONS r <-- run = VAR a, b IN a <-- ${read}; ${middle}; b <-- ${read}; r := a - b END`;
const TOOL = "MACHINE Tool(n) CONSTRAINTS n : NAT OPERATIONS r <-- get = r := n END";
const ECHO = "MACHINE Echo(n) CONSTRAINTS n : INTEGER CONSTANTS c PROPERTIES c = n END";
const BASE =
  "MACHINE Base VARIABLES u INVARIANT u : 0..1 INITIALISATION u := 0 OPERATIONS up = u := 1; down = u := 0 END";

export const RULE_CASES = {
  "a double import, two levels down": [
    /Cell is imported by both Left_i and Deep_i/,
    "MACHINE Top END",
    "IMPLEMENTATION Top_i REFINES Top IMPORTS Left, Right END",
    ...["Left", "Right", "Deep"].map((name) => `MACHINE ${name} END`),
    "IMPLEMENTATION Left_i REFINES Left IMPORTS Cell INVARIANT bit = 0 END",
    "IMPLEMENTATION Right_i REFINES Right IMPORTS «d.|»Deep END",
    "REFINEMENT Deep_r REFINES Deep END",
    "IMPLEMENTATION Deep_i REFINES Deep_r IMPORTS Cell INITIALISATION flip END",
    CELL,
  ],
  "a double import of a machine without state, if it has parameters": [
    /Tool is imported by both/,
    MAIN,
    "IMPLEMENTATION Main_i REFINES Main IMPORTS Idle, Tool«|(0)» OPERATIONS r <-- run = r <-- get END",
    IDLE,
    "IMPLEMENTATION Idle_i REFINES Idle IMPORTS Tool«|(1)» OPERATIONS pause = skip END",
    "MACHINE Tool«|(n) CONSTRAINTS n : NAT» OPERATIONS r <-- get = r := «0|n» END",
  ],
  "a double import by a machine that is only seen": [
    /Cell is imported by both Main_i and Idle_i/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main SEES Idle IMPORTS Cell ${around("peek", "pause")} END`,
    "IMPLEMENTATION Idle_i REFINES Idle IMPORTS «own.|»Cell OPERATIONS pause = «own.|»flip END",
    ...[IDLE, CELL],
  ],
  "two instances, far apart, of a machine whose constant follows its parameter": [
    /a property of Echo depends on a parameter, so it can have one instance only: Idle_i and Top_i/,
    "MACHINE Top END",
    "IMPLEMENTATION Top_i REFINES Top IMPORTS Idle, a.Echo(1) ASSERTIONS c = 1 END",
    "IMPLEMENTATION Idle_i REFINES Idle «|IMPORTS b.Echo(2)» OPERATIONS pause = skip END",
    ...[IDLE, ECHO],
  ],
  "an implementation that imports its own machine": [
    /Idle rests on itself: Idle_i imports Idle/,
    IDLE,
    "IMPLEMENTATION Idle_i REFINES Idle «|IMPORTS a.Idle» OPERATIONS pause = «skip|a.pause» END",
  ],
  "constants that are valued by each other": [
    /rests on itself/,
    "MACHINE Odd CONSTANTS o PROPERTIES o : NATURAL END",
    "MACHINE Even CONSTANTS e PROPERTIES e : NATURAL END",
    "IMPLEMENTATION Odd_i REFINES Odd SEES Even VALUES o = e + 1 END",
    "IMPLEMENTATION Even_i REFINES Even «VALUES e = 0|SEES Odd VALUES e = o + 1» END",
  ],
  "a cycle through what only a refinement sees": [
    /Conf rests on itself: Conf_r sees Aux, Aux sees Conf/,
    "MACHINE Conf CONSTANTS c PROPERTIES c : NAT & c * c = «4|2» END",
    "MACHINE Aux «|SEES Conf» END",
    "REFINEMENT Conf_r REFINES Conf SEES Aux END",
    "IMPLEMENTATION Conf_i REFINES Conf_r VALUES c = 2 END",
  ],
  "an alias that only an imported specification sees": [
    /View sees Cell, which a call of Idle may change/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main IMPORTS View, Idle ${around("look", "pause")} END`,
    "IMPLEMENTATION Idle_i REFINES Idle IMPORTS «own.|»Cell OPERATIONS pause = «own.|»flip END",
    ...[VIEW, IDLE, CELL],
  ],
  "an alias through the query of a seen machine": [
    /Main_i sees Cell, which a call of Idle may change/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main SEES Cell IMPORTS Idle ${around("peek", "pause")} END`,
    "IMPLEMENTATION Idle_i REFINES Idle SEES «Cell|Owner» OPERATIONS pause = «skip|ask» END",
    "MACHINE Owner OPERATIONS ask = skip END",
    "IMPLEMENTATION Owner_i REFINES Owner IMPORTS Cell OPERATIONS ask = flip END",
    ...[IDLE, CELL],
  ],
  "a seen instance that a specification includes and its code does not": [
    /View sees Cell, but the Cell that Wrap includes is refined away/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main IMPORTS Wrap, View
     OPERATIONS r <-- run = VAR a, b IN a <-- look; flip; b <-- look; r := a + b - 1 END END`,
    "MACHINE Wrap INCLUDES Cell PROMOTES flip END",
    "IMPLEMENTATION Wrap_i REFINES Wrap «IMPORTS Cell PROMOTES flip|INITIALISATION bit := 0 OPERATIONS flip = bit := 1 - bit» END",
    ...[VIEW, CELL],
  ],
  "a seen instance that its includer's code gives another argument": [
    /View sees Tool, but the Tool that Wrap includes is refined away/,
    MAIN,
    "IMPLEMENTATION Main_i REFINES Main IMPORTS Wrap, View OPERATIONS r <-- run = r <-- look END",
    "MACHINE Wrap INCLUDES Tool(0) END",
    "IMPLEMENTATION Wrap_i REFINES Wrap IMPORTS Tool(«0|5») END",
    "MACHINE View SEES Tool OPERATIONS r <-- look = r <-- get END",
    TOOL,
  ],
  "an import of what the specification sees": [
    /the abstraction sees Cell and relies on bit/,
    "IMPLEMENTATION View_i REFINES View «SEES Cell|IMPORTS Cell INVARIANT bit = 0» OPERATIONS r <-- look = r := «bit|0» END",
    ...[VIEW, CELL],
  ],
  "a machine and its seer, which are included and then imported together": [
    /bit is state of the abstraction, so it cannot be only seen here/,
    "MACHINE Top INCLUDES Cell, View PROMOTES look END",
    "IMPLEMENTATION Top_i REFINES Top IMPORTS «Cell, |»View PROMOTES look END",
    ...[VIEW, CELL],
  ],
  "a refinement that includes a machine whose parameter its abstraction sees": [
    /the abstraction sees Tool and relies on Tool\.n/,
    "MACHINE Mid SEES Tool OPERATIONS r <-- ask = r <-- get END",
    "REFINEMENT Mid_r REFINES Mid «SEES Tool|INCLUDES Tool(5)» OPERATIONS r <-- ask = «r <-- get|r := 5» END",
    TOOL,
  ],
  "an import of a machine whose parameter gives a seen constant its value": [
    /the abstraction sees Echo and relies on Echo\.n/,
    "MACHINE Mid SEES Echo OPERATIONS r <-- ask = r := c END",
    "IMPLEMENTATION Mid_i REFINES Mid «SEES Echo|IMPORTS Echo(5)» OPERATIONS r <-- ask = r := «c|5» END",
    ECHO,
  ],
  "a value for a seen constant, whose machine a refinement includes": [
    /c is no concrete constant or deferred set that awaits a value/,
    "MACHINE Sizes CONSTANTS c PROPERTIES c : NAT END",
    "MACHINE Mid SEES Sizes OPERATIONS r <-- ask = r := c END",
    "REFINEMENT Mid_r REFINES Mid INCLUDES Sizes END",
    "IMPLEMENTATION Mid_i REFINES Mid_r «IMPORTS Sizes|VALUES c = 5» OPERATIONS r <-- ask = r := c END",
  ],
  "a machine with a set parameter and its seer, under one prefix": [
    /^InstanciatedConstraintsLemmas/,
    "MACHINE Top INCLUDES a.Box(1..«2|0»), a.Mid(2) END",
    "MACHINE Mid(n) CONSTRAINTS n : NAT SEES a.Box END",
    "MACHINE Box(T) END",
  ],
  "a seen instance with parameters that is imported further down": [
    /Mid\w* sees Tool, which may be another one below Idle/,
    "MACHINE Mid SEES Tool OPERATIONS r <-- ask = r <-- get END",
    "IMPLEMENTATION Mid_i REFINES Mid SEES Tool IMPORTS Idle OPERATIONS r <-- ask = r <-- get END",
    "IMPLEMENTATION Idle_i REFINES Idle IMPORTS «own.|»Tool(5) OPERATIONS pause = skip END",
    ...[IDLE, TOOL],
  ],
  "an alias through a machine that has no implementation": [
    /Main_i sees Cell, which a call of Relay may change/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main SEES Cell IMPORTS Relay ${around("peek", "wait")} END`,
    "MACHINE Relay SEES Idle OPERATIONS wait = pause END",
    "IMPLEMENTATION Idle_i REFINES Idle «|IMPORTS Cell» OPERATIONS pause = «skip|flip» END",
    ...[IDLE, CELL],
  ],
  "a seen instance that one machine includes and another's code imports": [
    /View sees Cell, which a call of Idle may change/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main IMPORTS Wrap, Idle, View ${around("look", "pause")} END`,
    "MACHINE Wrap INCLUDES Cell END",
    "IMPLEMENTATION Idle_i REFINES Idle «|IMPORTS Cell» OPERATIONS pause = «skip|flip» END",
    ...[VIEW, IDLE, CELL],
  ],
  "a kept operation that reaches an instance with other arguments through a third": [
    /ask must be refined, since Tool is no longer what it was/,
    "MACHINE Top INCLUDES Tool(1), Mid PROMOTES ask END",
    "REFINEMENT Top_r REFINES Top INCLUDES Tool(«1|2»), Mid END",
    "MACHINE Mid SEES Tool OPERATIONS r <-- ask = r <-- get END",
    TOOL,
  ],
  "the set parameters of two seen instances": [
    /^Operation_run/,
    MAIN,
    `REFINEMENT Main_r REFINES Main SEES a.Box, b.Box
     OPERATIONS r <-- run = VAR x, y IN x <-- a.count; y <-- «a|b».count; r := x - y END END`,
    "MACHINE Box(T) OPERATIONS r <-- count = r := card(T) END",
  ],
  "a constant that an includer's code gives a value of its own": [
    /Wrap includes Sizes and is implemented without it, so its c need not be that of Sizes/,
    MAIN,
    "IMPLEMENTATION Main_i REFINES Main SEES Sizes IMPORTS Wrap OPERATIONS r <-- run = BEGIN r <-- get; r := r - c END END",
    "MACHINE Wrap INCLUDES Sizes OPERATIONS r <-- get = r := c END",
    "IMPLEMENTATION Wrap_i REFINES Wrap «IMPORTS Sizes|VALUES c = 1» OPERATIONS r <-- get = r := c END",
    "MACHINE Sizes CONSTANTS c PROPERTIES c : NAT END",
  ],
  "constraints that are shown from those of a seen instance": [
    /^InstanciatedConstraintsLemmas/,
    "MACHINE Sizes CONSTANTS c PROPERTIES c : «NAT1|NAT» END",
    "MACHINE Box(n) SEES Sizes CONSTRAINTS n : NAT & n < c END",
    "MACHINE One SEES Sizes, b.Box INCLUDES a.Box(0) END",
    "MACHINE Two SEES Sizes, a.Box INCLUDES b.Box(0) END",
  ],
  "a value that needs the parameter of a seen machine": [
    /c depends on the parameters of Echo, which is only seen/,
    "MACHINE Top CONSTANTS k PROPERTIES k : INTEGER END",
    "IMPLEMENTATION Top_i REFINES Top SEES Echo VALUES k = «1|c + 1» END",
    ECHO,
  ],
  "an assertion that comes back through a seen machine, before the initialisation": [
    /^Initialisation/,
    "MACHINE Low CONCRETE_VARIABLES v INVARIANT v : 0..2 ASSERTIONS v : 0..2 INITIALISATION v :: 0..2 END",
    "MACHINE View SEES Low END",
    "MACHINE Top INCLUDES Low, View END",
    "IMPLEMENTATION Top_i REFINES Top INITIALISATION v := «1|v» END",
  ],
  "a result that brings in a value from outside the set of a parameter": [
    /^Operation_go/,
    "MACHINE Box(T) VARIABLES v INVARIANT v : T INITIALISATION v :: T OPERATIONS r <-- swap = v, r := r, v END",
    "MACHINE Top INCLUDES Box(1..3) OPERATIONS go = VAR t IN t := «3|7»; t <-- swap END END",
  ],
  "two machines under one prefix, with parameters of one name": [
    /^AssertionLemmas/,
    "MACHINE Top INCLUDES a.Echo(1), a.Tool(2) ASSERTIONS c = «1|2» END",
    "MACHINE Tool(n) CONSTRAINTS n : NAT END",
    ECHO,
  ],
  "an instance that two files of one heading include": [
    /Cell is included by both/,
    "MACHINE Top INCLUDES «a.|»One, Two OPERATIONS go = flip END",
    ["One.mch", "MACHINE Copy INCLUDES Cell INVARIANT bit = 0 END"],
    ["Two.mch", "MACHINE Copy INCLUDES Cell PROMOTES flip END"],
    CELL,
  ],
  "a kept operation that goes round the machine that now includes its callee": [
    /go must be refined, since bit is no longer what it was/,
    "MACHINE Top INCLUDES Cell OPERATIONS go = flip; r <-- zero = r := bit * 0 END",
    "REFINEMENT Top_r REFINES Top INCLUDES «Cell|Frozen OPERATIONS r <-- zero = r := bit» END",
    "MACHINE Frozen INCLUDES Cell INVARIANT bit = 0 END",
    CELL,
  ],
  "a kept query on an instance with other arguments": [
    /get must be refined, since Tool is no longer what it was/,
    "MACHINE Top INCLUDES Tool(1) PROMOTES get END",
    "REFINEMENT Top_r REFINES Top INCLUDES Tool(«1|2») END",
    TOOL,
  ],
  "a deferred set in the constraints": [
    /S gets its value from this machine's implementation/,
    "MACHINE Box(n) CONSTRAINTS n : NAT «|& card(S) > 5» SETS S OPERATIONS r <-- big = r :: «BOOL|{bool(card(S) > 5)}» END",
    "IMPLEMENTATION Box_i REFINES Box VALUES S = 1..2 OPERATIONS r <-- big = r := TRUE END",
  ],
  "properties that are shown from the constraints, and the constraints from them": [
    /^ValuesLemmas/,
    "MACHINE Box(n) CONSTRAINTS n > 5 & n < «7|3» CONSTANTS c PROPERTIES c = 1 & c «< |=» 2 END",
    "IMPLEMENTATION Box_i REFINES Box VALUES c = 1 END",
    "MACHINE Top END",
    "IMPLEMENTATION Top_i REFINES Top IMPORTS Box(6) END",
  ],
  "a value that differs between instances of a constant that they share": [
    /c is the same in every instance of Box/,
    "MACHINE Box(n) CONSTRAINTS n : NAT CONSTANTS c PROPERTIES c : NAT «& c >= n|» END",
    "IMPLEMENTATION Box_i REFINES Box VALUES c = n END",
  ],
  "an argument that depends on itself": [
    /this argument needs c, which depends on the parameters of Echo/,
    "MACHINE Top INCLUDES Echo(«0|c» + 1) ASSERTIONS c = 1 END",
    ECHO,
  ],
  "an argument that depends on itself through a value": [
    /this argument needs c/,
    "MACHINE Top CONSTANTS k PROPERTIES k : INTEGER OPERATIONS r <-- run = r := 0 END",
    "IMPLEMENTATION Top_i REFINES Top IMPORTS Echo(k) VALUES k = «1|c + 1» OPERATIONS r <-- run = r := c - 1 END",
    ECHO,
  ],
  "a value for a constant that a seen machine has taken over": [
    /c is no concrete constant or deferred set that awaits a value/,
    "MACHINE Top CONSTANTS c PROPERTIES c : NAT OPERATIONS r <-- get = r := c END",
    "MACHINE One CONSTANTS c PROPERTIES c = 1 END",
    "REFINEMENT Top_r REFINES Top SEES One END",
    "IMPLEMENTATION Top_i REFINES Top_r «SEES One|VALUES c = 7» OPERATIONS r <-- get = r := 1 END",
  ],
  "a value that contradicts what a seen machine says of it": [
    /^ValuesLemmas/,
    "MACHINE Sizes CONSTANTS c PROPERTIES c : NAT END",
    "MACHINE Picky SEES Sizes PROPERTIES c = 1 END",
    "MACHINE Top SEES Picky INCLUDES Sizes OPERATIONS r <-- get = r := c END",
    "IMPLEMENTATION Top_i REFINES Top VALUES c = «1|7» OPERATIONS r <-- get = r := 1 END",
  ],
  "an abstract local variable outside its valued set": [
    /^Operation_get/,
    "MACHINE Top SETS S OPERATIONS r <-- get = VAR v IN r := bool(v : S); r := r END END",
    "IMPLEMENTATION Top_i REFINES Top VALUES S = 1..3 OPERATIONS r <-- get = r := «TRUE|FALSE» END",
  ],
  "a variable left unset outside the set that a parameter is given": [
    /^Initialisation/,
    "MACHINE Box(T) CONCRETE_VARIABLES v, w INVARIANT v : T & w : BOOL INITIALISATION w := TRUE END",
    "MACHINE Top INCLUDES Box(1..3) END",
    "REFINEMENT Top_r REFINES Top INITIALISATION w := TRUE || v := «3|7» END",
  ],
  "an event that has the name of one and refines another": [
    /on is an abstract event too/,
    "SYSTEM Lamp VARIABLES x INVARIANT x : 0..1 INITIALISATION x := 0 EVENTS on = x := 1; off = x := 0 END",
    "REFINEMENT Lamp_r REFINES Lamp VARIABLES x INITIALISATION x := 0 EVENTS «dim|on» ref off = x := 0 END",
  ],
  "an operation that a refinement renames, and so is never implemented": [
    /the abstraction has 'rest ref …'/,
    IDLE,
    "REFINEMENT Idle_r REFINES Idle OPERATIONS «pause|rest ref pause» = skip END",
    "IMPLEMENTATION Idle_i REFINES Idle_r OPERATIONS «pause|rest» = skip END",
  ],
  "an imported system whose events have been renamed": [
    /the events of Sys cannot be called/,
    IDLE,
    "IMPLEMENTATION Idle_i REFINES Idle IMPORTS Sys OPERATIONS pause = tick END",
    "SYSTEM Sys EVENTS tick = skip END",
    "IMPLEMENTATION Sys_i REFINES Sys EVENTS «tick|tock ref tick» = skip END",
  ],
  "an implementation that relies on an invariant about a used machine": [
    /User relies on an invariant about a used machine, so Spy must see it too/,
    "MACHINE Spy «SEES User|» OPERATIONS r <-- same = r := TRUE END",
    "IMPLEMENTATION Spy_i REFINES Spy SEES User, Base OPERATIONS r <-- same = r := bool(copy = u) END",
    "MACHINE User USES Base VARIABLES copy INVARIANT copy = u INITIALISATION copy := u OPERATIONS sync(v) = PRE v = copy THEN copy := v END END",
    "MACHINE Both INCLUDES Base, User END",
    BASE,
  ],
  "a local operation that relies on an invariant about a used machine": [
    /^LocalOperation_same/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main IMPORTS Base, User INVARIANT u = 0
     LOCAL_OPERATIONS r <-- same = «r := copy - u|r := 0»
     OPERATIONS r <-- same = r := copy - u; r <-- run = BEGIN «|up;» r <-- same; down END END`,
    "MACHINE User USES Base VARIABLES copy INVARIANT copy = u INITIALISATION copy := u END",
    BASE,
  ],
  "a property that is defined only by the constraints, which are shown from it": [
    /^WellDefinednessProperties/,
    "MACHINE Box(n) CONSTRAINTS n > 5 & n < «7|3» CONSTANTS c PROPERTIES c = 1 / «1|0» END",
  ],
  "a loop, which knows of an imported machine only its invariant": [
    /^Operation_run/,
    MAIN,
    `IMPLEMENTATION Main_i REFINES Main IMPORTS Cell OPERATIONS r <-- run = VAR i IN i := 0;
     WHILE i < 3 DO flip; i := i + 1 INVARIANT i : 0..3 VARIANT 3 - i END; r := bit / «2|1» END END`,
    CELL,
  ],
  "a call of an operation with a loop, after which the invariants hold": [
    /^Operation_run/,
    "MACHINE Top INCLUDES Spin VARIABLES x INVARIANT x : 0..«1|0» INITIALISATION x := 0 OPERATIONS run = BEGIN spin; x := bit END END",
    "MACHINE Spin INCLUDES Cell OPERATIONS spin = VAR i IN i := 0; WHILE i < 3 DO flip; i := i + 1 INVARIANT i <= 3 VARIANT 3 - i END END END",
    CELL,
  ],
  "a hidden variable, which is not the one of its name": [
    /^Operation_run/,
    `MACHINE Top SEES View VARIABLES bit INVARIANT bit = 5 INITIALISATION bit := 5
     OPERATIONS run = VAR v IN v <-- look; bit := «5 + v / 2|v» END END`,
    ...[VIEW, CELL],
  ],
  "a hidden variable, which is one by every route": [
    /^Operation_run/,
    `MACHINE Top INCLUDES Cell, m.Mid VARIABLES x INVARIANT x = 0 INITIALISATION x := 0
     OPERATIONS run = VAR a, b IN a <-- m.ask; «skip|flip»; b <-- m.ask; x := a - b END END`,
    "MACHINE Mid SEES View VARIABLES bit INVARIANT bit = 5 INITIALISATION bit := 5 OPERATIONS r <-- ask = r <-- look END",
    ...[VIEW, CELL],
  ],
  "a hidden set, which is not the one of its name": [
    /^AssertionLemmas/,
    "MACHINE Top SEES Mid SETS S ASSERTIONS c = 2«| & card(S) = 2» END",
    "MACHINE Mid SEES Low CONSTANTS c PROPERTIES c = card(S) END",
    "MACHINE Low SETS S = {a, b} END",
  ],
  "the properties of a machine that only the abstraction includes": [
    /^ValuesLemmas/,
    "MACHINE Top INCLUDES Echo(4) END",
    "IMPLEMENTATION Top_i REFINES Top VALUES c = «4|5» END",
    ECHO,
  ],
  "a record without labels, in the order of its declaration": [
    /^Initialisation/,
    "MACHINE Top SEES Low VARIABLES r INVARIANT r : Span & r'lo < r'hi INITIALISATION r := rec(«0, hi : 1|1, 0») END",
    "MACHINE Low CONSTANTS Span PROPERTIES Span = struct(lo : NAT, hi : NAT) END",
  ],
};
