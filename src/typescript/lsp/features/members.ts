// Tells a member from a name in scope. The protocol gives no symbols, so it goes by where the name is declared.
import type * as ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import type { FilePosition } from "../../editor/places";
import { nodesAround, type Syntax } from "../../editor/syntax";
import type { Services } from "../services";
import { definedSpansOf, type DefinitionAnswer } from "./navigation";

/** Whether the name at a place in the merged text is a member or a type parameter. So is whatever is no name. */
export async function namesMember(services: Services, place: FilePosition): Promise<boolean> {
  const { syntax, merged, shown } = services;
  const nameAt = ({ fileName, position }: FilePosition): ts.Identifier | undefined => {
    const tree = syntax.parse(fileName, shown.documentOf(fileName).getText());
    return [position, position - 1]
      .map((at) => nodesAround(tree, at)[0])
      .find(
        (node): node is ts.Identifier => node !== undefined && syntax.isIdentifier(node) && node.getStart() <= position,
      );
  };
  const name = nameAt(place);
  if (!name) return true;
  // In `{ size }` the name is that of a variable, whether the object is made or taken apart.
  const { parent } = name;
  if (syntax.isShorthandPropertyAssignment(parent) || (syntax.isBindingElement(parent) && parent.name === name))
    return false;

  const answer = await merged<DefinitionAnswer>(lsp.DefinitionRequest.method, shown.paramsAt(place));
  const declared = definedSpansOf(services, answer ?? []).map(({ fileName, textSpan }) =>
    nameAt({ fileName, position: textSpan.start }),
  );
  // A call also leads to the signature that it calls, and an import to a name that may be another.
  const namesakes = declared.filter((each) => each?.text === name.text);
  return namesakes.length === 0
    ? declared.length === 0
    : namesakes.every((each) => declaresMember(syntax, each!.parent));
}

function declaresMember(syntax: Syntax, declaration: ts.Node): boolean {
  const { parent: holder, modifiers } = declaration as ts.ParameterDeclaration;
  if (syntax.isTypeParameterDeclaration(declaration) || syntax.isPropertyAccessExpression(declaration)) return true;
  if (syntax.isConstructorDeclaration(holder)) return modifiers?.some((each) => !syntax.isDecorator(each)) ?? false;
  const { members, properties } = holder as { members?: readonly ts.Node[]; properties?: readonly ts.Node[] };
  return (members ?? properties)?.includes(declaration) ?? false;
}
