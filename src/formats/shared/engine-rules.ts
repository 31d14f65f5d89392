import type { EngineRules } from '../../files/lookup';

/** The id Tech engines and their heirs search a mod's folder, and then the game's. */
export const ID_TECH_LOOKUP: EngineRules = {
  overlays: ['pk3', 'pk4', 'dpk', 'pak'],
  otherRoots: /(^|\/)(base\w*|main|etmain|id1|data\d*|[^/]+\.(pk3|pk4|dpk)dir)$/,
  caseMatters: true,
};

/** Interchange formats are read by programs on every system, and never from an overlay. */
export const INTERCHANGE_LOOKUP: EngineRules = { caseMatters: true };
