import { definePlugin, double, text } from "../../sdk/mod.ts";
import { compileExpression } from "./expression.ts";

export default definePlugin({
  id: "asterics.MathEvaluator",
  category: "Basic Math",
  summary: "Works out a formula of up to four signals.",
  details:
    `The inputs are \`a\`, \`b\`, \`c\` and \`d\`, and are 0 until their first sample. Every sample gives a result.
Synchronized inputs give one result for each full row.

Operators, from the most binding to the least: \`^\`; a sign; \`%\`; \`/\`; \`*\`; \`+\` \`-\`; \`==\` \`!=\`; \`<=\` \`>=\`;
\`<\` \`>\`; \`!\`; \`&&\` \`||\`. Those between two semicolons bind equally. True is 1 and false is 0.

Functions: \`sin\`, \`cos\`, \`tan\`, \`asin\`, \`acos\`, \`atan\` (in radians), \`sqrt\`, \`abs\`, \`ln\`, \`log\` (base 10),
\`umin\` (the negative), \`angle(y, x)\`, \`mod(x, y)\`, \`add(x, y)\`, \`sum(x, ...)\` and \`rand()\` (from 0 up to 1).
Constants: \`pi\` and \`e\`. Names are in lower case, and decimals take a point.`,
  inputs: {
    inA: double("The variable a", { required: true }),
    inB: double("The variable b"),
    inC: double("The variable c"),
    inD: double("The variable d"),
  },
  outputs: { out: double("The result") },
  properties: {
    expression: text("a+b", "The formula, such as (a-b)*2", {
      whenMissing: "a",
      check: (source) => compileExpression(source, { variables: new Float64Array(4), random: () => 0 }),
    }),
  },
  create({ properties, send, random }) {
    const variables = new Float64Array(4);
    let source = properties.expression;
    let formula = compileExpression(source, { variables, random });

    function evaluate(): void {
      // Not left to `changed`, which misses a change made while the model is stopped.
      if (source !== properties.expression) {
        source = properties.expression;
        formula = compileExpression(source, { variables, random });
      }
      send.out(formula());
    }

    const input = (index: number) => (value: number): void => {
      variables[index] = value;
      evaluate();
    };
    return {
      inputs: { inA: input(0), inB: input(1), inC: input(2), inD: input(3) },
      row({ inA, inB, inC, inD }) {
        if (inA !== undefined) variables[0] = inA;
        if (inB !== undefined) variables[1] = inB;
        if (inC !== undefined) variables[2] = inC;
        if (inD !== undefined) variables[3] = inD;
        evaluate();
      },
    };
  },
});
