import { describeSite, type FaultSite } from '../../binary/format-error';
import type { ImageInfo } from './image';
import type { Item } from './item';
import type { Model } from './model';
import type { Sound } from './sound';
import type { TableInfo } from './table';

export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic extends FaultSite {
  severity: Severity;
  /** Stable, in kebab case, and listed in docs/diagnostics.md. */
  code: string;
  message: string;
}

/** One file's mention of another. */
export interface Reference {
  from: string;
  /** As it is written there. */
  name: string;
  /** What it is for: `texture`, `skeleton`, `skin`. */
  role: string;
  /** Where it was found, or null. */
  path: string | null;
  /** `exact`: the engine would load this file, or the user chose it. */
  found: 'exact' | 'guessed' | 'missing';
  match?: 'exact' | 'other-case' | 'name-only' | 'chosen' | 'guessed';
  /** Why the file is a guess, or why none was taken. */
  reason?: string;
  /** Other files that it could be, the likeliest first. */
  candidates?: string[];
  /** Set when the file is named, but what is shown does not need it. */
  unused?: boolean;
  /** Why the engine may fail to find the file that Rigscope found. */
  risk?: 'case-mismatch' | 'misplaced-file';
  tried: string[];
  /** The field that holds the name. */
  field?: string;
}

/** Picked in place of a path, it refuses whatever was found for a reference. */
export const NO_FILE = '';

/** Whether the asset lacks something for want of this file. */
export function isGap({ found, unused }: Reference): boolean {
  return found === 'missing' && !unused;
}

/** A guess that the asset shows. */
export function isGuess({ found, unused }: Reference): boolean {
  return found === 'guessed' && !unused;
}

/** A choice that changes how a file is decoded. Making it opens the file again. */
export interface DecodeOption {
  id: string;
  label: string;
  /** Without choices, it is free text. */
  choices?: string[];
  /** A few words to show beside some of the choices. */
  notes?: Record<string, string>;
  /** Makes free text a colour picker, whose value is `#rrggbb`. */
  isColor?: boolean;
  value: string;
}

/** All that the page knows of an opened file. It is plain data, and names no format's details. */
export interface Asset {
  path: string;
  size: number;
  format: string;
  formatName: string;
  version?: string;
  model?: Model;
  image?: ImageInfo;
  tables?: TableInfo[];
  archive?: { entries: number };
  text?: { encoding: string };
  audio?: Sound;
  item?: Item;
  /** The files that have a property tree: the opened one, then the companions that were read. */
  trees: string[];
  references: Reference[];
  /** The applied files that took effect. */
  applied: string[];
  options: DecodeOption[];
  diagnostics: Diagnostic[];
  /** Why the file could not be read. Its tree holds what came before the fault. */
  failure?: Diagnostic;
  milliseconds: number;
}

export function describeDiagnostic(diagnostic: Diagnostic): string {
  const site = describeSite(diagnostic);
  return site === '' ? diagnostic.message : `${site}: ${diagnostic.message}`;
}

/** The code of the failure of a file that no format claims. Its text or bytes can still be shown. */
export const UNKNOWN_FORMAT = 'unknown-format';

/** Another model, shown with the open one. */
export interface Attached {
  path: string;
  /** The tag or bone that carries it. Without one, it stands alongside. */
  to?: string;
  /** Stands in the same place as the open model, tinted, instead of alongside. */
  overlaid?: boolean;
}

/** All that decides what opening a file gives. */
export interface OpenRequest {
  path: string;
  /** Files to apply to it: animations, textures, skins, parts. */
  applied?: string[];
  attached?: Attached[];
  /** The values of decode options, by id. */
  options?: Record<string, string>;
  /** Files that the user picked for references, by the name in the reference. */
  picked?: Record<string, string>;
}

export interface Progress {
  label: string;
  /** From 0 to 1, where that is known. */
  fraction?: number;
}
