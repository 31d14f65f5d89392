import { useChanges } from '../editing/change-list';
import { redoChange, undoChange } from '../editing/editing';
import { openWithin, runTask } from '../files/opening';
import { notifyFailure } from '../notices';
import { updateView, useApp, type AppState, type Arrangement } from '../store';
import { keepTab } from './tabs';

const MAX_STEPS = 100;
const NO_STEPS = { undo: [], redo: [] };

/** The arrangement that is being brought back, which is no new step. */
let restoring: Arrangement | undefined;

const isSame = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);
const arrangementOf = ({ request, visibility }: Arrangement) => ({ request, visibility });

export function undoStepsOf({ undoStacks, view }: AppState) {
  return undoStacks.get(view.request.path) ?? NO_STEPS;
}

function setSteps(steps: ReturnType<typeof undoStepsOf>): void {
  useApp.setState(({ undoStacks, view }) => ({
    undoStacks: new Map(undoStacks).set(view.request.path, steps),
  }));
}

function recordStep(state: AppState, { view: before, opened }: AppState): void {
  const { request, visibility } = state.view;
  if (!opened || !state.opened || request.path !== before.request.path) return;
  if (isSame(request, before.request) && isSame(visibility, before.visibility)) return;
  if (visibility === restoring?.visibility && isSame(request, restoring.request)) return;
  const undo = [...undoStepsOf(state).undo, { ...arrangementOf(before), madeAt: Date.now() }].slice(
    -MAX_STEPS,
  );
  setSteps({ undo, redo: [] });
  keepTab(request.path);
}

/** The edit that is next to be undone or redone, unless a step of this tab comes first. */
export function nextChange(state: AppState, direction: 'undo' | 'redo') {
  const { applied, undone } = useChanges.getState();
  const change = (direction === 'undo' ? applied : undone).at(-1);
  const step = undoStepsOf(state)[direction].at(-1);
  if (!change || !step) return change;
  return change.id > step.madeAt === (direction === 'undo') ? change : undefined;
}

/** Undoes or redoes the last edit, or change to what is applied, attached or hidden in this tab. */
export async function stepBack(direction: 'undo' | 'redo'): Promise<void> {
  const state = useApp.getState();
  if (nextChange(state, direction)) {
    return (direction === 'undo' ? undoChange() : redoChange()).catch(notifyFailure);
  }
  const steps = undoStepsOf(state);
  const wanted = steps[direction].at(-1);
  if (!wanted || state.progress) return;
  const { request, visibility } = (restoring = wanted);
  if (isSame(request, state.view.request)) updateView({ visibility });
  else {
    await runTask('Opening', (task) =>
      openWithin(task, request, (view) => ({ ...view, visibility })),
    );
  }
  restoring = undefined;
  if (!isSame(arrangementOf(useApp.getState().view), arrangementOf(wanted))) return;
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const next = { ...steps };
  next[direction] = steps[direction].slice(0, -1);
  next[opposite] = [...steps[opposite], { ...arrangementOf(state.view), madeAt: wanted.madeAt }];
  setSteps(next);
}

export function connectUndo(): void {
  useApp.subscribe(recordStep);
}
