// Answers the questions of `raytracer quiz` with your own functions. Add it to your project:
//
//     dotnet build -o quiz -p:StartupObject=QuizAnswers && raytracer quiz -- quiz/YourProgram
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
#pragma warning disable 219 // variables that wait for your answers
using System.Globalization;
using System.Linq;

// Step 1. Add a `using` for your code, and put your own types into these four definitions.
using QuizReal = System.Double;
using QuizVector = System.Tuple<double, double, double>; // System.Numerics.Vector3, or your own

static class QuizAnswers
{
    static QuizVector NewVector(QuizReal x, QuizReal y, QuizReal z) => new QuizVector(x, y, z);
    static string SayParts(QuizVector v) => Say(v.Item1, v.Item2, v.Item3);

    // The plumbing, which needs no change.
    static readonly CultureInfo AnyCountry = CultureInfo.InvariantCulture; // 1.5, never 1,5

    struct QuizRay { public QuizVector Origin, Direction; public QuizReal TMin, TMax; }
    struct QuizSphere { public QuizVector Center; public QuizReal Radius; }

    class QuizGiven
    {
        readonly string[] words;
        int taken;

        public QuizGiven(string[] words) { this.words = words; }
        public QuizReal Number() => QuizReal.Parse(words[++taken], AnyCountry);
        public int Whole() => (int)Number();
        public bool Flag() => Whole() != 0;
        public QuizVector Vector() => NewVector(Number(), Number(), Number());
        public QuizRay Ray() => new QuizRay
            { Origin = Vector(), Direction = Vector(), TMin = Number(), TMax = Number() };
        public QuizSphere[] Spheres() => Enumerable.Range(0, Whole())
            .Select(_ => new QuizSphere { Center = Vector(), Radius = Number() }).ToArray();
    }

    static string Say(params object[] parts) => string.Join(" ", parts.Select(part =>
        part is QuizVector ? SayParts((QuizVector)part)
                           : System.Convert.ToDouble(part, AnyCountry).ToString("G17", AnyCountry)));

    // Step 2. Replace a "skip" with your answer, such as Say(Cross(a, b)). Say takes any mixture of
    // numbers, bools and vectors. Several questions ask for a hit, so write that once, like this:
    //
    //     static string SayHit(Hittable thing, QuizRay r, QuizReal rayTime = 0) =>
    //         thing.Hit(new Ray(r.Origin, r.Direction, rayTime), r.TMin, r.TMax, out var rec)
    //             ? Say(rec.T, rec.P, rec.Normal, rec.FrontFace, rec.U, rec.V) : "miss";
    static string Answer(string word, QuizGiven given)
    {
        switch (word)
        {
            // THE CASES
            default:
                return "skip";
        }
    }

    static void Main()
    {
        for (var line = System.Console.ReadLine(); line != null; line = System.Console.ReadLine())
        {
            var words = line.Split(' ');
            System.Console.WriteLine(Answer(words[0], new QuizGiven(words)).Trim());
        }
    }
}
