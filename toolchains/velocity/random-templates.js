// Builds random templates from the parts of VTL on which Velocity 1.7 and 2 agree. So a condition is always a boolean
// or null, an argument is never computed, and a line break follows only text.

/** Returns a function that gives the next template of the seed's sequence. */
function randomTemplates(seed) {
  let state = seed;
  const below = (count) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % count;
  const pick = (items) => items[below(items.length)];
  const word = (words) => pick(words.split(" "));
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make).join("");
  /** Takes one of the makers. When `depth` has run out, it takes the first. */
  const oneOf = (depth, ...makers) => (depth > 0 ? pick(makers) : makers[0])(depth - 1);

  const atom = (depth) =>
    oneOf(
      depth,
      () => word(String.raw`e i t o _ , P \. . \w \W \s [a-m] [^aeiou] [A-Z] \p{Lower} [a-z&&[^e]]`),
      (inner) => `${word("( ( (?: (?> (?i:")}${pattern(inner)})`,
      () => word(String.raw`\d \S [_,.] [\w.] \p{L} \Q.\E`),
    );
  const piece = (depth) =>
    below(8) === 0
      ? word(String.raw`^ $ \b (?=e) (?!t) (?<=i) (?<![a-f])`)
      : atom(depth) + pick(["", "", "", "+", "?", "*", "+?", "{2}", "{1,2}", "++"]);
  const pattern = (depth) => some(2, () => piece(depth)) + (below(5) === 0 ? `|${piece(depth)}` : "");
  const regex = () => `'${pattern(1)}'`;
  const literal = () => word(`"e" "." "_" "" "," "it" 'P' "$seven"`);

  const textReference = (depth) =>
    oneOf(
      depth,
      () => word("$pkg $id $snake $padded $csv $empty $s $list[1] $fields[0].name"),
      (inner) => `${textReference(inner)}.${word("toUpperCase toLowerCase trim")}()`,
      (inner) => `${textReference(inner)}.replace(${literal()}, ${literal()})`,
      (inner) => `${textReference(inner)}.${word("replaceAll replaceFirst")}(${regex()}, '${word("- <$0> \\$ x")}')`,
      (inner) => `${textReference(inner)}.replaceAll('(${pattern(0)})${pattern(0)}', '[$1]')`,
      (inner) => `${textReference(inner)}.substring(${below(3)})`,
      (inner) => `${textReference(inner)}.concat(${textReference(inner)})`,
    );
  const numberReference = (depth) =>
    oneOf(
      depth,
      () => word("$seven $minus $zero $half $whole $n $map.x $numbers[0]"),
      (inner) => `${textReference(inner)}.${word("indexOf lastIndexOf compareTo")}(${literal()})`,
      (inner) => `${textReference(inner)}.length()`,
      (inner) => `${collection(inner)}.size()`,
    );
  const number = (depth) =>
    oneOf(
      depth,
      () => word("1 2 3 10 -4 1.5 0.25 1000000 $seven $minus $whole"),
      numberReference,
      (inner) => `${number(inner)} ${word("+ - *")} ${number(inner)}`,
      (inner) => `(${number(inner)}) ${word("/ %")} ${word("2 3 -2 2.0 $seven")}`,
    );
  const collection = (depth) =>
    oneOf(
      depth,
      () => word("$list $numbers $none $map $codes.keySet() $map.entrySet() $codes.values()"),
      (inner) => `${textReference(inner)}.split(${regex()}${pick(["", "", ", -1", ", 2"])})`,
    );
  const condition = (depth) =>
    oneOf(
      depth,
      () => word("$yes $no $missing $fields[0].key $fields[1].key true"),
      (inner) => `${number(inner)} ${word("== != < <= > >=")} ${number(inner)}`,
      (inner) => `${textReference(inner)} ${word("== !=")} ${pick([literal(), "$null", "$s"])}`,
      (inner) => `${textReference(inner)}.matches(${regex()})`,
      (inner) => `${textReference(inner)}.${word("contains startsWith endsWith")}(${literal()})`,
      (inner) => `${condition(inner)} ${word("&& || and or")} ${condition(inner)}`,
      (inner) => `!(${condition(inner)})`,
    );
  const printed = (reference) => `$!{${reference.slice(1)}}`;
  const body = (depth) => some(3, () => statement(depth));
  const statement = (depth) =>
    oneOf(
      depth,
      () => pick(["a", "b; ", "(c)", "d\n", "e## note\n", "f#* note *#", "${s}", "${n}", "\\$id;", "#[[$raw]]#"]),
      () => printed(textReference(2)),
      () => printed(numberReference(2)),
      () => `;#set($n = ${number(3)})\${n}`,
      () => `;#set($s = ${pick([textReference(2), `"<$s|$n>"`, `$id + ${number(0)}`])})`,
      () =>
        printed(
          word('$work.add($n) $work.remove("a") $work.contains($n) $store.put($s,$n) $store.remove($s) $work $store'),
        ),
      (inner) =>
        `#if(${condition(2)})${body(inner)}${pick(["", `#{else}${body(inner)}`, `#elseif(${condition(1)})${body(inner)}`])}#{end}`,
      (inner) =>
        `#foreach($x in ${pick([collection(1), "[1..3]"])})[\${x}\${foreach.count}${body(inner)}#if(${condition(1)})#{break}#{end}]#{end}`,
      () => `#tag(${literal()} ${word("1 2.5 $seven $list")})`,
    );

  return () =>
    `#macro(tag $a $b)<\${a}:\${b}>#{end}#set($s = "start")#set($n = 1)#set($work = ["a"])#set($store = {})|${body(3)}`;
}

module.exports = { randomTemplates };
