// Hooks stay for the checker whether they are implemented or not, and their calls are checked against the declaration.
import { isFree, whyRequired, type Hook } from "../../../link/hooks";
import { textOf } from "../../../model/spans";
import type { Member } from "../../../model/summary";
import type { KeptMember } from "../../../plan/layout";
import { twinWords } from "../twins";
import type { Emission } from "./emission";
import { writeEnd, writeHead, type NewHead } from "./heads";
import { compareDocTypes } from "./jsdoc";
import { at } from "../mapped-text";
import { canOverload, impliedResultOf } from "../overloads";
import { lentDefaults } from "../parameters";
import { compareSignatures, lendReturnType } from "./signatures";
import { docCommentIn, headOf, openingBraceOf, tokenAt, triviaOfMember } from "../tokens";
import type { Patch } from "../writer";

/**
 * Lets the uses of free hooks pass. Each is an optional method, so that an object needs none to fit the class, and a
 * plain call gets a `!`.
 */
export function patchHookUses(emission: Emission): void {
  const { out, layout, options, isTypeScript, hookNames } = emission;
  const { types, files, hookUses } = layout.linked;
  const uncertain = new Set(hookUses.flatMap(({ hook, isCertain }) => (isCertain ? [] : [hook])));
  for (const type of types) {
    for (const hook of type.hooks.filter((each) => isFree(each) && !whyRequired(each))) {
      if (options.forDeclarations || (options.takenHooks?.has(hook.name) && !uncertain.has(hook)))
        hookNames.set(hook, emission.reserve(type.name, hook.name));
    }
  }

  for (const { file, access, hook, isCertain } of hookUses) {
    const { use, start, end } = access;
    const name = isCertain ? hookNames.get(hook) : undefined;
    if (use === "brand-check") {
      if (name) out.patch(file, { ...tokenAt(file, start), write: () => out.scaffold(`"${name}"`) });
      continue;
    }
    const isDotted = file.text.endsWith(hook.name, end);
    const last = { start: end - (isDotted ? hook.name.length : 1), end };
    const asserts = isTypeScript && typeof use === "object" && !use.isOptional && !hook.declarations[0].isOptional;
    const write = (): void => {
      if (name && isDotted) out.name(name, at(file, last));
      else out.verbatim(file, last);
      if (asserts) out.scaffold("!");
    };
    out.patch(file, { ...last, write });
  }

  const names = new Set(types.flatMap(({ hooks }) => hooks.map(({ name }) => name)));
  for (const file of names.size > 0 ? files : []) {
    for (const access of file.accesses)
      if (access.use === "test" && names.has(access.name)) emission.suppress("always-defined", at(file, access));
  }
}

/** What all the signatures of a hook have to agree in. */
function sharedHead(hook: Hook, members: Member[]): NewHead {
  const stated = members.find(({ accessibility }) => accessibility)?.accessibility;
  const words = members.flatMap((member) => headOf(member).modifiers);
  return {
    accessibility: stated ?? (whyRequired(hook) ? undefined : "private"),
    modifiers: words.filter((word) => ["static", "override", "get", "set"].includes(word)),
    isOptional: members.some(({ isOptional }) => isOptional),
  };
}

const runningWordsOf = (member: Member): string[] =>
  headOf(member).modifiers.filter((word) => word === "async" || word === "*");

export function writeFreeHook(hook: Hook, emission: Emission): void {
  const { out, isTypeScript } = emission;
  const { declarations } = hook;
  const head = { ...sharedHead(hook, declarations), name: emission.hookNames.get(hook), standsForKey: true };
  head.isOptional ||= !whyRequired(hook);
  // A body allows defaults and gives a return type. Optional overloads can do without one.
  const hasBody = (declarations.length === 1 || !isTypeScript) && !declarations[0].part.isAmbient;
  for (const declaration of isTypeScript ? declarations : [declarations[0]]) {
    const { file } = declaration.part;
    const modifiers = [...head.modifiers, ...(hasBody ? runningWordsOf(declaration) : [])];
    const isOptional = head.isOptional || !hasBody;
    out.copy(file, writeHead(declaration, { ...head, modifiers, isOptional }, emission));
    if (hasBody) out.scaffold(" { throw 0; }");
    else out.scaffold(";");
    out.newLine();
    emission.suppress("unused", at(file, declaration));
    if (declaration.kind === "constructor") emission.suppress("super-call", at(file, declaration));
  }
}

/** Writes a hook's implementation. The declarations become its overload signatures, where they can be. */
export function writeImplementation(kept: KeptMember, hook: Hook, extra: Patch[], emission: Emission): void {
  const { out, isTypeScript } = emission;
  const { member } = kept;
  const { file } = member.part;
  const { declarations } = hook;
  const [first] = declarations;
  const head = sharedHead(hook, [member, ...declarations]);
  const overloads = isTypeScript && canOverload(declarations, member);

  for (const declaration of declarations) {
    const { file: its } = declaration.part;
    if (overloads) {
      out.copy(its, writeHead(declaration, head, emission));
      out.scaffold(`${impliedResultOf(declaration)};\n`);
      emission.suppress("unused", at(its, declaration));
    } else {
      twinWords(at(its, headOf(declaration).rest), at(file, headOf(member).rest), emission.out);
      out.addTwin(at(its, declaration.key!), at(file, member.key!));
    }
  }

  const modifiers = [...head.modifiers, ...runningWordsOf(member)];
  const commentedBy = !overloads && lendsComment(first, member) ? first : member;
  const rest = writeHead(member, { ...head, modifiers, decoratedBy: [first, member], commentedBy }, emission);
  out.copy(file, rest, lentDefaults(kept, out));
  if (!member.body) return out.scaffold(";\n");

  const isCompared = isTypeScript && declarations.length === 1;
  if (isCompared) lendReturnType(first, member, emission);
  const brace = openingBraceOf(member.body);
  out.copy(file, brace, extra);
  if (isCompared) compareSignatures(first, kept, emission);
  else if (!isTypeScript) compareDocTypes(first, member, out);
  out.copy(file, { start: brace.end, end: member.end }, extra);
  writeEnd(member, emission);
}

/**
 * Whether the implementation gets the declaration's doc comment. In JavaScript that holds the types, by the names of
 * the parameters.
 */
function lendsComment(declaration: Member, implementation: Member): boolean {
  const docOf = (member: Member): string => {
    const doc = docCommentIn(member.part.file, triviaOfMember(member).before);
    return doc ? textOf(member.part.file, doc).replace(/@(?:partial|required|replace|fallback)\b|\W/g, "") : "";
  };
  const namesOf = ({ parameters }: Member): string => parameters.map(({ name }) => name).join();
  const fits = declaration.part.file.isTypeScript || namesOf(declaration) === namesOf(implementation);
  return fits && docOf(implementation) === "" && docOf(declaration) !== "";
}
