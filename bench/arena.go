package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"toursolve/writers"
)

// An arena has the programs and the instances ready.
type arena struct {
	folder                     string // temporary
	toursolve, earlier, python string
	occasion                   occasion
	// versions says, by team, what a rival is.
	versions map[string]string
}

// prepare builds toursolve, and installs what the contenders need.
func (a *arena) prepare(ctx context.Context, chosen []contender) error {
	racing := func(team string) bool {
		return slices.ContainsFunc(chosen, func(c contender) bool { return c.team == team })
	}
	a.toursolve = filepath.Join(a.folder, "toursolve.exe")
	if _, err := output(ctx, "go", "build", "-o", a.toursolve, "./cmd/toursolve"); err != nil {
		return err
	}
	if racing(milp) {
		if _, err := output(ctx, a.toursolve, "setup"); err != nil {
			return err
		}
	}
	a.occasion.Machine, a.versions = machine(), map[string]string{}
	var err error
	if racing(earlier) {
		if a.versions[earlier], err = output(ctx, a.earlier, "--version"); err != nil {
			return err
		}
	}
	if !racing(cpsat) {
		return nil
	}
	if a.python == "" {
		if a.python, err = installORTools(ctx); err != nil {
			return err
		}
	}
	a.versions[cpsat], err = output(ctx, a.python, "-c", "import ortools; print('OR-Tools', ortools.__version__)")
	return err
}

func installORTools(ctx context.Context) (python string, err error) {
	const venv = ".tools/bench"
	system, python := "python3", venv+"/bin/python"
	if runtime.GOOS == "windows" {
		system, python = "python", venv+"/Scripts/python.exe"
	}
	if _, err := output(ctx, system, "-m", "venv", venv); err != nil {
		return "", err
	}
	_, err = output(ctx, python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", "bench/requirements.txt")
	return python, err
}

func output(ctx context.Context, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	command.Stderr = os.Stderr
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%v: %w", command, err)
	}
	return strings.TrimSpace(string(text)), nil
}

func machine() string {
	text := fmt.Sprintf("%s/%s, %d cores", runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	processors, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(processors)) {
		if field, name, _ := strings.Cut(line, ":"); strings.TrimSpace(field) == "model name" {
			return text + " of " + strings.TrimSpace(name)
		}
	}
	return text
}

// instanceFile writes the instance, unless the repository holds it.
func (a *arena) instanceFile(ctx context.Context, c course) (string, error) {
	file := filepath.Join(a.folder, "instance.json")
	if c.draw != nil {
		return file, writers.Instance(file, c.draw())
	} else if c.command == nil {
		return c.file, nil
	}
	_, err := output(ctx, a.toursolve, append(slices.Clone(c.command), "-o", file)...)
	return file, err
}
