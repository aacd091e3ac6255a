// The exercise's clock, run on between updates.

let reading = { at: 0, rate: 0, start: 0 };
let readAt = 0;

export function set(clock) {
  reading = clock;
  readAt = performance.now();
}

export const now = () => reading.at + ((performance.now() - readAt) / 1000) * reading.rate;
export const rate = () => reading.rate;
export const stop = () => set({ ...reading, at: now(), rate: 0 });
export const timeOfDay = () => new Date((reading.start + now()) * 1000).toISOString().slice(11, 19);
