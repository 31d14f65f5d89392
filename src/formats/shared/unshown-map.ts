import type { DecodeContext } from '../format';

/** `use` is the file's word for what the map does. */
export function noteUnshownMap(context: DecodeContext, use: string, field: string): void {
  context.report('info', 'not-drawn', `the map for "${use}" is not shown`, { field });
}
