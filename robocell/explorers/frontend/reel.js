// Plays what robocell/drawing/reel.py has packed.

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]\d+)?/g;

// Returns the stretches. Each has a `start`, an `end` and a picture `at` any time between.
export async function unpackReel(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"));
  const { pieces, stretches } = await new Response(stream).json();
  return stretches.map(({ start, end, tags, ends }) => ({
    start,
    end,
    at(time) {
      const share = (time - start) / (end - start);
      let place = 0;
      return tags
        .map((k) => pieces[k])
        .join("<")
        .replace(NUMBER, (first) => {
          const last = ends[place++];
          if (last === undefined) return first;
          return Number((+first + share * (last - first)).toPrecision(4));
        });
    },
  }));
}
