import { cloneDeep } from 'es-toolkit';
import type { ControllerKind } from './content.js';
import type { PlatformerRun } from './run.js';
import type { Controller, Data } from './state.js';

const MOST_CONTROLLERS = 200;

export function startController(run: PlatformerRun, kind: ControllerKind, data: Data = {}): Controller | undefined {
  const { state } = run;
  if (state.controllers.length >= MOST_CONTROLLERS) return undefined;
  const controller = { id: state.nextId++, kind: kind.id, age: 0, data: cloneDeep({ ...kind.data, ...data }) };
  state.controllers.push(controller);
  kind.started?.(controller);
  return controller;
}

export function stopController({ state, content }: PlatformerRun, controller: Controller): void {
  if (!state.controllers.includes(controller)) return;
  state.controllers = state.controllers.filter((other) => other !== controller);
  content.controllers.get(controller.kind)?.stopped?.(controller);
}

/** The controllers whose mods are here, each with its entry. */
export function runningControllers({ state, content }: PlatformerRun): [Controller, ControllerKind][] {
  return state.controllers.flatMap((controller): [Controller, ControllerKind][] => {
    const kind = content.controllers.get(controller.kind);
    return kind ? [[controller, kind]] : [];
  });
}

export function startAutomaticControllers(run: PlatformerRun): void {
  const running = new Set(run.state.controllers.map(({ kind }) => kind));
  for (const kind of run.content.controllers.all())
    if (kind.automatic && !running.has(kind.id)) startController(run, kind);
}

export function stopRoomControllers(run: PlatformerRun): void {
  for (const [controller, { persistent }] of runningControllers(run)) if (!persistent) stopController(run, controller);
}

export function updateControllers(run: PlatformerRun): void {
  for (const [controller, kind] of runningControllers(run)) {
    if ((run.state.paused && !kind.runsPaused) || !run.state.controllers.includes(controller)) continue;
    controller.age++;
    kind.update?.(controller);
  }
}
