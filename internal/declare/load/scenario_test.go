package load

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/westbench/westbench/internal/declare/sandbox"
	"github.com/westbench/westbench/internal/model/scenario"
	"github.com/westbench/westbench/netsim"
	"github.com/westbench/westbench/netsim/tcp"
)

const plainCUE = `// A café's uplink.
scenario: {
	duration: "60s"
	links: {
		radio: {from: "client", to: "server", rate: "2Mbps", delay: "35ms", queue: 18, loss: rate: 0.01}
	}
	flows: upload: {from: "client", to: "server", variant: "westwood+"}
}
`

const plainJSON = `{"scenario": {
	"duration": "60s",
	"links": {"radio": {"from": "client", "to": "server",
		"rate": "2Mbps", "delay": "35ms", "queue": 18, "loss": {"rate": 0.01}}},
	"flows": {"upload": {"from": "client", "to": "server", "variant": "westwood+"}}
}}`

const importSchema = `import "` + sandbox.ImportPrefix + `schema"` + "\n"

func loadScenario(t *testing.T, name, text string, set ...string) *scenario.Scenario {
	t.Helper()
	sc, err := newLoader(t, set...).Scenario(write(t, name, text))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func TestScenarioAsPeopleSaveAndTypeIt(t *testing.T) {
	want := &scenario.Scenario{
		Duration: 60, Profile: "linux", Seed: 1, TCP: tcp.LinuxDefaults(),
		Links: []scenario.Link{{Name: "radio", LinkConfig: netsim.LinkConfig{
			From: "client", To: "server", Rate: 2e6, Delay: 0.035, Queue: 18, Loss: &netsim.Loss{Rate: 0.01, Direction: netsim.Forward},
		}}},
		Flows: []scenario.Flow{{Name: "upload", Placement: scenario.Placement{From: "client", To: "server"}, Variant: "westwood+", TCP: tcp.LinuxDefaults()}},
	}
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy, text string) string {
		wide, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
		return wide
	}
	typed := strings.NewReplacer("2Mbps", "2000 kbit/s", "35ms", "35000µs", "0.01", `"1 %"`, "westwood+", "WestwoodPlus", "18", "36/2")
	for name, text := range map[string]string{
		"plain.cue":      plainCUE,
		"plain.json":     plainJSON,
		"no extension":   plainJSON,
		"bom.json":       "\uFEFF" + plainJSON,
		"crlf é.cue":     strings.ReplaceAll(plainCUE, "\n", "\r\n"),
		"cr.cue":         strings.ReplaceAll(plainCUE, "\n", "\r"),
		"latin1.cue":     edit(t, plainCUE, "é", "\xe9"),
		"utf16le.cue":    utf16(unicode.LittleEndian, unicode.UseBOM, plainCUE),
		"utf16be.json":   utf16(unicode.BigEndian, unicode.UseBOM, plainJSON),
		"typed.cue":      typed.Replace(plainCUE),
		"package.cue":    "package mine\n" + plainCUE,
		"withschema.cue": importSchema + edit(t, plainCUE, "scenario: {", "scenario: schema.#Scenario & {"),
	} {
		if got := loadScenario(t, name, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestLayers(t *testing.T) {
	sc := loadScenario(t, "a.cue", `scenario: {
		duration: "1s"
		flows: {
			z: {from: "a", to: "b", variant: "Tuned", tcp: window: 8, jitter: clock: true, params: {tau: "250ms", gain: 0, stream: "sent"}}
			a: {from: "a", to: "b", variant: "tuned", params: tau: "0.5s"}
		}
		profile: "ns-2.1b8"
		tcp: {segment: "1.4kB", window: 64}
		jitter: start: "1s"
		links: l: {from: "a", to: "b", rate: "1Mb", delay: 0, red: max: 20}
		measure: m: {of: "goodput", flows: "z"}
	}`)
	z, a := sc.Flows[0], sc.Flows[1]
	if z.TCP.Tick != 0.1 || z.TCP.Segment != 1400 || z.TCP.Window != 8 || a.TCP.Window != 64 {
		t.Errorf("TCP settings are %+v and %+v", z.TCP, a.TCP)
	}
	if z.Jitter != (scenario.Jitter{Start: 1, Clock: true}) || a.Jitter != (scenario.Jitter{Start: 1}) {
		t.Errorf("jitters are %+v and %+v", z.Jitter, a.Jitter)
	}
	if z.Variant != "tuned" || string(z.Params) != `{"gain":0,"tau":0.25}` || a.Params != nil {
		t.Errorf("variant %s has the constants %s and %s", z.Variant, z.Params, a.Params)
	}
	red := netsim.RED{Min: 5, Max: 20, Weight: 0.002, MaxProbability: 0.1, MeanPacket: 500, Gentle: true, Forced: true}
	if *sc.Links[0].RED != red {
		t.Errorf("RED is %+v", sc.Links[0].RED)
	}
}

func TestProfiles(t *testing.T) {
	want, red := tcp.Defaults(), netsim.RED{MaxProbability: 0.1, MeanPacket: 500, Gentle: true, Bytes: true}
	l := newLoader(t)
	check := func(name string) {
		t.Helper()
		var (
			got    tcp.Options
			gotRED netsim.RED
		)
		if err := joinFaults([]error{l.fromProfile(name, "tcp", &got), l.fromProfile(name, "red", &gotRED)}); err != nil {
			t.Fatal(err)
		}
		if got != want || gotRED != red {
			t.Errorf("%s:\n got %+v %+v\nwant %+v %+v", name, got, gotRED, want, red)
		}
	}
	want.Tick, want.HeadersOnAll, red.MeanPacket = 1e-6, true, 0
	check("classic")
	want = tcp.LinuxDefaults()
	check("linux")
	want, red.MeanPacket = tcp.Defaults(), 500
	check("ns-2.35")
	want.MinRTO, want.InitialRTO, want.MaxRTO = 1, 6, 100000
	want.PreciseHalving, want.FirstWindowFix, want.AckFirstAtOnce, red.Bytes, red.Forced = false, false, false, false, true
	check("ns-2.27")
	want.Impatient, want.PartialDeflation, want.InflateInRecoveryOnly, want.EchoOldest = false, false, false, false
	check("ns-2.26")
	want.RepeatedHalving = true
	check("ns-2.1b9")
	want.Headers, want.LimitedTransmit, want.RFC2988, want.Tick = false, false, false, 0.1
	red.Min, red.Max, red.Weight = 5, 15, 0.002
	check("ns-2.1b8")
	want.Handshake, want.TimerAfterSample, want.InitialWindow, want.MinRTO, red.Gentle = false, false, 1, 0, false
	check("ns-2.1b7")
}

func TestSetOnAScenario(t *testing.T) {
	sc := loadScenario(t, "a.json", plainJSON, "links.*.queue=7", "scenario.tcp.tick=100 ms", "links.radio.loss=null",
		`flows."x.y"={from: "server", to: "client", variant: "reno"}`)
	if l := sc.Links[0]; l.Queue != 7 || l.Loss != nil || sc.Flows[0].TCP.Tick != 0.1 || sc.Flows[1].Name != "x.y" {
		t.Errorf("got %+v", sc)
	}
	for set, want := range map[string]string{
		"links.radoi.queue=7": `there is no "radoi" among the links; did you mean "radio"?`,
		"tcp.tik=1s":          `tcp.tik: unknown field; did you mean "tick"?`,
		"links.radio.queue=1": `links.radio.queue: must be from 2 to 10000000, not 1`,
		"duration.x=1":        `"60s" has no field "x"`,
		"duration":            `write path=value, such as queue=20 or scenario.duration=60s`,
		"tcp..tick=1s":        `"tcp..tick" is not a path; write names with dots between them, such as scenario.links.radio.rate`,
		"seed+=1":             `only a sweep can be added to with +`,
	} {
		_, err := newLoader(t, set).Scenario("a.json")
		wantFault(t, err, "--set "+set+": "+want)
	}
}

func TestTrafficBeyondAnyMachineIsRefused(t *testing.T) {
	const (
		fast    = "links.radio.rate=1e13bps"
		endless = "packets, more than the limit of 1e+13; shorten"
		vast    = "packets under way at once, more than the limit of 2e+08; lower"
	)
	write(t, "a.cue", plainCUE)
	for set, want := range map[string]string{
		fast + " & duration=1e7s":                                                                     "a.cue:7: flows.upload: it could send 1.2e+16 " + endless,
		fast + " & duration=1e7s & tcp.window=10":                                                     "",
		fast + " & duration=1e7s & flows.upload.size=1MB":                                             "",
		fast + " & duration=1e7s & flows.upload.stop=1s":                                              "",
		fast + " & duration=1e7s & flows.*.access.rate=100Mbps":                                       "",
		fast + " & links.radio.delay=1s":                                                              vast,
		"links.radio.rate=400Gbps & duration=86400s":                                                  "",
		"flows.upload.count=200000":                                                                   "",
		"flows.*.count=9000 & tcp.initialWindow=100000":                                               vast,
		`udp.u={from: "client", to: "server", rate: "1e13bps", packet: 1}`:                            endless,
		fast + ` & tcp.window=1 & udp.u={from: "client", to: "server", rate: "1e13bps", packet: 100}`: vast,
	} {
		err := newLoader(t, strings.Split(set, " & ")...).Vet("a.cue")
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", set, err, want)
		}
	}
}

func TestMistakesInAScenario(t *testing.T) {
	for _, c := range [][3]string{
		{`to: "server", variant`, `to: "sever", variant`, `7: flows.upload.to: no link touches "sever"; did you mean "server"?`},
		{"queue", "qeue", `5: links.radio.qeue: unknown field; did you mean "queue"?`},
		{"westwood+", "newrino", `7: flows.upload.variant: unknown variant "newrino"; did you mean "newreno"?`},
		{`"westwood+"`, `"tuned", params: tua: "1s"`, `7: flows.upload.params.tua: unknown field; did you mean "tau"? (constants of tuned)`},
		{`"westwood+"`, `"reno", recovery: "sak"`, `7: flows.upload.recovery: "sak" is not one of reno, newreno, sack; did you mean "sack"?`},
		{`"westwood+"`, `reno`, `7: reference "reno" not found; text needs double quotes`},
		{`"westwood+"`, `string`, `7: flows.upload.variant: incomplete value string`},
		{`"2Mbps"`, `2`, `5: links.radio.rate: 2 has no unit; write "2Mbps", "2kbps" or "2bps"`},
		{`"2Mbps"`, `2Mbps`, `5: syntax error: missing ',' in struct literal; write "2Mbps" in quotes`},
		{`2Mbps`, `0Mbps`, `5: links.radio.rate: must be above 0 and at most 10000Gbps, not 0Mbps`},
		{`35ms`, `-1ms`, `5: links.radio.delay: must be at least 0, not -1ms`},
		{`0.01`, `5`, `5: links.radio.loss.rate: must be from 0 to 1, not 5; for a percentage write "5%"`},
		{`loss: rate: 0.01`, `loss: 0.01`, `5: links.radio.loss: must be a struct, such as {rate: …}, not 0.01`},
		{`18,`, `18`, `5: syntax error: missing ',' in struct literal`},
		{`"2Mbps"`, `2 Mb/s`, `5: syntax error: missing ',' in struct literal; write "2 Mb/s" in quotes`},
		{`"60s"`, `"60s`, `3: syntax error: string literal not terminated; add the closing quote`},
		{`, delay: "35ms"`, ``, `5: links.radio: "delay" is missing; add it`},
		{`"60s"`, `"60s", profile: "ns-2.36"`, `3: profile: unknown profile "ns-2.36"; did you mean "ns-2.35"?`},
		{`"60s"`, `"60s", duration: "9s"`, "3: duration: conflicting values \"9s\" and \"60s\"; CUE cannot overwrite a value: remove one, or change it with `set`"},
		{`"60s"`, `"60s", seed: (1 | 2) & 3`, "3: seed: the value fits none of the alternatives, such as: conflicting values 1 and 3"},
		{`"60s"`, `"60s", seed: ` + strings.Repeat("[", 200) + strings.Repeat("]", 200), `3: values are nested deeper than the limit of 100`},
		{`"client", to`, "\"caf\xe9\", to", "5: links.radio.from: \"caf\uFFFD\" has a character in an unknown encoding; save the file as UTF-8"},
		{"\n}\n", "\n", `7: syntax error: expected '}', found 'EOF'; a bracket is not closed`},
		{"scenario", "senario", "2: senario: the file has neither a `scenario` nor an `experiment`; did you mean \"scenario\"?"},
		{"\n}\n", "\n}\ntcp: window: 4\n", "9: tcp: this belongs inside `scenario: {…}`"},
		{plainCUE, "", "1: the file is empty; it needs a `scenario` or an `experiment`, and `westbench init` writes one"},
		{"scenario: {", importSchema + "scenario: schema.#Scenario & {sed: 1", `3: sed: unknown field; did you mean "seed"?`},
		{"scenario: {", importSchema + "scenario: schema.#Scenario & {seed: -1", `3: seed: must be at least 0, not -1`},
		{"scenario: {", importSchema + `scenario: schema.#Scenario & {flows: upload: recovery: "sak"`, `3: flows.upload.recovery: "sak" is not one of newreno, reno, sack; did you mean "sack"?`},
		{"scenario: {", "import \"strings\"\nscenario: {profile: strings.Repeat(strings.Repeat(\"x\", 1000000), 1000000)", `3: profile: ` + sandbox.TooLong},
		{`"60s"`, `"x" * 1000000 * 1000000`, `3: duration: ` + sandbox.TooLong},
		{"scenario", "import \"example.com/shema\"\nscenario", `2: cannot import "example.com/shema": only CUE's and westbench's own packages exist; did you mean "` + sandbox.ImportPrefix + `schema"?`},
		{"scenario", "import \"lists\"\nscenario", `2: builtin package "lists" undefined`},
	} {
		wantFault(t, newLoader(t).Vet(write(t, "mine.cue", edit(t, plainCUE, c[0], c[1]))), "mine.cue:"+c[2])
	}
	for _, c := range [][3]string{
		{`18`, `1.5`, `4: links.radio.queue: 1.5 is not a whole number`},
		{`"queue"`, `"rate"`, `4: "rate" is given twice; rename or remove one`},
		{`0.01`, `0.01,`, `4: this is not valid JSON: invalid character '}' looking for beginning of object key string; remove the comma before it`},
		{`18`, strings.Repeat("[", 200) + strings.Repeat("]", 200), `4: values are nested deeper than the limit of 100`},
	} {
		wantFault(t, newLoader(t).Vet(write(t, "mine.json", edit(t, plainJSON, c[0], c[1]))), "mine.json:"+c[2])
	}
	wantFault(t, newLoader(t).Vet("absent.cue"), "absent.cue: no such file")
}

func TestTheWrongCommandNamesTheRightOne(t *testing.T) {
	_, err := newLoader(t).Experiments([]string{write(t, "my file.cue", plainCUE)})
	wantFault(t, err, "my file.cue: this file holds one scenario; use `westbench run 'my file.cue'`")
	_, err = newLoader(t).Scenario(write(t, "mine.cue", sweepCUE))
	wantFault(t, err, "mine.cue: this file holds an experiment; use `westbench reproduce mine.cue`")
}

func BenchmarkJSONScenario(b *testing.B) {
	var links, flows []string
	for i := range 210 {
		for _, side := range "lr" {
			links = append(links, fmt.Sprintf(`"%c%d": {"from": "%[1]c%[2]d", "to": "%[1]c", "rate": "100Mbps", "delay": "%[2]dms", "queue": 1000}`, side, i))
		}
		flows = append(flows, fmt.Sprintf(`"f%d": {"from": "l%[1]d", "to": "r%[1]d", "variant": "newreno", "start": "%[1]dms"}`, i))
	}
	l := newLoader(b)
	file := write(b, "a.json", `{"scenario": {"duration": "1s", "links": {"neck": {"from": "l", "to": "r", "rate": "1Mbps", "delay": "1ms"},`+
		strings.Join(links, ",\n")+`}, "flows": {`+strings.Join(flows, ",\n")+"}}}")
	for b.Loop() {
		if _, err := l.Scenario(file); err != nil {
			b.Fatal(err)
		}
	}
}
