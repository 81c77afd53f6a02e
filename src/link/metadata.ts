// Under `emitDecoratorMetadata`, TypeScript turns some annotations into code that runs when their class is defined:
//
//     @Linked key: Key;   // __metadata("design:type", Key)
import type { Span } from "../diagnostics/diagnostic";
import { codeOf } from "../model/spans";
import type { FileSummary, Member, Part, Statement } from "../model/summary";
import type { Definitions, Use } from "./definitions";
import { decoratorSourcesOf, isDecorated } from "./decorators";
import type { Slot } from "./members";
import type { MergedType } from "./types";

interface Annotation {
  file: FileSummary;
  span: Span;
}

const TYPE_ARGUMENTS = /<[^<>]*>/;

/**
 * Returns the names in a part's annotations that metadata reads, provided that they mean a class. `isWanted` sifts
 * them before the tsconfig is looked at, since most groups never need to read that.
 */
export function metadataUsesOf(
  part: Part,
  type: MergedType | undefined,
  definitions: Definitions,
  isWanted: (use: Use) => boolean,
): Use[] {
  if (part.kind !== "class" || !definitions.files.some((file) => file.hasDecorators)) return [];
  const slots = type?.slots.filter(({ member }) => member.part === part) ?? part.members.map(asSlot);
  const isClassDecorated = (type?.parts ?? [part]).some(({ decorators }) => decorators.length > 0);
  const hasMetadata = (slot: Slot): boolean =>
    decoratorSourcesOf(slot).some(isDecorated) || (slot.member.kind === "constructor" && isClassDecorated);

  return slots
    .filter(hasMetadata)
    .flatMap(annotationsOf)
    .flatMap(({ file, span }) => {
      const alternatives = alternativesIn(codeOf(file, span));
      const named = alternatives.filter((each) => each !== "null" && each !== "undefined");
      const [use] =
        named.length === 1 && /^[\p{ID_Continue}$.]+$/u.test(named[0]!) ? definitions.usesIn(file, span) : [];
      if (!use || use.reference.name !== named[0]!.split(".")[0] || !isWanted(use)) return [];
      const {
        emitDecoratorMetadata,
        strict,
        strictNullChecks = strict,
      } = definitions.view.compilerOptionsOf(file.path);
      // With null checks, `Key | null` is described as `Object`.
      return emitDecoratorMetadata && (alternatives.length === 1 || strictNullChecks === false) ? [use] : [];
    });
}

const asSlot = (member: Member): Slot => ({ member, signatures: [] });

/**
 * Lists a member's annotations. A field that does not state its type again keeps that of the field which it replaces.
 */
function annotationsOf({ member, replaced }: Slot): Annotation[] {
  if (member.kind === "field" && !member.type) return replaced?.member.kind === "field" ? annotationsOf(replaced) : [];
  const spans = [member.type, member.returnType, ...member.parameters.map(({ type }) => type)];
  return spans.flatMap((span) => (span ? { file: member.part.file, span } : []));
}

/** The sides of a union, without their type arguments and parentheses. */
function alternativesIn(type: string): string[] {
  let bare = type.replaceAll("=>", "=");
  while (TYPE_ARGUMENTS.test(bare)) bare = bare.replace(TYPE_ARGUMENTS, "");
  return bare
    .split("|")
    .map((side) => side.replace(/^[\s(]+|[\s)]+$/g, ""))
    .filter(Boolean);
}

/** The parts of the class of this group that a use means, if it means one. */
export function classStatementsBehind({ definition }: Use): Statement[] {
  const statements = definition.kind === "local" ? definition.statements : [];
  return statements.filter(({ part }) => part?.kind === "class" && !part.isAmbient);
}
