/** The value of an IEEE 754 half-precision number given as its 16 bits. */
export function halfToFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0) return sign * fraction * 2 ** -24;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return (sign * (0x400 + fraction) * (1 << exponent)) / 2 ** 25;
}

/** The bits of the nearest half-precision number. Beyond its range, that is infinity. */
export function floatToHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const magnitude = Math.abs(value);
  const exponent = Math.max(-14, Math.min(15, Math.floor(Math.log2(magnitude))));
  // The leading 1 of a normal number carries into the exponent's bits.
  const bits = ((exponent + 14) << 10) + Math.round(magnitude * 2 ** (10 - exponent));
  return sign | Math.min(bits, 0x7c00);
}
