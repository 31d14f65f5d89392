/** The viewport's canvases over its backdrop, as a PNG. Call it right after drawing a frame. */
export function screenshotOf(canvas: HTMLCanvasElement): Promise<Blob> {
  const { width, height } = canvas;
  const viewport = canvas.closest('.viewport') ?? canvas;
  const picture = new OffscreenCanvas(width, height);
  const pen = picture.getContext('2d');
  if (!pen) return Promise.reject(new Error('The browser cannot make a picture.'));
  // The element's text colour is set to the backdrop's, which is how a token gets resolved.
  pen.fillStyle = getComputedStyle(canvas).color;
  pen.fillRect(0, 0, width, height);
  for (const layer of viewport.querySelectorAll('canvas'))
    pen.drawImage(layer, 0, 0, width, height);
  return picture.convertToBlob();
}
