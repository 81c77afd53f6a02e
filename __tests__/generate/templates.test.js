const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { generate } = require("../../dist/generate/generate");
const { PACKAGE_ROOT } = require("../support/workspace");
const { renderInMemory, run, textOf } = require("./project");

const model = {
  name: "id",
  yes: true,
  no: false,
  nothing: null,
  zero: 0,
  empty: [],
  list: ["a", "b", "c"],
  map: { x: 1, y: 2 },
  field: { name: "title", type: "string", "max-length": 5 },
  tricky: "$name #if(true) \\ ## x",
};
const render = (template, semantics) => renderInMemory(template, JSON.stringify(model), { semantics }).text;

describe.each([undefined, "java"])("with the semantics %s, JavaScript comes out whole", (semantics) => {
  const lines = [
    "this.#load(1);",
    "#setup() {}",
    "#items = [];",
    "#end_x; #iface = 1; #elsewhere() {} #endé = 1; #settings; #foreachItem(x) {}",
    "this.#set(1); other.#set(a, b); this?.#if(x);",
    "#set(value) {",
    "#set = new Set();",
    "static #define(name: string): void {",
    "#parse(text) { return this.#parse('a') + this.#include(\"b\"); }",
    "#end = 0;",
    "#end;\n  size() { return this.#end - other.#end; }",
    "#stop() { this.#stop(); this.#break = 1; }",
    "if (#x in o && #end in o) this.#end++;",
    String.raw`/^a$/.test(s) && /\$/.test(s) && s.replace(/(a)$|b/g, "$1$&$$");`,
    String.raw`const found = /\$name|[/]\${(\w+)}/.exec(s);`,
    "const user$ = $('#id'), $$ = $.ajax, a$1 = 2;",
    String.raw`"a\\" + "\\\\#" + '\n\#x' + "\\$" + "\\#fff"`,
    "\"## title\" + '##' + `a\n## b\n` + /##/ + \"#*\" + '*#'",
    "// see ## this\n/** ## Usage */",
    "#!/usr/bin/env node",
    'color: #fff; href="#"; # $ #{x} #1',
  ];
  test.each(lines)("%s", (line) => {
    expect(render(`${line}\n`, semantics)).toBe(`${line}\n`);
    expect(render(`#if($yes)\n${line}\n#end\n`, semantics)).toBe(`${line}\n`);
  });

  test("so does a real library, apart from its template literals", () => {
    const file = path.join(PACKAGE_ROOT, "node_modules/lru-cache/dist/esm/index.js");
    const source = fs.readFileSync(file, "utf8");
    expect(source).toContain("this.#set(");
    expect(render(source.replaceAll("${", "\\${"), semantics)).toBe(source);
  });

  test("a class made of names from the model runs", () => {
    const template = `return class {
      #foreach($item in $list)
      #$item = $js.string($item);
      get $item() { return this.#\${item}; }
      #end
      #end = 3;
      #set(value) { this.#end = value; }
      grow() { this.#set(this.#end + 1); return #[[\`\${this.#end}!\`]]#; }
    }`;
    const instance = new (new Function(render(template, semantics))())();
    expect([instance.b, instance.grow()]).toEqual(["b", "4!"]);
  });
});

test.each([
  ["this.#$field.name = #${name};", "this.#title = #id;"],
  ["$name() {} $name(a, b) ${field.name}(x) get$js.pascal($name)()", "id() {} id(a, b) title(x) getId()"],
  ["$field.type[] $name[i] $list[1] $list[-1] $map['x'] $list[$zero]", "string[] id[i] b c 1 a"],
  ["$name-1 $name. $name... $$name ${field.max-length} {$name} {${name}}", "id-1 id. id... $id 5 {id} {id}"],
  [String.raw`\$el \${a + 1} "C:\\$name" \#if($yes) \## x`, String.raw`$el ${"$"}{a + 1} "C:\\id" #if(true) ## x`],
  ["[$!missing$!{missing.deep}$!nothing$!field.other]", "[]"],
  ["$tricky", model.tricky],
  ["$no $zero $list $map", "false 0 [a, b, c] {x=1, y=2}"],
  ["#foreach($x in $list)$x#if($foreach.hasNext).#end#end", "a.b.c"],
  ["#foreach($x in $list)$velocityCount#if(!$foreach.last), #end#end;", "1, 2, 3;"],
  ["#foreach($x in $list)$x#if($foreach.hasNext) #end#end", "a b c"],
  ["#foreach($x in $list)#if($x == 'b')#break#end$x#end.", "a."],
  ["#foreach($name in $map)$name#end $name", "12 id"],
  ["#foreach($x in $map.keySet())$x#end #foreach($x in [1..3])$x#end#foreach($x in $!missing)!#end", "xy 123"],
  ["#if($missing || $field.other || $empty || $field.other.deep)1#elseif(!$missing && $yes)2#{else}3#end", "2"],
  ["#if($missing == null && $zero == '0' && $zero != '' && ($missing || $yes))y#end", "y"],
  ["#if($yes || $no && $no)a#end#if(!$no && $no)b#end#if(1 + 2 * 3 == 7 && 5 - 2 - 1 == 2)c#end", "ac"],
  ["#if($yes || $no && $no && $no)a#end#if(($yes || $no) && $no)b#end#if($no && $no || $no && $yes)c#end", "a"],
  ["#if($empty.empty && $list.size > 2)#foreach($x in $list)#if($foreach.hasNext())$x#end#end#end", "ab"],
  ["#if ( $yes )Thanks.#else Bye.#end", "Thanks."],
  ["#if($yes)x = other.#end;#end", "x = other.#end;"],
  ['#set($a = "this.#load(#${name}) ## $list.size()")$a', "this.#load(#id) ## 3"],
  ["#set($a = {'k': [1, 2]})#set($n = $a.k.size() + 1)$n", "3"],
  ["#set($a = $!field.other)#if($a)1#{else}2#end", "2"],
  ["$name.length() $name.toUpperCase() $name.equals('id') $empty.isEmpty() $field.getName()", "2 ID true true title"],
  ["#endpoint($name 2)#macro(endpoint $a $b)#set($b = $b + 1)$a$b#end this.#endpoint(1)", "id3 this.#endpoint(1)"],
  ["#macro(wrap)<$bodyContent>#end#@wrap()$name#end", "<id>"],
  ["#define($block)<$name>#end$block$block", "<id><id>"],
  ["a#* gone *#b ## gone\nc\n#stop\nd", "ab \nc\n"],
])("renders %s", (template, expected) => {
  expect(render(template)).toBe(expected);
});

describe.each([undefined, "javascript", "java"])("with the semantics %s", (semantics) => {
  test.each([
    ["#set($a = $null)[$!a]#if($field.other == $null && $missing == $null && $name != $null)y#end", "[]y"],
    [`#set($a = "say ""$name""")$a #set($b = 'it''s')$b`, `say "id" it's`],
    [
      "$list.get($list.size() - 1) $list[$zero + 1] $name.substring(($zero + 2) / 2) $js.string($name + 1)",
      'c b d "id1"',
    ],
    ["#macro(m $a $b)$a,$b;#end#m($zero + 1 -1)#m($zero - 1, [1 + 1])#m(!$yes (2))", "1,-1;-1,[2];false,2;"],
    [
      "${missing|'a'} ${nothing.deep|$name} ${field.other|1 + 1} ${name|$missing} ${empty|'b'} ${no|${zero|'c'}}",
      "a id 2 id b c",
    ],
    ["#foreach($x in $list)$x#break($foreach)!#end.", "a."],
    ["#foreach($x in $list)#foreach($y in [1..2])$x$y#break($foreach.parent)#end!#end.", "a1."],
    ['#macro(loud $x)$x!#end#set($a = "<#loud($name)>")$a', "<id!>"],
    ["#macro(m $a $b = 'fallback')$a $b#end#m(1)", "1 fallback"],
    ["#foreach($x in $empty)$x#{else}none#end", "none"],
    ["#set($n = -$list.size())$n $name.matches('i.') $map.values()", "-3 true [1, 2]"],
    ["#if($sql || $refs)y#end$!sql.trim()$sql.string($name)", "'id'"],
  ])("renders %s", (template, expected) => {
    expect(render(template, semantics)).toBe(expected);
  });

  test.each([
    ["$field.$ref", "undefined-name"],
    ['$field["$ref"]', "undefined-name"],
    ['#if($field.get("$ref"))#end', "undefined-name"],
    ["${field}.$ref", "undefined-name"],
    ["${field.$ref}", "template-syntax"],
    ["#if($field.$ref)#end", "template-syntax"],
  ])("the error on %s shows the spelling that works", (template, name) => {
    expect(render(template, semantics)).toMatch(RegExp(String.raw`^\[${name}\][^]*Fix: Write .\$field\['\$ref'\]`));
  });
});

test.each([
  ["#foreach($i in [1..1000000000])#end", "1,000,000 numbers"],
  ["#foreach($i in [1..20])#set($all = [1..1000000])#end", "10,000,000 steps"],
  ['#macro(again)#set($a = "#again()")#end#again()', "500 levels"],
  ["#define($again)$again#end$again", "500 levels"],
  ["#set($map.self = $map)$map", "500 levels"],
  [`#set($a = ${"(".repeat(600)}1${")".repeat(600)})`, "500 levels"],
  ["#if($yes)".repeat(600), "500 levels"],
  ['#foreach($i in [1..40])#set($name = "$name$name")#end', "50,000,000 characters"],
  ["#set($a = $name.repeat(1000000))#foreach($i in [1..1000])$a#end", "50,000,000 characters"],
  ["#foreach($i in [1..40])#set($a = $list.addAll($list))#end", "1,000,000 items"],
  ["#foreach($i in [1..100000])#foreach($j in [1..100000])$undefined#end#end", "10,000,000 steps"],
  ["#set($n = 9)#foreach($i in [1..40])#set($n = $n * $n)#end", "10,000 digits"],
])("a limit stops a runaway template at its line (%#)", (line, words) => {
  expect(render(`first\n${line}`, "java")).toMatch(
    RegExp(String.raw`^\[template-\w+\] .* more than ${words}.*\n +t\.vm:2:`),
  );
});

test("loops that would pass the limit of steps run if they are left early", () => {
  expect(render("#foreach($i in [1..100000])#foreach($j in [1..100000])$j#stop#end#end", "java")).toBe("1");
});

test("lines that hold only directives leave nothing behind", () => {
  const template = [
    "{",
    "  ## note",
    "  #* a long",
    "     note *#",
    "  #macro(lines $x)",
    "  line $x",
    "  #end",
    "  #macro(word)// word#end",
    "  #set($a = 1) #set($b = 2) ## why",
    "\t#foreach($x in $list)  ",
    "    #if($x == 'a')",
    "    first",
    "",
    "    #else",
    "    #lines($x)",
    "    #end",
    "  #end",
    "  #if($no)hidden#end",
    "  #if($yes)shown#end",
    "  #word()",
    "  // note#if($no)!#end",
    "}",
  ];
  expect(render(template.join("\n"))).toBe("{\n    first\n\n  line b\n  line c\n  shown\n  // word\n  // note\n}");
});

test("#parse shares macros and variables, and #include copies text", () => {
  const { outputs, read } = run({
    "m.json": model,
    "t.vm": '#parse("parts/a.vm")\n#shout($name)\n  #include("parts/b.txt")\n',
    "parts/a.vm": "#macro(shout $x)$x!#end\n// $name\n",
    "parts/b.txt": "$raw\n",
  });
  expect(outputs[0].text).toBe("// id\nid!\n$raw\n");
  expect(read).toEqual(expect.arrayContaining(["parts/a.vm", "parts/b.txt"]));
});

test.each([
  ["$missing", "undefined-name", 1, "`$missing` is not defined"],
  ["a $field.nmae", "undefined-name", 3, "The names here are name, type, max-length"],
  ["$nothing", "undefined-name", 1, "is null"],
  ["$valueOf $field.constructor", "undefined-name", 1, "`$valueOf`"],
  ["$js.string($field.other)", "undefined-name", 1, "`$field.other`"],
  ["$field.name()", "undefined-name", 1, "is not a function"],
  ["#foreach($x in $field.others)#end", "undefined-name", 1, "`$field.others`"],
  ["#if($no)#elseif($feild.type)#end", "undefined-name", 9, "`$feild`"],
  ["#if($knid == 'a')#end", "undefined-name", 1, "`$knid`"],
  ['#set($a = "$missing")', "undefined-name", 1, "`$missing`"],
  ["`${this.id}`", "undefined-name", 2, "#[["],
  ["`${x + 1}`", "template-syntax", 2, "#[["],
  ["`${name ? 1 : 2}`", "template-syntax", 2, "]]#"],
  ["`${1}`", "template-syntax", 2, "#[["],
  ["$field.name(a, b)", "template-syntax", 1, "${method.name}(a, b)"],
  ["$js.string(name)", "template-syntax", 1, "not a Velocity reference"],
  [" #if($yes)", "template-syntax", 2, "no `#end`"],
  ["#end", "template-syntax", 1, "closes nothing"],
  ["#if($yes)#else#else#end", "template-syntax", 15, "continues no"],
  ["#if($yes", "template-syntax", 1, "never closed"],
  ["#set(a = 1)", "template-syntax", 1, "#set($name"],
  ["#foreach($x of $list)#end", "template-syntax", 1, "#foreach($field in"],
  ["#[[ open", "template-syntax", 1, "]]#"],
  ['#parse("t.vm")', "template-syntax", 1, "parses itself"],
  ['#parse("gone.vm")', "missing-input", 1, "gone.vm"],
  ["$js.pascal", "template-failed", 1, "is a function"],
  ["$js.string($map)", "template-failed", 1, "expected text"],
  ["#foreach($x in $name)#end", "template-failed", 1, "needs a list"],
  ["#macro(again)#again()#end#again()", "template-failed", 14, "500 levels deep"],
])("reports %s", (line, name, column, words) => {
  const errors = render(`first\r\n${line}\r\n`);
  expect(errors).toContain(`[${name}]`);
  expect(errors).toContain(`t.vm:2:${column}\n`);
  expect(errors).toContain(words);
});

test("any mix of Velocity's pieces gives an output or an error inside the template", () => {
  const pieces =
    "#if( #foreach( #set( #macro( #define( #else #end #m( #@m( m $x $list $name $! ${ } ( ) [ ] . in = ' \" \\ ## #[[ ]]# 1 , $yes) #if($yes)";
  const piece = fc.constantFrom(...pieces.split(" "), " ", "\n");
  const entry = { template: "t.vm", model: "m.json", output: "out.txt" };
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 10 }), fc.constantFrom(undefined, "java"), (parts, semantics) => {
      const read = (file) => Buffer.from(file.endsWith(".vm") ? parts.join("") : JSON.stringify(model));
      const { outputs, diagnostics } = generate(__dirname, [{ ...entry, semantics }], { read, glob: () => [] });
      expect(outputs.length + diagnostics.length).toBe(1);
      for (const { name, places } of diagnostics) {
        expect(["template-syntax", "undefined-name"]).toContain(name);
        expect(places[0].file.text).toBe(parts.join(""));
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("the manual's example gives a part, and the manual lists every error", () => {
  const manual = fs.readFileSync(path.join(PACKAGE_ROOT, "docs/templates.md"), "utf8");
  const sample = (language) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0];
  const [entry] = JSON.parse(sample("json")).partialClasses.generate;
  const files = { [entry.template]: sample("velocity"), "model/shop.yaml": sample("yaml") };
  expect(textOf(files, entry).split("\n")).toEqual([
    "export partial class Customer {",
    "  #email!: string;",
    "  partial onEmailChanged(): void;",
    "  get email() {",
    "    return this.#email;",
    "  }",
    "  set email(value: string) {",
    "    this.#email = value;",
    "    this.onEmailChanged();",
    "  }",
    "}",
    "",
  ]);

  const catalogue = fs.readFileSync(path.join(PACKAGE_ROOT, "src/diagnostics/template-catalogue.ts"), "utf8");
  const names = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))].sort();
  expect(names(manual.split("## Errors")[1], /^\| `([\w-]+)`/gm)).toEqual(
    names(catalogue, /diagnostic\(\s*"([\w-]+)"/g),
  );
});
