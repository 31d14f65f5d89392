import { FormatError, misfit } from '../format-error';
import { ByteSink } from './byte-sink';
import type { Codec } from './codec';

/** Writes a value through the description that reads it, and returns where it begins. */
export function writeField<T>(sink: ByteSink, field: Codec<T>, value: NoInfer<T>): number {
  if (!field.write) throw new FormatError(`a ${field.type} cannot be written`, {}, 'unsupported');
  const start = sink.length;
  field.write(sink, value);
  return start;
}

/** The same for each of `values`. */
export function writeFields<T>(
  sink: ByteSink,
  field: Codec<T>,
  values: Iterable<NoInfer<T>>,
): number {
  const start = sink.length;
  for (const value of values) writeField(sink, field, value);
  return start;
}

export function encodeField<T>(field: Codec<T>, value: NoInfer<T>): Uint8Array<ArrayBuffer> {
  const sink = new ByteSink();
  writeField(sink, field, value);
  return sink.finish();
}

/** Writes exactly `count` values of one kind, as a vector or an array of a fixed length has. */
export function writeElements<T>(
  sink: ByteSink,
  element: Codec<T>,
  count: number,
  values: T[],
): void {
  if (!Array.isArray(values) || values.length !== count) throw misfit(`${count} values`, values);
  writeFields(sink, element, values);
}
