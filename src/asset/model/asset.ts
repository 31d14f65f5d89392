import { describeSite, type FaultSite } from '../../binary/format-error';
import type { ImageInfo } from './image';
import type { Model } from './model';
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
  match?: 'exact' | 'other-case' | 'name-only' | 'chosen' | 'guessed';
  tried: string[];
  /** The field that holds the name. */
  field?: string;
}

/** A choice that changes how a file is decoded. Making it opens the file again. */
export interface DecodeOption {
  id: string;
  label: string;
  /** Without choices, it is free text. */
  choices?: string[];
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
  audio?: { mimeType: string };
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
