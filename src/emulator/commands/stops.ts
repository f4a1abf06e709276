/** Reads tab or vertical stops, counted from 1, as distances. Null asks for the default stops. */
export function ascendingStops(params: Uint8Array, unit: number): number[] | null {
  if (params.length === 1 && params[0] === 0) return null;
  const stops = Array.from(params);
  const end = stops.findIndex((stop, i) => stop <= (i ? stops[i - 1] : 0));
  return stops.slice(0, end < 0 ? undefined : end).map((stop) => (stop - 1) * unit);
}
