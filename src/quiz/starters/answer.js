// Answers the questions of `raytracer quiz` with your own functions.
//
//     raytracer quiz -- node answer.js
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
// biome-ignore-all lint/correctness/noUnusedVariables: they wait for your answers

// Step 1. Import or require your code, and put your own vector into these two functions.
const quizVector = (x, y, z) => [x, y, z]; // new Vec3(x, y, z)
const quizParts = (v) => [v[0], v[1], v[2]]; // [v.x, v.y, v.z]

// The plumbing, which needs no change.
function quizGiven(words) {
  const number = () => Number(words.shift());
  const flag = () => number() !== 0;
  const vector = () => quizVector(number(), number(), number());
  const ray = () => ({ origin: vector(), direction: vector(), tMin: number(), tMax: number() });
  const sphere = () => ({ center: vector(), radius: number() });
  const spheres = () => Array.from({ length: number() }, sphere);
  return { number, whole: number, flag, vector, ray, spheres };
}

function say(...parts) {
  const numbers = parts.flatMap((part) => (typeof part === "object" ? quizParts(part) : part));
  if (numbers.includes(undefined)) throw new TypeError("a part of the answer is undefined");
  return numbers.map(Number).join(" ");
}

// Step 2. Replace a "skip" with your answer, such as say(cross(a, b)). say takes any mixture of
// numbers, booleans and vectors. Several questions ask for a hit, so write that once, like this:
//
//     function sayHit(object, r, rayTime = 0) {
//       const rec = object.hit(new Ray(r.origin, r.direction, rayTime), r.tMin, r.tMax);
//       return rec ? say(rec.t, rec.p, rec.normal, rec.frontFace, rec.u, rec.v) : "miss";
//     }
function quizAnswer(word, given) {
  switch (word) {
    // THE CASES
    default:
      return "skip";
  }
}

// In the playground there is no process, and the page calls quizAnswer itself.
if (typeof process !== "undefined") {
  import("node:readline").then(({ createInterface }) => {
    createInterface({ input: process.stdin, crlfDelay: Infinity }).on("line", (line) => {
      const [word, ...words] = line.trim().split(/\s+/);
      process.stdout.write(`${quizAnswer(word, quizGiven(words)).trim()}\n`);
    });
  });
}
