// Tells whether a JavaScript config has something in every case, however it is put together. For a call of
// `partialClasses` under the key `plugins`:
//
//   export default mergeConfig(base, {});        // yes, if the file that `base` comes from has it
//   config.plugins.push(partialClasses());       // yes, if `config` is exported
//   plugins: [isTest && partialClasses()]        // no
//   const unused = [partialClasses()];           // no
//
// A function from a package is trusted to pass on what it is given.
import type { types as t } from "@babel/core";
import { contains } from "../../diagnostics/diagnostic";
import { isMember, keyName, spanOf, stringValue, unwrap } from "../../syntax/nodes";
import { passesOn, resultsOf, importedModuleOf, type Reading } from "./reading";
import type { Sought } from "./values";
import { EXPORTED, isAnyFunction, targetOf, type Target, type Write } from "./writes";

export class Presence {
  constructor(
    private readonly reading: Reading,
    private readonly sought: Sought,
    /** The writes that are being followed, in any file. A name that holds itself ends there. */
    private readonly trail = new Set<string>(),
  ) {}

  isInExport(keys = this.sought.keys): boolean {
    return this.isInTarget({ name: EXPORTED, keys }, Infinity);
  }

  /** Whether the value of an expression has it. `keys` are those that still lead there. */
  isIn(written: t.Node, keys = this.sought.keys): boolean {
    const node = unwrap(written);
    if (keys.length === 0 && this.isSought(node)) return true;
    const specifier = importedModuleOf(node);
    if (specifier !== undefined) return this.isInImport(specifier, keys, node.type === "ImportDeclaration");
    const target = targetOf(node);
    if (target) return this.isInTarget({ ...target, keys: [...target.keys, ...keys] }, node.start!);

    const has = (inner: t.Node): boolean => this.isIn(inner, keys);
    const allHave = (inner: t.Node[]): boolean => inner.length > 0 && inner.every(has);
    if (isAnyFunction(node)) return allHave(resultsOf(node));
    if (isMember(node)) return this.isIn(node.object, [keyName(node.property, node.computed) ?? "", ...keys]);
    switch (node.type) {
      case "ObjectExpression":
        return this.isInObject(node, keys);
      case "ArrayExpression": {
        const items = node.elements.filter((item) => item !== null);
        // A list on the way is a list of configs.
        return keys.length > 0 ? allHave(items) : items.some(has);
      }
      case "CallExpression":
        return this.isInResult(node, keys);
      case "ConditionalExpression":
        return allHave([node.consequent, node.alternate]);
      case "LogicalExpression":
        return node.operator !== "&&" && has(node.left);
      case "AwaitExpression":
      case "SpreadElement":
        return has(node.argument);
      default:
        return false;
    }
  }

  private isSought(node: t.Node): boolean {
    const { names, isCalled } = this.sought;
    const name = isCalled
      ? node.type === "CallExpression" && this.reading.moduleOf(node.callee)
      : (stringValue(node) ?? this.reading.moduleOf(node));
    return names.some((each) => each === name);
  }

  private isInObject({ properties }: t.ObjectExpression, keys: string[]): boolean {
    const [key, ...deeper] = keys;
    for (const property of properties.toReversed()) {
      const value = property.type === "ObjectProperty" ? property.value : property;
      if (key === undefined || property.type === "SpreadElement") {
        if (this.isIn(value, keys)) return true;
        if (key !== undefined && this.mayHaveKey(value, key)) return false;
      } else if (keyName(property.key, property.computed) === key) return this.isIn(value, deeper);
    }
    return false;
  }

  /** Whether what is spread into an object may replace the value of a key. */
  private mayHaveKey(written: t.Node, key: string): boolean {
    const node = unwrap(written);
    if (node.type === "SpreadElement") return this.mayHaveKey(node.argument, key);
    if (node.type === "LogicalExpression" && node.operator === "&&") return this.mayHaveKey(node.right, key);
    if (node.type === "ConditionalExpression")
      return this.mayHaveKey(node.consequent, key) || this.mayHaveKey(node.alternate, key);
    const value = this.reading.valueOf(node);
    return value.kind !== "object" || value.entries.some((entry) => entry.key === key || entry.key === undefined);
  }

  private isInResult(call: t.CallExpression, keys: string[]): boolean {
    const { callee } = call;
    if (this.isIn(callee, keys) || (isMember(callee) && this.isIn(callee.object, keys))) return true;
    // `makeConfig([partialClasses()])` may put its argument anywhere. A mere string could be meant for anything.
    const mayMove = this.sought.isCalled && keys.length > 0 && !passesOn(call);
    return call.arguments.some((item) => this.isIn(item, keys) || (mayMove && this.isIn(item, [])));
  }

  /** `seesNames` says that the first key may be a name that the file exports, which `require` is not followed to. */
  private isInImport(specifier: string, keys: string[], seesNames: boolean): boolean {
    const imported = this.reading.open(specifier);
    if (!imported) return false;
    const there = new Presence(imported, this.sought, this.trail);
    const [name, ...deeper] = keys;
    if (name === "default") return there.isInExport(deeper);
    return (
      there.isInExport(keys) || (seesNames && name !== undefined && there.isInTarget({ name, keys: deeper }, Infinity))
    );
  }

  /** Goes through the writes to a name, to learn what it holds where it is read. */
  private isInTarget({ name, keys }: Target, position: number): boolean {
    let isPresent: boolean | undefined;
    for (const write of this.reading.writes.get(name) ?? []) {
      const { kind, block } = write;
      if (kind !== "declare" && contains(spanOf(write.node), position)) break;
      const isCertain = block !== undefined && (block.type === "Program" || contains(spanOf(block), position));
      if (kind === "declare" && !isCertain) continue;
      if (write.keys.some((key, index) => index < keys.length && key !== keys[index])) continue;

      const isWritten = this.isInWrite(write, keys.slice(write.keys.length));
      if (kind === "add" || write.keys.length > keys.length) isPresent ||= isCertain && isWritten;
      else if (kind === "declare" && write.node.type === "VariableDeclarator" && !write.node.init)
        isPresent = undefined;
      else isPresent = isWritten && (isCertain || isPresent !== false);
    }
    return isPresent === true;
  }

  private isInWrite({ value, picked }: Write, keys: string[]): boolean {
    const place = `${this.reading.path}:${value?.start}`;
    if (!value || this.trail.has(place)) return false;
    this.trail.add(place);
    const isPresent = this.isIn(value, picked ? [picked, ...keys] : keys);
    this.trail.delete(place);
    return isPresent;
  }
}
