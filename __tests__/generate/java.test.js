// The semantics "java", where Velocity 2 differs from 1.7, and the warning for an entry that states none.
// toolchains/velocity compares all the rest with Velocity itself.
const { renderInMemory, run, textOf } = require("./project");

const MODEL = `{
  "pkg": "a.b.c", "n": 7, "zero": 0, "whole": 2.0, "yes": true, "no": false, "text": "", "nothing": null, "none": [],
  "blank": {}, "list": ["a", "b"], "map": { "x": 1 }, "codes": { "404": "gone", "200": "fine" }, "field": { "name": "id" }
}`;
const render = (template, semantics) => renderInMemory(template, MODEL, { semantics });

test.each([
  ["#foreach($x in [$zero, 0.0, $text, $none, $blank, $nothing, ' ', [0]])#if($x)T#{else}F#end#end", "FFFFFFTT"],
  ["#if($n == '7.0' && '1' != '1.0' && $n < '10')y#end #set($a = '7' * 2 - $n)$a", "y 7"],
  ["#set($a = $n-1)$a #set($b = $n-$n)$b $n-1", "6 0 7-1"],
  ["#macro(m $a)#set($a = $a + 1)#end#set($a = 1)#m(5)$a", "6"],
  ["#macro(m $a)$a$a#end#m($list.remove(0))$list", "aa[b]"],
  ["$list.get('1') $pkg.startsWith(1) $pkg.join('+', $list) $pkg.split('\\.')", "b false a+b [a, b, c]"],
  ["$field.getName() [$!field.isKey()] $!field.name.other", "id [] "],
  ["{\n  #if($yes)\n  a\n  #else\n  b\n  #end\n}", "{\n  a\n}"],
  ["  #foreach($x in $list)  \n  $x\n\t#end \n.", "  a\n  b\n."],
  ["a #set($x = 1)\nb", "a \nb"],
  ["a #if($yes)\nb\n#end\nc", "a b\n\nc"],
  ["a #if($yes)b#end\nc", "a b\nc"],
  ["  #if($yes)a#end\nb", "ab"],
  ["#set($x = 1) #set($y = 2)\na", " \na"],
  ["  ## note\n  a", "    a"],
  ["#* note *#\na", "\na"],
  ["#macro(m)a#end\n  #m()\n- #m()\n.", "a- a\n."],
  ["#macro(m $a ## first\n  $b ## second\n)$a$b#end#m(1 2)", "12"],
  ["#if\n($yes)a#end", "a"],
  ["#foreach($x in $list)$x#break;#end#stop here", "a"],
  ["$list.addFirst('z')$list.addLast('y')$list.reversed() $list.removeFirst()$list.removeLast()", "[y, b, a, z] zy"],
  ["[$!{nothing|$missing}] `#foreach($x in $list)$x##\n#end\n## title ##\n`", "[] `ab\n## title ##\n`"],
  ["accept: image/* ## note\nb", "accept: image/* b"],
])("%j gives %j", (template, expected) => {
  expect(render(template, "java").text).toBe(expected);
});

test("a property of an object falls back on its getter, as for a Java bean", () => {
  const model = "class Field { getType() { return 'int'; } isKey() { return true; } }; exports.field = new Field();";
  const files = { "t.vm": "$field.type#if($field.key) key#end", "m.js": model };
  expect(textOf(files, { model: "m.js", semantics: "java" })).toBe("int key");
});

test("a macro of one parsed file may be called from another", () => {
  const files = {
    "t.vm": '#parse("a.vm")\n#parse("b.vm")\n#first()',
    "a.vm": "#macro(first)<#second()>#end",
    "b.vm": "#macro(second)2#end",
  };
  expect(textOf(files, { semantics: "java" })).toBe("<2>");
});

test.each([
  ["$nothing", "is null"],
  ["$pkg.padStart(9)", "not one of Java's"],
  ["#if($list.size > 0)#end", "no property `size`"],
  ["#foreach($x in $list)#if($velocityCount > 1)#end#end", "$foreach.count"],
  ["#set($a = $n / 0)", "divides by zero"],
  ["#set($a = $pkg + $nothing)", "joins a text and null"],
  ["#set($a = '8' / 3)", "arithmetic on text"],
  ["#if($pkg < 'b')#end", "compareTo"],
  ["$codes.get(200)", "as text"],
  ["$map.keySet().remove('x')", "cannot be changed"],
  ["#set($gone.x = 1)", "no map or list"],
  ["$js.string($field.other)", "not defined"],
  ["$pkg.format('%,d', $n)", "not supported"],
  ["$pkg.matches('(?x) a')", "a flag other than"],
  ["$pkg.matches('\\G')", "has `\\G`"],
  ["$pkg.matches('(a)?\\1')", "may be unset"],
  ["$pkg.matches('(|a)+')", "can match nothing"],
  ["$pkg.replaceAll('(?:(a)|.)+', '$1')", "may capture other text"],
  ["#if($field.class)#end", "`['class']`"],
  ["$pkg.split('b').class.name", "is not known"],
  ["#macro(m)1#end#macro(m)2#end", "defined twice"],
])("%s is refused, since it could not be given Velocity's text", (line, words) => {
  const { text } = render(`first\n${line}`, "java");
  expect(text).toContain("t.vm:2:");
  expect(text).toContain(words);
});

describe("with no semantics stated", () => {
  test.each([
    ['$pkg.replace(".", "/")', "a/b.c", "a/b/c"],
    ['$pkg.replaceAll("\\.", "/")', "a.b.c", "a/b/c"],
    ['$pkg.split(".").size()', "3", "0"],
    ["#set($half = $n / 2)$half", "3.5", "3"],
    ["#set($a = 1.5 * 2)$a", "3", "3.0"],
    ["#set($a = $n / $whole)$a #set($b = 1.0)$b", "3.5 1", "3.5 1.0"],
    ["#if($blank)y#end", "y", ""],
    ["#if($nothing < 1)y#end", "y", ""],
    ["#if($list == ['a', 'b'])y#end", "", "y"],
    ["$list.add('c')", "3", "true"],
    ["#set($a = $list.add(0, 'z'))$list", "[a, b, 0]", "[z, a, b]"],
    ["$!map.put('x', 2)", "2", "1"],
    ["#foreach($x in $codes)$x #end", "fine gone ", "gone fine "],
    ["a##\nb", "a\nb", "ab"],
    ["  #if($yes)a#end\nb", "  a\nb", "ab"],
    ["\\\\$n", "\\\\7", "\\7"],
    ['#set($a = "\\u0041")$a', "\\u0041", "A"],
    ['#set($a = {"$n": 1})$a', "{$n=1}", "{7=1}"],
    ["#macro(m)a#{end}#m;", "#m;", "a;"],
    ["#macro(m $n)#set($n = 1)#end#m(0)$n", "7", "1"],
    ["#macro(m)#break#end#foreach($x in $list)$x#m()#end", "a", "ab"],
    ["#macro(m $n)$bodyContent#end#@m(1)$n#end", "7", "1"],
    ["#define($a)1#end#set($a = 2)$a", "1", "2"],
  ])("%j keeps its result, with a warning", (line, kept, java) => {
    const template = `first\n${line}`;
    expect(render(template)).toMatchObject({
      text: `first\n${kept}`,
      warned: expect.stringMatching(/\[semantics-differ\].*\n +t\.vm:2:/),
    });
    expect(render(template, "javascript")).toMatchObject({ text: `first\n${kept}`, warned: "" });
    expect(render(template, "java")).toMatchObject({ text: `first\n${java}`, warned: "" });
  });

  test.each(["$list.join('')", "$list.length", "#foreach($x in $list)$velocityCount#end"])(
    "%s, which Java lacks, gets a warning",
    (template) => {
      expect(render(template).warned).toContain("[semantics-differ]");
    },
  );

  test.each([
    '$pkg.replace("a", "x") $pkg.toUpperCase().substring(1, 3) $pkg.charAt(0) $pkg.split("b").size()',
    "#set($a = 6 / 2)$a #if(1.5 * 2 > 2 && $n % 2 == 1)y#end",
    "#set($ignored = $list.add('c'))#if($list.add('d'))#end#set($ignored = $map.put('y', 2))$list $map",
    "#set($unused = $n / 2)#if($no)$pkg.replace('.', '/')#end",
    "#foreach($e in $map.entrySet())$e.key=$e.getValue()#end $field.getName() $js.pascal($pkg)",
    "$codes.keySet().size() $pkg.replace('.', '/').length() #foreach($x in $codes).#end",
    "$list.remove(0) #set($ignored = $list.remove('absent'))$list $codes.keySet().size()",
    "## note\n{\n  #foreach($x in $list)\n  $x\n  #end\n}\n#if($yes)last#end\n",
    "#macro(lines $x)\n  line $x\n#end\n  #lines(1)\n#macro(wrap)<$bodyContent>#end\n(#@wrap()$n#end)",
  ])("%j gives the same text in Java, and no warning", (template) => {
    const { text, warned } = render(template);
    expect([text.trimEnd(), warned]).toEqual([render(template, "java").text.trimEnd(), ""]);
  });

  test("a difference that only a later item shows gets a warning, and helpers start afresh for the comparison", () => {
    const files = {
      "t.vm": "$next() $item.replace('.', '/').indexOf('/c')",
      "helpers.js": "let count = 0; exports.next = () => ++count;",
    };
    const entry = { each: "names", output: "${item}.txt", helpers: "helpers.js" };
    const warnedFor = (...names) => run({ ...files, "m.json": { names } }, entry).warned;
    expect(warnedFor("a.b.d", "a.b.e")).toBe("");
    expect(warnedFor("a.b.d", "a.b.c")).toContain("[semantics-differ]");
  });
});
