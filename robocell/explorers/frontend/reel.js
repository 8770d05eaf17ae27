// Plays what robocell/drawing/reel.py has packed.

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?/g; // as reel.py finds them
const SIGNIFICANT_DIGITS = 4;

function inflateJson(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const packed = new Blob([bytes]).stream();
  return new Response(packed.pipeThrough(new DecompressionStream("deflate"))).json();
}

// Moves each number in `html` a `share` of the way to its last value. `lastValues` has
// those of the numbers that change, by their places among all the numbers.
function interpolate(html, lastValues, share) {
  let place = 0;
  return html.replace(NUMBER, (written) => {
    const last = lastValues[place];
    place++;
    if (last === undefined) return written;
    const first = Number(written);
    const between = first + share * (last - first);
    return Number(between.toPrecision(SIGNIFICANT_DIGITS));
  });
}

// Returns the stretches. Each has a `start`, an `end` and a `pictureAt` any time between.
export async function unpackReel(text) {
  const { pieces, stretches } = await inflateJson(text);
  return stretches.map(({ start, end, tags, ends }) => ({
    start,
    end,
    pictureAt(time) {
      // The frames were cut at each "<", so that the pieces they share are stored once.
      const firstFrame = tags.map((index) => pieces[index]).join("<");
      return interpolate(firstFrame, ends, (time - start) / (end - start));
    },
  }));
}
