import { create } from 'zustand';

/** Dropped images that wait for the user to say where on the model at `path` they go. */
export const useUnplacedImages = create<{ path?: string; images: string[] }>(() => ({
  images: [],
}));

export function dismissImage(image: string): void {
  useUnplacedImages.setState(({ images }) => ({
    images: images.filter((other) => other !== image),
  }));
}
