// The TextMate grammars. Three are injected into VS Code's own, and take `partial` out of their way where it is a keyword.

const oneOf = (words: string): string => `(?:${words.replaceAll(" ", "|")})`;

const WORD_START = String.raw`(?<![\w$.#@\\])`;
const WORD_END = String.raw`(?![\w$])`;
const GAP = String.raw`(?:\s|/\*(?:(?!\*/).)*\*/)`;
const TYPE_MODIFIER = oneOf("export default declare abstract const");
/** What may follow `partial` where it is an ordinary name. */
const OPERATOR = oneOf("in of as is from instanceof satisfies extends implements") + WORD_END;

const KEYWORD = { name: "storage.modifier.partial" };
const SOURCES = ["source.ts", "source.tsx", "source.js"];

/**
 * `export partial class`. The words before the keyword are taken too, since VS Code's grammar would read
 * `export partial` as the start of a list of exports, and `const partial` as a variable.
 */
const TYPE_HEAD = {
  match: String.raw`${WORD_START}((?:${TYPE_MODIFIER}\s+)*)(partial)(?=${GAP}+(?:${TYPE_MODIFIER}\s+)*(?:class|interface|enum)${GAP})`,
  captures: {
    1: {
      patterns: [
        { match: "export", name: "keyword.control.export" },
        { match: "default", name: "keyword.control.default" },
        { match: String.raw`\w+`, name: "storage.modifier" },
      ],
    },
    2: KEYWORD,
  },
};

/** `partial onChanged()`. In standard code, no name or string follows another name on its line. */
const MEMBER_HEAD = {
  match: String.raw`${WORD_START}partial(?=${GAP}+(?!${OPERATOR})[[:alpha:]_$#"'])`,
  ...KEYWORD,
};

/** `partial *items()`, `partial [key]()` and `partial from()`, which would be expressions anywhere but among members. */
const AMBIGUOUS_MEMBER_HEAD = {
  match: String.raw`${WORD_START}(?<!class\s|extends\s|implements\s)partial(?=${GAP}*[*\[]|${GAP}+${OPERATOR}\s*[(<])`,
  ...KEYWORD,
};

/** `L:` has an injection tried before the grammar's own patterns. */
const injection = (name: string, selector: string, pattern: object): object => ({
  scopeName: `partial-classes.${name}`,
  injectionSelector: SOURCES.map((source) => `L:${source} ${selector} -comment -string -meta.tag`).join(", "),
  patterns: [pattern],
});

/** A view has a language of its own, so that TypeScript reports nothing in it. */
const viewOf = (source: string): object => ({
  scopeName: `${source}.partial-classes-view`,
  patterns: [{ include: source }],
});

/** Each has the name of its file. A grammar can have only one selector. */
export const GRAMMARS = {
  types: injection("types", "", TYPE_HEAD),
  members: injection("members", "meta.class", MEMBER_HEAD),
  "ambiguous-members": injection("ambiguous-members", "meta.class -(meta.class meta)", AMBIGUOUS_MEMBER_HEAD),
  "view-ts": viewOf("source.ts"),
  "view-tsx": viewOf("source.tsx"),
};
