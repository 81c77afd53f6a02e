// Puts the steps in order. Each stays where it stands, unless an earlier one needs it while the module loads.
import { loadOrderCycle } from "../diagnostics/catalogue";
import type { Diagnostic, Place } from "../diagnostics/diagnostic";
import type { FileSummary } from "../model/summary";
import type { Needs, Step, Steps } from "./steps";

export interface Order {
  steps: Step[];
  diagnostics: Diagnostic[];
}

/** Orders the steps. `imports` gives the files whose statements come before those of each file. */
export function orderSteps(steps: Steps, imports: ReadonlyMap<FileSummary, FileSummary[]>): Order {
  const canMove = steps.lists.size > 1 || steps.inOrder.some((step) => step.statements.length > 1);
  if (!canMove) return { steps: steps.inOrder, diagnostics: [] };

  const placed = new Set<Step>();
  /** The steps being placed, outermost first, each with the use that it is waiting for. */
  const active = new Map<Step, Place | undefined>();
  const diagnostics: Diagnostic[] = [];
  const knownNeeds = new Map<Step, Needs>();

  function needsOf(step: Step): Needs {
    if (!knownNeeds.has(step))
      knownNeeds.set(
        step,
        steps.needsOf(step, (other) => !placed.has(other)),
      );
    return knownNeeds.get(step)!;
  }

  /** Whether the step has to wait for one that is being placed right now. */
  function isBlocked(start: Step, heedsLikely: boolean): boolean {
    const reached = new Set([start]);
    for (const step of reached) {
      if (placed.has(step)) continue;
      if (active.has(step)) return true;
      const { certain, likely } = needsOf(step);
      for (const other of heedsLikely ? [...certain.keys(), ...likely] : certain.keys()) reached.add(other);
    }
    return false;
  }

  /** Places a file's statements up to a position, in their order, for as long as none has to wait. */
  function placePreceding(step: Step, file: FileSummary, end: number): void {
    let hasStopped = false;
    for (const statement of steps.lists.get(file)!) {
      if (statement.start >= end) break;
      const other = steps.of(statement)!;
      const isType = other.statements.length > 1;
      if (placed.has(other) || (isType ? other.position > step.position : hasStopped)) continue;
      if (!isBlocked(other, true)) placeStep(other, true);
      else hasStopped ||= !isType;
    }
  }

  function placeStep(step: Step, isPulled: boolean): void {
    if (placed.has(step)) return;
    active.set(step, undefined);
    for (const { file, start } of isPulled ? step.statements : []) {
      for (const imported of imports.get(file) ?? []) placePreceding(step, imported, Infinity);
      placePreceding(step, file, start);
    }

    const { certain, likely, possible } = needsOf(step);
    for (const other of [...new Set([...certain.keys(), ...likely, ...possible])].sort(
      (a, b) => a.position - b.position,
    )) {
      if (placed.has(other)) continue;
      active.set(step, certain.get(other));
      if (certain.has(other) && active.has(other)) reportCycle(other);
      else if (certain.has(other) || !isBlocked(other, !likely.includes(other))) placeStep(other, true);
    }
    active.delete(step);
    placed.add(step);
  }

  function reportCycle(start: Step): void {
    const cycle = [...active].slice([...active.keys()].indexOf(start));
    diagnostics.push(loadOrderCycle(cycle.flatMap(([, at]) => at ?? [])));
  }

  for (const step of steps.inOrder) placeStep(step, false);
  return { steps: [...placed], diagnostics };
}
