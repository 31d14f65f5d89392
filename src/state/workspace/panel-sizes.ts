const keyOf = (panel: string) => `rigscope-panel-${panel}`;

/** In pixels; 0 is folded. The first layout needs it at once, so it is not in the library. */
export function storedPanelSize(panel: string): number | undefined {
  try {
    const size = parseInt(localStorage.getItem(keyOf(panel)) ?? '');
    return size >= 0 ? size : undefined;
  } catch {
    return undefined;
  }
}

export function storePanelSize(panel: string, pixels: number): void {
  try {
    localStorage.setItem(keyOf(panel), String(Math.round(pixels)));
  } catch {
    // Without storage, the panel has its usual size after a reload.
  }
}
