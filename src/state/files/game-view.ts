import { create } from 'zustand';

/** Whether folders are listed as the game sees them, with their archives merged. */
export const useGameView = create<boolean>(() => false);
