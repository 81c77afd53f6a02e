// The project that most of the editor's tests open. Person.ts is the home; both it and Person.view.ts have a `label`.
module.exports = {
  "text.ts": `export const isBlank = (text: string): boolean => text.trim() === "";
export const shout = (text: string): string => text.toUpperCase();
export interface Change { from: string; to: string }
export interface Sized { width(): number; height(change: Change): number }
`,
  "Person.generated.ts": `import type { Change } from "./text.js";

export partial class Person {
  #name = "";
  age = 0;
  /** Runs before the name is stored. */
  partial onNameChanging(value: string): void;
  partial onNameChanged(change: Change): void;
  static partial onLoaded(count: number): Promise<void>;

  get name(): string {
    return this.#name;
  }
  set name(value: string) {
    this.onNameChanging(value);
    this.#name = value;
    this.onNameChanged({ from: "", to: value });
  }
}
`,
  "Person.ts": `import { isBlank } from "./text.js";

const label = (text: string): string => text;

export partial class Person {
  partial onNameChanging(value: string): void {
    if (isBlank(value)) throw new Error(label("no name"));
  }

  greet(greeting: string, times: number): string {
    return greeting + this.#name + times;
  }
}
`,
  "Person.view.ts": `export const label = (count: number): number => count + 1;

/** @partial */
export class Person {
  width(): number {
    return label(this.greet("Hi", 2).length) + this.age;
  }
}
`,
  "main.ts": `import { label, Person } from "./Person.view.js";

const person = new Person();
person.name = person.greet("Hello", label(person.width()));
`,
};
