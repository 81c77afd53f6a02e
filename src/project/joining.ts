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

const MAY_DECLARE_TYPE = /\b(?:class|interface|enum)\b/;
const MAY_DECLARE_VALUE = /\b(?:function|const|let|var)\b/;

export function mayHaveType(text: string): boolean {
  return MAY_DECLARE_TYPE.test(text);
}

/**
 * Whether the text may have a type that could gain a part, or a value that could be replaced. False means certainly
 * not.
 */
export function mayDeclareJoinable(text: string): boolean {
  return MAY_DECLARE_VALUE.test(text) || mayHaveType(text);
}

/** Whether this is a source file of the project, and not of an installed package. */
export function isOwnSource(file: string): boolean {
  return SOURCE_FILE.test(file) && !/[\\/]node_modules[\\/]/.test(file);
}
