/** Reads the OMP_* variables. An invalid value gives a warning, and the default is used. */
import { defaultSettings, MAX_ACTIVE_LEVELS, type Settings } from './settings.js';
import * as values from './values.js';

export function readSettings(
  environment: Readonly<Record<string, string | undefined>>,
  processors: number,
): { settings: Settings; warnings: string[] } {
  const warnings: string[] = [];
  function read<Value>(name: string, kind: values.ValueKind<Value>): Value | undefined {
    const text = environment[name];
    if (text === undefined) return undefined;
    const value = kind.parse(text.trim().toLowerCase());
    if (value === undefined)
      warnings.push(`${name}=${JSON.stringify(text)} is ignored: expected ${kind.expected}`);
    return value;
  }

  const { oneOf, trueOrFalse, wholeNumber } = values;
  const defaults = defaultSettings(processors);
  const threads = read('OMP_NUM_THREADS', values.listOf(wholeNumber(1))) ?? defaults.threads;
  const bindings = read('OMP_PROC_BIND', values.binding) ?? [];
  const isNested = read('OMP_NESTED', trueOrFalse) ?? (threads.length > 1 || bindings.length > 1);
  const levels = read('OMP_MAX_ACTIVE_LEVELS', wholeNumber(0)) ?? (isNested ? Infinity : 1);
  // These have no effect here. They are checked because a mistake in one would matter on another
  // system.
  read('OMP_PLACES', values.places);
  read('OMP_TOOL', oneOf('enabled', 'disabled'));
  read('OMP_DEBUG', oneOf('enabled', 'disabled'));

  const settings: Settings = {
    ...defaults,
    threads,
    dynamic: read('OMP_DYNAMIC', trueOrFalse) ?? defaults.dynamic,
    maxActiveLevels: Math.min(levels, MAX_ACTIVE_LEVELS),
    schedule: read('OMP_SCHEDULE', values.schedule) ?? defaults.schedule,
    threadLimit: read('OMP_THREAD_LIMIT', wholeNumber(1)) ?? defaults.threadLimit,
    stackBytes: read('OMP_STACKSIZE', values.stackSize),
    waitPolicy: read('OMP_WAIT_POLICY', oneOf('active', 'passive')) ?? defaults.waitPolicy,
    cancellation: read('OMP_CANCELLATION', trueOrFalse) ?? defaults.cancellation,
    maxTaskPriority: read('OMP_MAX_TASK_PRIORITY', wholeNumber(0)) ?? defaults.maxTaskPriority,
    defaultDevice: read('OMP_DEFAULT_DEVICE', wholeNumber(0)) ?? defaults.defaultDevice,
    targetOffload:
      read('OMP_TARGET_OFFLOAD', oneOf('mandatory', 'disabled', 'default')) ??
      defaults.targetOffload,
    teams: read('OMP_NUM_TEAMS', wholeNumber(1)) ?? defaults.teams,
    teamsThreadLimit: read('OMP_TEAMS_THREAD_LIMIT', wholeNumber(1)) ?? defaults.teamsThreadLimit,
    allocator: read('OMP_ALLOCATOR', values.allocator) ?? defaults.allocator,
    displayEnvironment:
      (read('OMP_DISPLAY_ENV', oneOf('true', 'false', 'verbose')) ?? 'false') !== 'false',
    displayAffinity: read('OMP_DISPLAY_AFFINITY', trueOrFalse) ?? defaults.displayAffinity,
    affinityFormat: environment.OMP_AFFINITY_FORMAT ?? defaults.affinityFormat,
  };
  return { settings, warnings };
}
