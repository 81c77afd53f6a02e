// In development, Babel's JSX plugins give each element its place, as `{ fileName: _jsxFileName, lineNumber: 7, … }`.
// In a home that is the home's name and a line of the concatenation, so this points each at its own file.
import type { BabelFile, types as t } from "@babel/core";
import type { Concatenation } from "../../emit/concatenation";
import type { FileSummary } from "../../model/summary";
import type { Babel } from "../../syntax/babel";

const FILE_NAME_VARIABLE = /^_jsxFileName\d*$/;

const homesWithJsx = new WeakMap<BabelFile, Concatenation<FileSummary>>();

/** Remembers a home that has the JSX of other files. */
export function noteJsxOfParts(file: BabelFile, concatenation: Concatenation<FileSummary>): void {
  homesWithJsx.set(file, concatenation);
}

/** Corrects the places, once the other plugins have run. */
export function pointJsxAtParts({ types }: Babel, file: BabelFile): void {
  const concatenation = homesWithJsx.get(file);
  if (!concatenation) return;
  types.traverseFast(file.ast.program, (node) => {
    const [name, line] = node.type === "ObjectExpression" && !node.loc ? (node.properties as t.ObjectProperty[]) : [];
    if (name?.value?.type !== "Identifier" || !FILE_NAME_VARIABLE.test(name.value.name)) return;
    if (line?.value?.type !== "NumericLiteral") return;
    const part = concatenation.fileAt(line.value.value);
    const linesBefore = concatenation.origins.get(part)!.line - 1;
    if (linesBefore === 0) return;
    name.value = types.stringLiteral(part.path);
    line.value = types.numericLiteral(line.value.value - linesBefore);
  });
}
