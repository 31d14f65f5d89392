/** The viewport's colours. They are the same in both themes, and readable on either backdrop. */
export const PALETTE = {
  selection: '#ffa028',
  bone: '#8fb4e8',
  helper: '#35c4a5',
  bounds: '#9aa3b2',
  wire: '#1d2530',
  grid: '#808894',
  /** X, Y and Z. */
  axes: ['#f0566a', '#74b833', '#4a90f0'],
};
