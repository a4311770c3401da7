package report

import (
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/westbench/westbench/internal/assess/scorecard"
)

type junitSuites struct {
	XMLName  xml.Name     `xml:"testsuites"`
	Name     string       `xml:"name,attr"`
	Tests    int          `xml:"tests,attr"`
	Failures int          `xml:"failures,attr"`
	Suites   []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Failure *junitFailure `xml:"failure"`
	Skipped *junitSkipped `xml:"skipped"`
	Output  string        `xml:"system-out"`
}

type junitFailure struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

type junitSkipped struct {
	Message string `xml:"message,attr"`
}

// JUnit returns one suite per experiment and one test case per claim. Only a failed claim is a failure,
// and one that could not have failed is skipped.
func JUnit(s *scorecard.Scorecard) ([]byte, error) {
	all := junitSuites{Name: "westbench", Tests: len(s.Claims), Failures: s.Failed()}
	for _, e := range s.Experiments {
		suite := junitSuite{Name: e.ID}
		class := strings.ReplaceAll(e.ID, ".", "_") // Jenkins takes what comes before a dot for a Java package
		for _, c := range s.ClaimsOf(e.ID) {
			facts := strings.Join(append([]string{numbers(c)}, shareTexts(c.Share)...), "; ")
			test := junitCase{Name: c.ID, Class: class, Output: strings.TrimSpace(c.VerdictText() + ": " + facts + ". " + c.Cause)}
			if c.Verdict == scorecard.Failed {
				test.Failure = &junitFailure{Message: c.Cause, Text: c.Quantity + ": " + numbers(c)}
				suite.Failures++
			} else if c.Advisory || c.Verdict == scorecard.Outside {
				test.Skipped = &junitSkipped{Message: "not enforced; " + test.Output}
				suite.Skipped++
			}
			suite.Cases = append(suite.Cases, test)
		}
		suite.Tests = len(suite.Cases)
		if suite.Tests > 0 {
			all.Suites = append(all.Suites, suite)
		}
	}
	body, err := xml.MarshalIndent(all, "", "  ")
	if err != nil {
		return nil, fmt.Errorf("encoding the JUnit report: %w", err)
	}
	return []byte(xml.Header + string(body) + "\n"), nil
}
