import * as lsp from "vscode-languageserver-protocol";
import { placeToAsk, type Context } from "../editor/context";
import type { FilePosition } from "../editor/places";
import type { Coordinates } from "./coordinates";

type Ask = <Answer>(method: string, params: unknown) => Promise<Answer | null>;

/** What every feature of the language server works with, for one request. */
export interface Services extends Context {
  /** Asks the server that is shown homes and facades. It knows the members of every type. */
  merged: Ask;
  /** Asks the server that is shown each file's own text. It knows what each file has in scope, imports and exports. */
  own: Ask;
  /** Has `own` read another text for one file. Only for a route that runs `alone`. */
  showOwn(fileName: string, text: string): void;
  /** The coordinates in which the editor and `own` speak. */
  written: Coordinates;
  /** The coordinates in which `merged` speaks. */
  shown: Coordinates;
  client: lsp.ClientCapabilities;
  /** The place of the last completion, whose items the editor may ask more about. */
  cursor?: FilePosition;
}

/** Answers one method of the protocol. */
export type Feature<Params = never, Answer = unknown> = (
  services: Services,
  params: Params,
  method: string,
) => Promise<Answer | null>;

/** A feature that asks about a position in the merged text, or in the file's own if that is the only one to have it. */
export function atPosition<Answer>(
  toWritten: (services: Services, answer: Answer, fileName: string, shownName: string) => Answer | null,
): Feature<lsp.TextDocumentPositionParams, Answer> {
  return async (services, params, method) => {
    const { fileName, position } = services.written.placeOf(params);
    const place = placeToAsk(services, fileName, position);
    if (!place) return services.own(method, params);
    const answer = await services.merged<Answer>(method, { ...params, ...services.shown.paramsAt(place) });
    return answer && toWritten(services, answer, fileName, place.fileName);
  };
}

/** A range of a shown text, in the file that a request is about. Returns undefined if it lies in another. */
export function rangeIn(
  { mapping, shown, written }: Services,
  fileName: string,
  shownName: string,
  range?: lsp.Range,
): lsp.Range | undefined {
  const span = range && mapping.spanIn(fileName, shownName, shown.textSpanOf(shownName, range));
  return span && written.rangeOf(fileName, span);
}

/** The error that has an editor tell the user why nothing was done. */
export function refusal(reason: string): Error {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
}
