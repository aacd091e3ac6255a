// What people spoke, in step with the replay.

import { load, playClip } from "../voice/loudspeaker.js";

// Sound is fetched this many seconds before it is needed.
const AHEAD = 120;

export function voices(root) {
  const clips = [...root.querySelectorAll("[data-sound]")].map(({ dataset }) => {
    const at = Number(dataset.jump);
    return { name: dataset.sound, at, until: at + Number(dataset.lasts), stop: null, asked: false };
  });
  let moment = 0;
  const covers = (now) => (clip) => clip.at <= now && now < clip.until;

  return {
    // Speech is played at its own speed, however fast the rest goes, and none is skipped.
    after(now, seconds, rate) {
      const next = clips.find(({ at }) => at > now)?.at ?? Infinity;
      return Math.min(next, now + seconds * (clips.some(covers(now)) ? 1 : rate));
    },
    play(now) {
      moment = now;
      for (const clip of clips) {
        if (!clip.asked && now < clip.until && clip.at < now + AHEAD) clip.asked = Boolean(load(clip.name));
        if (covers(now)(clip)) clip.stop ??= playClip(clip.name, { from: () => moment - clip.at });
        else clip.stop = null;
      }
    },
    stop() {
      for (const clip of clips) clip.stop = clip.stop?.() ?? null;
    },
  };
}
