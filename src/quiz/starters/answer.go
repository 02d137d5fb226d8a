// Answers the questions of `raytracer quiz` with your own functions. Build it with your files, all
// but the one that has your own main:
//
//	go build -o answer answer.go vec3.go && raytracer quiz -- ./answer
//
// Do steps 1 and 2. Whatever still answers quizSkip is left out, so start with one function.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Step 1. Put your own types into these four definitions.
type quizReal = float64
type quizVector = [3]quizReal // type quizVector = Vec3

func newQuizVector(x, y, z quizReal) quizVector { return quizVector{x, y, z} }
func quizParts(v quizVector) (x, y, z quizReal) { return v[0], v[1], v[2] }

// The plumbing, which needs no change.
type quizRay struct {
	origin, direction quizVector
	tMin, tMax        quizReal
}

type quizSphere struct {
	center quizVector
	radius quizReal
}

type quizGiven struct{ words []string }

func (g *quizGiven) number() quizReal {
	number, err := strconv.ParseFloat(g.words[0], 64)
	if err != nil {
		panic(err)
	}
	g.words = g.words[1:]
	return quizReal(number)
}

func (g *quizGiven) whole() int         { return int(g.number()) }
func (g *quizGiven) flag() bool         { return g.whole() != 0 }
func (g *quizGiven) vector() quizVector { return newQuizVector(g.number(), g.number(), g.number()) }
func (g *quizGiven) ray() quizRay       { return quizRay{g.vector(), g.vector(), g.number(), g.number()} }

func (g *quizGiven) spheres() (spheres []quizSphere) {
	for left := g.whole(); left > 0; left-- {
		spheres = append(spheres, quizSphere{g.vector(), g.number()})
	}
	return spheres
}

func say(parts ...any) string {
	words := make([]string, len(parts))
	for i, part := range parts {
		switch it := part.(type) {
		case quizVector:
			words[i] = say(quizParts(it))
		case bool:
			words[i] = map[bool]string{false: "0", true: "1"}[it]
		default:
			words[i] = fmt.Sprint(it)
		}
	}
	return strings.Join(words, " ")
}

// quizSkip takes a question's variables only because Go wants each one used.
func quizSkip(...any) string { return "skip" }

// Step 2. Replace a quizSkip with your answer, such as say(Cross(a, b)). say takes any mixture of
// numbers, bools and vectors. Several questions ask for a hit, so write that once, like this:
//
//	func sayHit(object Hittable, r quizRay, rayTime quizReal) string {
//		rec, ok := object.Hit(Ray{r.origin, r.direction, rayTime}, r.tMin, r.tMax)
//		if !ok {
//			return "miss"
//		}
//		return say(rec.T, rec.P, rec.Normal, rec.FrontFace, rec.U, rec.V)
//	}
func quizAnswer(word string, given *quizGiven) string {
	switch word {
	// THE CASES
	}
	return "skip"
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		word, rest, _ := strings.Cut(lines.Text(), " ")
		fmt.Println(strings.TrimSpace(quizAnswer(word, &quizGiven{strings.Fields(rest)})))
	}
}
