import path from "node:path";
import { SOURCE_FILE } from "../syntax/dialect";

const NEVER_JOINS = /\.(?:test|spec|stories)\./;

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[^./\\]+\.)?[cm]?ts$/.test(file);
}

/** Whether a file of this name can share a type with another file. */
export function canJoin(file: string): boolean {
  return SOURCE_FILE.test(file) && !NEVER_JOINS.test(path.basename(file)) && !isDeclarationFile(file);
}
