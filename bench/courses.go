package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"toursolve/model"
)

// keptSeed stands for the files of bench/instances.
const keptSeed = 1

// largeInstances are at least ten times the size of any other, and always generated.
var largeInstances = []string{"paper-200x400x6", "peak-200x400x6", "venue-200x400x6", "peak-1000x4000x6"}

const crowd = "crowd-20x2000x5"

// A course is an instance to race on. Its name begins with its family, as in peak-07.
type course struct {
	name string
	// One of these is set: the arguments with which toursolve writes the instance, a way to draw it, or its file.
	command []string
	draw    func() *model.Instance
	file    string
	// known is what others have found; it may be the zero result.
	known result
}

// named is a filter for the instances whose names match any of the globs.
func named(globs ...string) func(string) bool {
	return func(name string) bool {
		return slices.ContainsFunc(globs, func(glob string) bool {
			matches, _ := path.Match(glob, name)
			return matches
		})
	}
}

var (
	everything = named("*")
	classic    = named("paper-??", "flat-??", "peak-??")
	usualSize  = named("paper-??", "flat-??", "peak-??", "venue-??", "roam-??", "rotation-??")
	large      = named(append([]string{crowd}, largeInstances...)...)
)

// listCourses returns those whose names match --instances, of the files given or else of the families.
func listCourses(s settings) (chosen []course, err error) {
	all, err := generatedCourses(s.seed)
	if err != nil {
		return nil, fmt.Errorf("run this from the repository's root: %w", err)
	}
	if len(s.files) > 0 {
		all = nil
	}
	for _, file := range s.files {
		c := course{name: "file-" + stem(file), command: []string{"convert", file}}
		if slices.ContainsFunc(all, func(other course) bool { return other.name == c.name }) {
			return nil, fmt.Errorf("two files have the name %s", stem(file))
		}
		all = append(all, c)
	}
	if s.data != "" {
		public, err := publicCourses(s.data)
		if err != nil {
			return nil, err
		}
		all = append(all, public...)
	}
	globs := strings.Split(s.instances, ",")
	for _, glob := range globs {
		if !slices.ContainsFunc(all, func(c course) bool { return named(glob)(c.name) }) {
			return nil, fmt.Errorf("no instance's name matches %q", glob)
		}
	}
	return slices.DeleteFunc(all, func(c course) bool { return !named(globs...)(c.name) }), nil
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// generatedCourses has the families and sizes of bench/reference.csv, the large instances and the shapes.
func generatedCourses(seed int) (courses []course, err error) {
	err = eachRow("bench/reference.csv", []string{"instance", "best_profit", "best_bound"}, func(name string, numbers []float64) {
		c := generated(name, seed)
		if seed == keptSeed {
			c = course{name: name, file: "bench/instances/" + name + ".json", known: result{Profit: &numbers[0], Bound: &numbers[1]}}
		}
		courses = append(courses, c)
	})
	for _, name := range largeInstances {
		courses = append(courses, generated(name, seed))
	}
	courses = append(courses, sketched(crowd, seed, (*sketch).crowd))
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		courses = append(courses, sketched("shape-"+name, seed, shapes[name]))
	}
	return courses, err
}

func sketched(name string, seed int, shape func(*sketch)) course {
	return course{name: name, draw: func() *model.Instance { return drawn(name, seed, shape) }}
}

func generated(name string, seed int) course {
	family, size, _ := strings.Cut(name, "-")
	counts := []string{"--size", strings.TrimLeft(size, "0")}
	if n := strings.Split(size, "x"); len(n) == 3 {
		counts = []string{"--businesses", n[0], "--groups", n[1], "--activities", n[2]}
	}
	return course{name: name, command: append([]string{"generate", "--family", family, "--seed", strconv.Itoa(seed)}, counts...)}
}

// publicCourses reads the tables of published values in a folder laid out as docs/benchmarks.md says.
func publicCourses(folder string) (courses []course, err error) {
	// A shop has a schedule at the upper bound on its least makespan, and none below the lower.
	addShop := func(family, file string, lower, upper float64) {
		side := func(deadline float64, known result) course {
			hours := strconv.FormatFloat(deadline, 'f', -1, 64)
			return course{name: family + "-" + stem(file) + "@" + hours, command: []string{"convert", "--deadline", hours, file}, known: known}
		}
		courses = append(courses, side(lower-1, result{Status: model.Infeasible}), side(upper, result{Profit: new(0.0)}))
	}
	openShops, orienteering := filepath.Join(folder, "openshop"), filepath.Join(folder, "optw")
	err = errors.Join(
		eachRow(filepath.Join(folder, "optima.csv"), []string{"file", "jobs", "machines", "lower", "upper"}, func(file string, n []float64) {
			addShop("jobshop", filepath.Join(folder, file), n[2], n[3])
		}),
		eachRow(filepath.Join(openShops, "optima.csv"), []string{"file", "optimum"}, func(file string, n []float64) {
			addShop("openshop", filepath.Join(openShops, file), n[0], n[0])
		}),
		eachRow(filepath.Join(orienteering, "optima.csv"), []string{"file", "optimum"}, func(file string, n []float64) {
			courses = append(courses, course{
				name: "optw-" + stem(file), command: []string{"convert", filepath.Join(orienteering, file)},
				known: result{Profit: &n[0], Bound: &n[0]},
			})
		}),
	)
	return courses, err
}

// eachRow reads a CSV file whose rows are a name and some numbers.
func eachRow(file string, header []string, take func(name string, numbers []float64)) error {
	table, err := readCSV(file, header)
	for _, row := range table {
		numbers := make([]float64, len(row)-1)
		for i := range numbers {
			if numbers[i], err = strconv.ParseFloat(row[i+1], 64); err != nil {
				return fmt.Errorf("%s, %s: %w", file, row[0], err)
			}
		}
		take(row[0], numbers)
	}
	return err
}

// readCSV returns the rows under the header.
func readCSV(file string, header []string) ([][]string, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	table, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(table) == 0 || !slices.Equal(table[0], header) {
		return nil, fmt.Errorf("%s is not a table of %s", file, strings.Join(header, ", "))
	}
	return table[1:], nil
}
