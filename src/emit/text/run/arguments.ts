// Declares the parameters of a spliced constructor as variables that hold the arguments of `original(…)`.
//
//     const id: number = next + 1;
//     const [id, size = 1]: [number, number?] = [...args];
import type { Span } from "../../../diagnostics/diagnostic";
import { endOfTokenBefore, textOf } from "../../../model/spans";
import type { CallStatement, FileSummary, Member, Parameter } from "../../../model/summary";
import type { KeptMember } from "../../../plan/layout";
import { literalTypeOf } from "../parameters";
import { modifiersOf, optionalMarkOf } from "../tokens";
import type { Writer } from "../writer";
import type { WriteLine } from "./bodies";
import { hasSpread } from "./splices";

/** Returns the lines that declare the parameters. `shared` holds those that need no variable. */
export function argumentLines(
  caller: Member,
  call: CallStatement,
  callee: KeptMember,
  shared: Set<Parameter>,
  out: Writer,
): WriteLine[] {
  const { parameters, locals, part } = callee.member;
  const { file } = part;
  const [needed, passed] = [
    parameters.filter((each) => !shared.has(each)),
    call.arguments.filter((_, index) => !shared.has(parameters[index]!)),
  ];
  if (needed.length + passed.length === 0) return [];
  const keyword = locals.some(({ isReassigned, span }) => isReassigned && span.start < callee.member.body!.start)
    ? "let"
    : "const";
  const writeArgument = (argument: Span): void => {
    const isSequence =
      textOf(caller.part.file, argument).includes(",") && isInParentheses(caller.part.file, argument, call);
    out.scaffold(isSequence ? "(" : "");
    out.copy(caller.part.file, argument);
    out.scaffold(isSequence ? ")" : "");
  };

  // A variable would give its name to a function, and a default applies to an argument that turns out `undefined`.
  const isPlain = ({ name, isRest, default: fallback }: Parameter, index: number): boolean =>
    Boolean(name) && !isRest && (passed[index] ? !fallback : true) && !mayTakeName(caller.part.file, passed[index]);
  if (!hasSpread(call, caller) && passed.length <= needed.length && needed.every(isPlain)) {
    return needed.map((parameter, index) => () => {
      out.scaffold(`${keyword} `);
      out.copy(file, targetOf(parameter, file));
      if (parameter.type) {
        out.scaffold(": ");
        writeType(parameter, file, out);
      }
      out.scaffold(" = ");
      if (passed[index]) writeArgument(passed[index]);
      else if (parameter.default) writeDefault(parameter, file, out);
      else out.scaffold(parameter.type ? "void 0 as any" : "void 0");
      out.scaffold(";");
    });
  }

  const writeAll = (): void => {
    out.scaffold(`${keyword} [`);
    writeEach(needed, out, (parameter) => {
      out.copy(file, targetOf(parameter, file));
      if (!parameter.default) return;
      out.scaffold(" = ");
      writeDefault(parameter, file, out);
    });
    if (file.isTypeScript) writeTuple(needed, file, out);
    out.scaffold("] = [");
    writeEach(passed, out, writeArgument);
    out.scaffold("];");
  };
  return [writeAll];
}

function writeEach<Item>(items: Item[], out: Writer, write: (item: Item, index: number) => void): void {
  for (const [index, item] of items.entries()) {
    if (index > 0) out.scaffold(", ");
    write(item, index);
  }
}

/** Closes the pattern, and writes its type up to the closing bracket. */
function writeTuple(parameters: Parameter[], file: FileSummary, out: Writer): void {
  const isRequired = (each: Parameter): boolean => !each.default && !each.isRest && !optionalMarkOf(each, file);
  const lastRequired = parameters.findLastIndex(isRequired);
  out.scaffold("]: [");
  writeEach(parameters, out, (parameter, index) => {
    const label = `${parameter.isRest ? "..." : ""}${parameter.name ?? `_${index}`}`;
    out.scaffold(`${label}${index > lastRequired && !parameter.isRest ? "?" : ""}: `);
    if (parameter.type) out.repeating(() => out.copy(file, parameter.type!));
    else out.scaffold(parameter.isRest ? "any[]" : literalTypeOf(parameter, file));
  });
}

function writeType(parameter: Parameter, file: FileSummary, out: Writer): void {
  const isOptional = optionalMarkOf(parameter, file) !== undefined;
  const needsParentheses = isOptional && /=>|\bextends\b/.test(textOf(file, parameter.type!));
  out.scaffold(needsParentheses ? "(" : "");
  out.copy(file, parameter.type!);
  out.scaffold((needsParentheses ? ")" : "") + (isOptional ? " | undefined" : ""));
}

/** Copies a parameter's default, with the parentheses that it may have. */
function writeDefault(parameter: Parameter, file: FileSummary, out: Writer): void {
  let { start } = parameter.default!;
  while (file.text[endOfTokenBefore(file, start) - 1] === "(") start = endOfTokenBefore(file, start) - 1;
  out.copy(file, { start, end: parameter.end });
}

/** A parameter's name or pattern, with the `...` of a rest parameter. */
function targetOf(parameter: Parameter, file: FileSummary): Span {
  const start = modifiersOf(parameter, file).end;
  let end = (parameter.type ?? parameter.default)?.start ?? parameter.end;
  do end = endOfTokenBefore(file, end);
  while ("(:=?".includes(file.text[end - 1]!) && end--);
  return { start, end };
}

function isInParentheses(file: FileSummary, argument: Span, call: CallStatement): boolean {
  const before = endOfTokenBefore(file, argument.start) - 1;
  return file.text[before] === "(" && endOfTokenBefore(file, before) > call.start + "original".length;
}

function mayTakeName(file: FileSummary, argument: Span | undefined): boolean {
  return (
    argument !== undefined &&
    /^(?:async\b|function\b|class\b|[(<@]|[\p{ID_Continue}$]+\s*=>)/u.test(textOf(file, argument))
  );
}
