// Answers the questions of `raytracer quiz` with your own functions. As src/bin/answer.rs:
//
//     cargo build --release --bin answer && raytracer quiz -- target/release/answer
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
#![allow(dead_code, unused_variables)]

// Step 1. Bring in your code, and put your own types into these four definitions. Without a lib.rs,
// save this as src/answer.rs, give it a [[bin]] in Cargo.toml, and copy main.rs's `mod` lines here,
// with whatever those modules take from it. Mark `pub` what you need below, such as the perlin.
type QuizReal = f64;
type QuizVector = [QuizReal; 3]; // type QuizVector = Vec3;

fn quiz_vector(x: QuizReal, y: QuizReal, z: QuizReal) -> QuizVector {
    [x, y, z]
}

fn quiz_parts(v: &QuizVector) -> [QuizReal; 3] {
    [v[0], v[1], v[2]]
}

// The plumbing, which needs no change.
struct QuizRay {
    origin: QuizVector,
    direction: QuizVector,
    t_min: QuizReal,
    t_max: QuizReal,
}

struct QuizGiven<'a>(std::str::SplitWhitespace<'a>);

impl QuizGiven<'_> {
    fn number(&mut self) -> QuizReal {
        self.0.next().unwrap().parse().unwrap()
    }
    fn whole(&mut self) -> i32 {
        self.number() as i32
    }
    fn flag(&mut self) -> bool {
        self.whole() != 0
    }
    fn vector(&mut self) -> QuizVector {
        quiz_vector(self.number(), self.number(), self.number())
    }
    fn ray(&mut self) -> QuizRay {
        QuizRay {
            origin: self.vector(),
            direction: self.vector(),
            t_min: self.number(),
            t_max: self.number(),
        }
    }
    /// Each one's centre and radius.
    fn spheres(&mut self) -> Vec<(QuizVector, QuizReal)> {
        let count = self.whole();
        (0..count).map(|_| (self.vector(), self.number())).collect()
    }
}

trait QuizWords {
    fn quiz_words(&self) -> String;
}

macro_rules! say {
    ($($part:expr),+ $(,)?) => { [$(QuizWords::quiz_words(&$part)),+].join(" ") };
}

macro_rules! quiz_words {
    ($($kind:ty),+ => |$it:ident| $words:expr) => {
        $(impl QuizWords for $kind {
            fn quiz_words(&self) -> String {
                let $it = self;
                $words
            }
        })+
    };
}

quiz_words!(f32, f64 => |number| format!("{:?}", number));
quiz_words!(u8, i32, u32, i64, u64, usize, &str, String => |it| it.to_string());
quiz_words!(bool => |flag| say!(u8::from(*flag)));
quiz_words!(QuizVector, &QuizVector => |v| quiz_parts(v).map(|part| say!(part)).join(" "));

// Step 2. Replace a say!("skip") with your answer, such as say!(a.cross(b)). It takes any mixture
// of numbers, bools and vectors. Several questions ask for a hit, so write that once, like this:
//
//     fn say_hit(object: &dyn Hittable, r: QuizRay, ray_time: QuizReal) -> String {
//         match object.hit(&Ray::new(r.origin, r.direction, ray_time), r.t_min, r.t_max) {
//             Some(rec) => say!(rec.t, rec.p, rec.normal, rec.front_face, rec.u, rec.v),
//             None => say!("miss"),
//         }
//     }
fn main() {
    // What is made once goes here, such as: let marble = NoiseTexture::new(4.0);
    for line in std::io::stdin().lines() {
        let line = line.unwrap();
        let mut words = line.split_whitespace();
        let word = words.next().unwrap_or("");
        let given = &mut QuizGiven(words);
        let answer = match word {
            // THE CASES
            _ => say!("skip"),
        };
        println!("{}", answer.trim());
    }
}
