// Programs whose text is easy to break by cutting and pasting. The last file of each is run, and has to print `printed`.
const replaced = (generated, own, use, extension = "ts") => ({
  [`A.g.${extension}`]: `class Base { constructor(...all${extension === "ts" ? ": unknown[]" : ""}) { print("base " + all); } }\npartial class A extends Base {\n${generated}\n}`,
  [`A.${extension}`]: `partial class A {\n/** @replace */\n${own}\n}\n${use}`,
});

module.exports = {
  "a removed call between lines with no semicolons": {
    files: {
      "A.js": `partial class A {
        partial on()
        async partial later()
        run(other) {
          const f = print
          this.on()
          ;[1].forEach((x) => f(x))
          const g = print
          this.on();
          other.later().then(String)
          g(2)
          other.later().then(String)
          if (other) this.on()
          else print("wrong")
          print(3)
        }
      }
      new A().run({})`,
    },
    printed: [1, 2, 3],
  },
  "statements and members that were not neighbours": {
    files: {
      "A.g.js": `partial class A { a = 1\n get\n}\nconst f = print`,
      "A.js": `(() => print("own"))()\npartial class A { *items() { yield 2 }\n b = 3\n partial on()\n ["c"] = 4 };\nprint(Object.keys(new A()).join())`,
    },
    printed: ["own", "a,get,b,c"],
  },
  "calls on other receivers, however they are written": {
    files: {
      "A.ts": `partial class A {
        partial on(a?: number): void;
        run(other: any, none?: A) {
          const before = print
          other.on(1); other["on"](2); (other.on)(3); other.on!(4); (other).on(5); (other.on as any)(6);
          none?.on(7); none?.["on"](8)
          other /* . */ . on(9)
          other
            .on(10);
          before(0);
        }
      }
      new A().run({ on(n: number) { print(this.on ? n : "no this"); } });`,
    },
    printed: [1, 2, 3, 4, 5, 6, 9, 10, 0],
  },
  "tests of a free hook": {
    files: {
      "A.ts": `partial class A {
        partial can?(): boolean;
        run() {
          if (this.can) print("wrong");
          const known = this.can?.()
          this.can && print("wrong");
          print(this.can?.() ?? true); print(!this.can); print(this.can ? 1 : 2); print(this.can?.() || 3);
          ({ if: print }).if(this.can?.());
          print(known === this.can?.() ? "same" : "wrong");
        }
      }
      new A().run();`,
    },
    printed: [true, true, 2, 3, undefined, "same"],
  },
  "the last of several requires": {
    files: {
      "A.g.js": `partial class A {}\nconst x = 1;\nexports.x = x;\nexports.A = A;`,
      "A.js": `const own = 2, x = require("./A.g.js").x;\npartial class A {}\nprint(own + x);`,
    },
    printed: [3],
  },
  "a constructor whose variables have the names of the replacement's": {
    files: replaced(
      `constructor(id: string, size = 2, note?: string) { const label = id + size, f = () => {}; super(label, note); print({ id }.id + f.name); }`,
      `constructor(id: string) { const label = "own", f = 1; original(id + "!"); print(id + label); }`,
      `new A("a");`,
    ),
    printed: ["base a!2,", "a!f", "aown"],
  },
  "a constructor that changes a parameter": {
    files: replaced(
      `constructor(id: string) { id += "!"; super(id); }`,
      `constructor(id: string) { original(id); print(id); }`,
      `new A("a");`,
    ),
    printed: ["base a!", "a"],
  },
  "a constructor with patterns, defaults and a rest": {
    files: replaced(
      `constructor({ a }: { a: number }, b: number = a + 1, ...rest: number[]) { super(a, b, rest.length); }`,
      `constructor(...all: number[]) {\n  try {\n    original({ a: 1 }, undefined, ...all);\n  } finally { print("done"); }\n}`,
      `new A(7, 8);`,
    ),
    printed: ["base 1,2,2", "done"],
  },
  "a constructor that is passed a function, a sequence and one argument too many": {
    files: replaced(
      `constructor(f, n) { super(f.name, n) // the end\n}`,
      `constructor() { // the start\n original(() => {}, (1, 2), print("extra")); [3].forEach((n) => print(n)) }`,
      `new A()`,
      "js",
    ),
    printed: ["extra", "base ,2", 3],
  },
  "a constructor with properties, and only a call of a free hook": {
    files: replaced(
      `partial on(): void;\nconstructor(public readonly id: string, private size = id.length, public on2: (() => void) = () => {}) { super(); this.on(); }`,
      `constructor(public own: number) { original("ab"); this.on(); }`,
      `print(JSON.stringify(new A(1)));`,
    ),
    printed: ["base ", '{"own":1,"id":"ab","size":2}'],
  },
  "a constructor that returns early, or is called twice": {
    files: replaced(
      `constructor(n: number) { super(n); if (n) return; print("zero"); }`,
      `constructor(n: number) { if (n > 1) original(1); else original(n); print("after"); }`,
      `new A(5); new A(0);`,
    ),
    printed: ["base 1", "after", "base 0", "zero", "after"],
  },
  "a renamed class that is abstract, generic or decorated": {
    files: {
      "A.ts": `partial class A {}\nclass Row {}\nclass Tagged {}`,
      "A.x.ts": `partial class A {}
        const tag = (_: unknown, { name }: ClassDecoratorContext) => void print(name);
        abstract class Row<T> { static seen = this.name; abstract value: T; }
        @tag class Tagged<T extends object = {}> { value?: T; }
        class Sub extends Row<number> { value = 1; }
        const tagged: Tagged<Row<number>> = new Tagged();
        print(Row.seen); print(tagged.constructor.name); print(new Sub().value);`,
    },
    printed: ["Tagged", "Row", "Tagged", 1],
  },
  "an abstract default export with no name": {
    files: {
      "A.ts": `export partial class A {}\nclass B {}\nclass C {}`,
      "A.x.ts": `export partial class A {}\nexport default abstract class { abstract a: number; static own = this.name; }`,
      "main.ts": `import Anonymous from "./A.x.js";\nprint(Anonymous.name); print(Anonymous.own);`,
    },
    printed: ["default", "default"],
  },
  "overloads of a hook, and a generic original": {
    files: {
      "A.g.ts": `partial class A {
        public partial parse(text: string): string;
        public partial parse(text: number): number;
        first<T>(items: T[]): T { return items[0]!; }
      }`,
      "A.ts": `partial class A {
        public partial parse(text: unknown): unknown { return text; }
        /** @replace */ first<T>(items: T[]): T { return original(items); }
      }
      print(new A().parse("a").length + new A().first([1]));`,
    },
    printed: [2],
  },
};
