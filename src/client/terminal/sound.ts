import type { Typist } from "../keyboard/typist.js";
import type { SessionClient } from "../net/session-client.js";
import { preferences } from "../ui/preferences.js";

interface Tone {
  hertz: number;
  seconds: number;
  volume: number;
}

const BELL: Tone = { hertz: 800, seconds: 0.18, volume: 0.08 };
const CLICK: Tone = { hertz: 1800, seconds: 0.012, volume: 0.05 };
/** Bells closer than this are one, which also keeps the flash below three a second. */
const BELL_GAP_MS = 350;

let audio: AudioContext | undefined;

/** Says whether it could be heard: browsers keep a page silent until it has been touched. */
function play({ hertz, seconds, volume }: Tone): boolean {
  if (!preferences.sound || navigator.userActivation?.hasBeenActive === false) return false;
  audio ??= new AudioContext();
  if (audio.state === "suspended") void audio.resume();
  const oscillator = new OscillatorNode(audio, { type: "square", frequency: hertz });
  const envelope = new GainNode(audio);
  const end = audio.currentTime + seconds;
  envelope.gain.setValueAtTime(volume, audio.currentTime).exponentialRampToValueAtTime(volume / 20, end);
  oscillator.connect(envelope).connect(audio.destination);
  oscillator.start();
  oscillator.stop(end);
  return true;
}

/** The bell and the key click. A bell that cannot be heard lights the rim of the glass instead. */
export function addSound(client: SessionClient, typist: Typist, glass: HTMLElement): void {
  let rungAt = -Infinity;
  client.on("bell", () => {
    if (performance.now() - rungAt < BELL_GAP_MS) return;
    rungAt = performance.now();
    if (!play(BELL)) glass.animate({ outlineColor: [getComputedStyle(glass).color, "transparent"] }, BELL_GAP_MS);
  });
  typist.addEventListener("press", () => client.latest.panel?.keyClick && play(CLICK));
}
