// Answers the questions of `raytracer quiz` with your own functions. As Answer.java, among yours:
//
//     javac -d classes *.java && raytracer quiz -- java -cp classes Answer
//
// Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
class Answer {
    // Step 1. Write your vector's class for each double[] down to the plumbing, and mend these two.
    static double[] takeVector() {
        return new double[] {takeNumber(), takeNumber(), takeNumber()};
    }

    static String sayParts(Object vector) {
        var v = (double[]) vector;
        return say(v[0], v[1], v[2]);
    }

    record QuizRay(double[] origin, double[] direction, double tMin, double tMax) {}

    record QuizSphere(double[] center, double radius) {}

    // The plumbing, which needs no change.
    static java.util.StringTokenizer quizWords;

    static double takeNumber() {
        return Double.parseDouble(quizWords.nextToken());
    }

    static int takeWhole() {
        return (int) takeNumber();
    }

    static boolean takeFlag() {
        return takeWhole() != 0;
    }

    static QuizRay takeRay() {
        return new QuizRay(takeVector(), takeVector(), takeNumber(), takeNumber());
    }

    static QuizSphere[] takeSpheres() {
        var spheres = new QuizSphere[takeWhole()];
        java.util.Arrays.setAll(spheres, i -> new QuizSphere(takeVector(), takeNumber()));
        return spheres;
    }

    static String say(Object... parts) {
        var line = new java.util.StringJoiner(" ");
        for (Object part : parts) {
            if (part instanceof Boolean flag) {
                line.add(flag ? "1" : "0");
            } else {
                line.add(part instanceof Number ? part.toString() : sayParts(part));
            }
        }
        return line.toString();
    }

    // Step 2. Replace a "skip" with your answer, such as say(a.cross(b)). say takes any mixture of
    // numbers, booleans and vectors. Several questions ask for a hit, so write it once, like this:
    //
    //     static String sayHit(Hittable object, QuizRay r, double rayTime) {
    //         var rec = object.hit(new Ray(r.origin, r.direction, rayTime), r.tMin, r.tMax);
    //         return rec == null ? "miss" : say(rec.t, rec.p, rec.normal, rec.frontFace);
    //     }
    static String quizAnswer(String word) {
        switch (word) {
            // THE CASES
            default:
                return "skip";
        }
    }

    public static void main(String[] arguments) throws java.io.IOException {
        var lines = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            quizWords = new java.util.StringTokenizer(line);
            String word = quizWords.hasMoreTokens() ? quizWords.nextToken() : "";
            System.out.println(quizAnswer(word).trim());
        }
    }
}
